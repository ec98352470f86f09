// A method of a loaded class. What the interpreter needs in order to call it is in a record in linear memory:
//
//     +0 compiled entry   +4 id   +8 calls   +12 call limit   +16 code   +20 local words   +24 frame words
//
// The interpreter makes a call by itself while `calls` is below the limit, and otherwise leaves it to the driver. So
// a limit of 0 stands for a method that is not prepared yet, or is compiled.

import { Access, type Code, type InstructionIndex, type MethodInfo } from '../../bytecode/class-model.js';
import {
  kindOf,
  type MethodType,
  parseMethodType,
  slotsOf,
  sourceName,
  totalSlots,
} from '../../bytecode/descriptors.js';
import type { Address } from '../../gc/object-layout.js';
import type { JitMethod, Link, Signature } from '../../jit/runtime-interface.js';
import { hasSubroutines } from '../../stackmaps/jsr/strategies.js';
import type { MethodMaps } from '../../stackmaps/method-maps.js';
import type { WordIndex } from '../memory/address-space.js';
import type { JavaClass } from './java-class.js';
import { bodyOf } from './method-bodies.js';

/** The words of a method record. */
export enum MethodWord {
  entry,
  id,
  calls,
  callLimit,
  code,
  localWords,
  frameWords,
}

export const METHOD_RECORD_BYTES = 32;

export type RuntimeLink = Link<JavaMethod, JavaClass>;

export class JavaMethod implements JitMethod {
  readonly name: string;
  readonly descriptor: string;
  readonly access: number;
  /** Where the method is in the vtable, or -1 if calls to it never go through one. */
  vtableIndex = -1;
  isOverridden = false;
  /** Once it is, finding its maps again needs no other class. */
  isVerified = false;
  /** Where the interpreter's code starts; 0 until the method is prepared. */
  codeStart: WordIndex = 0;
  private knownLinks: Map<InstructionIndex, RuntimeLink> | undefined;
  private knownSource: Code | undefined;
  private knownBody: Code | undefined;
  private knownMaps: MethodMaps | undefined;
  private knownFullName: string | undefined;
  private knownArgumentSlots: number | undefined;
  private knownType: MethodType | undefined;
  private knownSignature: Signature | undefined;

  constructor(
    readonly id: number,
    readonly owner: JavaClass,
    readonly info: MethodInfo,
    readonly record: Address,
    private readonly analyse: (method: JavaMethod) => MethodMaps,
    /** Whether probes are added to the code. */
    readonly isProbed: boolean,
  ) {
    this.name = info.name;
    this.descriptor = info.descriptor;
    this.access = info.access;
  }

  /** The code that is verified, which for a native or synchronized method is not what the class file says. */
  get source(): Code {
    this.knownSource ??= bodyOf(this);
    return this.knownSource;
  }

  /** The code that runs. Only a method with subroutines or probes has to be analysed to find it. */
  get body(): Code {
    this.knownBody ??= this.isProbed || hasSubroutines(this.source) ? this.maps.code : this.source;
    return this.knownBody;
  }

  /** Verifies the method if that has not been done. */
  get maps(): MethodMaps {
    this.knownMaps ??= this.analyse(this);
    return this.knownMaps;
  }

  /** Verifies the method. Most never need their maps, which are large, so none are kept that are not needed to run it. */
  verify(): void {
    if (this.knownMaps) return;
    const { code } = this.maps;
    this.isVerified = true;
    if (this.isProbed || code !== this.source || hasSubroutines(code)) return;
    this.knownMaps = undefined;
    this.knownSource = this.knownBody;
  }

  /** The link of each instruction that has needed one. */
  get links(): Map<InstructionIndex, RuntimeLink> {
    this.knownLinks ??= new Map();
    return this.knownLinks;
  }

  get key(): string {
    return this.name + this.descriptor;
  }

  get fullName(): string {
    this.knownFullName ??= `${this.owner.name}.${this.key}`;
    return this.knownFullName;
  }

  /** Such as `int Main.size(java.lang.String)`. */
  get sourceName(): string {
    return describeMethod(this.owner.javaName, this.name, this.descriptor);
  }

  get isStatic(): boolean {
    return (this.access & Access.static) !== 0;
  }

  get isLibrary(): boolean {
    return this.owner.origin.isLibrary;
  }

  get unprobedLength(): number | undefined {
    return this.isProbed ? this.source.instructions.length : undefined;
  }

  get isPrivate(): boolean {
    return (this.access & Access.private) !== 0;
  }

  get isAbstract(): boolean {
    return (this.access & Access.abstract) !== 0;
  }

  get isNative(): boolean {
    return (this.access & Access.native) !== 0;
  }

  get type(): MethodType {
    this.knownType ??= parseMethodType(this.descriptor);
    return this.knownType;
  }

  get resultDescriptor(): string {
    return this.type.result;
  }

  get signature(): Signature {
    this.knownSignature ??= signatureOf(this.type, this.isStatic);
    return this.knownSignature;
  }

  get argumentSlots(): number {
    this.knownArgumentSlots ??= totalSlots(this.signature.parameters);
    return this.knownArgumentSlots;
  }

  get resultSlots(): number {
    const { result } = this.signature;
    return result ? slotsOf(result) : 0;
  }

  wordOf(word: MethodWord): WordIndex {
    return (this.record >> 2) + word;
  }
}

export function signatureOf({ parameters, result }: MethodType, isStatic: boolean): Signature {
  return {
    parameters: [...(isStatic ? [] : (['A'] as const)), ...parameters.map(kindOf)],
    result: result === 'V' ? undefined : kindOf(result),
  };
}

export function describeMethod(className: string, name: string, descriptor: string): string {
  const { parameters, result } = parseMethodType(descriptor);
  return `${sourceName(result)} ${className}.${name}(${parameters.map(sourceName).join(', ')})`;
}
