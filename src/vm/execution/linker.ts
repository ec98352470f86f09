// Links instructions, each the first time that it is needed: resolves what it names, and rewrites the interpreter's
// code. Linking loads classes but runs no Java code and allocates no object, so the JIT may ask for it too.

import {
  Access,
  type Constant,
  type DynamicRef,
  type Instruction,
  type InstructionIndex,
  type MemberRef,
} from '../../bytecode/class-model.js';
import { kindOf, slotsOf } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import type { Address } from '../../gc/object-layout.js';
import { CLASS_READY, CLASS_VTABLE } from '../../jit/abi.js';
import type { JavaClass } from '../classes/java-class.js';
import type { JavaMethod, RuntimeLink } from '../classes/java-method.js';
import { selectSpecial } from '../classes/method-selection.js';
import { resolveClass, resolveField, resolveMethod } from '../classes/resolution.js';
import { asJavaError } from '../classes/verification.js';
import { linkCallSite } from '../dynamic/link-call-site.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { ProbeMember } from '../probes/probe-links.js';
import { SLOT_WORDS } from '../threads/java-thread.js';
import { ipOf, Quick } from './quick-code.js';

/** From this class file version, only initialisers may assign final fields. */
const STRICT_FINAL_VERSION = 53;

export class Linker {
  private generatedClasses = 0;
  /** The roots of the constants that java.lang.invoke makes. */
  private readonly constantRoots = new Map<Constant | undefined, Address>();

  constructor(private readonly machine: Machine) {}

  link(method: JavaMethod, at: InstructionIndex): RuntimeLink {
    let link = method.links.get(at);
    if (!link) {
      const instruction = method.body.instructions[at];
      link = this.resolve(method, instruction);
      method.links.set(at, link);
      this.machine.code.write(ipOf(method, at), ...quickForm(instruction.op, link));
    }
    return link;
  }

  private resolve(method: JavaMethod, instruction: Instruction): RuntimeLink {
    const { op, member, callSite, className } = instruction;
    if (member?.isProbe) return (member as ProbeMember).link;
    const throughHandles = method.isNative
      ? undefined
      : this.machine.library.linkThroughHandles(method.owner, instruction);
    if (throughHandles) return throughHandles;
    if (callSite) return this.linkDynamic(method.owner, callSite);
    if (className !== undefined) return { kind: 'class', type: this.classOperand(method.owner, op, className) };
    if (!member) return this.linkConstant(method.owner, instruction);
    if (method.isNative) return { kind: 'native' };
    return member.descriptor[0] === '(' ? this.linkCall(method, op, member) : this.linkField(method, op, member);
  }

  private classOperand(from: JavaClass, op: Op, className: string): JavaClass {
    const { classes } = this.machine;
    if (op === Op.newarray) return classes.load(`[${className}`);
    const type = resolveClass(classes, from, className);
    if (op === Op.new && type.access & (Access.abstract | Access.interface)) {
      throw new JavaError('InstantiationError', type.javaName);
    }
    return op === Op.anewarray ? classes.arrayOf(type) : type;
  }

  private linkConstant(from: JavaClass, { constant }: Instruction): RuntimeLink {
    const { classes, memory, mirrors, strings } = this.machine;
    if (constant?.tag === 'string') return { kind: 'root', address: strings.rootOf(constant.value) };
    if (constant?.tag === 'class') {
      return { kind: 'root', address: mirrors.rootOf(resolveClass(classes, from, constant.value)) };
    }
    const address = this.constantRoots.get(constant) ?? memory.allocateRoot();
    this.constantRoots.set(constant, address);
    return { kind: 'root', address };
  }

  private linkField(method: JavaMethod, op: Op, ref: MemberRef): RuntimeLink {
    const from = method.owner;
    const field = resolveField(this.machine.classes, from, ref);
    const name = `${field.owner.javaName}.${field.name}`;
    if (field.isStatic !== (op === Op.getstatic || op === Op.putstatic)) {
      throw new JavaError(
        'IncompatibleClassChangeError',
        `Expected ${field.isStatic ? 'non-' : ''}static field ${name}`,
      );
    }
    const assignsFinal = (op === Op.putfield || op === Op.putstatic) && (field.access & Access.final) !== 0;
    if (assignsFinal && (field.owner !== from || method.name !== (field.isStatic ? '<clinit>' : '<init>'))) {
      if (field.owner !== from || from.file.majorVersion >= STRICT_FINAL_VERSION) {
        throw new JavaError(
          'IllegalAccessError',
          `Update to final field ${name} attempted from '${method.sourceName}'`,
        );
      }
      if (field.isStatic && !field.isReassigned) this.machine.tiering.discardAll();
      field.isReassigned = true;
    }
    return field.isStatic ? { kind: 'static', field, owner: field.owner } : { kind: 'field', field };
  }

