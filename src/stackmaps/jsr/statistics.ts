// The counts that Agesen, Detlefs and Moss report of a method's subroutines.

import { Op } from '../../bytecode/opcodes.js';
import { LocalKinds } from './local-kinds.js';
import { splitVariables } from './split.js';
import { applyJsrStrategy, hasSubroutines } from './strategies.js';
import { StrategyLimitError, type VerifiedMethod } from './strategy.js';

export interface JsrStatistics {
  readonly subroutines: number;
  readonly calls: number;
  /** The locals that are used as references where, if callers are not told apart, they may be unset. */
  readonly refUninitConflicts: number;
  /** The locals that are used as references where they may hold another kind. */
  readonly refNonrefConflicts: number;
  readonly variablesSplit: number;
  readonly initialisations: number;
}

/** Undefined for a method without `jsr`, or one too large to be split. */
export function jsrStatistics(method: VerifiedMethod): JsrStatistics | undefined {
  const { maps } = method;
  if (!hasSubroutines(maps.code) || !canBeSplit(method)) return undefined;
  const calls = maps.code.instructions.filter(({ op }, at) => op === Op.jsr && maps.isReachable(at));
  const conflicts = new LocalKinds(method.info, maps).conflicts().filter(({ kind }) => kind === 'A');
  const { variablesSplit, initialisations } = splitVariables(method);
  return {
    subroutines: new Set(calls.map(({ target }) => target)).size,
    calls: calls.length,
    refUninitConflicts: conflicts.filter(({ isMixed }) => !isMixed).length,
    refNonrefConflicts: conflicts.filter(({ isMixed }) => isMixed).length,
    variablesSplit,
    initialisations,
  };
}

function canBeSplit(method: VerifiedMethod): boolean {
  try {
    applyJsrStrategy('split', method);
    return true;
  } catch (error) {
    if (error instanceof StrategyLimitError) return false;
    throw error;
  }
}
