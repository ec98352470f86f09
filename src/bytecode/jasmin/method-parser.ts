// Parses from `.method` to `.end method`. Labels are resolved at the end, and limits that are not given are computed.

import { checkMethodAccess } from '../access-rules.js';
import { MAX_U2 } from '../byte-writer.js';
import {
  Access,
  type ClassFile,
  type Code,
  type DeclaredFrame,
  type DeclaredType,
  type Handler,
  type Instruction,
  type InstructionIndex,
  instruction,
  type LineNumber,
  type LocalVariable,
  type MethodInfo,
} from '../class-model.js';
import { computeMaxLocals, computeMaxStack } from '../code-limits.js';
import { kindOf, slotsOf } from '../descriptors.js';
import { MAX_DECLARED_TYPES } from '../input-limits.js';
import { checkMethod } from '../name-rules.js';
import { checkInstruction, MAX_CODE_LENGTH } from '../static-constraints.js';
import { didYouMean } from './assembly-error.js';
import { METHOD_FLAGS, parseFlags } from './flags.js';
import { type ParsedFrame, parseFrame } from './frame-parser.js';
import { skipIgnoredDirective } from './ignored-directives.js';
import { parseInstruction, parseLocal } from './instruction-parser.js';
import { Labels, type LabelUse } from './labels.js';
import { parseInteger } from './numbers.js';
import { parseClassName, parseFieldDescriptor, parseFieldName, parseSignature } from './operand-parser.js';
import type { Token, TokenStream } from './tokenizer.js';

export const METHOD_DIRECTIVES: readonly string[] = ['.limit', '.throws', '.catch', '.line', '.var', '.stack'];

/** `start` is the `.method` token, which has been taken. */
export function parseMethod(tokens: TokenStream, start: Token, owner: ClassFile): MethodInfo {
  const last = tokens.restOfLine().at(-1);
  const writtenAccess = parseFlags(tokens, METHOD_FLAGS, last?.text[0] === '(' ? 2 : 1);
  const nameToken = tokens.peek();
  const { name, descriptor } = parseSignature(tokens, 'main([Ljava/lang/String;)V');
  tokens.endLine();
  const inInterface = (owner.access & Access.interface) !== 0;
  const access = tokens.check(start, () => checkMethodAccess(writtenAccess, name, inInterface, owner.majorVersion));
  const slots = tokens.check(nameToken, () => checkMethod(name, descriptor, access & Access.static ? 0 : 1));
  if (name === '<clinit>' && slots > 0 && owner.majorVersion >= 51) {
    throw tokens.error(nameToken, '<clinit> takes no arguments');
  }

  const body = new BodyParser(tokens, start, owner.majorVersion);
  body.parse();
  const header = { access, name, descriptor, exceptions: body.exceptions, codeLength: 0 };
  if (access & (Access.abstract | Access.native)) {
    body.checkEmpty();
    return { ...header, code: undefined };
  }
  const code = body.finish(slots);
  return { ...header, code: () => code };
}

/** Something parsed, with label uses where instruction indices will be, and the token to blame for it. */
interface Unresolved<Item> {
  readonly token: Token;
  readonly item: Item;
}

type ParsedVariable = Omit<LocalVariable, 'start' | 'end'> & { readonly range?: readonly [LabelUse, LabelUse] };

class BodyParser {
  readonly exceptions: string[] = [];
  private readonly labels: Labels;
  private readonly instructions: Unresolved<Instruction>[] = [];
  private readonly handlers: Unresolved<Handler>[] = [];
  private readonly variables: Unresolved<ParsedVariable>[] = [];
  private readonly frames: Unresolved<ParsedFrame & { next: InstructionIndex }>[] = [];
  private readonly lines: LineNumber[] = [];
  private readonly limits: { stack?: Unresolved<number>; locals?: Unresolved<number> } = {};
  private declaredTypes = 0;

  constructor(
    private readonly tokens: TokenStream,
    private readonly start: Token,
    private readonly version: number,
  ) {
    this.labels = new Labels(tokens);
  }

