// Parses one instruction, by the operand formats of the instruction table. It knows nothing of methods or
// directives: the caller says what a label stands for.

import { MAX_U2 } from '../byte-writer.js';
import { type Instruction, instruction, type Operands, type SwitchCase } from '../class-model.js';
import { primitiveNames, slotsOf } from '../descriptors.js';
import { instructionTable } from '../instruction-table.js';
import { argumentSlots, checkMethod, MAX_ARGUMENT_SLOTS, MAX_DIMENSIONS } from '../name-rules.js';
import { Op } from '../opcodes.js';
import { constantKind } from '../stack-effect.js';
import { checkInstruction, NEWARRAY_TYPES } from '../static-constraints.js';
import { didYouMean } from './assembly-error.js';
import { numberTagOf, parseInt32, parseInteger } from './numbers.js';
import {
  parseBootstrap,
  parseClassName,
  parseConstant,
  parseFieldRef,
  parseMethodRef,
  parseSignature,
} from './operand-parser.js';
import type { Token, TokenStream } from './tokenizer.js';

export interface InstructionContext {
  /** The class version, which decides what is allowed. */
  readonly version: number;
  /** Gives the number that stands for a label in the instruction's targets. It must not be negative. */
  label(token: Token): number;
}

/** Names from the first edition of the JVM specification, which Jasmin still takes. */
const OLD_NAMES: ReadonlyMap<string, Op> = new Map([
  ['invokenonvirtual', Op.invokespecial],
  ['int2byte', Op.i2b],
  ['int2char', Op.i2c],
  ['int2short', Op.i2s],
]);

function opcodeNamed(name: string): Op | undefined {
  const opcode: unknown = Op[name as keyof typeof Op];
  if (typeof opcode === 'number') return opcode;
  if (!name.endsWith('_w')) return OLD_NAMES.get(name);
  // Jasmin 2 spells `wide iload` as `iload_w`.
  const narrow: unknown = Op[name.slice(0, -2) as keyof typeof Op];
  return typeof narrow === 'number' && namesLocal(narrow) ? narrow : undefined;
}

function namesLocal(opcode: Op): boolean {
  const { operands } = instructionTable[opcode];
  return operands === 'local' || operands === 'localAndDelta';
}

function parseOpcode(tokens: TokenStream): Op {
  const token = tokens.take('an instruction');
  const name = token.text.toLowerCase();
  const opcode = token.kind === 'word' ? opcodeNamed(name) : undefined;
  if (opcode === undefined) throw tokens.error(token, `unknown instruction ${token.text}${hintFor(name)}`);
  if (opcode !== Op.wide) return opcode;
  // The writer adds the prefix wherever it is needed, so a written one only has to be in a sensible place.
  tokens.nextStatement();
  const widened = opcodeNamed(tokens.take('an instruction after wide').text.toLowerCase());
  if (widened !== undefined && namesLocal(widened)) return widened;
  throw tokens.error(token, 'wide must be followed by a load, a store, iinc or ret');
}

