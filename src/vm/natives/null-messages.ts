// The text of a NullPointerException, worded as HotSpot 17 words it (JEP 358): what the instruction could not do, and
// the path by which the null was reached. It is worked out from the bytecode, only when the program asks for it.

import type { Code, Instruction, InstructionIndex, MemberRef } from '../../bytecode/class-model.js';
import { dottedName, parseMethodType, primitiveNames, slotsOf, sourceName } from '../../bytecode/descriptors.js';
import { ENDS, instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import { slotCounts } from '../../bytecode/stack-effect.js';
import type { JavaMethod } from '../classes/java-method.js';

/** HotSpot follows a path back through this many fields and elements. */
const MAX_PATH_LENGTH = 5;
/** Indices may nest without limit, so the work on one message has a bound of its own. */
const MAX_STEPS = 1000;

/** What is known just before an instruction runs. */
interface Origins {
  /** For each stack slot, the instruction that pushed it; undefined if that depends on the path taken. */
  readonly stack: readonly (InstructionIndex | undefined)[];
  /** The locals that may no longer hold the method's arguments. */
  readonly assigned: ReadonlySet<number>;
}

const actions: Partial<Record<Op, (member: MemberRef) => string | undefined>> = {
  [Op.getfield]: ({ name }) => `read field "${name}"`,
  [Op.putfield]: ({ name }) => `assign field "${name}"`,
  [Op.invokevirtual]: invocation,
  [Op.invokeinterface]: invocation,
  [Op.invokespecial]: invocation,
  [Op.arraylength]: () => 'read the array length',
  [Op.athrow]: () => 'throw exception',
  [Op.monitorenter]: () => 'enter synchronized block',
  [Op.monitorexit]: () => 'exit synchronized block',
};

const elementNames: Record<string, string> = { ...primitiveNames, A: 'object', B: 'byte/boolean' };

/** Undefined if the instruction uses no reference, or is the program's own construction of the exception. */
export function describeNullAccess(method: JavaMethod, code: Code, at: InstructionIndex): string | undefined {
  const { instructions } = code;
  const action = describeAction(instructions[at]);
  if (action === undefined) return undefined;
  const paths = new Paths(method, code, traceOrigins(code, at));
  const [origin] = paths.operandsOf(at);
  const path = paths.describe(origin, MAX_PATH_LENGTH);
  if (origin === undefined || path === undefined) return `Cannot ${action}`;
  const isResult = instructionTable[instructions[origin].op].family === 'invoke';
  return `Cannot ${action} because ${isResult ? 'the return value of ' : ''}"${path}" is null`;
}

function describeAction({ op, member }: Instruction): string | undefined {
  const { family, element } = instructionTable[op];
  if (element === undefined) return actions[op]?.(member as MemberRef);
  return `${family === 'arrayLoad' ? 'load from' : 'store to'} ${elementNames[element]} array`;
}

function invocation(member: MemberRef): string | undefined {
  return member.name === '<init>' ? undefined : `invoke "${methodName(member)}"`;
}

function className(name: string): string {
  return dottedName(name).replace(/^java\.lang\.(Object|String)$/, '$1');
}

/** Among parameters, HotSpot also shortens names that merely start as these two do, such as StringBuilder. */
function methodName({ owner, name, descriptor }: MemberRef): string {
  const shortened = (type: string): string => sourceName(type).replace(/^java\.lang\.(?=Object|String)/, '');
  return `${className(owner)}.${name}(${parseMethodType(descriptor).parameters.map(shortened).join(', ')})`;
}

/** Spells the values on the stack as the expressions that made them. */
class Paths {
  private steps = 0;

  constructor(
    private readonly method: JavaMethod,
    private readonly code: Code,
    private readonly origins: readonly (Origins | undefined)[],
  ) {}

  /** The origins of the slots that an instruction pops, deepest first. */
  operandsOf(at: InstructionIndex): Origins['stack'] {
    const stack = this.origins[at]?.stack ?? [];
    return stack.slice(stack.length - slotCounts(this.code.instructions[at]).popped);
  }

  describe(at: InstructionIndex | undefined, length: number): string | undefined {
    if (at === undefined || length === 0 || this.steps++ > MAX_STEPS) return undefined;
    const { op, written, local, constant, member } = this.code.instructions[at];
    const [base, index] = this.operandsOf(at);
    switch (op) {
      case Op.aconst_null:
        return 'null';
      case Op.ldc:
        return constant?.tag === 'int' && written !== Op.ldc && written !== Op.ldc_w ? `${constant.value}` : undefined;
      case Op.aload:
      case Op.iload:
        return this.localName(at, local);
      case Op.aaload:
      case Op.iaload:
        return `${this.describe(base, length - 1) ?? '<array>'}[${this.describe(index, length) ?? '...'}]`;
      case Op.getstatic:
        return member && `${className(member.owner)}.${member.name}`;
      case Op.getfield:
        return [this.describe(base, length - 1), member?.name].filter(Boolean).join('.');
      default:
        return member && methodName(member);
    }
  }

  private localName(at: InstructionIndex, local: number): string {
    const { isStatic, signature } = this.method;
    const variable = this.code.variables.find((each) => each.local === local && each.start <= at && at < each.end);
    if (variable) return variable.name;
    const first = isStatic ? 1 : 0;
    const numbers = signature.parameters.flatMap((kind, index) => new Array<number>(slotsOf(kind)).fill(first + index));
    if (local >= numbers.length || this.origins[at]?.assigned.has(local)) return `<local${local}>`;
    return numbers[local] === 0 ? 'this' : `<parameter${numbers[local]}>`;
  }
}

/**
 * Sweeps the code in order until it comes to `goal`. This is no fixed point, and HotSpot's is none either: it still
 * calls a local a parameter when the assignment is later in a loop, or before an exception handler.
 */
function traceOrigins({ instructions, handlers }: Code, goal: InstructionIndex): (Origins | undefined)[] {
  const origins = new Array<Origins | undefined>(instructions.length);
  origins[0] = { stack: [], assigned: new Set() };
  for (const { target } of handlers) origins[target] = { stack: [undefined], assigned: new Set() };
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    const flow = (target: InstructionIndex, arriving: Origins): void => {
      hasGrown ||= origins[target] === undefined;
      origins[target] = merge(origins[target] ?? arriving, arriving);
    };
    for (const [at, instruction] of instructions.entries()) {
      const before = origins[at];
      if (!before) continue;
      if (at === goal) return origins;
      const after = step(instruction, at, before);
      if (instruction.target >= 0) flow(instruction.target, after);
      for (const { target } of instruction.cases ?? []) flow(target, after);
      if (!(instructionTable[instruction.op].effects & ENDS)) flow(at + 1, after);
    }
  }
  return origins;
}

function merge(left: Origins, right: Origins): Origins {
  if (left === right) return left;
  return {
    stack: left.stack.map((origin, slot) => (origin === right.stack[slot] ? origin : undefined)),
    assigned: new Set([...left.assigned, ...right.assigned]),
  };
}

/** Shuffles and casts pass their operands on, so they are never an origin. */
function step(instruction: Instruction, at: InstructionIndex, before: Origins): Origins {
  if (instruction.op === Op.checkcast) return before;
  const { family, pops, pushes } = instructionTable[instruction.op];
  const { popped, pushed } = slotCounts(instruction);
  const stack = [...before.stack];
  const operands = stack.splice(stack.length - popped);
  for (let slot = 0; slot < pushed; slot++) {
    stack.push(family === 'shuffle' ? operands[pops.indexOf(pushes[slot])] : at);
  }
  return { stack, assigned: family === 'store' ? new Set(before.assigned).add(instruction.local) : before.assigned };
}
