// The types that options can have. Each checks a value from the library API, and takes command-line text too.

export class OptionError extends Error {
  override readonly name = 'OptionError';
}

export interface Option<Value, Input = Value> {
  readonly flags: readonly string[];
  /** How the help shows the option's value; undefined for a flag, which has none. */
  readonly placeholder: string | undefined;
  readonly default: Value;
  readonly help: string;
  check(input: Input): Value;
}

function refuse(flags: readonly string[], expected: string, input: unknown): never {
  throw new OptionError(`${flags[0]} takes ${expected}, not ${shown(input)}`);
}

function shown(input: unknown): string {
  if (typeof input === 'string') return `'${input}'`;
  return typeof input === 'object' ? JSON.stringify(input) : String(input);
}

export function flag(flags: readonly string[], help: string): Option<boolean> {
  const check = (input: boolean): boolean =>
    typeof input === 'boolean' ? input : refuse(flags, 'true or false', input);
  return { flags, placeholder: undefined, default: false, help, check };
}

/** The first choice is the default. */
export function choice<const Name extends string>(flags: readonly string[], names: Name[], help: string): Option<Name> {
  const check = (input: Name): Name => (names.includes(input) ? input : refuse(flags, names.join(' or '), input));
  return { flags, placeholder: names.join('|'), default: names[0], help, check };
}

/** Any number of the names, which on the command line are separated by commas. */
export function choices<Name extends string>(
  flags: readonly string[],
  names: readonly Name[],
  help: string,
): Option<readonly Name[]> {
  function check(input: readonly Name[]): readonly Name[] {
    const given = Array.isArray(input) ? input : String(input).split(',').filter(Boolean);
    return given.map((name) => (names.includes(name) ? name : refuse(flags, `some of ${names.join(', ')}`, name)));
  }
  return { flags, placeholder: 'NAME,...', default: [], help: `${help}: ${names.join(', ')}`, check };
}

function wholeNumber(flags: readonly string[], input: number | string, least: number, most: number): number {
  const isValid = /^\d+$/.test(String(input)) && Number(input) >= least && Number(input) <= most;
  return isValid ? Number(input) : refuse(flags, `a whole number from ${least} to ${most}`, input);
}

export function count(flags: readonly string[], initial: number, help: string, least = 0, most = 1e9): Option<number> {
  return { flags, placeholder: 'N', default: initial, help, check: (input) => wholeNumber(flags, input, least, most) };
}

export function percentage(flags: readonly string[], initial: number, help: string): Option<number> {
  const check = (input: number): number => wholeNumber(flags, String(input).replace(/%$/, ''), 0, 100);
  return { flags, placeholder: 'PERCENT', default: initial, help, check };
}

function parseSize(input: number | string): number | undefined {
  const [, digits, unit] = /^(\d+)([kmg]?)$/i.exec(String(input)) ?? [];
  return digits === undefined ? undefined : Number(digits) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase());
}

export function size(
  flags: readonly string[],
  least: string,
  help: string,
): Option<number | undefined, number | string> {
  function check(input: number | string): number {
    const bytes = parseSize(input) ?? refuse(flags, 'a size such as 512k, 64m or 2g', input);
    return bytes >= (parseSize(least) ?? 0) ? bytes : refuse(flags, `at least ${least}`, input);
  }
  return { flags, placeholder: 'SIZE', default: undefined, help, check };
}

export function folder(flags: readonly string[], help: string): Option<string | undefined, string> {
  const check = (input: string): string =>
    typeof input === 'string' && input ? input : refuse(flags, 'a folder', input);
  return { flags, placeholder: 'DIR', default: undefined, help, check };
}

export function pathList(
  flags: readonly string[],
  initial: readonly string[],
  help: string,
): Option<readonly string[]> {
  function check(input: readonly string[]): readonly string[] {
    const isValid = Array.isArray(input) && input.every((path) => typeof path === 'string');
    return isValid ? input : refuse(flags, 'a list of paths', input);
  }
  return { flags, placeholder: 'PATH', default: initial, help, check };
}

export function properties(flags: readonly string[], help: string): Option<Readonly<Record<string, string>>> {
  function check(input: Readonly<Record<string, string>>): Readonly<Record<string, string>> {
    const isRecord = typeof input === 'object' && input !== null && !Array.isArray(input);
    const isValid = isRecord && Object.values(input).every((value) => typeof value === 'string');
    return isValid ? input : refuse(flags, 'names with text values', input);
  }
  return { flags, placeholder: 'NAME=VALUE', default: {}, help, check };
}
