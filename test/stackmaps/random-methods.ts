// Makes random methods that tangle subroutines, jumps and handlers over a few locals of changing kinds. A method
// starts out as random statements; those that the verifier refuses are then blanked until the rest passes.

import { Access, BytecodeError, type ClassFile, type Handler, instruction } from '../../src/bytecode/class-model.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import type { Random } from '../support/random.js';

const VALUE_LOCALS = 4;
const MAX_LOCALS = 8;
const SECTIONS = 4;
const SECTION_LENGTH = 12;
const STATEMENT_LENGTH = 4;

const kinds = [
  { make: Op.aconst_null, load: Op.aload, store: Op.astore, use: Op.arraylength },
  { make: Op.iconst_1, load: Op.iload, store: Op.istore, use: Op.ineg },
  { make: Op.lconst_1, load: Op.lload, store: Op.lstore, use: Op.l2i },
];

function randomStatement(random: Random, section: number, addressLocals: number[]) {
  const { make, load, store, use } = kinds[random(5) % kinds.length];
  const local = random(VALUE_LOCALS);
  const anyLocal = random(MAX_LOCALS - 1);
  const statementAt = (where: number) => (where * SECTION_LENGTH + 1 + random(SECTION_LENGTH - 1)) * STATEMENT_LENGTH;
  const branchTo = (target: number) => [instruction(Op.iconst_0), instruction(Op.ifeq, { target })];
  const inner = section + 1 + random(Math.max(SECTIONS - 1 - section, 1));
  const callee = random(8) === 0 ? 1 + random(SECTIONS - 1) : inner;
  const roll = random(100);
  if (roll < (section === 0 ? 30 : 10)) return [instruction(make), instruction(store, { local })];
  if (roll < 32) return [instruction(Op.aconst_null), instruction(Op.arraylength), instruction(Op.pop)];
  if (roll < 58) return [instruction(load, { local }), instruction(use), instruction(Op.pop)];
  if (roll < 61) return [instruction(load, { local }), instruction(store, { local: anyLocal })];
  if (roll < 63) {
    const copy = instruction(store === Op.lstore ? Op.dup2 : Op.dup);
    return [instruction(load, { local }), copy, instruction(store, { local: anyLocal }), instruction(store, { local })];
  }
  if (roll < 65) return [instruction(Op.iinc, { local, count: 1 })];
  if (roll < 73) return branchTo(statementAt(section));
  if (roll < 75) return branchTo(statementAt(random(SECTIONS)));
  if (roll < 77) return [instruction(Op.aconst_null), instruction(Op.athrow)];
  if (roll < 80) return [instruction(Op.ret, { local: addressLocals[random(section + 1)] })];
  return callee < SECTIONS ? [instruction(Op.jsr, { target: callee * SECTION_LENGTH * STATEMENT_LENGTH })] : [];
}

export function randomMethod(random: Random, className: string, descriptor = '()V') {
  // Section 0 is the body, and the others are subroutines. The last statements are the handlers.
  const addressLocals = Array.from({ length: SECTIONS }, (_, section) =>
    random(6) === 0 ? random(MAX_LOCALS) : VALUE_LOCALS + section,
  );
  const statements = [];
  for (let section = 0; section < SECTIONS; section++) {
    const local = addressLocals[section];
    statements.push(section === 0 ? [] : [instruction(Op.astore, { local })]);
    for (let count = 2; count < SECTION_LENGTH; count++) {
      statements.push(randomStatement(random, section, addressLocals));
    }
    statements.push([section === 0 ? instruction(Op.return) : instruction(Op.ret, { local })]);
  }
  const handlers: Handler[] = [];
  for (let count = random(3); count > 0; count--) {
    const start = random(SECTIONS * SECTION_LENGTH - 4);
    const resume = Math.floor(start / SECTION_LENGTH) * SECTION_LENGTH + 1 + random(SECTION_LENGTH - 1);
    handlers.push({
      start: start * STATEMENT_LENGTH,
      end: (start + 1 + random(4)) * STATEMENT_LENGTH,
      target: statements.length * STATEMENT_LENGTH,
      catchType: random(2) === 0 ? undefined : 'java/lang/Exception',
    });
    statements.push([instruction(Op.pop), instruction(Op.goto, { target: resume * STATEMENT_LENGTH })]);
  }

  for (;;) {
    const instructions = statements.flatMap((statement) =>
      Array.from({ length: STATEMENT_LENGTH }, (_, index) => statement[index] ?? instruction(Op.nop)),
    );
    // A line for each instruction shows where the instructions of a rewritten body came from.
    const lines = instructions.map((_, start) => ({ start, line: start + 1 }));
    const code = { maxStack: 4, maxLocals: MAX_LOCALS, instructions, handlers, lines, variables: [] };
    const method = {
      access: Access.static,
      name: 'm',
      descriptor,
      exceptions: [],
      codeLength: 0,
      code: () => code,
    };
    const owner: ClassFile = {
      majorVersion: 49,
      minorVersion: 0,
      access: Access.public,
      name: className,
      superName: 'java/lang/Object',
      interfaces: [],
      fields: [],
      methods: [method],
    };
    try {
      return { owner, info: method, maps: analyseMethod(owner, method, code) };
    } catch (error) {
      if (!(error instanceof BytecodeError)) throw error;
      const refused = Math.floor(Number(/at instruction (\d+)/.exec(error.message)?.[1]) / STATEMENT_LENGTH);
      if (!(refused < SECTIONS * SECTION_LENGTH) || statements[refused].length === 0) throw error;
      statements[refused] = refused % SECTION_LENGTH === SECTION_LENGTH - 1 ? [instruction(Op.return)] : [];
    }
  }
}
