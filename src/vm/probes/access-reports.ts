// Turns an address and a member into the `used` and `accessed` events, for instructions and native methods alike.

import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import type { JavaClass, JavaField } from '../classes/java-class.js';
import type { ContextNode } from './context-tree.js';
import type { MethodSite } from './method-sites.js';
import type { HeapAccess } from './probe.js';
import type { Probes } from './probes.js';
import type { TrackedObject, TrackedObjects } from './tracked-objects.js';

export class AccessReports {
  constructor(
    private readonly probes: Probes,
    private readonly objects: TrackedObjects,
  ) {}

  use(address: Address, site: MethodSite, context: ContextNode): void {
    const { objects } = this;
    const { probe } = this.probes;
    if (!probe.used || !objects.isWatched(address)) return;
    const object = objects.at(address) as TrackedObject;
    probe.used(object, site, context);
    if (probe.watches) objects.rewatch(object, address);
  }

  /** The address of a static field's holder is null. */
  access(address: Address, member: JavaField | number, isStore: boolean, site: MethodSite, context: ContextNode): void {
    const { objects } = this;
    const { probe } = this.probes;
    // Compiled code may have tested an old copy of the header.
    if (address !== NULL && !objects.isWatched(address)) return;
    const object = objects.at(address);
    if (object) probe.used?.(object, site, context);
    if (probe.accessed) {
      const isElement = typeof member === 'number';
      const type = object?.type as JavaClass;
      const { descriptor } = isElement ? (type.component as JavaClass) : member;
      const at = (address >>> 0) + (isElement ? ELEMENTS_OFFSET + member * (1 << type.elementShift) : member.offset);
      const value = this.valueAt(at, descriptor, isElement);
      probe.accessed({ object, member, descriptor, isStore, value, site, context });
    }
    if (object && probe.watches) objects.rewatch(object, address);
  }

  /** Reports so many elements from `start` on. */
  range(
    address: Address,
    start: number,
    count: number,
    isStore: boolean,
    site: MethodSite,
    context: ContextNode,
  ): void {
    if (!this.probes.probe.accessed) return;
    for (let index = start; index < start + count && this.objects.isWatched(address); index++) {
      this.access(address, index, isStore, site, context);
    }
  }

  /** Reports every field or element. */
  whole(address: Address, isStore: boolean, site: MethodSite, context: ContextNode): void {
    const object = this.objects.at(address);
    if (!object || !this.probes.probe.accessed) return;
    this.range(address, 0, object.length, isStore, site, context);
    for (const field of this.probes.fields.fieldsOf(object.type).values()) {
      this.access(address, field, isStore, site, context);
    }
  }

  /** A narrow field fills a word, but a narrow element does not. */
  private valueAt(at: number, descriptor: string, isElement: boolean): HeapAccess['value'] {
    const { bytes, chars, doubles, floats, longs, shorts, words } = this.probes.machine.memory;
    switch (descriptor[0]) {
      case 'L':
      case '[':
        return this.objects.at(words[at >>> 2]);
      case 'J':
        return longs[at >>> 3];
      case 'D':
        return doubles[at >>> 3];
      case 'F':
        return floats[at >>> 2];
      case 'C':
        return chars[at >>> 1];
      case 'S':
        return shorts[at >>> 1];
      default:
        return isElement && descriptor !== 'I' ? bytes[at] : words[at >>> 2];
    }
  }
}