  parse(): void {
    const { tokens, labels } = this;
    const context = { version: this.version, label: (token: Token): LabelUse => labels.use(token) };
    while (tokens.nextStatement() && !tokens.sees('.method')) {
      const token = tokens.peek();
      if (tokens.sees(':', 1)) {
        labels.define(tokens.take('a label'), this.instructions.length);
        tokens.accept(':');
        continue;
      }
      if (tokens.accept('.end')) {
        tokens.keyword(['method']);
        return;
      }
      if (token.text[0] !== '.') this.instructions.push({ token, item: parseInstruction(tokens, context) });
      else if (!skipIgnoredDirective(tokens)) this.parseDirective(tokens.take('a directive'));
      tokens.endLine();
    }
    throw tokens.error(this.start, 'this method has no .end method');
  }

  private parseDirective(token: Token): void {
    const { tokens, labels } = this;
    const next = this.instructions.length;
    switch (token.text.toLowerCase()) {
      case '.limit': {
        const limit = tokens.keyword(['stack', 'locals', 'vars']) === 'stack' ? 'stack' : 'locals';
        this.limits[limit] = { token, item: parseInteger(tokens, 'a limit', 0, MAX_U2) };
        break;
      }
      case '.throws':
        this.exceptions.push(parseClassName(tokens));
        break;
      case '.catch': {
        const catchType = tokens.accept('all') ? undefined : parseClassName(tokens);
        const [start, end] = this.parseRange();
        tokens.keyword(['using']);
        this.handlers.push({ token, item: { start, end, target: labels.parseUse(), catchType } });
        break;
      }
      case '.line':
        this.lines.push({ start: next, line: parseInteger(tokens, 'a line number', 0, MAX_U2) });
        break;
      case '.var':
        this.variables.push({ token, item: this.parseVariable() });
        break;
      case '.stack':
        this.addFrame(token, next);
        break;
      default: {
        const hint = didYouMean(token.text, [...METHOD_DIRECTIVES, '.end']);
        throw tokens.error(token, `unknown directive ${token.text} within a method${hint}`);
      }
    }
  }

  private addFrame(token: Token, next: InstructionIndex): void {
    const { tokens, frames } = this;
    tokens.requireVersion(token, '.stack', 50, this.version);
    const frame = parseFrame(tokens, this.labels, frames.at(-1)?.item.locals ?? []);
    if (frame.locals.length > MAX_U2) throw tokens.error(token, `a frame can have at most ${MAX_U2} locals`);
    this.declaredTypes += frame.locals.length + frame.stack.length;
    if (this.declaredTypes > MAX_DECLARED_TYPES) {
      throw tokens.error(token, `this method's frames have more than the limit of ${MAX_DECLARED_TYPES} types`);
    }
    frames.push({ token, item: { ...frame, next } });
  }

  private parseRange(): [LabelUse, LabelUse] {
    this.tokens.keyword(['from']);
    const start = this.labels.parseUse();
    this.tokens.keyword(['to']);
    return [start, this.labels.parseUse()];
  }

  private parseVariable(): ParsedVariable {
    const { tokens } = this;
    const local = parseLocal(tokens);
    tokens.keyword(['is']);
    const name = parseFieldName(tokens);
    const descriptor = parseFieldDescriptor(tokens);
    if (tokens.accept('signature')) tokens.take('a signature');
    return { local, name, descriptor, range: tokens.atLineEnd() ? undefined : this.parseRange() };
  }

  checkEmpty(): void {
    const [first] = this.instructions;
    if (first) throw this.tokens.error(first.token, 'an abstract or native method cannot have instructions');
  }

