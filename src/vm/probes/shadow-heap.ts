// A copy of every reference in the heap and the root table. A store is reported after it is made, with the old target
// from here, and a dead object's references can still be read when its memory is gone.

import { type Address, forEachSlot } from '../../gc/object-layout.js';
import type { Member } from './probe.js';
import type { Probes } from './probes.js';
import type { TrackedObject, TrackedObjects } from './tracked-objects.js';

export class ShadowHeap {
  private readonly words: Int32Array;
  private readonly rootTable = new Map<Address, TrackedObject | undefined>();

  constructor(
    private readonly probes: Probes,
    private readonly objects: TrackedObjects,
  ) {
    this.words = probes.machine.memory.words;
  }

  /** With `onlyIfNew`, a store that leaves the same target is passed over. */
  stored(holder: TrackedObject, address: Address, offset: number, onlyIfNew: boolean): void {
    const { fields, probe } = this.probes;
    const word = offset >> 2;
    const old = word < holder.references.length ? holder.references[word] : undefined;
    const target = this.objects.at(this.words[(address + offset) >>> 2]);
    if (target === old && onlyIfNew) return;
    if (target !== old) {
      if (holder.references.length === 0) holder.references = new Array((holder.bytes >> 2) + 2);
      (holder.references as (TrackedObject | undefined)[])[word] = target;
    }
    probe.linked?.(holder, fields.memberAt(holder.type, offset) as Member, old, target);
  }

  /** A root that is no static field holds an interned string, a class or another of the VM's constants. */
  storedInRoot(root: Address, onlyIfNew: boolean): void {
    const { fields, probe, roots } = this.probes;
    const old = this.rootTable.get(root);
    const target = this.objects.at(this.words[root >>> 2]);
    if (target === old && onlyIfNew) return;
    this.rootTable.set(root, target);
    const field = fields.staticAt(root);
    if (field) probe.linked?.(undefined, field, old, target);
    else roots?.replaceGlobal(old, target);
  }

  /** Reports what has changed in an object without a store of its own: its copying, or a referent's being cleared. */
  reconcile(holder: TrackedObject, address: Address): void {
    forEachSlot(this.words, address, (slot) => this.stored(holder, address, (slot - address) | 0, true));
  }
}
