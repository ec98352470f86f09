// Builds a constant pool, with one entry for each distinct constant. An entry gets its index at once, but the entries
// it refers to get theirs only when the pool is written, which leaves the one-byte indices free for `ldc`.

import { formatError } from './byte-reader.js';
import { type ByteWriter, MAX_U2 } from './byte-writer.js';
import { type Constant, type DynamicRef, HandleKind, type MemberRef, type MethodHandle } from './class-model.js';
import { type BootstrapEntry, Tag } from './constant-pool.js';
import { encodeModifiedUtf8 } from './modified-utf8.js';

/** An attribute's name and the function that writes its body. A false entry stands for one that is absent. */
export type Attribute = readonly [name: string, writeBody: () => void] | false | undefined;

export class PoolBuilder {
  readonly bootstraps: BootstrapEntry[] = [];
  private readonly bootstrapIndices = new Map<string, number>();
  private readonly indices = new Map<string, number>();
  private readonly entries: { tag: Tag; writeBody: (out: ByteWriter) => void }[] = [];
  private nextIndex = 1;

  /** The constant_pool_count of the class file, which is final only after `writeEntries`. */
  get count(): number {
    return this.nextIndex;
  }

  writeEntries(out: ByteWriter): void {
    // Writing an entry may add others, which this loop then reaches.
    for (const { tag, writeBody } of this.entries) {
      out.u1(tag);
      writeBody(out);
    }
  }

  writeAttributes(out: ByteWriter, attributes: readonly Attribute[]): void {
    const present = attributes.filter((attribute) => !!attribute);
    out.list('attributes', present, ([name, writeBody]) => {
      out.u2(this.utf8(name));
      out.sized(writeBody);
    });
  }

  utf8(text: string): number {
    return this.intern(Tag.Utf8, text, (out) =>
      out.list('bytes in a string', encodeModifiedUtf8(text), (byte) => out.u1(byte)),
    );
  }

  /** The index 0 stands for no class. */
  className(name: string | undefined): number {
    return name === undefined ? 0 : this.textual(Tag.Class, name);
  }

  nameAndType(name: string, descriptor: string): number {
    return this.intern(Tag.NameAndType, `${name.length} ${name}${descriptor}`, (out) => {
      out.u2(this.utf8(name));
      out.u2(this.utf8(descriptor));
    });
  }

  field(member: MemberRef): number {
    return this.member(Tag.Fieldref, member);
  }

  method(member: MemberRef): number {
    return this.member(member.onInterface ? Tag.InterfaceMethodref : Tag.Methodref, member);
  }

  callSite(site: DynamicRef): number {
    return this.dynamic(Tag.InvokeDynamic, site);
  }

  constant(constant: Constant): number {
    switch (constant.tag) {
      case 'int':
        return this.numeric(Tag.Integer, 4, (view) => view.setInt32(0, constant.value));
      case 'float':
        return this.numeric(Tag.Float, 4, (view) => view.setFloat32(0, constant.value));
      case 'long':
        return this.numeric(Tag.Long, 8, (view) => view.setBigInt64(0, constant.value));
      case 'double':
        return this.numeric(Tag.Double, 8, (view) => view.setFloat64(0, constant.value));
      case 'string':
        return this.textual(Tag.String, constant.value);
      case 'class':
        return this.textual(Tag.Class, constant.value);
      case 'methodType':
        return this.textual(Tag.MethodType, constant.value);
      case 'methodHandle':
        return this.methodHandle(constant.value);
      case 'dynamic':
        return this.dynamic(Tag.Dynamic, constant.value);
    }
  }

  /** Numbers are told apart by their bits, so that 0.0 and -0.0 stay distinct. */
  private numeric(tag: Tag, size: number, store: (view: DataView) => void): number {
    const bytes = new Uint8Array(size);
    store(new DataView(bytes.buffer));
    return this.intern(tag, bytes.join(), (out) => out.append(bytes));
  }

  private textual(tag: Tag, text: string): number {
    return this.intern(tag, text, (out) => out.u2(this.utf8(text)));
  }

  private member(tag: Tag, { owner, name, descriptor }: MemberRef): number {
    return this.intern(tag, `${owner}.${name}.${descriptor}`, (out) => {
      out.u2(this.className(owner));
      out.u2(this.nameAndType(name, descriptor));
    });
  }

  private methodHandle({ kind, member }: MethodHandle): number {
    const reference = kind <= HandleKind.putStatic ? this.field(member) : this.method(member);
    return this.intern(Tag.MethodHandle, `${kind} ${reference}`, (out) => {
      out.u1(kind);
      out.u2(reference);
    });
  }

  private dynamic(tag: Tag, ref: DynamicRef): number {
    const handle = this.methodHandle(ref.bootstrap);
    const indices = ref.bootstrapArguments.map((argument) => this.constant(argument));
    const key = `${handle} ${indices.join()}`;
    const bootstrap = this.bootstrapIndices.get(key) ?? this.bootstraps.push({ handle, arguments: indices }) - 1;
    this.bootstrapIndices.set(key, bootstrap);
    return this.intern(tag, `${bootstrap}.${ref.name}.${ref.descriptor}`, (out) => {
      out.u2(bootstrap);
      out.u2(this.nameAndType(ref.name, ref.descriptor));
    });
  }

  private intern(tag: Tag, identity: string, writeBody: (out: ByteWriter) => void): number {
    const key = `${tag} ${identity}`;
    const known = this.indices.get(key);
    if (known !== undefined) return known;
    const index = this.nextIndex;
    this.nextIndex += tag === Tag.Long || tag === Tag.Double ? 2 : 1;
    if (this.nextIndex > MAX_U2) throw formatError(`the constant pool needs more than ${MAX_U2 - 1} entries`);
    this.indices.set(key, index);
    this.entries.push({ tag, writeBody });
    return index;
  }
}
