// Finds fields by where they lie, for the stores and natives that give an address and no name.

import { type Address, ELEMENTS_OFFSET } from '../../gc/object-layout.js';
import type { JavaClass, JavaField } from '../classes/java-class.js';

export class FieldIndex {
  private readonly byOffset = new Map<JavaClass, ReadonlyMap<number, JavaField>>();
  private readonly statics = new Map<Address, JavaField>();
  private classesSeen = 0;

  constructor(private readonly classes: readonly JavaClass[]) {}

  /** In the order of their declarations, inherited ones first. */
  fieldsOf(type: JavaClass): ReadonlyMap<number, JavaField> {
    let fields = this.byOffset.get(type);
    if (!fields) {
      const all = [...type.ancestry()].reverse().flatMap((each) => each.fields.filter(({ isStatic }) => !isStatic));
      fields = new Map(all.map((field) => [field.offset, field]));
      this.byOffset.set(type, fields);
    }
    return fields;
  }

  memberAt(type: JavaClass, offset: number): JavaField | number | undefined {
    return type.component ? (offset - ELEMENTS_OFFSET) >> type.elementShift : this.fieldsOf(type).get(offset);
  }

  staticAt(address: Address): JavaField | undefined {
    while (this.classesSeen < this.classes.length) {
      for (const field of this.classes[this.classesSeen++].fields) {
        if (field.isStatic) this.statics.set(field.offset, field);
      }
    }
    return this.statics.get(address);
  }
}