function hintFor(name: string): string {
  if (name.includes(';')) return '; a comment needs a space before its semicolon';
  if (/^(\/\/|\/\*|#)/.test(name)) return '; a comment starts with a semicolon';
  const [, stem, number] = /^(\w+)_(\d+)$/.exec(name) ?? [];
  const general = stem === 'iconst' ? Op.ldc : opcodeNamed(stem ?? '');
  if (general !== undefined && instructionTable[general].operands !== 'none') {
    return `; did you mean ${Op[general]} ${number}?`;
  }
  const mnemonics = Object.values(Op).filter((value) => typeof value === 'string');
  return didYouMean(name, mnemonics);
}

/** Leaves the stream just after the operands. A switch or a bootstrap may take several lines. */
export function parseInstruction(tokens: TokenStream, context: InstructionContext): Instruction {
  const start = tokens.peek();
  let written = parseOpcode(tokens);
  const operands = parseOperands(tokens, written, start, context);
  const { constant } = operands;
  if (constant && slotsOf(constantKind(constant)) === 2) written = Op.ldc2_w;
  const parsed = instruction(written, operands);
  tokens.check(start, () => checkInstruction(parsed, MAX_U2, context.version));
  return parsed;
}

function parseOperands(tokens: TokenStream, opcode: Op, start: Token, context: InstructionContext): Partial<Operands> {
  switch (instructionTable[opcode].operands) {
    case 'none':
      return {};
    case 'byte':
      return { constant: { tag: 'int', value: parseInteger(tokens, 'the operand of bipush', -0x80, 0x7f) } };
    case 'short':
      return { constant: { tag: 'int', value: parseInteger(tokens, 'the operand of sipush', -0x8000, 0x7fff) } };
    case 'constant8':
    case 'constant16':
      return { constant: parseConstant(tokens, opcode === Op.ldc2_w, context.version) };
    case 'local':
      return { local: parseLocal(tokens) };
    case 'localAndDelta':
      return { local: parseLocal(tokens), count: parseInteger(tokens, 'an increment', -0x8000, 0x7fff) };
    case 'branch16':
    case 'branch32':
      return { target: context.label(tokens.take('a label')) };
    case 'tableswitch':
      return parseTableSwitch(tokens, start, context);
    case 'lookupswitch':
      return parseLookupSwitch(tokens, start, context);
    case 'field':
      return { member: parseFieldRef(tokens) };
    case 'method':
      return { member: parseMethodRef(tokens, false) };
    case 'interfaceMethod':
      return parseInterfaceCall(tokens);
    case 'callSite':
      return parseCallSite(tokens, start, context.version);
    case 'class':
      return { className: parseClassName(tokens) };
    case 'classAndDimensions':
      return { className: parseClassName(tokens), count: parseInteger(tokens, 'a dimension count', 1, MAX_DIMENSIONS) };
    case 'primitiveType': {
      const names = [...NEWARRAY_TYPES].map((descriptor) => primitiveNames[descriptor]);
      return { className: NEWARRAY_TYPES[names.indexOf(tokens.keyword(names))] };
    }
  }
}

export function parseLocal(tokens: TokenStream): number {
  return parseInteger(tokens, 'a local variable number', 0, MAX_U2 - 1);
}

function parseInterfaceCall(tokens: TokenStream): Partial<Operands> {
  const member = parseMethodRef(tokens, true);
  if (tokens.atLineEnd()) return { member };
  const token = tokens.peek();
  const count = parseInteger(tokens, 'an argument count', 1, MAX_ARGUMENT_SLOTS);
  const slots = tokens.check(token, () => argumentSlots(member.descriptor, 1));
  if (count !== slots) throw tokens.error(token, `the count must be ${slots}: the slots of the receiver and arguments`);
  return { member };
}

function parseCallSite(tokens: TokenStream, start: Token, version: number): Partial<Operands> {
  tokens.requireVersion(start, 'invokedynamic', 51, version);
  const token = tokens.peek();
  const { name, descriptor } = parseSignature(tokens, 'run()Ljava/lang/Runnable;');
  tokens.check(token, () => checkMethod(name, descriptor, 0));
  return { callSite: { name, descriptor, ...parseBootstrap(tokens, version) } };
}

/** Calls `parseCase` for each line before `default : Label`, and returns that label. */
function parseCases(tokens: TokenStream, start: Token, context: InstructionContext, parseCase: () => void): number {
  for (;;) {
    tokens.endLine();
    if (!tokens.nextStatement() || tokens.sees('.end')) break;
    if (tokens.accept('default')) {
      tokens.keyword([':']);
      return context.label(tokens.take('a label'));
    }
    // A label's definition or an instruction with operands shows that the cases are over.
    if (!tokens.atLineEnd(1) && numberTagOf(tokens.peek(), false) !== 'int') break;
    parseCase();
  }
  throw tokens.error(start, `this ${start.text} must end with a line "default : Label"`);
}

function parseTableSwitch(tokens: TokenStream, start: Token, context: InstructionContext): Partial<Operands> {
  const low = parseInt32(tokens, 'the lowest key');
  const high = tokens.atLineEnd() ? undefined : parseInt32(tokens, 'the highest key');
  const cases: SwitchCase[] = [];
  const target = parseCases(tokens, start, context, () => {
    cases.push({ key: low + cases.length, target: context.label(tokens.take('a label')) });
  });
  const last = low + cases.length - 1;
  if (cases.length === 0) throw tokens.error(start, 'a tableswitch needs at least one label before its default');
  if (high !== undefined && high !== last) {
    throw tokens.error(start, `the keys are ${low} to ${high}, but the labels cover ${low} to ${last}`);
  }
  if (last !== (last | 0)) throw tokens.error(start, `the last key, ${last}, is too large for an int`);
  return { target, cases };
}

function parseLookupSwitch(tokens: TokenStream, start: Token, context: InstructionContext): Partial<Operands> {
  const targets = new Map<number, number>();
  const target = parseCases(tokens, start, context, () => {
    const token = tokens.peek();
    const key = parseInt32(tokens, 'a key');
    if (targets.has(key)) throw tokens.error(token, `this lookupswitch already has the key ${key}`);
    tokens.keyword([':']);
    targets.set(key, context.label(tokens.take('a label')));
  });
  const cases = Array.from(targets, ([key, label]) => ({ key, target: label }));
  return { target, cases: cases.sort((first, second) => first.key - second.key) };
}
