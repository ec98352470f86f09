// Completes opcodes, directives, commands, and the names of classes, members, options and files.

import { readdirSync } from 'node:fs';
import { primitiveNames } from '../../bytecode/descriptors.js';
import { instructionTable } from '../../bytecode/instruction-table.js';
import { METHOD_DIRECTIVES } from '../../bytecode/jasmin/method-parser.js';
import { Op } from '../../bytecode/opcodes.js';
import { NEWARRAY_TYPES } from '../../bytecode/static-constraints.js';
import { inert } from '../../lab/inert-text.js';
import { knownClassNames, membersOf, spell } from '../../lab/session/near-misses.js';
import type { Session } from '../../lab/session/session.js';
import type { JavaField } from '../../vm/classes/java-class.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import { unlessJavaError } from '../../vm/java-error.js';
import { optionTable } from '../../vm/options.js';
import { commandNamed, commands } from './commands.js';
import { mnemonics } from './help.js';
import { pathFrom } from './loading.js';

const DIRECTIVES = ['.class', '.interface', '.super', '.implements', '.field', '.method', '.end', ...METHOD_DIRECTIVES];

type Member = JavaMethod | JavaField;

/** Takes the line up to the cursor. Returns the ways to finish its last word, and that word. */
export function complete(session: Session, line: string): [string[], string] {
  const words = line.trimStart().split(/\s+/);
  const word = words.pop() as string;
  const candidates = candidatesAfter(session, words, word).filter(
    (each) => each.startsWith(word) && each === inert(each),
  );
  return [[...new Set(candidates)].sort(), word];
}

function candidatesAfter(session: Session, [first, ...others]: readonly string[], word: string): readonly string[] {
  if (first === undefined) {
    if (word[0] === ':') return commands.map(({ name }) => `:${name}`);
    return word[0] === '.' ? DIRECTIVES : mnemonics;
  }
  if (first[0] === ':') return commandOperands(session, first, others, word);
  if (first.endsWith(':')) return candidatesAfter(session, others, word);
  if (first === '.end') return ['method', 'class'];
  if (['.super', '.implements', '.catch', '.throws'].includes(first)) return classNames(session, word, '');
  return mnemonics.includes(first) && others.every((other) => other === 'interface')
    ? instructionOperands(session, Op[first as keyof typeof Op], word)
    : [];
}

function instructionOperands(session: Session, op: Op, word: string): readonly string[] {
  const { operands } = instructionTable[op];
  if (operands === 'class') return classNames(session, word, '');
  if (operands === 'primitiveType') return [...NEWARRAY_TYPES].map((descriptor) => primitiveNames[descriptor]);
  if (operands !== 'field' && operands !== 'method' && operands !== 'interfaceMethod') return [];
  const wantsStatic = op === Op.getstatic || op === Op.putstatic || op === Op.invokestatic;
  const fits = ({ name, descriptor, isStatic }: Member): boolean =>
    (descriptor[0] === '(') === (operands !== 'field') &&
    isStatic === wantsStatic &&
    (name !== '<init>' || op === Op.invokespecial);
  return memberNames(session, word, fits);
}

function commandOperands(session: Session, name: string, earlier: readonly string[], word: string): readonly string[] {
  const kind = commandNamed(name)?.completes ?? [];
  if (typeof kind !== 'string') return kind;
  switch (kind) {
    case 'instruction':
      return candidatesAfter(session, earlier, word);
    case 'class':
      return classNames(session, word, '');
    case 'method': {
      const isMethod = ({ descriptor }: Member): boolean => descriptor[0] === '(';
      return [
        ...session.definitions.promptClass.methods.map((method) => method.name),
        ...memberNames(session, word, isMethod),
      ];
    }
    case 'file':
      return fileNames(word);
    case 'topic':
      return [...mnemonics, ...commands.map((command) => command.name), 'opcodes'];
    case 'option': {
      const options = Object.values(optionTable);
      const choices = options.find(({ flags }) => flags.includes(earlier.at(-1) ?? ''))?.placeholder;
      return choices?.includes('|') ? choices.split('|') : options.map(({ flags }) => flags[0]);
    }
  }
}

/** Completes a package at a time. */
function classNames({ machine, definitions }: Session, word: string, suffix: string): string[] {
  return knownClassNames(machine, definitions)
    .filter((name) => !name.includes('$') || word.includes('$'))
    .map((name) =>
      name.includes('/', word.length) ? name.slice(0, name.indexOf('/', word.length) + 1) : name + suffix,
    );
}

function memberNames(session: Session, word: string, fits: (member: Member) => boolean): string[] {
  const [, owner = '', separator = '/'] = /^([^(]*)([./])/.exec(word) ?? [];
  const type = unlessJavaError(() => session.machine.classes.find(owner.replaceAll('.', '/')));
  if (!type) return classNames(session, word, '/');
  return membersOf(type)
    .filter(fits)
    .map((member) => owner + separator + spell(member));
}

function fileNames(word: string): string[] {
  const folder = word.replace(/[^/\\]*$/, '');
  try {
    const entries = readdirSync(pathFrom(folder) || '.', { withFileTypes: true });
    return entries.map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : ''));
  } catch {
    return [];
  }
}
