// The `java.lang.Class` objects. Each is made on first use, and names its class by a field that the VM adds.

import { Access, type ClassFile } from '../../bytecode/class-model.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { CLASS_MIRROR } from '../../jit/abi.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { JavaClass } from './java-class.js';

export const CLASS = 'java/lang/Class';
const ID_FIELD = 'vmClassId';

export function withMirrorField(file: ClassFile): ClassFile {
  if (file.name !== CLASS) return file;
  return { ...file, fields: [...file.fields, { access: Access.private, name: ID_FIELD, descriptor: 'I' }] };
}

export class Mirrors {
  /** Known once there is a mirror. Every native of `Class` needs it, and some are hot. */
  private idOffset = 0;

  constructor(private readonly machine: Machine) {}

  rootOf(type: JavaClass): Address {
    return this.machine.memory.word(type.record + CLASS_MIRROR);
  }

  /** The mirror of no class is null. */
  of(type: JavaClass | undefined): Address {
    if (!type) return NULL;
    const { classes, heap, library, memory } = this.machine;
    const root = this.rootOf(type);
    if (memory.word(root) === NULL) {
      const mirrorClass = classes.load(CLASS);
      const fields = { componentType: this.of(type.component), ...library.mirrorFields(type) };
      const mirror = heap.newInstance(mirrorClass);
      this.idOffset = mirrorClass.offsetOf(ID_FIELD);
      memory.setWord(mirror + this.idOffset, type.id);
      for (const [name, value] of Object.entries(fields)) heap.setReference(mirror, mirrorClass.offsetOf(name), value);
      memory.setWord(root, mirror);
    }
    return memory.word(root);
  }

  classOf(mirror: Address): JavaClass {
    if (mirror === NULL) throw new JavaError('NullPointerException');
    const { classes, memory } = this.machine;
    return classes.all[memory.word(mirror + this.idOffset)];
  }
}
