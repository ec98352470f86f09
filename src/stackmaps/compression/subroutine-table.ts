// The part of a method's root rules that depends on the frame. Few methods have any, and within one it changes seldom,
// so the table lists the instructions at which it changes. Every number is a gamma code.
//
//     table      = 0  |  1 count-1 { gap entry [dependence] }
//     dependence = count { slot count { gap } }  count { slot tagSlot bit }
//
// Entries are numbered as they first appear, and only then spelled out. Entry 0 is "nothing depends on the frame".

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { AddressRule, Guard, RootRule } from '../method-maps.js';
import type { BitReader, BitWriter } from './bit-stream.js';

export type Dependence = Pick<RootRule, 'addresses' | 'guards'>;

export interface DependenceChange {
  readonly at: InstructionIndex;
  readonly dependence: Dependence;
}

export const INDEPENDENT: Dependence = { addresses: [], guards: [] };

export function isIndependent({ addresses, guards }: Dependence): boolean {
  return addresses.length === 0 && guards.length === 0;
}

function keyOf(dependence: Dependence): string {
  return isIndependent(dependence) ? '' : JSON.stringify([dependence.addresses, dependence.guards]);
}

/** `rules` has one rule for each instruction. */
export function writeSubroutineTable(output: BitWriter, rules: readonly Dependence[]): void {
  const keys = rules.map(keyOf);
  const changes: InstructionIndex[] = [];
  for (let at = 0; at < keys.length; at++) if (keys[at] !== (at === 0 ? '' : keys[at - 1])) changes.push(at);
  output.bits(changes.length > 0 ? 1 : 0, 1);
  if (changes.length === 0) return;
  output.gamma(changes.length - 1);
  const entries = new Map([['', 0]]);
  let next = 0;
  for (const at of changes) {
    output.gamma(at - next);
    next = at + 1;
    output.gamma(entries.get(keys[at]) ?? entries.size);
    if (entries.has(keys[at])) continue;
    entries.set(keys[at], entries.size);
    writeDependence(output, rules[at]);
  }
}

function writeDependence(output: BitWriter, { addresses, guards }: Dependence): void {
  output.gamma(addresses.length);
  for (const { slot, passing } of addresses) {
    output.gamma(slot);
    output.gamma(passing.length);
    let next = 0;
    for (const local of passing) {
      output.gamma(local - next);
      next = local + 1;
    }
  }
  output.gamma(guards.length);
  for (const { slot, tagSlot, bit } of guards) {
    output.gamma(slot);
    output.gamma(tagSlot);
    output.gamma(bit);
  }
}

/** The changes, in the order of their instructions. */
export function readSubroutineTable(input: BitReader): DependenceChange[] {
  const changes: DependenceChange[] = [];
  if (input.bit() === 0) return changes;
  const entries = [INDEPENDENT];
  let next = 0;
  for (let left = input.gamma(); left >= 0; left--) {
    next += input.gamma();
    const entry = input.gamma();
    entries[entry] ??= readDependence(input);
    changes.push({ at: next++, dependence: entries[entry] });
  }
  return changes;
}

function readDependence(input: BitReader): Dependence {
  const addresses: AddressRule[] = [];
  for (let left = input.gamma(); left > 0; left--) {
    const slot = input.gamma();
    const passing: number[] = [];
    for (let count = input.gamma(), next = 0; count > 0; count--) {
      next += input.gamma();
      passing.push(next++);
    }
    addresses.push({ slot, passing });
  }
  const guards: Guard[] = [];
  for (let left = input.gamma(); left > 0; left--) {
    guards.push({ slot: input.gamma(), tagSlot: input.gamma(), bit: input.gamma() });
  }
  return { addresses, guards };
}
