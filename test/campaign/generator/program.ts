// A generated program, and its text: one Jasmin file that holds only the classes and members that something uses.

import { type Code, linesOf } from './code.js';

export interface Member {
  /** The member is needed if this occurs in the text of what is needed. */
  readonly key: string;
  readonly code: Code;
}

export interface ProgramClass {
  readonly name: string;
  readonly header: readonly string[];
  readonly members: readonly Member[];
}

export interface Program {
  /** The first is the main class. */
  readonly classes: readonly ProgramClass[];
  /** An upper estimate of how many expressions and statements it runs. */
  readonly cost: number;
}

export const MAIN_CLASS = 'Main';
/** The key of a member that is needed whenever its class is. */
export const ALWAYS = '';

export function sourceOf({ classes }: Program): string {
  const texts = new Map<ProgramClass | Member, string>();
  let needed = MAIN_CLASS;
  const add = (item: ProgramClass | Member, key: string, code: Code): void => {
    if (texts.has(item) || !needed.includes(key)) return;
    const text = linesOf(code).map(indented).join('\n');
    texts.set(item, text);
    needed += text;
  };
  for (let count = -1; count < texts.size; ) {
    count = texts.size;
    for (const type of classes) {
      add(type, type.name, type.header);
      if (texts.has(type)) for (const member of type.members) add(member, member.key, member.code);
    }
  }
  return classes
    .filter((type) => texts.has(type))
    .map((type) => `${[type, ...type.members].flatMap((item) => texts.get(item) ?? []).join('\n')}\n.end class\n`)
    .join('\n');
}

function indented(line: string): string {
  if (line.startsWith('.method')) return `\n${line}`;
  return line[0] === '.' || line.endsWith(':') ? line : `    ${line}`;
}
