// Lays a class out: the offsets of its fields, its vtable, and its record in linear memory (drawn in jit/abi.ts).
// A field takes 4 bytes, or 8 for a long or a double; narrower values are narrowed as they are stored.

import { Access } from '../../bytecode/class-model.js';
import { kindOf, slotsOf } from '../../bytecode/descriptors.js';
import {
  type Address,
  HEADER_BYTES,
  OBJECT_ALIGNMENT,
  SHAPE_KIND,
  SHAPE_REFERENCES,
  SHAPE_REFERENT,
  SHAPE_SIZE,
  ShapeKind,
} from '../../gc/object-layout.js';
import {
  CACHE_LINE_BYTES,
  CACHE_LINES,
  CLASS_CACHE_OFFSET,
  CLASS_DISPLAY,
  CLASS_ELEMENT,
  CLASS_ID,
  CLASS_MIRROR,
  CLASS_SELF,
  CLASS_VTABLE,
  DISPLAY_LENGTH,
  NULL_PAGE_BYTES,
} from '../../jit/abi.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { AddressSpace } from '../memory/address-space.js';
import type { JavaClass, JavaField } from './java-class.js';
import type { JavaMethod } from './java-method.js';

const ELEMENT_SHIFTS: Readonly<Record<string, number>> = { Z: 0, B: 0, C: 1, S: 1, J: 3, D: 3 };
/** The direct subclasses of `Reference`, each of which makes the referent that it inherits less than strong. */
const REFERENCE_KINDS: ReadonlyMap<string, ShapeKind> = new Map([
  ['java/lang/ref/SoftReference', ShapeKind.softReference],
  ['java/lang/ref/WeakReference', ShapeKind.weakReference],
  ['java/lang/ref/FinalReference', ShapeKind.finalReference],
  ['java/lang/ref/PhantomReference', ShapeKind.phantomReference],
]);

export function layOut(machine: Machine, type: JavaClass): void {
  placeFields(machine, type);
  const overridden = buildVtable(type);
  writeRecord(machine.memory, type);
  for (const method of overridden) {
    method.isOverridden = true;
    machine.tiering.invalidate(method);
  }
}

/** The log2 of the size of an array's element. Anything but a primitive's descriptor stands for a reference. */
export function elementShiftOf(descriptor = ''): number {
  return ELEMENT_SHIFTS[descriptor] ?? 2;
}

export function placeStaticField(memory: AddressSpace, field: JavaField): void {
  field.offset = field.isReference ? memory.allocateRoot() : memory.allocateMetadata(8);
}

function isWide(field: JavaField): boolean {
  return slotsOf(kindOf(field.descriptor)) === 2;
}

function placeFields({ memory, probes, sites }: Machine, type: JavaClass): void {
  for (const field of type.fields.filter(({ isStatic }) => isStatic)) placeStaticField(memory, field);
  const own = type.fields.filter(({ isStatic }) => !isStatic);
  const narrow = own.filter((field) => !isWide(field));
  let end = type.superclass?.fieldsEnd ?? HEADER_BYTES + sites.tracker.extraBytes + (probes?.extraBytes ?? 0);
  // One narrow field fills the gap, if there is one, before the wide ones.
  const fillers = end % 8 === 0 ? [] : narrow.splice(0, 1);
  for (const field of [...fillers, ...own.filter(isWide), ...narrow]) {
    field.offset = isWide(field) ? end + (end % 8) : end;
    end = field.offset + (isWide(field) ? 8 : 4);
  }
  type.fieldsEnd = end;
  type.instanceBytes = Math.ceil(end / OBJECT_ALIGNMENT) * OBJECT_ALIGNMENT;
  type.elementShift = elementShiftOf(type.component?.descriptor);
  const references = own.filter(({ isReference }) => isReference).map(({ offset }) => offset);
  const referent = referentOf(type)?.offset;
  const inherited = type.superclass?.referenceOffsets.filter((offset) => offset !== referent) ?? [];
  type.referenceOffsets = [...inherited, ...references];
}

