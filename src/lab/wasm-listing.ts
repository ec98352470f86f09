// Describes a compiled function in the form that `liveroot maps --wasm` and the REPL's `:compile` list.

import type { InstructionIndex } from '../bytecode/class-model.js';
import type { MappedFunction } from '../jit/maps/code-maps.js';
import type { Origin } from '../jit/maps/code-notes.js';
import { formatWasm } from '../jit/wasm/stack-effects.js';
import type { CodeShape } from '../stackmaps/compression/root-maps.js';

export interface ListedInstruction {
  readonly offset: number;
  readonly text: string;
  /** The bytecode instruction that it was selected for; undefined in the prologue. */
  readonly origin: InstructionIndex | undefined;
}

export interface ListedCode {
  /** The size of the method's instructions alone. */
  readonly codeBytes: number;
  readonly encodedMaps: Uint8Array;
  readonly shape: CodeShape;
  readonly instructions: readonly ListedInstruction[];
}

/** Each instruction is put down to the last of `origins` that starts at or before it. */
export function listCode({ instructions, encoded, shape }: MappedFunction, origins: readonly Origin[]): ListedCode {
  let passed = 0;
  const listed = instructions.map((instruction) => {
    while (origins[passed]?.offset <= instruction.offset) passed++;
    return { offset: instruction.offset, text: formatWasm(instruction), origin: origins[passed - 1]?.at };
  });
  const codeBytes = instructions[instructions.length - 1].offset + 1;
  return { codeBytes, encodedMaps: encoded, shape, instructions: listed };
}
