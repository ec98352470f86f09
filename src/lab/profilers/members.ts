// The sizes and places of fields and elements, as they are in a VM without probes.

import { elementShiftOf } from '../../vm/classes/class-layout.js';
import { fieldLabel, typeLabel } from '../../vm/probes/method-sites.js';
import type { HeapObject, Member, ProbedClass, ProbedField } from '../../vm/probes/probe.js';
import { entryOf } from './profiler.js';

/** What a value of this type needs, which for a narrow field is less than it takes. */
export function valueBytes(descriptor: string): number {
  return 1 << elementShiftOf(descriptor);
}

/** Such as `Main.cache` or `int[]`. */
export function memberLabel(object: HeapObject | undefined, member: Member): string {
  return typeof member === 'number' ? typeLabel((object as HeapObject).type) : fieldLabel(member);
}

/** Numbers the fields of an instance from 0, inherited ones first, as the elements of an array are numbered. */
export class MemberNumbers {
  private readonly lists = new Map<ProbedClass, readonly ProbedField[]>();
  private readonly numbers = new Map<ProbedField, number>();

  fieldsOf(type: ProbedClass | undefined): readonly ProbedField[] {
    if (!type) return [];
    return entryOf(this.lists, type, () => [
      ...this.fieldsOf(type.superclass),
      ...type.fields.filter(({ isStatic }) => !isStatic),
    ]);
  }

  numberOf(member: Member): number {
    if (typeof member === 'number') return member;
    return entryOf(this.numbers, member, () => this.fieldsOf(member.owner).indexOf(member));
  }
}
