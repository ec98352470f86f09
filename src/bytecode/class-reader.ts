// Turns class file bytes into the class model, with the format checks of the JVM specification (§4.8). It is on the
// VM's start-up path, so method bodies and the constants that only they use are decoded, and checked, on demand.
// Whatever the bytes are, the reader and the functions it returns throw nothing but BytecodeError.

import { checkClassAccess, checkFieldAccess, checkMethodAccess } from './access-rules.js';
import { deferred, readAttributes } from './attribute-reader.js';
import { ByteReader, formatError, located } from './byte-reader.js';
import {
  Access,
  BytecodeError,
  type ClassFile,
  type Code,
  type Constant,
  type FieldInfo,
  type InnerClass,
  type MethodInfo,
} from './class-model.js';
import { readCode } from './code-reader.js';
import { type BootstrapEntry, ConstantPool, Tag } from './constant-pool.js';
import { MAX_CLASS_BYTES, tooLarge } from './input-limits.js';
import { checkFieldDescriptor, checkFieldName, checkMethod } from './name-rules.js';
import { fieldConstantTag, MAX_CODE_LENGTH } from './static-constraints.js';

export const MAGIC = 0xcafebabe;
const OLDEST_VERSION = 45;
export const NEWEST_VERSION = 69;
/** The release of Java whose library programs run on. */
export const JAVA_RELEASE = 17;
const PREVIEW_MINOR_VERSION = 0xffff;

export type Draft<Model> = { -readonly [Key in keyof Model]: Model[Key] };

export interface ReadOptions {
  /** Checks the text of every constant at once, as HotSpot does for a class it does not trust. */
  readonly checkUnusedConstants?: boolean;
  /** Leaves out the checks of the constant pool's links, and of methods' names and descriptors, for a class library. */
  readonly isTrusted?: boolean;
}

/** The result keeps `bytes`, which must not change afterwards. */
export function readClass(bytes: Uint8Array, options: ReadOptions = {}): ClassFile {
  if (bytes.length > MAX_CLASS_BYTES) throw formatError(`the class file ${tooLarge(MAX_CLASS_BYTES)}`);
  const input = new ByteReader(bytes, 0, bytes.length, 'class file');
  const magic = input.u4();
  if (magic !== MAGIC) {
    throw formatError(`not a class file: it starts with 0x${magic.toString(16).padStart(8, '0')}, not 0xcafebabe`);
  }
  const minorVersion = input.u2();
  const majorVersion = input.u2();
  checkVersion(majorVersion, minorVersion);
  const pool = new ConstantPool(input, majorVersion, options.isTrusted);
  const access = input.u2();
  const name = pool.className(input.u2());
  try {
    const file: Draft<ClassFile> = {
      majorVersion,
      minorVersion,
      access: checkClassAccess(access, majorVersion),
      name,
      superName: pool.optionalClassName(input.u2()),
      interfaces: readClassNames(input, pool),
      fields: [],
      methods: [],
    };
    checkSupertypes(file);
    file.fields = input.list(() => readField(input, pool, file));
    file.methods = input.list(() => readMethod(input, pool, file));
    if (!pool.isTrusted) {
      checkDistinct('field', file.fields);
      checkDistinct('method', file.methods);
    }
    readAttributes(input, pool, (attribute, body) => readClassAttribute(attribute, body, pool, file));
    input.expectEnd();
    if (file.nestHost && file.nestMembers) throw formatError('a class cannot have both NestHost and NestMembers');
    pool.checkBootstrapsExist();
    if (options.checkUnusedConstants) pool.checkEveryEntry();
    return file;
  } catch (error) {
    throw located(error, name);
  }
}

