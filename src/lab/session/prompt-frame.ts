// The operand stack and locals that last from one typed line to the next. Each value has the type that the verifier
// gave it, and each reference is kept in a word of the root table, where the collector updates it.

import { type Address, NULL } from '../../gc/object-layout.js';
import type { Slot } from '../../stackmaps/method-maps.js';
import type { AddressSpace } from '../../vm/memory/address-space.js';
import type { Root } from '../heap-graph.js';
import type { RawValue } from '../stack-frames.js';

export interface TypedValue extends RawValue {
  /** The classes that a reference may have been declared with: several after paths meet, and none for `null`. */
  readonly classes: readonly string[];
  /** Whether the object's constructor has still to be called. */
  readonly isUninitialised: boolean;
}

/** A long or a double is one value. The addresses are good until the next collection. */
export interface FrameValues {
  readonly locals: ReadonlyMap<Slot, TypedValue>;
  readonly stack: readonly TypedValue[];
}

export function mapValues({ locals, stack }: FrameValues, change: (value: TypedValue) => TypedValue): FrameValues {
  return { locals: new Map([...locals].map(([local, value]) => [local, change(value)])), stack: stack.map(change) };
}

export class PromptFrame {
  /** Here the `low` of a reference is the address of its root. */
  private held: FrameValues = { locals: new Map(), stack: [] };
  private readonly rootWords: Address[] = [];

  constructor(private readonly memory: AddressSpace) {}

  get values(): FrameValues {
    return mapValues(this.held, (value) =>
      value.kind === 'A' ? { ...value, low: this.memory.word(value.low) } : value,
    );
  }

  set values(values: FrameValues) {
    const { memory, rootWords } = this;
    for (const root of rootWords) memory.setWord(root, NULL);
    let used = 0;
    this.held = mapValues(values, (value) => {
      if (value.kind !== 'A') return value;
      rootWords[used] ??= memory.allocateRoot();
      memory.setWord(rootWords[used], value.low);
      return { ...value, low: rootWords[used++] };
    });
  }

  get roots(): Root[] {
    const { locals, stack } = this.values;
    const labelled = [
      ...[...locals].map(([local, value]) => ({ label: `local ${local} at the prompt`, value })),
      ...stack.map((value) => ({ label: 'the operand stack at the prompt', value })),
    ];
    return labelled.filter(({ value }) => value.kind === 'A').map(({ label, value }) => ({ label, object: value.low }));
  }
}
