// Jasmin text as a tree that remembers how each piece could be made simpler. Whatever keeps a loop or a recursion
// finite is plain text, never a part of its own, so every program that the shrinker reaches still ends.

export type Code = string | Part | readonly Code[];

export class Part {
  constructor(
    public code: Code,
    /** What could stand in its place, the simplest first. */
    public simpler: readonly Code[],
  ) {}
}

/** Code that could be left out, or give way to one of its own pieces. */
export function optional(code: Code, ...pieces: Code[]): Part {
  return new Part(code, [[], ...pieces]);
}

export function linesOf(code: Code, lines: string[] = []): string[] {
  if (typeof code === 'string') lines.push(code);
  else if (code instanceof Part) linesOf(code.code, lines);
  else for (const piece of code) linesOf(piece, lines);
  return lines;
}

/** The outermost parts. */
export function partsOf(code: Code): Part[] {
  if (typeof code === 'string') return [];
  return code instanceof Part ? [code] : code.flatMap(partsOf);
}