export function checkVersion(major: number, minor: number): void {
  let cause: string | undefined;
  if (major < OLDEST_VERSION || major > NEWEST_VERSION) {
    cause = `is not supported; Liveroot reads versions ${OLDEST_VERSION} to ${NEWEST_VERSION}`;
    if (major > NEWEST_VERSION) cause += `, so compile with --release ${JAVA_RELEASE}`;
  } else if (major >= 56 && minor !== 0) {
    cause = minor === PREVIEW_MINOR_VERSION ? 'needs preview features' : 'has an illegal minor version';
  }
  if (cause) throw new BytecodeError('UnsupportedClassVersionError', `class file version ${major}.${minor} ${cause}`);
}

function readClassNames(input: ByteReader, pool: ConstantPool): string[] {
  return input.list(() => pool.className(input.u2()));
}

export function checkSupertypes({ name, superName, interfaces, access }: ClassFile): void {
  if (name[0] === '[') throw formatError('a class file cannot define an array class');
  if ((superName === undefined) !== (name === 'java/lang/Object')) {
    throw formatError('java/lang/Object has no superclass, and every other class has one');
  }
  if (superName?.[0] === '[') throw formatError(`the superclass ${superName} is an array class`);
  if (access & Access.interface && superName !== 'java/lang/Object') {
    throw formatError('the superclass of an interface must be java/lang/Object');
  }
  const seen = new Set<string>();
  for (const implemented of interfaces) {
    if (implemented[0] === '[') throw formatError(`the interface ${implemented} is an array class`);
    if (seen.has(implemented)) throw formatError(`duplicate interface ${implemented}`);
    seen.add(implemented);
  }
}

function checkDistinct(what: string, members: readonly (FieldInfo | MethodInfo)[]): void {
  const seen = new Set<string>();
  for (const { name, descriptor } of members) {
    // No name contains a semicolon, so the key is unambiguous.
    const key = `${name};${descriptor}`;
    if (seen.has(key)) throw formatError(`duplicate ${what} ${name} ${descriptor}`);
    seen.add(key);
  }
}

function readField(input: ByteReader, pool: ConstantPool, owner: ClassFile): FieldInfo {
  const access = input.u2();
  const name = checkFieldName(pool.utf8(input.u2()));
  try {
    const descriptor = checkFieldDescriptor(pool.utf8(input.u2()));
    checkFieldAccess(access, (owner.access & Access.interface) !== 0, owner.majorVersion);
    let constantValue: Constant | undefined;
    readAttributes(input, pool, (attribute, body) => {
      // The JVM ignores the initial value of an instance field.
      if (attribute !== 'ConstantValue' || !(access & Access.static)) return false;
      const index = body.u2();
      const tag = pool.tagAt(index);
      if (tag >= Tag.Integer && tag <= Tag.String) constantValue = pool.constant(index);
      if (!constantValue || constantValue.tag !== fieldConstantTag(descriptor)) {
        throw formatError(`the ConstantValue does not fit the type ${descriptor}: ${pool.describe(index)}`);
      }
      return true;
    });
    return { access, name, descriptor, constantValue };
  } catch (error) {
    throw located(error, `field ${name}`);
  }
}

function readMethod(input: ByteReader, pool: ConstantPool, owner: ClassFile): MethodInfo {
  const writtenAccess = input.u2();
  const name = pool.utf8(input.u2());
  const descriptor = pool.utf8(input.u2());
  try {
    const access = checkMethodAccess(writtenAccess, name, (owner.access & Access.interface) !== 0, owner.majorVersion);
    const slots = pool.isTrusted ? 0 : checkMethod(name, descriptor, access & Access.static ? 0 : 1);
    if (name === '<clinit>' && slots > 0 && owner.majorVersion >= 51) throw formatError('<clinit> takes no arguments');
    const method: Draft<MethodInfo> = { access, name, descriptor, exceptions: [], codeLength: 0, code: undefined };
    readAttributes(input, pool, (attribute, body) => {
      if (attribute === 'Exceptions') {
        method.exceptions = readClassNames(body, pool);
      } else if (attribute === 'Code') {
        method.codeLength = checkCodeHeader(body.fork(), slots);
        method.code = lazyCode(deferred(body), pool, owner.name, method);
      } else {
        return false;
      }
      return true;
    });
    const needsCode = !(access & (Access.abstract | Access.native));
    if (needsCode && !method.code) throw formatError('the method is neither abstract nor native, but has no code');
    if (!needsCode && method.code) throw formatError('an abstract or native method cannot have code');
    return method;
  } catch (error) {
    throw located(error, `method ${name}${descriptor}`);
  }
}

