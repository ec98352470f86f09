// The kinds of native method. Each takes the receiver and the arguments as host values: a long is a BigInt, and an
// object is its address.

import type { Routine } from '../execution/routines.js';
import type { Machine } from '../machine.js';

// biome-ignore lint/suspicious/noConfusingVoidType: many natives return nothing.
export type NativeResult = number | bigint | boolean | void;

type Step = (...values: never[]) => NativeResult;

export type Native =
  | { readonly kind: 'pure' | 'leaf' | 'unwound'; readonly run: Step }
  | { readonly kind: 'routine'; readonly run: (...values: never[]) => Routine<NativeResult> };

/** The natives of some classes, by class name and then by method name. */
export type NativeLibrary = (machine: Machine) => Readonly<Record<string, Readonly<Record<string, Native>>>>;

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
