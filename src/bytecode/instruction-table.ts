// The one instruction table: each opcode's operands, stack effect and effects. The decoder, the assembler, the
// analyses and the JIT all read it.
//
// Many opcodes are only a shorter or longer encoding of another: `iload_2` of `iload`, `bipush` and `iconst_1` of
// `ldc`, `goto_w` of `goto`. Their rows name that general form, which is all that code above the decoder sees.

import type { Constant } from './class-model.js';
import type { Kind } from './descriptors.js';
import { Op } from './opcodes.js';

/** Instructions of one family differ only in what their rows say. */
export type Family =
  | 'simple'
  | 'constant'
  | 'load'
  | 'store'
  | 'increment'
  | 'shuffle'
  | 'arrayLoad'
  | 'arrayStore'
  | 'branch'
  | 'goto'
  | 'jsr'
  | 'ret'
  | 'switch'
  | 'return'
  | 'throw'
  | 'field'
  | 'invoke'
  | 'object'
  | 'prefix'
  | 'variant';

/** What follows the opcode byte. */
export type OperandFormat =
  | 'none'
  | 'byte'
  | 'short'
  | 'constant8'
  | 'constant16'
  | 'local'
  | 'localAndDelta'
  | 'branch16'
  | 'branch32'
  | 'tableswitch'
  | 'lookupswitch'
  | 'field'
  | 'method'
  | 'interfaceMethod'
  | 'callSite'
  | 'class'
  | 'primitiveType'
  | 'classAndDimensions';

export type Condition = 'eq' | 'ne' | 'lt' | 'ge' | 'gt' | 'le';

/** An array's element type: a primitive's descriptor, with `B` for booleans too, or `A` for a reference. */
export type ElementType = 'B' | 'C' | 'S' | 'I' | 'J' | 'F' | 'D' | 'A';

/** The instruction may throw, linkage errors included. */
export const THROWS = 1;
export const ALLOCATES = 2;
/** The instruction may run other Java code, if only a static initialiser. */
export const CALLS = 4;
/** Control never falls through to the next instruction. */
export const ENDS = 8;

export interface InstructionSpec {
  readonly family: Family;
  readonly operands: OperandFormat;
  /**
   * The values taken and left, deepest first, one `Kind` letter each. A `?` stands for values that the operand
   * decides. A shuffle names slots with lower-case letters, whatever they hold.
   */
  readonly pops: string;
  readonly pushes: string;
  readonly effects: number;
  readonly element?: ElementType;
  /** A branch compares its two operands, or its one operand with zero or null. */
  readonly condition?: Condition;
  /** A variant's general form, and the operand that its opcode implies. */
  readonly general?: Op;
  readonly impliedLocal?: number;
  readonly impliedConstant?: Constant;
}

function row(family: Family, operands: OperandFormat, pops: string, pushes: string, effects = 0): InstructionSpec {
  return { family, operands, pops, pushes, effects };
}

function simple(pops: string, pushes: string, effects = 0): InstructionSpec {
  return row('simple', 'none', pops, pushes, effects);
}

function variant(general: Op, operands: OperandFormat): InstructionSpec {
  return { ...row('variant', operands, '', ''), general };
}

function shorthand(general: Op, impliedLocal: number): InstructionSpec {
  return { ...variant(general, 'none'), impliedLocal };
}

function constant(impliedConstant: Constant): InstructionSpec {
  return { ...variant(Op.ldc, 'none'), impliedConstant };
}

function arrayLoad(element: ElementType, value: Kind): InstructionSpec {
  return { ...row('arrayLoad', 'none', 'AI', value, THROWS), element };
}

function arrayStore(element: ElementType, value: Kind): InstructionSpec {
  return { ...row('arrayStore', 'none', `AI${value}`, '', THROWS), element };
}

function branch(pops: string, condition: Condition): InstructionSpec {
  return { ...row('branch', 'branch16', pops, ''), condition };
}

