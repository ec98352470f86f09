// Checks a probe, and works out from its members which mechanisms it needs.

import { choice, count, OptionError } from '../option-types.js';
import type { Count, Probe } from './probe.js';

const COUNTS: Count[] = ['calls', 'bytecodes', 'allocations', 'clock'];

const ROOT_EVENTS = ['rooted', 'unrooted'] as const;
const EXCEPTION_EVENTS = ['thrown', 'caught'] as const;
const OBJECT_EVENTS = [
  ...ROOT_EVENTS,
  ...EXCEPTION_EVENTS,
  ...(['allocated', 'constructed', 'used', 'accessed', 'watches', 'linked', 'locked', 'unlocked'] as const),
  ...(['censusInterval', 'survived', 'moved', 'freed', 'censusTaken'] as const),
];
const CONTROL_EVENTS = ['entered', 'exited', 'block', 'iteration'] as const;
const SCHEDULER_EVENTS = ['handedOver', 'threadChanged', 'switched', 'sampled', 'returned', 'finished'] as const;

type CodeMechanism = 'rewriting' | 'counts' | 'calls' | 'exceptions' | 'tasks' | 'parking';
type HeapMechanism = 'allocations' | 'objects' | 'links' | 'roots';

export type Needs = Readonly<Record<CodeMechanism | HeapMechanism, boolean>>;

export function needsOf(probe: Probe): Needs {
  check(probe);
  const has = (events: readonly (keyof Probe)[]): boolean => events.some((event) => probe[event] !== undefined);
  const { counts = [] } = probe;
  const [tasks, parking] = [probe.tasks === 'submitter', probe.locks === 'all'];
  const [objects, roots] = [tasks || has(OBJECT_EVENTS), has(ROOT_EVENTS)];
  return {
    rewriting: objects || parking || counts.length > 0 || has(CONTROL_EVENTS),
    counts: counts.length > 0,
    calls: roots || has(['entered', 'exited']),
    exceptions: has(EXCEPTION_EVENTS),
    tasks,
    parking,
    allocations: objects || counts.includes('allocations'),
    objects,
    links: roots || has(['linked']),
    roots,
  };
}

function check(probe: Probe): void {
  if (typeof probe !== 'object' || probe === null) throw new OptionError("a probe's factory must return an object");
  for (const event of [...OBJECT_EVENTS, ...CONTROL_EVENTS, ...SCHEDULER_EVENTS]) {
    if (probe[event] !== undefined && typeof probe[event] !== 'function') {
      throw new OptionError(`a probe's ${event} must be a function`);
    }
  }
  const {
    counts = [],
    recursion = 'fold',
    tasks = 'worker',
    locks = 'monitors',
    maxContexts = 1,
    samplePeriod = 1,
  } = probe;
  if (!Array.isArray(counts)) throw new OptionError("a probe's counts must be a list");
  for (const each of counts) choice(["a probe's counts"], COUNTS, '').check(each);
  choice(["a probe's recursion"], ['fold', 'keep'], '').check(recursion);
  choice(["a probe's tasks"], ['worker', 'submitter'], '').check(tasks);
  choice(["a probe's locks"], ['monitors', 'all'], '').check(locks);
  count(["a probe's maxContexts"], 1, '', 1).check(maxContexts);
  count(["a probe's samplePeriod"], 1, '', 1).check(samplePeriod);
}
