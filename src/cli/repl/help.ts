// The text of `:help`. What is said of an opcode comes from its row in the instruction table and from one sentence.

import { primitiveNames } from '../../bytecode/descriptors.js';
import {
  ALLOCATES,
  CALLS,
  ENDS,
  type InstructionSpec,
  instructionTable,
  type OperandFormat,
  THROWS,
} from '../../bytecode/instruction-table.js';
import { didYouMean } from '../../bytecode/jasmin/assembly-error.js';
import { Op } from '../../bytecode/opcodes.js';
import { SessionError } from '../../lab/session/session-error.js';
import { columns } from '../text-layout.js';
import type { Command } from './commands.js';
import { sentenceFor } from './opcode-sentences.js';
import type { Word } from './operands.js';

const WIDTH = 100;

const INTRODUCTION = [
  'Type a Jasmin instruction, such as bipush 6, to run it and see the operand stack and the locals.',
  'A label or a branch starts a block, which runs at the next empty line.',
  '.method static f(I)I ... .end method defines Repl/f(I)I, and .class Name ... .end class a class.',
  'Tab completes, and Ctrl-C stops what is running. A command may be cut short, as in :s or :c.',
];

const OPERANDS: Readonly<Record<OperandFormat, string>> = {
  none: '',
  byte: '-128..127',
  short: '-32768..32767',
  constant8: 'NUMBER | "STRING" | CLASS',
  constant16: 'NUMBER | "STRING" | CLASS',
  local: 'LOCAL',
  localAndDelta: 'LOCAL INCREMENT',
  branch16: 'LABEL',
  branch32: 'LABEL',
  tableswitch: 'LOW, then lines of LABEL, then default : LABEL',
  lookupswitch: 'then lines of KEY : LABEL, then default : LABEL',
  field: 'CLASS/FIELD DESCRIPTOR',
  method: 'CLASS/METHOD(PARAMETERS)RESULT',
  interfaceMethod: 'INTERFACE/METHOD(PARAMETERS)RESULT',
  callSite: 'NAME(PARAMETERS)RESULT { BOOTSTRAP ARGUMENTS }',
  class: 'CLASS',
  primitiveType: 'boolean | byte | char | short | int | long | float | double',
  classAndDimensions: 'ARRAY-DESCRIPTOR DIMENSIONS',
};

const EFFECTS: readonly (readonly [number, string])[] = [
  [THROWS, 'may throw'],
  [ALLOCATES, 'may allocate'],
  [CALLS, 'may run other code'],
  [ENDS, 'never falls through'],
];

const OTHER_VALUES: Readonly<Record<string, string>> = { A: 'reference', R: 'return address' };

export const mnemonics: readonly string[] = Object.values(Op).filter((value) => typeof value === 'string');

export function helpLines(commands: readonly Command[], topic: Word | undefined): string[] {
  const rows = (listed: readonly Command[]): string[] =>
    columns(listed.map(({ name, operands, help }) => [`:${name} ${operands}`, help]));
  if (!topic) return [...INTRODUCTION, '', ...rows(commands)];
  const text = topic.text.toLowerCase();
  if (text === 'opcodes') return mnemonics.join(' ').match(new RegExp(`\\S.{0,${WIDTH}}(?= |$)`, 'g')) as string[];
  if (mnemonics.includes(text)) return opcodeHelp(Op[text as keyof typeof Op]);
  const command = commands.find(({ name }) => name === text.replace(/^:/, ''));
  if (command) return rows([command]);
  const topics = [...mnemonics, ...commands.map(({ name }) => name), 'opcodes'];
  throw new SessionError(`there is no opcode or command ${topic.text}${didYouMean(text, topics)}`, topic);
}

function opcodeHelp(op: Op): string[] {
  const written = instructionTable[op];
  const spec = instructionTable[written.general ?? op];
  const operands = op === Op.ldc2_w ? 'LONG | DOUBLE' : OPERANDS[written.operands];
  const constant = written.operands === 'byte' || written.operands === 'short' ? 'int' : written.impliedConstant?.tag;
  // A number that is part of the code needs no linking, so it has none of the effects of `ldc`.
  const effects = EFFECTS.filter(([bit]) => !constant && spec.effects & bit).map(([, effect]) => effect);
  return [
    `${Op[op]} ${operands}`.trimEnd(),
    `  ${sentenceFor(op)}`,
    `  stack ${valuesOf(spec.pops, spec, 'pops')} -> ${constant ? `[${constant}]` : valuesOf(spec.pushes, spec, 'pushes')}`,
    `  ${[`opcode ${op}`, ...effects].join('; ')}`,
  ];
}

function valuesOf(letters: string, { family }: InstructionSpec, side: 'pops' | 'pushes'): string {
  const byOperand = family === 'invoke' ? (side === 'pops' ? 'arguments' : 'result') : 'value';
  const nameOf = (letter: string): string => {
    if (letter === '?') return family === 'object' ? 'lengths' : byOperand;
    return OTHER_VALUES[letter] ?? primitiveNames[letter] ?? letter;
  };
  return `[${[...letters].map(nameOf).join(', ')}]`;
}
