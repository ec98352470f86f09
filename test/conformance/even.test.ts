import { describeConformance } from '../support/conformance-runs.js';

describeConformance(0);
