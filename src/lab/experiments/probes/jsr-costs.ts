// The probe that measures what one answer to the jsr problem makes of the methods that have subroutines.

import { analyseMethod } from '../../../stackmaps/analyse.js';
import { compressBytecodeMaps } from '../../../stackmaps/compression/bytecode-maps.js';
import { jsrStatistics } from '../../../stackmaps/jsr/statistics.js';
import { applyJsrStrategy, hasSubroutines } from '../../../stackmaps/jsr/strategies.js';
import type { VerifiedMethod } from '../../../stackmaps/jsr/strategy.js';
import { checkOptions } from '../../../vm/options.js';
import { sum } from '../estimates.js';
import type { Job, Observation } from '../results.js';
import { type CorpusMethod, methodsOf } from './corpus.js';
import { warmTime } from './warm-timing.js';

function verified({ owner, info, code }: CorpusMethod): VerifiedMethod {
  return { owner, info, maps: analyseMethod(owner, info, code) };
}

export function measureSubroutines({ program, options }: Job): Observation {
  const { jsr, precision } = checkOptions(options);
  const methods = [...methodsOf(program)].filter(({ code }) => hasSubroutines(code));
  const analyseAll = (): { instructions: number; frameSlots: number; mapBytes: number }[] =>
    methods.map((method) => {
      const maps = applyJsrStrategy(jsr, verified(method));
      const { instructions, maxLocals, maxStack } = maps.code;
      const mapBytes = compressBytecodeMaps(maps, precision, false).length;
      return { instructions: instructions.length, frameSlots: maxLocals + maxStack, mapBytes };
    });
  const sizes = analyseAll();
  const metrics = {
    methods: methods.length,
    instructions: sum(sizes.map(({ instructions }) => instructions)),
    frameSlots: sum(sizes.map(({ frameSlots }) => frameSlots)),
    mapBytes: sum(sizes.map(({ mapBytes }) => mapBytes)),
    analysisMs: methods.length > 0 ? warmTime(analyseAll) : 0,
  };
  if (jsr !== 'split') return { outcome: 'ok', metrics };
  const variablesSplit = sum(methods.map((method) => jsrStatistics(verified(method))?.variablesSplit ?? 0));
  return { outcome: 'ok', metrics: { ...metrics, variablesSplit } };
}