function referentOf(type: JavaClass): { readonly kind: ShapeKind; readonly offset: number } | undefined {
  for (const { name, superclass } of type.ancestry()) {
    const kind = REFERENCE_KINDS.get(name);
    if (kind !== undefined && superclass) return { kind, offset: superclass.offsetOf('referent') };
  }
  return undefined;
}

/** A method takes over every inherited entry that it can override. Returns the methods that have lost one. */
function buildVtable(type: JavaClass): JavaMethod[] {
  const vtable = [...(type.superclass?.vtable ?? [])];
  const overridden: JavaMethod[] = [];
  const ancestors = [...(type.superclass?.ancestry() ?? [])];
  for (const [key, method] of type.isInterface ? [] : type.methods) {
    if (method.isStatic || method.isPrivate || method.name[0] === '<') continue;
    for (const ancestor of ancestors) {
      const index = ancestor.methods.get(key)?.vtableIndex ?? -1;
      if (index < 0 || vtable[index] === method || !canOverride(type, vtable[index])) continue;
      if (vtable[index].access & Access.final) {
        const message = `class ${type.javaName} overrides final method ${vtable[index].sourceName}`;
        throw new JavaError('IncompatibleClassChangeError', message);
      }
      overridden.push(vtable[index]);
      vtable[index] = method;
      if (method.vtableIndex < 0) method.vtableIndex = index;
    }
    if (method.vtableIndex < 0) method.vtableIndex = vtable.push(method) - 1;
  }
  if (CLASS_VTABLE + 4 * vtable.length > NULL_PAGE_BYTES) {
    throw new JavaError('LinkageError', `class ${type.javaName} has too many virtual methods: ${vtable.length}`);
  }
  type.vtable = vtable;
  return overridden;
}

function canOverride(type: JavaClass, inherited: JavaMethod): boolean {
  const isVisibleEverywhere = (inherited.access & (Access.public | Access.protected)) !== 0;
  return isVisibleEverywhere || inherited.owner.sharesPackageWith(type);
}

function writeRecord(memory: AddressSpace, type: JavaClass): void {
  const record = memory.allocateMetadata(CLASS_VTABLE + 4 * type.vtable.length);
  type.record = record;
  const write = (address: Address, values: readonly number[]): void => memory.words.set(values, address >> 2);
  const references = memory.allocateMetadata(4 * (type.referenceOffsets.length + 1));
  write(references, type.referenceOffsets);

  const { component } = type;
  const referent = referentOf(type);
  const arrayKind = component?.origin.primitive ? ShapeKind.primitiveArray : ShapeKind.referenceArray;
  const instanceKind = referent?.kind ?? ShapeKind.instance;
  memory.setWord(record + SHAPE_KIND, component ? arrayKind : instanceKind);
  memory.setWord(record + SHAPE_SIZE, component ? type.elementShift : type.instanceBytes);
  memory.setWord(record + SHAPE_REFERENCES, references);
  memory.setWord(record + SHAPE_REFERENT, referent?.offset ?? 0);

  memory.setWord(record + CLASS_SELF, record);
  memory.setWord(record + CLASS_ID, type.id);
  memory.setWord(record + CLASS_ELEMENT, component?.record ?? 0);
  // Line 0 of every cache stays empty, and so answers for null.
  memory.setWord(record + CLASS_CACHE_OFFSET, (1 + (type.id % (CACHE_LINES - 1))) * CACHE_LINE_BYTES);
  memory.setWord(record + CLASS_MIRROR, memory.allocateRoot());
  const display = [...type.ancestry()].reverse().slice(0, DISPLAY_LENGTH);
  write(
    record + CLASS_DISPLAY,
    display.map((ancestor) => ancestor.record),
  );
  write(
    record + CLASS_VTABLE,
    type.vtable.map((method) => method.record),
  );
}
