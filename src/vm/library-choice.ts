// Chooses the class library before a program starts. `auto` takes the embedded one unless some class that the main
// class refers to, directly or not, names a class or member that only a JDK has. What reflection names is not seen.

import { BytecodeError, type ClassFile, type Constant, type MemberRef } from '../bytecode/class-model.js';
import { dottedName } from '../bytecode/descriptors.js';
import { describeMethod } from './classes/java-method.js';
import { isLinkedByVm } from './dynamic/link-call-site.js';
import { JavaError, LaunchError } from './java-error.js';
import { findJdk } from './jdk/installation.js';
import { JdkLibrary } from './jdk/jdk-library.js';
import type { Machine } from './machine.js';

/** The packages of a JDK's modules start with these. */
const JDK_NAME = /^(java|javax|jdk|sun|com\/sun|org\/(w3c|xml|ietf))\//;
const HOW_TO_POINT = 'name one with --java-home or JAVA_HOME, or put its java on PATH';

export function chooseLibrary(machine: Machine, mainClass: string): void {
  const { library } = machine.settings;
  if (library === 'embedded') return;
  const missing = library === 'auto' ? new ReferenceScan(machine).firstMissing(mainClass) : undefined;
  if (library === 'auto' && missing === undefined) return;
  const need = missing ? `${missing}, which the embedded class library lacks` : '--library jdk needs a JDK';
  try {
    const jdk = findJdk(machine.host, machine.settings.javaHome);
    if (!jdk) throw new LaunchError('no JDK was found');
    machine.library = new JdkLibrary(machine, jdk);
  } catch (error) {
    throw error instanceof LaunchError ? new LaunchError(`${need}, and ${error.message}; ${HOW_TO_POINT}`) : error;
  }
}

/** A class that is malformed, or missing from the class path, is left for the running program to find. */
class ReferenceScan {
  private readonly files = new Map<string, ClassFile | undefined>();
  private readonly ofProgram = new Set<ClassFile>();
  private readonly checkedMembers = new Set<MemberRef>();
  private missing: string | undefined;

  constructor(private readonly machine: Machine) {}

  /** Says who refers to what. */
  firstMissing(mainClass: string): string | undefined {
    this.fileOf(mainClass);
    this.missing = undefined;
    // The set grows as the loop goes.
    for (const file of this.ofProgram) {
      unlessMalformed(() => this.scan(file));
      if (this.missing) return `${dottedName(file.name)} refers to ${this.missing}`;
    }
    return undefined;
  }

  private scan(file: ClassFile): void {
    this.supertypesOf(file);
    for (const { name, code } of file.methods) {
      // The compiler adds this method for serialisable lambdas, and only serialisation calls it.
      if (!code || name === '$deserializeLambda$') continue;
      const { instructions, handlers } = code();
      for (const { catchType } of handlers) if (catchType) this.fileOf(catchType);
      for (const { className, member, constant, callSite } of instructions) {
        if (className) this.fileOf(className);
        if (member) this.checkMember(member);
        if (constant) this.checkConstant(constant);
        if (constant && typeof constant.value === 'object') this.missing ??= 'java.lang.invoke';
        if (!callSite) continue;
        if (!isLinkedByVm(callSite)) this.missing ??= 'java.lang.invoke';
        this.fileOf(callSite.descriptor.replace(/^.*\)/, '['));
        for (const argument of callSite.bootstrapArguments) this.checkConstant(argument);
      }
    }
  }

  private checkConstant(constant: Constant): void {
    if (constant.tag === 'class') this.fileOf(constant.value);
    else if (constant.tag === 'methodHandle') this.checkMember(constant.value.member);
  }

  /** A member that is nowhere is the library's fault if a class of the library other than Object might have had it. */
  private checkMember(member: MemberRef): void {
    if (this.checkedMembers.has(member)) return;
    this.checkedMembers.add(member);
    const { owner, name, descriptor } = member;
    const named = this.fileOf(owner);
    if (!named || owner[0] === '[') return;
    const isMethod = descriptor[0] === '(';
    const searched = new Set([named]);
    for (const file of searched) {
      const members = isMethod ? file.methods : file.fields;
      if (members.some((each) => each.name === name && each.descriptor === descriptor)) return;
      if (name !== '<init>') for (const supertype of this.supertypesOf(file)) searched.add(supertype);
    }
    const mightHave = (file: ClassFile): boolean => !this.ofProgram.has(file) && (file === named || !!file.superName);
    if (![...searched].some(mightHave)) return;
    const className = dottedName(owner);
    this.missing ??= isMethod ? `'${describeMethod(className, name, descriptor)}'` : `${className}.${name}`;
  }

  private supertypesOf({ superName, interfaces }: ClassFile): ClassFile[] {
    return [...(superName ? [superName] : []), ...interfaces].flatMap((name) => this.fileOf(name) ?? []);
  }

  /** For an array, the file of its elements. */
  private fileOf(className: string): ClassFile | undefined {
    const name = className[0] === '[' ? /^\[+L(.*);$/.exec(className)?.[1] : className;
    if (name === undefined) return undefined;
    if (this.files.has(name)) return this.files.get(name);
    const { classes, library } = this.machine;
    const inLibrary = library.find(name)?.file;
    const file = inLibrary ?? unlessMalformed(() => classes.application.find(name)?.file);
    this.files.set(name, file);
    if (file && !inLibrary) this.ofProgram.add(file);
    if (!file && JDK_NAME.test(name)) this.missing ??= dottedName(name);
    return file;
  }
}

function unlessMalformed<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof JavaError || error instanceof BytecodeError) return undefined;
    throw error;
  }
}
