// Reads what commands are given: methods, objects and counts.

import { didYouMean } from '../../bytecode/jasmin/assembly-error.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { PROMPT_CLASS } from '../../lab/session/definitions.js';
import { knownClassNames, suggestClass } from '../../lab/session/near-misses.js';
import type { Session } from '../../lab/session/session.js';
import { refusing, SessionError, type TextPlace } from '../../lab/session/session-error.js';
import { type RawValue, readFrames, type SlotState } from '../../lab/stack-frames.js';
import type { JavaClass } from '../../vm/classes/java-class.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';

/** A word of a command, which knows its place so that an error can point at it. */
export interface Word extends TextPlace {
  readonly text: string;
}

/** Quotes keep a word together, and a semicolon at the start of a word begins a comment. */
export function wordsOf(line: string): Word[] {
  const words: Word[] = [];
  for (const match of line.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)) {
    if (match[0][0] === ';') break;
    words.push({ text: match[1] ?? match[2] ?? match[0], line: 1, column: match.index + 1 });
  }
  return words;
}

export function countIn(word: Word | undefined, otherwise: number): number {
  if (word === undefined) return otherwise;
  if (/^[1-9]\d{0,8}$/.test(word.text)) return Number(word.text);
  throw new SessionError(`expected a number from 1 up, but found ${word.text}`, word);
}

export function classNamed({ machine, definitions }: Session, name: string, word: Word): JavaClass {
  const slashed = name.replaceAll('.', '/');
  const type = refusing(() => machine.classes.find(slashed));
  if (type) return type;
  const suggestion = suggestClass(slashed, knownClassNames(machine, definitions));
  throw new SessionError(`there is no class ${name}${suggestion}`, word);
}

/** Splits `Class.member` or `Class/member`. A bare name is a member of the prompt's class. */
function memberNamed(session: Session, path: string, word: Word): { owner: JavaClass; name: string } {
  const split = Math.max(path.lastIndexOf('.'), path.lastIndexOf('/'));
  return {
    owner: classNamed(session, split < 0 ? PROMPT_CLASS : path.slice(0, split), word),
    name: path.slice(split + 1),
  };
}

/** Takes `Class.method`, with a descriptor if there are several. The method has code, and has been verified. */
export function methodNamed(session: Session, word: Word): JavaMethod {
  const [, path, descriptor] = /^([^(]*)(.*)$/s.exec(word.text) as string[];
  const { owner, name } = memberNamed(session, path, word);
  const all = [...owner.methods.values()];
  const named = all.filter((method) => method.name === name);
  const matches = named.filter((method) => method.descriptor.startsWith(descriptor.replaceAll('.', '/')));
  if (named.length === 0) {
    const names = all.map((method) => method.name);
    const isClass = name === path && session.definitions.get(name) !== undefined;
    const hint = isClass ? `; write ${name}.method` : didYouMean(name, names);
    throw new SessionError(`${owner.javaName} has no method ${name}${hint}`, word);
  }
  if (matches.length !== 1) throw new SessionError(`write one of ${named.map(({ key }) => key).join(', ')}`, word);
  if (matches[0].isAbstract) throw new SessionError(`${matches[0].key} is abstract`, word);
  refusing(() => matches[0].maps);
  return matches[0];
}

/** Takes `#3`, `local 1` or a static field, and by default the top of the stack. A stopped frame hides the prompt's. */
export function objectNamed(session: Session, [word, second]: readonly Word[]): Address {
  if (word?.text[0] === '#') return numberedObject(session, word);
  if (word?.text === 'local' && !/^\d+$/.test(second?.text ?? '')) throw new SessionError('write local N', word);
  if (word && word.text !== 'local') return staticObject(session, word);
  const place = word ? `local ${second.text}` : 'the top of the stack';
  const value = frameValue(session, word ? Number(second.text) : undefined);
  if (!value) throw new SessionError(`there is nothing ${word ? 'in' : 'on'} ${word ? place : 'the stack'}`, second);
  if (value.kind !== 'A') throw new SessionError(`${place} is not a reference`, second);
  if ('isMapped' in value && !value.isMapped) throw new SessionError(`${place} is dead, so it is no root`, second);
  if (value.low === NULL) throw new SessionError(`${place} is null`, second);
  return value.low;
}

function frameValue({ frame, machine, stop }: Session, local: number | undefined): RawValue | SlotState | undefined {
  if (!stop) return local === undefined ? frame.stack.at(-1) : frame.locals.get(local);
  const [top] = readFrames(machine, stop.thread, 1);
  const isLocal = (slot: number): boolean => slot < top.method.body.maxLocals;
  return top?.slots.findLast(({ slot }) => (isLocal(slot) ? slot === local : local === undefined));
}

function numberedObject({ names }: Session, word: Word): Address {
  const number = /^#\d+$/.test(word.text) ? Number(word.text.slice(1)) : 0;
  if (number < 1 || number > names.count) throw new SessionError(`no object has been shown as ${word.text}`, word);
  const object = names.objectNumbered(number);
  if (object === NULL) throw new SessionError(`${word.text} has been collected`, word);
  return object;
}

function staticObject(session: Session, word: Word): Address {
  if (/^\d+$/.test(word.text)) throw new SessionError(`write #${word.text} or local ${word.text}`, word);
  const { owner, name } = memberNamed(session, word.text, word);
  const fields = owner.fields.filter(({ isStatic, isReference }) => isStatic && isReference);
  const field = fields.find((candidate) => candidate.name === name);
  if (!field) {
    const names = fields.map((candidate) => candidate.name);
    throw new SessionError(`${owner.javaName} has no static reference ${name}${didYouMean(name, names)}`, word);
  }
  const object = session.machine.memory.word(field.offset);
  if (object === NULL) throw new SessionError(`${word.text} is null`, word);
  return object;
}
