// A class as the rest of Liveroot sees it. The model is symbolic: there is no constant pool, and branches name
// instructions by index. The reader, the assembler and the invokedynamic linker all produce it.

import { instructionTable } from './instruction-table.js';
import type { Op } from './opcodes.js';

export enum Access {
  public = 0x0001,
  private = 0x0002,
  protected = 0x0004,
  static = 0x0008,
  final = 0x0010,
  /** On a class, the same bit is ACC_SUPER. */
  synchronized = 0x0020,
  /** On a method, the same bit is ACC_BRIDGE. */
  volatile = 0x0040,
  /** On a method, the same bit is ACC_VARARGS. */
  transient = 0x0080,
  native = 0x0100,
  interface = 0x0200,
  abstract = 0x0400,
  strict = 0x0800,
  synthetic = 0x1000,
  annotation = 0x2000,
  enum = 0x4000,
  module = 0x8000,
}

export interface MemberRef {
  /** An internal class name such as `java/lang/String`, or an array descriptor. */
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  /** Whether the reference is an InterfaceMethodref. */
  readonly onInterface: boolean;
  /** Marks a member that a probe has added, which never throws and takes any word. No class file can hold one. */
  readonly isProbe?: true;
}

export enum HandleKind {
  getField = 1,
  getStatic,
  putField,
  putStatic,
  invokeVirtual,
  invokeStatic,
  invokeSpecial,
  newInvokeSpecial,
  invokeInterface,
}

export interface MethodHandle {
  readonly kind: HandleKind;
  readonly member: MemberRef;
}

/** The operand of `invokedynamic`, or a dynamically computed constant. */
export interface DynamicRef {
  readonly name: string;
  readonly descriptor: string;
  readonly bootstrap: MethodHandle;
  readonly bootstrapArguments: readonly Constant[];
}

export type Constant =
  | { readonly tag: 'int' | 'float' | 'double'; readonly value: number }
  | { readonly tag: 'long'; readonly value: bigint }
  | { readonly tag: 'string' | 'class' | 'methodType'; readonly value: string }
  | { readonly tag: 'methodHandle'; readonly value: MethodHandle }
  | { readonly tag: 'dynamic'; readonly value: DynamicRef };

/** A position in `Code.instructions`. */
export type InstructionIndex = number;

export interface SwitchCase {
  readonly key: number;
  readonly target: InstructionIndex;
}

export interface Operands {
  readonly local: number;
  /** The increment of `iinc`, or the dimensions of `multianewarray`. */
  readonly count: number;
  /** Where a branch, `goto` or `jsr` leads, or a switch's default; otherwise -1. */
  readonly target: InstructionIndex;
  /** Sorted by key. */
  readonly cases: readonly SwitchCase[] | undefined;
  readonly constant: Constant | undefined;
  readonly member: MemberRef | undefined;
  readonly callSite: DynamicRef | undefined;
  /** The class operand. For `newarray` it is the element's descriptor, such as `I`. */
  readonly className: string | undefined;
}

export interface Instruction extends Operands {
  /** The general form: never a variant, and never `wide`. */
  readonly op: Op;
  /** The opcode as it was written, such as `iload_2` where `op` is `iload`. */
  readonly written: Op;
  /** The offset in the class file's code array; 0 in code that has never been encoded. */
  readonly pc: number;
}

/** Makes an instruction from any opcode, a variant included. All instructions share one shape, for speed. */
export function instruction(written: Op, operands: Partial<Operands> = {}, pc = 0): Instruction {
  const spec = instructionTable[written];
  return {
    op: spec.general ?? written,
    written,
    pc,
    local: spec.impliedLocal ?? operands.local ?? 0,
    count: operands.count ?? 0,
    target: operands.target ?? -1,
    cases: operands.cases,
    constant: spec.impliedConstant ?? operands.constant,
    member: operands.member,
    callSite: operands.callSite,
    className: operands.className,
  };
}

export interface Handler {
  /** The handler covers the instructions from `start` up to, but not including, `end`. */
  readonly start: InstructionIndex;
  readonly end: InstructionIndex;
  readonly target: InstructionIndex;
  /** Undefined catches everything. */
  readonly catchType: string | undefined;
}

export interface LineNumber {
  readonly start: InstructionIndex;
  readonly line: number;
}

export interface LocalVariable {
  readonly start: InstructionIndex;
  readonly end: InstructionIndex;
  readonly local: number;
  readonly name: string;
  readonly descriptor: string;
}

/** One entry of a StackMapTable, expanded in full. A long or a double is one item, as in the class file. */
export interface DeclaredFrame {
  readonly at: InstructionIndex;
  readonly locals: readonly DeclaredType[];
  readonly stack: readonly DeclaredType[];
}

export type DeclaredType =
  | { readonly tag: 'top' | 'int' | 'float' | 'long' | 'double' | 'null' | 'uninitializedThis' }
  | { readonly tag: 'object'; readonly className: string }
  | { readonly tag: 'uninitialized'; readonly created: InstructionIndex };

export interface Code {
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly instructions: readonly Instruction[];
  readonly handlers: readonly Handler[];
  /** Sorted by `start`. */
  readonly lines: readonly LineNumber[];
  readonly variables: readonly LocalVariable[];
  /** The VM infers types itself, so the reader expands these only when asked. */
  readonly declaredFrames?: () => readonly DeclaredFrame[];
}

export interface FieldInfo {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly constantValue?: Constant;
}

export interface MethodInfo {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly exceptions: readonly string[];
  /** The length of the code array in bytes; 0 if there is none or it has never been encoded. */
  readonly codeLength: number;
  /** A class file's body is decoded afresh at each call. Abstract and native methods have none. */
  readonly code: (() => Code) | undefined;
}

export interface InnerClass {
  readonly name: string;
  readonly outer: string | undefined;
  readonly simpleName: string | undefined;
  readonly access: number;
}

export interface ClassFile {
  readonly majorVersion: number;
  readonly minorVersion: number;
  readonly access: number;
  readonly name: string;
  readonly superName: string | undefined;
  readonly interfaces: readonly string[];
  readonly fields: readonly FieldInfo[];
  readonly methods: readonly MethodInfo[];
  readonly sourceFile?: string;
  readonly nestHost?: string;
  readonly nestMembers?: readonly string[];
  readonly permittedSubclasses?: readonly string[];
  readonly innerClasses?: readonly InnerClass[];
  readonly enclosingMethod?: { readonly owner: string; readonly name?: string; readonly descriptor?: string };
  readonly recordComponents?: readonly { readonly name: string; readonly descriptor: string }[];
}

/** Bytes or code that the JVM must refuse. `javaClass` is the error that a running program sees. */
export class BytecodeError extends Error {
  constructor(
    readonly javaClass: 'ClassFormatError' | 'UnsupportedClassVersionError' | 'VerifyError' | 'BootstrapMethodError',
    message: string,
  ) {
    super(message);
  }
}
