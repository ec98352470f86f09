// Turns the class model into class file bytes. It writes what it is given, valid or not, and throws a BytecodeError
// only for what the format cannot hold, such as a method of more than 65,535 bytes.

import { located } from './byte-reader.js';
import { ByteWriter } from './byte-writer.js';
import type { ClassFile, FieldInfo, InnerClass, MethodInfo } from './class-model.js';
import { MAGIC } from './class-reader.js';
import { writeCode } from './code-writer.js';
import { entryLocals } from './declared-frames.js';
import { Op } from './opcodes.js';
import { type Attribute, PoolBuilder } from './pool-builder.js';

export function writeClass(file: ClassFile): Uint8Array {
  const bodies = file.methods.map((method) => method.code?.());
  try {
    const pool = new PoolBuilder();
    // The constants of `ldc` go first, since it can reach only the first 255 entries.
    for (const code of bodies) {
      for (const { written, constant } of code?.instructions ?? []) {
        if (written === Op.ldc && constant) pool.constant(constant);
      }
    }
    const body = new ClassBodyWriter(file, pool).write();
    const entries = new ByteWriter();
    pool.writeEntries(entries);

    const out = new ByteWriter();
    out.u4(MAGIC);
    out.u2(file.minorVersion);
    out.u2(file.majorVersion);
    out.u2(pool.count);
    out.append(entries.toBytes());
    out.append(body);
    return out.toBytes();
  } catch (error) {
    throw located(error, file.name);
  }
}

/** Writes everything that follows the constant pool, and so fills the pool. */
class ClassBodyWriter {
  private readonly out = new ByteWriter();

  constructor(
    private readonly file: ClassFile,
    private readonly pool: PoolBuilder,
  ) {}

  write(): Uint8Array {
    const { out, pool, file } = this;
    out.u2(file.access);
    out.u2(pool.className(file.name));
    out.u2(pool.className(file.superName));
    this.writeClassNames(file.interfaces);
    out.list('fields', file.fields, (field) => this.writeField(field));
    out.list('methods', file.methods, (method) => this.writeMethod(method));
    pool.writeAttributes(out, this.classAttributes());
    return out.toBytes();
  }

  private writeClassNames(names: readonly string[]): void {
    this.out.list('classes in one list', names, (name) => this.out.u2(this.pool.className(name)));
  }

  private writeNameAndDescriptor({ name, descriptor }: { name: string; descriptor: string }): void {
    this.out.u2(this.pool.utf8(name));
    this.out.u2(this.pool.utf8(descriptor));
  }

  private writeField(field: FieldInfo): void {
    const { out, pool } = this;
    const { constantValue } = field;
    out.u2(field.access);
    this.writeNameAndDescriptor(field);
    pool.writeAttributes(out, [constantValue && ['ConstantValue', () => out.u2(pool.constant(constantValue))]]);
  }

  private writeMethod(method: MethodInfo): void {
    const { out, pool } = this;
    const code = method.code?.();
    out.u2(method.access);
    this.writeNameAndDescriptor(method);
    try {
      pool.writeAttributes(out, [
        code && ['Code', () => writeCode(out, pool, code, entryLocals(this.file.name, method))],
        method.exceptions.length > 0 && ['Exceptions', () => this.writeClassNames(method.exceptions)],
      ]);
    } catch (error) {
      throw located(error, `method ${method.name}${method.descriptor}`);
    }
  }

  private classAttributes(): Attribute[] {
    const { out, pool } = this;
    const { sourceFile, nestHost, nestMembers, permittedSubclasses, innerClasses, enclosingMethod, recordComponents } =
      this.file;
    return [
      sourceFile !== undefined && ['SourceFile', () => out.u2(pool.utf8(sourceFile))],
      nestHost !== undefined && ['NestHost', () => out.u2(pool.className(nestHost))],
      nestMembers && ['NestMembers', () => this.writeClassNames(nestMembers)],
      permittedSubclasses && ['PermittedSubclasses', () => this.writeClassNames(permittedSubclasses)],
      innerClasses && ['InnerClasses', () => this.writeInnerClasses(innerClasses)],
      enclosingMethod && ['EnclosingMethod', () => this.writeEnclosingMethod(enclosingMethod)],
      recordComponents && ['Record', () => this.writeRecordComponents(recordComponents)],
      pool.bootstraps.length > 0 && ['BootstrapMethods', () => this.writeBootstraps()],
    ];
  }

  private writeInnerClasses(innerClasses: readonly InnerClass[]): void {
    const { out, pool } = this;
    out.list('inner classes', innerClasses, ({ name, outer, simpleName, access }) => {
      out.u2(pool.className(name));
      out.u2(pool.className(outer));
      out.u2(simpleName === undefined ? 0 : pool.utf8(simpleName));
      out.u2(access);
    });
  }

  private writeEnclosingMethod({ owner, name, descriptor }: NonNullable<ClassFile['enclosingMethod']>): void {
    this.out.u2(this.pool.className(owner));
    this.out.u2(name === undefined || descriptor === undefined ? 0 : this.pool.nameAndType(name, descriptor));
  }

  private writeRecordComponents(components: NonNullable<ClassFile['recordComponents']>): void {
    this.out.list('record components', components, (component) => {
      this.writeNameAndDescriptor(component);
      this.pool.writeAttributes(this.out, []);
    });
  }

  private writeBootstraps(): void {
    const { out } = this;
    out.list('bootstrap methods', this.pool.bootstraps, (bootstrap) => {
      out.u2(bootstrap.handle);
      out.list('bootstrap arguments', bootstrap.arguments, (index) => out.u2(index));
    });
  }
}