/** Returns the length of the code array. */
function checkCodeHeader(body: ByteReader, argumentSlots: number): number {
  body.skip(2);
  const maxLocals = body.u2();
  if (argumentSlots > maxLocals) {
    throw formatError(`the arguments take ${argumentSlots} slots and cannot fit into ${maxLocals} locals`);
  }
  const length = body.u4();
  if (length === 0 || length > MAX_CODE_LENGTH) throw formatError(`illegal code length ${length}`);
  body.skip(length);
  return length;
}

/** The code is decoded afresh at each call, so that a method that is only verified keeps none in memory. */
function lazyCode(body: ByteReader, pool: ConstantPool, className: string, method: MethodInfo): () => Code {
  return () => readCode(body.fork(), pool, className, method);
}

/** An attribute in a class file older than the attribute itself is ignored, like any other unknown one. */
function readClassAttribute(name: string, body: ByteReader, pool: ConstantPool, file: Draft<ClassFile>): boolean {
  const version = file.majorVersion;
  if (name === 'SourceFile') {
    file.sourceFile = pool.utf8(body.u2());
  } else if (name === 'InnerClasses') {
    file.innerClasses = body.list(() => readInnerClass(body, pool));
  } else if (name === 'EnclosingMethod' && version >= 49) {
    const owner = pool.className(body.u2());
    const method = body.u2();
    file.enclosingMethod = method === 0 ? { owner } : { owner, ...pool.nameAndType(method) };
  } else if (name === 'BootstrapMethods' && version >= 51) {
    pool.bootstraps = body.list(() => readBootstrap(body, pool));
  } else if (name === 'NestHost' && version >= 55) {
    file.nestHost = pool.className(body.u2());
  } else if (name === 'NestMembers' && version >= 55) {
    file.nestMembers = readClassNames(body, pool);
  } else if (name === 'Record' && version >= 60) {
    file.recordComponents = body.list(() => readRecordComponent(body, pool));
  } else if (name === 'PermittedSubclasses' && version >= 61) {
    if (file.access & Access.final) throw formatError('a final class cannot have PermittedSubclasses');
    file.permittedSubclasses = readClassNames(body, pool);
  } else {
    return false;
  }
  return true;
}

function readInnerClass(body: ByteReader, pool: ConstantPool): InnerClass {
  const name = pool.className(body.u2());
  const outer = pool.optionalClassName(body.u2());
  if (outer === name) throw formatError(`InnerClasses makes ${name} its own outer class`);
  const simpleName = body.u2();
  return { name, outer, simpleName: simpleName === 0 ? undefined : pool.utf8(simpleName), access: body.u2() };
}

function readBootstrap(body: ByteReader, pool: ConstantPool): BootstrapEntry {
  const handle = body.u2();
  pool.expect(handle, Tag.MethodHandle);
  const indices = body.list(() => body.u2());
  const bad = indices.find((index) => !pool.isLoadable(index));
  if (bad !== undefined) throw formatError(`a bootstrap argument must be loadable, but ${pool.describe(bad)}`);
  return { handle, arguments: indices };
}

function readRecordComponent(body: ByteReader, pool: ConstantPool): { name: string; descriptor: string } {
  const name = checkFieldName(pool.utf8(body.u2()));
  const descriptor = checkFieldDescriptor(pool.utf8(body.u2()));
  readAttributes(body, pool, () => false);
  return { name, descriptor };
}