export const instructionTable: Readonly<Record<Op, InstructionSpec>> = {
  [Op.nop]: simple('', ''),
  [Op.aconst_null]: simple('', 'A'),
  [Op.iconst_m1]: constant({ tag: 'int', value: -1 }),
  [Op.iconst_0]: constant({ tag: 'int', value: 0 }),
  [Op.iconst_1]: constant({ tag: 'int', value: 1 }),
  [Op.iconst_2]: constant({ tag: 'int', value: 2 }),
  [Op.iconst_3]: constant({ tag: 'int', value: 3 }),
  [Op.iconst_4]: constant({ tag: 'int', value: 4 }),
  [Op.iconst_5]: constant({ tag: 'int', value: 5 }),
  [Op.lconst_0]: constant({ tag: 'long', value: 0n }),
  [Op.lconst_1]: constant({ tag: 'long', value: 1n }),
  [Op.fconst_0]: constant({ tag: 'float', value: 0 }),
  [Op.fconst_1]: constant({ tag: 'float', value: 1 }),
  [Op.fconst_2]: constant({ tag: 'float', value: 2 }),
  [Op.dconst_0]: constant({ tag: 'double', value: 0 }),
  [Op.dconst_1]: constant({ tag: 'double', value: 1 }),
  [Op.bipush]: variant(Op.ldc, 'byte'),
  [Op.sipush]: variant(Op.ldc, 'short'),
  [Op.ldc]: row('constant', 'constant8', '', '?', THROWS | ALLOCATES | CALLS),
  [Op.ldc_w]: variant(Op.ldc, 'constant16'),
  [Op.ldc2_w]: variant(Op.ldc, 'constant16'),
  [Op.iload]: row('load', 'local', '', 'I'),
  [Op.lload]: row('load', 'local', '', 'J'),
  [Op.fload]: row('load', 'local', '', 'F'),
  [Op.dload]: row('load', 'local', '', 'D'),
  [Op.aload]: row('load', 'local', '', 'A'),
  [Op.iload_0]: shorthand(Op.iload, 0),
  [Op.iload_1]: shorthand(Op.iload, 1),
  [Op.iload_2]: shorthand(Op.iload, 2),
  [Op.iload_3]: shorthand(Op.iload, 3),
  [Op.lload_0]: shorthand(Op.lload, 0),
  [Op.lload_1]: shorthand(Op.lload, 1),
  [Op.lload_2]: shorthand(Op.lload, 2),
  [Op.lload_3]: shorthand(Op.lload, 3),
  [Op.fload_0]: shorthand(Op.fload, 0),
  [Op.fload_1]: shorthand(Op.fload, 1),
  [Op.fload_2]: shorthand(Op.fload, 2),
  [Op.fload_3]: shorthand(Op.fload, 3),
  [Op.dload_0]: shorthand(Op.dload, 0),
  [Op.dload_1]: shorthand(Op.dload, 1),
  [Op.dload_2]: shorthand(Op.dload, 2),
  [Op.dload_3]: shorthand(Op.dload, 3),
  [Op.aload_0]: shorthand(Op.aload, 0),
  [Op.aload_1]: shorthand(Op.aload, 1),
  [Op.aload_2]: shorthand(Op.aload, 2),
  [Op.aload_3]: shorthand(Op.aload, 3),
  [Op.iaload]: arrayLoad('I', 'I'),
  [Op.laload]: arrayLoad('J', 'J'),
  [Op.faload]: arrayLoad('F', 'F'),
  [Op.daload]: arrayLoad('D', 'D'),
  [Op.aaload]: arrayLoad('A', 'A'),
  [Op.baload]: arrayLoad('B', 'I'),
  [Op.caload]: arrayLoad('C', 'I'),
  [Op.saload]: arrayLoad('S', 'I'),
  [Op.istore]: row('store', 'local', 'I', ''),
  [Op.lstore]: row('store', 'local', 'J', ''),
  [Op.fstore]: row('store', 'local', 'F', ''),
  [Op.dstore]: row('store', 'local', 'D', ''),
  [Op.astore]: row('store', 'local', 'A', ''),
  [Op.istore_0]: shorthand(Op.istore, 0),
  [Op.istore_1]: shorthand(Op.istore, 1),
  [Op.istore_2]: shorthand(Op.istore, 2),
  [Op.istore_3]: shorthand(Op.istore, 3),
  [Op.lstore_0]: shorthand(Op.lstore, 0),
  [Op.lstore_1]: shorthand(Op.lstore, 1),
  [Op.lstore_2]: shorthand(Op.lstore, 2),
  [Op.lstore_3]: shorthand(Op.lstore, 3),
  [Op.fstore_0]: shorthand(Op.fstore, 0),
  [Op.fstore_1]: shorthand(Op.fstore, 1),
  [Op.fstore_2]: shorthand(Op.fstore, 2),
  [Op.fstore_3]: shorthand(Op.fstore, 3),
  [Op.dstore_0]: shorthand(Op.dstore, 0),
  [Op.dstore_1]: shorthand(Op.dstore, 1),
  [Op.dstore_2]: shorthand(Op.dstore, 2),
  [Op.dstore_3]: shorthand(Op.dstore, 3),
  [Op.astore_0]: shorthand(Op.astore, 0),
  [Op.astore_1]: shorthand(Op.astore, 1),
  [Op.astore_2]: shorthand(Op.astore, 2),
  [Op.astore_3]: shorthand(Op.astore, 3),
  [Op.iastore]: arrayStore('I', 'I'),
  [Op.lastore]: arrayStore('J', 'J'),
  [Op.fastore]: arrayStore('F', 'F'),
  [Op.dastore]: arrayStore('D', 'D'),
  [Op.aastore]: arrayStore('A', 'A'),
  [Op.bastore]: arrayStore('B', 'I'),
  [Op.castore]: arrayStore('C', 'I'),
  [Op.sastore]: arrayStore('S', 'I'),
  [Op.pop]: row('shuffle', 'none', 'a', ''),
  [Op.pop2]: row('shuffle', 'none', 'ab', ''),
  [Op.dup]: row('shuffle', 'none', 'a', 'aa'),
  [Op.dup_x1]: row('shuffle', 'none', 'ab', 'bab'),
  [Op.dup_x2]: row('shuffle', 'none', 'abc', 'cabc'),
  [Op.dup2]: row('shuffle', 'none', 'ab', 'abab'),
  [Op.dup2_x1]: row('shuffle', 'none', 'abc', 'bcabc'),
  [Op.dup2_x2]: row('shuffle', 'none', 'abcd', 'cdabcd'),
  [Op.swap]: row('shuffle', 'none', 'ab', 'ba'),
  [Op.iadd]: simple('II', 'I'),
  [Op.ladd]: simple('JJ', 'J'),
  [Op.fadd]: simple('FF', 'F'),
  [Op.dadd]: simple('DD', 'D'),
  [Op.isub]: simple('II', 'I'),
  [Op.lsub]: simple('JJ', 'J'),
  [Op.fsub]: simple('FF', 'F'),
  [Op.dsub]: simple('DD', 'D'),
  [Op.imul]: simple('II', 'I'),
  [Op.lmul]: simple('JJ', 'J'),
  [Op.fmul]: simple('FF', 'F'),
  [Op.dmul]: simple('DD', 'D'),
  [Op.idiv]: simple('II', 'I', THROWS),
  [Op.ldiv]: simple('JJ', 'J', THROWS),
  [Op.fdiv]: simple('FF', 'F'),
  [Op.ddiv]: simple('DD', 'D'),
  [Op.irem]: simple('II', 'I', THROWS),
  [Op.lrem]: simple('JJ', 'J', THROWS),
  [Op.frem]: simple('FF', 'F'),
  [Op.drem]: simple('DD', 'D'),
  [Op.ineg]: simple('I', 'I'),
  [Op.lneg]: simple('J', 'J'),
  [Op.fneg]: simple('F', 'F'),
  [Op.dneg]: simple('D', 'D'),
  [Op.ishl]: simple('II', 'I'),
  [Op.lshl]: simple('JI', 'J'),
  [Op.ishr]: simple('II', 'I'),
  [Op.lshr]: simple('JI', 'J'),
  [Op.iushr]: simple('II', 'I'),
  [Op.lushr]: simple('JI', 'J'),
  [Op.iand]: simple('II', 'I'),
  [Op.land]: simple('JJ', 'J'),
  [Op.ior]: simple('II', 'I'),
  [Op.lor]: simple('JJ', 'J'),
  [Op.ixor]: simple('II', 'I'),
  [Op.lxor]: simple('JJ', 'J'),
  [Op.iinc]: row('increment', 'localAndDelta', '', ''),
  [Op.i2l]: simple('I', 'J'),
  [Op.i2f]: simple('I', 'F'),
  [Op.i2d]: simple('I', 'D'),
  [Op.l2i]: simple('J', 'I'),
  [Op.l2f]: simple('J', 'F'),
  [Op.l2d]: simple('J', 'D'),
  [Op.f2i]: simple('F', 'I'),
  [Op.f2l]: simple('F', 'J'),
  [Op.f2d]: simple('F', 'D'),
  [Op.d2i]: simple('D', 'I'),
  [Op.d2l]: simple('D', 'J'),
  [Op.d2f]: simple('D', 'F'),
  [Op.i2b]: simple('I', 'I'),
  [Op.i2c]: simple('I', 'I'),
  [Op.i2s]: simple('I', 'I'),
  [Op.lcmp]: simple('JJ', 'I'),
  [Op.fcmpl]: simple('FF', 'I'),
  [Op.fcmpg]: simple('FF', 'I'),
  [Op.dcmpl]: simple('DD', 'I'),
  [Op.dcmpg]: simple('DD', 'I'),
  [Op.ifeq]: branch('I', 'eq'),
  [Op.ifne]: branch('I', 'ne'),
  [Op.iflt]: branch('I', 'lt'),
  [Op.ifge]: branch('I', 'ge'),
  [Op.ifgt]: branch('I', 'gt'),
  [Op.ifle]: branch('I', 'le'),
  [Op.if_icmpeq]: branch('II', 'eq'),
  [Op.if_icmpne]: branch('II', 'ne'),
  [Op.if_icmplt]: branch('II', 'lt'),
  [Op.if_icmpge]: branch('II', 'ge'),
  [Op.if_icmpgt]: branch('II', 'gt'),
  [Op.if_icmple]: branch('II', 'le'),
  [Op.if_acmpeq]: branch('AA', 'eq'),
  [Op.if_acmpne]: branch('AA', 'ne'),
  [Op.goto]: row('goto', 'branch16', '', '', ENDS),
  [Op.jsr]: row('jsr', 'branch16', '', 'R', ENDS),
  [Op.ret]: row('ret', 'local', '', '', ENDS),
  [Op.tableswitch]: row('switch', 'tableswitch', 'I', '', ENDS),
  [Op.lookupswitch]: row('switch', 'lookupswitch', 'I', '', ENDS),
  [Op.ireturn]: row('return', 'none', 'I', '', ENDS),
  [Op.lreturn]: row('return', 'none', 'J', '', ENDS),
  [Op.freturn]: row('return', 'none', 'F', '', ENDS),
  [Op.dreturn]: row('return', 'none', 'D', '', ENDS),
  [Op.areturn]: row('return', 'none', 'A', '', ENDS),
  [Op.return]: row('return', 'none', '', '', ENDS),
  [Op.getstatic]: row('field', 'field', '', '?', THROWS | CALLS),
  [Op.putstatic]: row('field', 'field', '?', '', THROWS | CALLS),
  [Op.getfield]: row('field', 'field', 'A', '?', THROWS),
  [Op.putfield]: row('field', 'field', 'A?', '', THROWS),
  [Op.invokevirtual]: row('invoke', 'method', 'A?', '?', THROWS | ALLOCATES | CALLS),
  [Op.invokespecial]: row('invoke', 'method', 'A?', '?', THROWS | ALLOCATES | CALLS),
  [Op.invokestatic]: row('invoke', 'method', '?', '?', THROWS | ALLOCATES | CALLS),
  [Op.invokeinterface]: row('invoke', 'interfaceMethod', 'A?', '?', THROWS | ALLOCATES | CALLS),
  [Op.invokedynamic]: row('invoke', 'callSite', '?', '?', THROWS | ALLOCATES | CALLS),
  [Op.new]: row('object', 'class', '', 'A', THROWS | ALLOCATES | CALLS),
  [Op.newarray]: row('object', 'primitiveType', 'I', 'A', THROWS | ALLOCATES),
  [Op.anewarray]: row('object', 'class', 'I', 'A', THROWS | ALLOCATES),
  [Op.arraylength]: row('object', 'none', 'A', 'I', THROWS),
  [Op.athrow]: row('throw', 'none', 'A', '', THROWS | ENDS),
  [Op.checkcast]: row('object', 'class', 'A', 'A', THROWS),
  [Op.instanceof]: row('object', 'class', 'A', 'I', THROWS),
  [Op.monitorenter]: row('object', 'none', 'A', '', THROWS),
  [Op.monitorexit]: row('object', 'none', 'A', '', THROWS),
  [Op.wide]: row('prefix', 'none', '', ''),
  [Op.multianewarray]: row('object', 'classAndDimensions', '?', 'A', THROWS | ALLOCATES),
  [Op.ifnull]: branch('A', 'eq'),
  [Op.ifnonnull]: branch('A', 'ne'),
  [Op.goto_w]: variant(Op.goto, 'branch32'),
  [Op.jsr_w]: variant(Op.jsr, 'branch32'),
};
