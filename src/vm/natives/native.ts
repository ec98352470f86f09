// The kinds of native method. Each takes the receiver and the arguments as host values: a long is a BigInt, and an
// object is its address.

import type { MethodInfo } from '../../bytecode/class-model.js';
import type { Routine } from '../execution/routines.js';
import type { Machine } from '../machine.js';

// biome-ignore lint/suspicious/noConfusingVoidType: many natives return nothing.
export type NativeResult = number | bigint | boolean | void;

type Step = (...values: never[]) => NativeResult;

type Implementation =
  | { readonly kind: 'pure' | 'leaf' | 'unwound'; readonly run: Step }
  | { readonly kind: 'routine'; readonly run: (...values: never[]) => Routine<NativeResult> };

export type Native = Implementation & { readonly isSubstitute?: true };

/** The natives of one class, each under its name, or under its name and descriptor. */
export type ClassNatives = Readonly<Record<string, Native>>;
export type NativeTable = Readonly<Record<string, ClassNatives | undefined>>;
export type NativeLibrary = (machine: Machine) => NativeTable;

export function nativeIn(
  natives: ClassNatives | undefined,
  { name, descriptor }: Pick<MethodInfo, 'name' | 'descriptor'>,
): Native | undefined {
  return natives?.[name + descriptor] ?? (natives && Object.hasOwn(natives, name) ? natives[name] : undefined);
}

export function mergeTables(tables: readonly NativeTable[]): NativeTable {
  const merged: Record<string, ClassNatives> = {};
  for (const table of tables) {
    for (const className in table) merged[className] = { ...merged[className], ...table[className] };
  }
  return merged;
}

/** Stands in for a method that the JDK has written in Java. */
export function substitute(native: Native): Native {
  return { ...native, isSubstitute: true };
}

/** Cannot fail, and writes nothing that Java code can see. */
export function pure(run: Step): Native {
  return { kind: 'pure', run };
}

/** May allocate or throw, but only before it has changed anything, since it is then run again. */
export function leaf(run: Step): Native {
  return { kind: 'leaf', run };
}

/** Like a leaf, but needs the thread's frames in memory, so compiled code exits for it. */
export function unwound(run: Step): Native {
  return { kind: 'unwound', run };
}

/** May block or call Java code. */
export function routine(run: (...values: never[]) => Routine<NativeResult>): Native {
  return { kind: 'routine', run };
}
