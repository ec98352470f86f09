// Moves Java values between linear memory and host code, which sees a long as a BigInt and all else as a number.

import { type Kind, slotsOf } from '../../bytecode/descriptors.js';
import type { HostValue } from '../../jit/runtime-interface.js';
import type { AddressSpace, WordIndex } from '../memory/address-space.js';
import { SLOT_WORDS } from '../threads/java-thread.js';

export function readValue(memory: AddressSpace, at: WordIndex, kind: Kind): HostValue {
  if (kind === 'J') return memory.longs[at >> 1];
  if (kind === 'D') return memory.doubles[at >> 1];
  return kind === 'F' ? memory.floats[at] : memory.words[at];
}

export function writeValue(memory: AddressSpace, at: WordIndex, kind: Kind, value: HostValue | boolean): void {
  if (kind === 'J') memory.longs[at >> 1] = BigInt(value);
  else if (kind === 'D') memory.doubles[at >> 1] = Number(value);
  else if (kind === 'F') memory.floats[at] = Number(value);
  else memory.words[at] = Number(value);
}

/** Reads values from neighbouring slots. */
export function readSlots(memory: AddressSpace, first: WordIndex, kinds: readonly Kind[]): HostValue[] {
  let at = first;
  return kinds.map((kind) => {
    const value = readValue(memory, at, kind);
    at += slotsOf(kind) * SLOT_WORDS;
    return value;
  });
}
