// The classes that a session has been given, typed or loaded. They outlive any one machine, which finds them in a
// made-up folder at the front of its class path. A set of definitions never changes: adding to it makes another.

import { assemble } from '../../bytecode/assembler.js';
import { Access, type ClassFile, type FieldInfo, type MethodInfo } from '../../bytecode/class-model.js';
import { readClass } from '../../bytecode/class-reader.js';
import { writeClass } from '../../bytecode/class-writer.js';
import { hasSubroutines } from '../../stackmaps/jsr/strategies.js';
import type { Host } from '../../vm/host.js';
import { chooseLibrary } from '../../vm/library-choice.js';
import { Machine } from '../../vm/machine.js';
import type { Settings } from '../../vm/options.js';
import { CLASSIC_VERSION, MODERN_VERSION } from './outline.js';
import { refusing, SessionError } from './session-error.js';

/** The class that holds the methods and fields typed outside any class. Typed instructions have its access rights. */
export const PROMPT_CLASS = 'Repl';
export const MUST_BE_STATIC = 'outside a class, a method or a field must be static';
const FOLDER = '<repl>';

export interface Definition {
  readonly name: string;
  read(): ClassFile;
  /** What was typed, if the class was. */
  readonly text?: string;
}

export class Definitions {
  constructor(
    private readonly byName: ReadonlyMap<string, Definition> = new Map([[PROMPT_CLASS, emptyPromptClass()]]),
    /** What was typed for each of the prompt class's methods, by name and descriptor. */
    readonly methodTexts: ReadonlyMap<string, string> = new Map(),
  ) {}

  get all(): Definition[] {
    return [...this.byName.values()];
  }

  get promptClass(): ClassFile {
    return (this.get(PROMPT_CLASS) as Definition).read();
  }

  get(name: string): Definition | undefined {
    return this.byName.get(name);
  }

  with(added: readonly Definition[]): Definitions {
    const byName = new Map(this.byName);
    for (const definition of added) byName.set(definition.name, definition);
    return new Definitions(byName, added.some(({ name }) => name === PROMPT_CLASS) ? new Map() : this.methodTexts);
  }

  /** Adds a member to the prompt class, or replaces one. */
  withMember(member: FieldInfo | MethodInfo, text: string): Definitions {
    const old = this.promptClass;
    const isMethod = 'code' in member;
    const keyOf = ({ name, descriptor }: FieldInfo): string => (isMethod ? name + descriptor : name);
    const put = <Member extends FieldInfo>(members: readonly Member[], added: Member): Member[] => {
      const position = members.findIndex((other) => keyOf(other) === keyOf(added));
      return position < 0 ? [...members, added] : members.with(position, added);
    };
    const methods = isMethod ? put(old.methods, member) : old.methods;
    const fields = isMethod ? old.fields : put(old.fields, member);
    const isClassic = methods.some(({ code }) => code && hasSubroutines(code()));
    const file = {
      ...old,
      majorVersion: isClassic ? CLASSIC_VERSION : MODERN_VERSION,
      minorVersion: 0,
      fields,
      methods,
    };
    const { byName } = this.with([definitionOf(file)]);
    return new Definitions(byName, isMethod ? new Map(this.methodTexts).set(keyOf(member), text) : this.methodTexts);
  }
}

function emptyPromptClass(): Definition {
  return definitionOf(assemble(`.source\n.class public ${PROMPT_CLASS}`, ''));
}

/** The class is written out and read back, which gives its instructions their offsets and checks it as a whole. */
export function definitionOf(assembled: ClassFile, text?: string): Definition {
  const file = refusing(() => {
    const read = readClass(writeClass(assembled));
    for (const { code } of read.methods) code?.();
    return read;
  });
  return { name: file.name, read: () => file, text };
}

/** The lines that make a member typed outside any class into a class. */
export function memberHeader(text: string): string[] {
  const version = /^\s*(\S+\s*:\s*)?jsr(_w)?\s/im.test(text) ? CLASSIC_VERSION : MODERN_VERSION;
  return [`.bytecode ${version}.0`, `.class ${PROMPT_CLASS}`];
}

export function parseMember(text: string): FieldInfo | MethodInfo {
  const header = memberHeader(text);
  const { fields, methods } = refusing(() => assemble([...header, text].join('\n'), ''), header.length);
  const [member] = [...fields, ...methods];
  if (member.access & Access.static) return member;
  throw new SessionError(MUST_BE_STATIC, { line: 1, column: 1 });
}

/** Makes a machine that loads classes from whatever definitions are current, and then from its class path. */
export function machineWith(current: () => Definitions, settings: Settings, host: Host): Machine {
  const readFile: Host['readFile'] = (path, limitBytes) => {
    if (!path.startsWith(`${FOLDER}/`)) return host.readFile(path, limitBytes);
    const definition = current().get(path.slice(FOLDER.length + 1, -'.class'.length));
    return definition && writeClass(definition.read());
  };
  const kindOfPath: Host['kindOfPath'] = (path) => (path === FOLDER ? 'directory' : host.kindOfPath(path));
  const classPath = [FOLDER, ...settings.classPath];
  const machine = new Machine({ ...settings, classPath }, { ...host, readFile, kindOfPath });
  // Nothing has been typed yet that `auto` could go by, so it keeps the embedded library.
  if (settings.library === 'jdk') chooseLibrary(machine, PROMPT_CLASS);
  return machine;
}