  private linkCall(caller: JavaMethod, op: Op, ref: MemberRef): RuntimeLink {
    const from = caller.owner;
    const { classes, heap, subtyping } = this.machine;
    const named = resolveClass(classes, from, ref.owner);
    const target = resolveMethod(classes, from, named, ref);
    if (target.isStatic !== (op === Op.invokestatic)) {
      const expected = target.isStatic ? 'non-static' : 'static';
      throw new JavaError('IncompatibleClassChangeError', `Expected ${expected} method '${target.sourceName}'`);
    }
    if (op === Op.invokespecial) return direct(heap.finalization.redirect(caller, selectSpecial(from, named, target)));
    if (op === Op.invokestatic) return direct(target);
    if (op === Op.invokeinterface || target.owner.isInterface) {
      return { kind: 'interface', target, cache: subtyping.cacheFor(named, target) };
    }
    if (target.isPrivate || (target.access | named.access) & Access.final) return direct(target);
    return { kind: 'virtual', target, vtableOffset: CLASS_VTABLE + 4 * target.vtableIndex };
  }

  /** The site becomes a static call into a class that is generated for it. */
  private linkDynamic(host: JavaClass, site: DynamicRef): RuntimeLink {
    const name = `${host.name}$$Lambda$${++this.generatedClasses}`;
    const file = asJavaError(() => linkCallSite(host.file, site, name));
    const { isLibrary, loader } = host.origin;
    const generated = this.machine.classes.define(file, { isLibrary, loader, host });
    const [entry] = generated.methods.values();
    return direct(entry);
  }
}

function direct(target: JavaMethod): RuntimeLink {
  return { kind: 'direct', target, owner: target.owner };
}

type QuickInstruction = [opcode: number, a?: number, b?: number, c?: number];

const classForms: Partial<Record<Op, Quick>> = {
  [Op.new]: Quick.newInstance,
  [Op.newarray]: Quick.newArray,
  [Op.anewarray]: Quick.newArray,
  [Op.checkcast]: Quick.checkCast,
  [Op.instanceof]: Quick.instanceOf,
};

function quickForm(op: Op, link: RuntimeLink): QuickInstruction {
  switch (link.kind) {
    case 'native':
    case 'host':
      return [Quick.link];
    case 'root':
      return [Quick.rootConstant, link.address >> 2];
    case 'class':
      return [
        classForms[op] ?? Quick.link,
        link.type.record,
        op === Op.new ? link.type.instanceBytes : link.type.elementShift,
      ];
    case 'field':
      return [fieldForm(op, link.field.descriptor), link.field.offset, link.field.descriptor.charCodeAt(0)];
    case 'static':
      return [
        fieldForm(op, link.field.descriptor),
        link.field.offset >> 2,
        readyWord(link.owner),
        link.field.descriptor.charCodeAt(0),
      ];
    case 'direct':
      return link.target.isStatic
        ? [callForm(Quick.callStatic, link.target), link.target.record, readyWord(link.owner)]
        : [callForm(Quick.callDirect, link.target), link.target.record];
    case 'virtual':
      return [callForm(Quick.callVirtual, link.target), link.vtableOffset];
    case 'interface':
      return [callForm(Quick.callInterface, link.target), link.cache];
  }
}

function readyWord(type: JavaClass): number {
  return (type.record + CLASS_READY) >> 2;
}

function callForm(opcode: Quick, target: JavaMethod): number {
  return opcode | ((target.argumentSlots * SLOT_WORDS) << 8);
}

function fieldForm(op: Op, descriptor: string): Quick {
  const kind = kindOf(descriptor);
  const isWide = slotsOf(kind) === 2;
  if (op === Op.getfield) return isWide ? Quick.getWideField : Quick.getField;
  if (op === Op.getstatic) return isWide ? Quick.getWideStatic : Quick.getStatic;
  if (op === Op.putstatic) return isWide ? Quick.putWideStatic : Quick.putStatic;
  if (isWide) return Quick.putWideField;
  if (kind === 'A') return Quick.putReferenceField;
  return descriptor === kind ? Quick.putField : Quick.putNarrowField;
}
