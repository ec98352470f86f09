// Reads a class file's constant pool. Opening it only finds the entries and checks the indices and tags in them;
// an entry is decoded, and its names are checked, the first time it is asked for.

import { type ByteReader, formatError, located } from './byte-reader.js';
import { type Constant, type DynamicRef, HandleKind, type MemberRef, type MethodHandle } from './class-model.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';
import { argumentSlots, checkClassName, checkFieldDescriptor, checkFieldName, checkMethod } from './name-rules.js';

export enum Tag {
  Utf8 = 1,
  Integer = 3,
  Float,
  Long,
  Double,
  Class,
  String,
  Fieldref,
  Methodref,
  InterfaceMethodref,
  NameAndType,
  MethodHandle = 15,
  MethodType,
  Dynamic,
  InvokeDynamic,
  Module,
  Package,
}

/** The size of an entry after its tag, by tag; 0 for a tag that does not exist. A Utf8 has its text besides. */
const ENTRY_SIZES: readonly number[] = [0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export function constantSize(tag: Tag): number {
  return ENTRY_SIZES[tag];
}

/**
 * Dynamic constants may take one another as arguments, and the model shows them as a tree. These bounds on the tree
 * let everything above walk it by plain recursion.
 */
export const MAX_DYNAMIC_DEPTH = 200;
const MAX_DYNAMIC_SIZE = 1 << 20;

interface DynamicEntry {
  readonly ref: DynamicRef;
  readonly depth: number;
  readonly size: number;
}

export interface BootstrapEntry {
  readonly handle: number;
  readonly arguments: readonly number[];
}

export class ConstantPool {
  /** The BootstrapMethods attribute, which comes long after the pool. */
  bootstraps: readonly BootstrapEntry[] = [];
  private highestBootstrap = -1;
  private readonly bytes: Uint8Array;
  private readonly tags: Uint8Array;
  private readonly offsets: Uint32Array;
  /** The decoded Utf8 and Class entries. */
  private readonly texts: (string | undefined)[];
  private readonly members = new Map<number, MemberRef>();
  private readonly constants = new Map<number, Constant>();
  private readonly dynamics = new Map<number, DynamicEntry>();

  constructor(
    input: ByteReader,
    readonly version: number,
    readonly isTrusted = false,
  ) {
    const count = input.u2();
    if (count === 0) throw formatError('illegal constant pool size 0');
    this.bytes = input.bytes;
    this.tags = new Uint8Array(count);
    this.offsets = new Uint32Array(count);
    this.texts = new Array(count);
    this.findEntries(input);
    if (!isTrusted) this.checkLinks();
  }

  private findEntries(input: ByteReader): void {
    const { bytes, tags, offsets } = this;
    let at = input.position;
    for (let index = 1; index < tags.length && at < input.end; index++) {
      const tag = bytes[at++];
      if (!ENTRY_SIZES[tag]) throw formatError(`constant #${index} has the unknown tag ${tag}`);
      tags[index] = tag;
      offsets[index] = at;
      at += tag === Tag.Utf8 ? 2 + ((bytes[at] << 8) | bytes[at + 1]) : ENTRY_SIZES[tag];
      if ((tag === Tag.Long || tag === Tag.Double) && ++index === tags.length) {
        throw formatError(`constant #${index - 1} takes two entries but is the last in the pool`);
      }
    }
    // More always follows the pool, so this one test finds any truncation within it.
    input.skip(at + 1 - input.position);
    input.position = at;
  }

  private checkLinks(): void {
    const { tags } = this;
    let index = 1;
    try {
      for (; index < tags.length; index++) if (tags[index] >= Tag.Class) this.checkLinksOf(index);
    } catch (error) {
      throw located(error, `constant #${index}`);
    }
  }

  private checkLinksOf(index: number): void {
    const tag: Tag = this.tags[index];
    if (tag >= Tag.MethodHandle && this.version < (tag === Tag.Dynamic ? 55 : 51)) {
      throw formatError(`class version ${this.version} does not support ${Tag[tag]} constants`);
    }
    switch (tag) {
      case Tag.Fieldref:
      case Tag.Methodref:
      case Tag.InterfaceMethodref:
        this.expect(this.word(index, 0), Tag.Class);
        this.expect(this.word(index, 2), Tag.NameAndType);
        break;
      case Tag.NameAndType:
        this.expect(this.word(index, 0), Tag.Utf8);
        this.expect(this.word(index, 2), Tag.Utf8);
        break;
      case Tag.MethodHandle:
        this.checkHandleLink(this.bytes[this.offsets[index]], this.word(index, 1));
        break;
      case Tag.Dynamic:
      case Tag.InvokeDynamic:
        this.highestBootstrap = Math.max(this.highestBootstrap, this.word(index, 0));
        this.expect(this.word(index, 2), Tag.NameAndType);
        break;
      case Tag.Module:
      case Tag.Package:
        throw formatError(`a ${Tag[tag]} constant belongs in a module descriptor, not in a class`);
      default:
        this.expect(this.word(index, 0), Tag.Utf8);
    }
  }

  private checkHandleLink(kind: HandleKind, member: number): void {
    if (HandleKind[kind] === undefined) throw formatError(`unknown method handle kind ${kind}`);
    const takesEither = this.version >= 52 && (kind === HandleKind.invokeStatic || kind === HandleKind.invokeSpecial);
    if (takesEither && this.tagAt(member) === Tag.InterfaceMethodref) return;
    if (kind <= HandleKind.putStatic) this.expect(member, Tag.Fieldref);
    else this.expect(member, kind === HandleKind.invokeInterface ? Tag.InterfaceMethodref : Tag.Methodref);
  }

  /** To be called once all of the class's attributes are read. */
  checkBootstrapsExist(): void {
    if (this.highestBootstrap < this.bootstraps.length) return;
    throw formatError(`a constant needs entry ${this.highestBootstrap} of BootstrapMethods, which is missing`);
  }

  /** Decodes every entry, so that a fault in one that is never used is found too. */
  checkEveryEntry(): void {
    for (let index = 1; index < this.tags.length; index++) {
      const tag: Tag = this.tags[index];
      if (tag === Tag.Utf8) this.utf8(index);
      else if (tag === Tag.InvokeDynamic) this.callSite(index);
      else if (tag >= Tag.Fieldref && tag <= Tag.InterfaceMethodref) this.member(index);
      else if (this.isLoadable(index)) this.constant(index);
    }
  }

  /** The entry's tag, or 0 if the index names none. */
  tagAt(index: number): Tag | 0 {
    return this.tags[index] ?? 0;
  }

  describe(index: number): string {
    const tag = this.tagAt(index);
    return tag === 0 ? `#${index} is not a valid constant pool index` : `#${index} is of type ${Tag[tag]}`;
  }

  expect(index: number, tag: Tag): void {
    if (this.tags[index] !== tag) throw formatError(`expected a ${Tag[tag]} constant, but ${this.describe(index)}`);
  }

  isLoadable(index: number): boolean {
    const tag = this.tagAt(index);
    return (tag >= Tag.Integer && tag <= Tag.String) || (tag >= Tag.MethodHandle && tag <= Tag.Dynamic);
  }

  private word(index: number, offset: number): number {
    const at = this.offsets[index] + offset;
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  utf8(index: number): string {
    this.expect(index, Tag.Utf8);
    const start = this.offsets[index] + 2;
    this.texts[index] ??= decodeModifiedUtf8(this.bytes, start, start + this.word(index, 0));
    return this.texts[index];
  }

  className(index: number): string {
    this.expect(index, Tag.Class);
    this.texts[index] ??= checkClassName(this.utf8(this.word(index, 0)));
    return this.texts[index];
  }

  optionalClassName(index: number): string | undefined {
    return index === 0 ? undefined : this.className(index);
  }

  nameAndType(index: number): { name: string; descriptor: string } {
    this.expect(index, Tag.NameAndType);
    return { name: this.utf8(this.word(index, 0)), descriptor: this.utf8(this.word(index, 2)) };
  }

  /** The caller has checked that the entry is a field or method reference. */
  member(index: number): MemberRef {
    const known = this.members.get(index);
    if (known) return known;
    const { name, descriptor } = this.nameAndType(this.word(index, 2));
    if (this.tags[index] === Tag.Fieldref) {
      checkFieldName(name);
      checkFieldDescriptor(descriptor);
    } else if (!this.isTrusted) {
      checkMethod(name, descriptor, 0);
      if (name === '<clinit>') throw formatError(`constant #${index} refers to <clinit>, which cannot be called`);
    }
    const owner = this.className(this.word(index, 0));
    const member = { owner, name, descriptor, onInterface: this.tags[index] === Tag.InterfaceMethodref };
    this.members.set(index, member);
    return member;
  }

  /** The caller has checked that the entry is an InvokeDynamic. */
  callSite(index: number): DynamicRef {
    return this.dynamic(index, []).ref;
  }

  /** The caller has checked that the entry is loadable. */
  constant(index: number): Constant {
    let constant = this.constants.get(index);
    if (!constant) {
      constant = this.decodeConstant(index);
      this.constants.set(index, constant);
    }
    return constant;
  }

  private decodeConstant(index: number): Constant {
    switch (this.tags[index]) {
      case Tag.Integer:
        return { tag: 'int', value: (this.word(index, 0) << 16) | this.word(index, 2) };
      case Tag.Float:
        return { tag: 'float', value: this.view(index).getFloat32(0) };
      case Tag.Long:
        return { tag: 'long', value: this.view(index).getBigInt64(0) };
      case Tag.Double:
        return { tag: 'double', value: this.view(index).getFloat64(0) };
      case Tag.Class:
        return { tag: 'class', value: this.className(index) };
      case Tag.String:
        return { tag: 'string', value: this.utf8(this.word(index, 0)) };
      case Tag.MethodHandle:
        return { tag: 'methodHandle', value: this.methodHandle(index) };
      case Tag.MethodType: {
        const value = this.utf8(this.word(index, 0));
        argumentSlots(value, 0);
        return { tag: 'methodType', value };
      }
      default:
        return { tag: 'dynamic', value: this.dynamic(index, []).ref };
    }
  }

  private view(index: number): DataView {
    return new DataView(this.bytes.buffer, this.bytes.byteOffset + this.offsets[index]);
  }

  private methodHandle(index: number): MethodHandle {
    const kind: HandleKind = this.bytes[this.offsets[index]];
    const member = this.member(this.word(index, 1));
    if (kind > HandleKind.putStatic && (kind === HandleKind.newInvokeSpecial) !== (member.name === '<init>')) {
      throw formatError(`constant #${index}: a method handle of kind ${HandleKind[kind]} cannot name ${member.name}`);
    }
    return { kind, member };
  }

  /** `enclosing` lists the entries that are waiting for this one as an argument. */
  private dynamic(index: number, enclosing: readonly number[]): DynamicEntry {
    const known = this.dynamics.get(index);
    if (known) return known;
    if (enclosing.includes(index)) throw formatError(`dynamic constant #${index} depends on itself`);
    const tooDeep = `dynamic constant #${index} is nested too deeply`;
    if (enclosing.length > MAX_DYNAMIC_DEPTH) throw formatError(tooDeep);

    const { name, descriptor } = this.nameAndType(this.word(index, 2));
    if (this.tags[index] === Tag.Dynamic) {
      checkFieldName(name);
      checkFieldDescriptor(descriptor);
    } else {
      checkMethod(name, descriptor, 0);
    }
    const bootstrap = this.bootstraps[this.word(index, 0)];
    let depth = 1;
    let size = 1 + bootstrap.arguments.length;
    for (const argument of bootstrap.arguments) {
      if (this.tags[argument] !== Tag.Dynamic) continue;
      const nested = this.dynamic(argument, [...enclosing, index]);
      depth = Math.max(depth, nested.depth + 1);
      size += nested.size;
    }
    if (depth > MAX_DYNAMIC_DEPTH || size > MAX_DYNAMIC_SIZE) throw formatError(tooDeep);
    const bootstrapArguments = bootstrap.arguments.map((argument) => this.constant(argument));
    const ref = { name, descriptor, bootstrap: this.methodHandle(bootstrap.handle), bootstrapArguments };
    const entry = { ref, depth, size };
    this.dynamics.set(index, entry);
    return entry;
  }
}
