// Writes a session as one Jasmin file. Its first class has a `main` made of the lines that ran; then come the typed
// classes, and the loaded classes that any of these name. Each is in its latest version.

import { assembleClasses } from '../../bytecode/assembler.js';
import type { ClassFile } from '../../bytecode/class-model.js';
import { disassemble } from '../../bytecode/disassembler.js';
import { MAIN } from '../../vm/launcher.js';
import { type Definition, type Definitions, PROMPT_CLASS } from './definitions.js';
import { mentionsIn } from './mentions.js';
import { CLASSIC_VERSION, MODERN_VERSION, outline } from './outline.js';
import { refusing, SessionError } from './session-error.js';

/** Holds `main` when the prompt class cannot: it has one already, or it needs another class version. */
const SEPARATE_MAIN_CLASS = `${PROMPT_CLASS}Main`;

export interface SavedProgram {
  readonly text: string;
  readonly files: readonly ClassFile[];
}

export function savedProgram(definitions: Definitions, lines: readonly string[]): SavedProgram {
  const own = definitions.promptClass;
  const keepsOwnMain = lines.length === 0 && own.methods.some(({ name, descriptor }) => name + descriptor === MAIN);
  const main = keepsOwnMain ? [] : [mainMethod(lines)];
  const separate = [`.bytecode ${MODERN_VERSION}.0\n.class public ${SEPARATE_MAIN_CLASS}`, ...main, '.end class'];
  // HotSpot takes the older version without `.stack` frames, so that is tried first.
  const openings = [
    promptClassText(definitions, CLASSIC_VERSION, main),
    promptClassText(definitions, MODERN_VERSION, main),
    [...separate, promptClassText(definitions, own.majorVersion, [])].join('\n\n'),
  ];
  const opening = openings.find(assembles) ?? openings[openings.length - 1];
  const others = classesNeeded(definitions, parse(opening)).map(classText);
  const text = `${[opening, ...others].join('\n\n')}\n`;
  return { text, files: parse(text) };
}

function parse(text: string): ClassFile[] {
  return refusing(() => assembleClasses(text, ''));
}

function assembles(text: string): boolean {
  try {
    parse(text);
    return true;
  } catch (error) {
    if (error instanceof SessionError) return false;
    throw error;
  }
}

function promptClassText({ promptClass, methodTexts }: Definitions, majorVersion: number, main: string[]): string {
  const methods = promptClass.methods.filter(({ name, descriptor }) => !methodTexts.has(name + descriptor));
  const header = disassemble({ ...promptClass, majorVersion, methods }).replace(/^\.source\n/m, '');
  return [header.trimEnd(), ...methodTexts.values(), ...main, '.end class'].join('\n\n');
}

function classText({ text, read }: Definition): string {
  const written = (text ?? disassemble(read())).trimEnd();
  return /^\s*\.end\s+class\b/im.test(written) ? written : `${written}\n.end class`;
}

function classesNeeded(definitions: Definitions, opening: readonly ClassFile[]): Definition[] {
  const typed = definitions.all.filter(({ text }) => text !== undefined).map(({ name }) => name);
  const names = mentionsIn(opening, new Set(typed));
  const needed: Definition[] = [];
  for (const name of names) {
    const definition = definitions.get(name);
    if (!definition || opening.some((file) => file.name === name)) continue;
    needed.push(definition);
    mentionsIn(definition.read(), names);
  }
  return needed;
}

function mainMethod(lines: readonly string[]): string {
  const taken = new Set<string>();
  const body = [...lines.flatMap((text) => withFreshLabels(text, taken)), 'return'];
  const indented = body.map((line) => (/^\s*[^\s;"]+:/.test(line) ? line.trim() : `    ${line.trim()}`));
  return [`.method public static ${MAIN}`, ...indented, '.end method'].join('\n');
}

/** At the prompt each block has labels of its own, but in `main` they all share one method. */
function withFreshLabels(text: string, taken: Set<string>): string[] {
  const { labels, labelUses } = outline(text);
  const lines = text.split('\n');
  const renamed = new Map<string, string>();
  for (const { text: label } of labels) {
    let fresh = label;
    for (let copy = 2; taken.has(fresh); copy++) fresh = `${label.replace(/\W/g, '_')}_${copy}`;
    taken.add(fresh);
    if (fresh !== label) renamed.set(label, fresh);
  }
  const lastFirst = [...labels, ...labelUses].sort((first, second) => second.column - first.column);
  for (const { text: label, line, column } of lastFirst) {
    const fresh = renamed.get(label);
    if (fresh === undefined) continue;
    const [before, rest] = [lines[line - 1].slice(0, column - 1), lines[line - 1].slice(column - 1)];
    lines[line - 1] = before + rest.replace(/^("(?:[^"\\]|\\.)*"|[^\s:="]+)/, () => fresh);
  }
  return lines;
}
