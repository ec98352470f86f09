// Reports what the VM and native methods allocate and store.
//
// Their work comes in steps, and a step that meets a full heap is abandoned and run again (see memory/heap.ts). To be
// the same at any heap size, nothing is reported until its step has ended. Of an abandoned step, only what it has put in
// the root table counts, since the next attempt will find that there.

import { Op } from '../../bytecode/opcodes.js';
import { type Address, forEachSlot, objectBytes } from '../../gc/object-layout.js';
import type { ContextNode } from './context-tree.js';
import type { MethodSite } from './method-sites.js';
import type { Probes } from './probes.js';
import type { TrackedObject } from './tracked-objects.js';
import { isAllocation } from './weaving.js';

interface Made {
  readonly address: Address;
  readonly site: MethodSite;
  readonly context: ContextNode;
  readonly isMadeByVm: boolean;
}

export class HostSteps {
  private made: Made[] = [];
  private stores: (readonly [holder: Address, offset: number])[] = [];
  private writtenRoots: Address[] = [];
  /** Whether the step has interrupted a frame, and is not a call that the frame has prepared for. */
  private interrupts = false;

  constructor(private readonly probes: Probes) {}

  allocated(address: Address): void {
    const { machine, threads, tree } = this.probes;
    const { method, at } = machine.sites.current;
    // Such an instruction has a probe of its own, whichever way it got its memory.
    if (method && !method.isNative && isAllocation(method.body.instructions[at])) return;
    if (method) {
      const context = this.probes.tracking?.current as ContextNode;
      const site = context.method.site(this.probes.originOf(method, at) ?? 0);
      this.made.push({ address, site, context, isMadeByVm: method.isNative });
    } else {
      this.made.push({ address, ...tree.placeOf(this.probes.positionOf(threads.current)), isMadeByVm: true });
      this.interrupts = true;
    }
  }

  stored(holder: Address, offset: number): void {
    if (this.probes.shadow) this.stores.push([holder, offset]);
  }

  rootWritten(root: Address): void {
    this.writtenRoots.push(root);
  }

  abandon(): void {
    const { words } = this.probes.machine.memory;
    const fresh = new Set(this.made.map(({ address }) => address));
    const kept = new Set(this.writtenRoots.map((root) => words[root >>> 2]).filter((address) => fresh.has(address)));
    for (const address of kept) {
      forEachSlot(words, address, (slot) => {
        if (fresh.has(words[slot >>> 2])) kept.add(words[slot >>> 2]);
      });
    }
    this.made = this.made.filter(({ address }) => kept.has(address));
    this.stores = this.stores.filter(([holder]) => !fresh.has(holder));
    this.settle();
  }

  /** Reports the step that has just ended, if there was one. */
  settle(): void {
    const { made, stores, writtenRoots, interrupts } = this;
    if (made.length + stores.length + writtenRoots.length === 0) return;
    const { objects, roots, shadow, threads } = this.probes;
    this.made = [];
    this.stores = [];
    this.writtenRoots = [];
    this.interrupts = false;
    if (interrupts) roots?.interrupt(!this.isAtConstant());
    else roots?.pushFrame(undefined);
    for (const each of made) this.report(each);
    if (objects && shadow) {
      for (const { address } of made) shadow.reconcile(objects.at(address) as TrackedObject, address);
      for (const [address, offset] of stores) {
        const holder = objects.at(address);
        if (holder) shadow.stored(holder, address, offset, true);
      }
      for (const root of writtenRoots) shadow.storedInRoot(root, true);
    }
    roots?.refresh(threads.current);
    roots?.popFrame();
  }

  private report({ address, site, context, isMadeByVm }: Made): void {
    const { extraBytes, machine, objects, roots, tree } = this.probes;
    if (tree.counters) {
      const type = machine.classes.ofObject(address);
      const bytes = objectBytes(machine.memory.words, address) - (type.component ? 0 : extraBytes);
      context.countHostAllocation(site, type, type.component ? machine.heap.lengthOf(address) : 0, bytes);
    }
    const object = objects?.announce(address, site, context, isMadeByVm);
    roots?.hold(object);
  }

  /** Apart from a constant, all that the VM makes for an instruction is an exception. */
  private isAtConstant(): boolean {
    const site = this.probes.topSite(this.probes.threads.current.java);
    return site?.method.code.instructions[site.at].op === Op.ldc;
  }
}
