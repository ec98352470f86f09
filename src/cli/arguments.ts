// Reads command lines. `java` writes options in forms that no argument library takes (-Xmx64m, -Dk=v, -cp PATH), so
// the VM's options are matched against their table here, together with each command's own.

import { delimiter } from 'node:path';
import { type OptionName, optionTable, type VmOptions } from '../vm/options.js';

export class UsageError extends Error {}

/** Stops a command whose options ask for the help. */
export class HelpRequest {}

export const HELP_FLAGS: readonly string[] = ['--help', '-h', '-help'];

export interface Grammar {
  /** The command's own options that take a value, and those that do not. */
  readonly valued?: readonly string[];
  readonly flags?: readonly string[];
  readonly takesVmOptions?: boolean;
  /** Whether the first word that is no option, or the value of `-jar`, ends the options. */
  readonly stopsAtProgram?: boolean;
}

export interface ParsedArguments {
  readonly own: ReadonlyMap<string, string>;
  readonly vm: VmOptions;
  /** The VM's options, as they were written. */
  readonly vmWords: readonly string[];
  readonly positionals: readonly string[];
}

/** As in `java`, the value of these follows the flag with no space. */
export function isJoined(flag: string): boolean {
  return flag === '-D' || flag.startsWith('-X');
}

export function parseArguments(words: readonly string[], grammar: Grammar): ParsedArguments {
  const own = new Map<string, string>();
  const vm: Record<string, unknown> = {};
  const vmWords: string[] = [];
  const positionals: string[] = [];
  const rest = [...words];

  /** Undefined if the word is not this option. */
  function valueFor(word: string, flag: string): string | undefined {
    if (isJoined(flag)) return word.startsWith(flag) ? word.slice(flag.length) : undefined;
    if (flag.startsWith('--') && word.startsWith(`${flag}=`)) return word.slice(flag.length + 1);
    if (word !== flag) return undefined;
    if (rest.length === 0) throw new UsageError(`${flag} needs a value`);
    return rest.shift();
  }

  function takeOwn(word: string): boolean {
    if (grammar.flags?.includes(word)) own.set(word, '');
    return (
      own.get(word) === '' ||
      (grammar.valued ?? []).some((flag) => {
        const value = valueFor(word, flag);
        if (value === '') throw new UsageError(`${flag} needs a value`);
        if (value !== undefined) own.set(flag, value);
        return value !== undefined;
      })
    );
  }

  function takeForVm(word: string): boolean {
    for (const [name, { flags, placeholder }] of Object.entries(optionTable)) {
      for (const flag of flags) {
        const value = placeholder === undefined ? word === flag || undefined : valueFor(word, flag);
        if (value === undefined) continue;
        vm[name] = value === true ? true : convert(name as OptionName, value, vm[name]);
        vmWords.push(...(word === flag && value !== true ? [word, value] : [word]));
        return true;
      }
    }
    return false;
  }

  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (HELP_FLAGS.includes(word)) throw new HelpRequest();
    if (!word.startsWith('-')) positionals.push(word);
    else if (!takeOwn(word) && !(grammar.takesVmOptions && takeForVm(word)))
      throw new UsageError(`unknown option ${word}`);
    if (grammar.stopsAtProgram && (positionals.length > 0 || own.has('-jar'))) positionals.push(...rest.splice(0));
  }
  return { own, vm, vmWords, positionals };
}

/** The options table checks text itself, except for these two, which are not text in the library API. */
function convert(name: OptionName, text: string, earlier: unknown): unknown {
  if (name === 'classPath') return text.split(delimiter);
  if (name !== 'properties') return text;
  const [key, ...value] = text.split('=');
  if (key === '') throw new UsageError('-D needs a name, as in -Dname=value');
  return { ...(earlier as object), [key]: value.join('=') };
}

/** As in `java`, CLASSPATH or else the current folder stands in for `-cp`. */
export function classPathOf({ classPath }: VmOptions): readonly string[] {
  return classPath ?? (process.env.CLASSPATH || '.').split(delimiter);
}
