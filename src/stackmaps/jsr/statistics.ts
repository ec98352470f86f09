// What a method's subroutines cost under each strategy, with the counts that Agesen, Detlefs and Moss report.

import { Op } from '../../bytecode/opcodes.js';
import type { MethodMaps } from '../method-maps.js';
import { LocalKinds } from './local-kinds.js';
import { splitVariables } from './split.js';
import { applyJsrStrategy, hasSubroutines, type JsrStrategyName, jsrStrategies } from './strategies.js';
import { StrategyLimitError, type VerifiedMethod } from './strategy.js';

/** What a strategy adds to a method. Inlining drops unreachable code, so it may add less than nothing. */
export interface Growth {
  readonly instructions: number;
  readonly locals: number;
}

export interface JsrStatistics {
  readonly subroutines: number;
  readonly calls: number;
  /** The locals that are used as references where, if callers are not told apart, they may be unset. */
  readonly refUninitConflicts: number;
  /** The locals that are used as references where they may hold another kind. */
  readonly refNonrefConflicts: number;
  readonly variablesSplit: number;
  readonly initialisations: number;
  /** Undefined for a strategy whose limit the method exceeds. */
  readonly growth: Readonly<Record<JsrStrategyName, Growth | undefined>>;
}

/** Undefined for a method without `jsr`, or one too large to be split. */
export function jsrStatistics(method: VerifiedMethod): JsrStatistics | undefined {
  const { maps } = method;
  if (!hasSubroutines(maps.code)) return undefined;
  const names = Object.keys(jsrStrategies) as JsrStrategyName[];
  const growths = names.map((name) => [name, growthOf(maps, () => applyJsrStrategy(name, method))]);
  const growth: JsrStatistics['growth'] = Object.fromEntries(growths);
  if (!growth.split) return undefined;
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
    growth,
  };
}

function growthOf({ code: before }: MethodMaps, rewrite: () => MethodMaps): Growth | undefined {
  try {
    const { instructions, maxLocals } = rewrite().code;
    return { instructions: instructions.length - before.instructions.length, locals: maxLocals - before.maxLocals };
  } catch (error) {
    if (error instanceof StrategyLimitError) return undefined;
    throw error;
  }
}