  finish(argumentSlots: number): Code {
    const { tokens, limits } = this;
    const count = this.instructions.length;
    if (count === 0) throw tokens.error(this.start, 'this method has no instructions, and is not abstract or native');
    if (count > MAX_CODE_LENGTH) throw tokens.error(this.start, `a method can take at most ${MAX_CODE_LENGTH} bytes`);
    const instructions = this.instructions.map(({ item }) => this.resolveInstruction(item));
    const handlers = this.handlers.map((handler) => this.resolveHandler(handler));

    const variableSlots = this.variables.reduce((most, { item }) => Math.max(most, endSlot(item)), argumentSlots);
    const maxLocals =
      limits.locals?.item ?? Math.max(computeMaxLocals(instructions, variableSlots), this.declared('locals'));
    const maxStack = limits.stack?.item ?? Math.max(computeMaxStack(instructions, handlers), this.declared('stack'));
    if (Math.max(maxStack, maxLocals) > MAX_U2) {
      throw tokens.error(this.start, `this method needs over ${MAX_U2} slots`);
    }
    if (limits.locals && maxLocals < variableSlots) {
      const users = maxLocals < argumentSlots ? 'arguments' : '.var directives';
      throw tokens.error(limits.locals.token, `the limit is too low: the ${users} need ${variableSlots} local slots`);
    }
    for (const { token, item } of this.instructions) {
      tokens.check(token, () => checkInstruction(item, maxLocals, this.version));
    }

    const frames = this.resolveFrames(maxLocals, maxStack);
    return {
      maxStack,
      maxLocals,
      instructions,
      handlers,
      lines: this.lines.filter(({ start }) => start < count),
      variables: this.variables.map((variable) => this.resolveVariable(variable)),
      declaredFrames: frames.length > 0 ? () => frames : undefined,
    };
  }

  /** The most slots that a `.stack` directive gives to that part of a frame. */
  private declared(part: 'locals' | 'stack'): number {
    const isWide = ({ tag }: DeclaredType): boolean => tag === 'long' || tag === 'double';
    return this.frames.reduce(
      (most, { item }) => Math.max(most, item[part].length + item[part].filter(isWide).length),
      0,
    );
  }

  private target(use: LabelUse): InstructionIndex {
    return this.labels.instruction(use, this.instructions.length);
  }

  private resolveInstruction(parsed: Instruction): Instruction {
    if (parsed.target < 0) return parsed;
    const cases = parsed.cases?.map(({ key, target }) => ({ key, target: this.target(target) }));
    return instruction(parsed.written, { target: this.target(parsed.target), cases });
  }

  private resolveHandler({ token, item }: Unresolved<Handler>): Handler {
    const start = this.labels.position(item.start);
    const end = this.labels.position(item.end);
    if (start >= end) throw this.tokens.error(token, 'this .catch covers no instruction');
    return { start, end, target: this.target(item.target), catchType: item.catchType };
  }

  private resolveVariable({ token, item: { range, ...variable } }: Unresolved<ParsedVariable>): LocalVariable {
    const start = range ? this.target(range[0]) : 0;
    const end = range ? this.labels.position(range[1]) : this.instructions.length;
    if (start > end) throw this.tokens.error(token, 'this .var ends before it starts');
    return { start, end, ...variable };
  }

  private resolveFrames(maxLocals: number, maxStack: number): DeclaredFrame[] {
    const resolveType = (type: DeclaredType): DeclaredType =>
      type.tag === 'uninitialized' ? { tag: type.tag, created: this.target(type.created) } : type;
    const frames = new Map<InstructionIndex, DeclaredFrame>();
    for (const { token, item } of this.frames) {
      const at = item.offset === undefined ? item.next : this.target(item.offset);
      if (at === this.instructions.length) throw this.tokens.error(token, 'no instruction follows this .stack');
      if (frames.has(at)) throw this.tokens.error(token, 'the instruction already has a .stack');
      if (item.locals.length > maxLocals || item.stack.length > maxStack) {
        throw this.tokens.error(
          token,
          `this .stack passes the limits of ${maxLocals} locals and ${maxStack} stack slots`,
        );
      }
      frames.set(at, { at, locals: item.locals.map(resolveType), stack: item.stack.map(resolveType) });
    }
    return [...frames.values()].sort((first, second) => first.at - second.at);
  }
}

function endSlot({ local, descriptor }: ParsedVariable): number {
  return local + slotsOf(kindOf(descriptor));
}
