// The natives of java.lang.HostUnicode: character properties and case mappings, read from the JavaScript engine's own
// Unicode tables. The version of Unicode is therefore the host's.

/** The general categories, at the indices that Character.getType gives them. Java has no category 17. */
const CATEGORIES = 'Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf Cn Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf';

// Patterns with Unicode properties are slow to compile, so they are kept as text until a program needs them.
// The engine caches what it compiles.
const CATEGORY_PATTERN = CATEGORIES.split(' ')
  .map((name) => `(\\p{${name}})`)
  .join('|');

const FULL_WIDTH_A = [0xff21, 0xff41];
const CAPITAL_I_WITH_DOT = 0x130;
/** Each of these title-case digraphs lies between its upper-case and lower-case forms. */
const TITLE_DIGRAPHS = [0x1c5, 0x1c8, 0x1cb, 0x1f2];

function isCodePoint(value: number): boolean {
  return value >= 0 && value <= 0x10ffff;
}

function has(property: string, codePoint: number): boolean {
  return isCodePoint(codePoint) && new RegExp(`\\p{${property}}`, 'u').test(String.fromCodePoint(codePoint));
}

/** Java maps single characters one to one. This returns undefined where the full mapping is longer. */
function mapOneToOne(codePoint: number, map: (text: string) => string): number | undefined {
  if (!isCodePoint(codePoint)) return codePoint;
  const mapped = [...map(String.fromCodePoint(codePoint))];
  return mapped.length === 1 ? mapped[0].codePointAt(0) : undefined;
}

function toLowerCase(codePoint: number): number {
  if (codePoint === CAPITAL_I_WITH_DOT) return 'i'.charCodeAt(0);
  return mapOneToOne(codePoint, (text) => text.toLowerCase()) ?? codePoint;
}

function toUpperCase(codePoint: number): number {
  // A Greek letter with an iota subscript expands in full, but has a single capital eight or nine places further on.
  return (
    mapOneToOne(codePoint, (text) => text.toUpperCase()) ??
    [codePoint + 8, codePoint + 9].find((capital) => toLowerCase(capital) === codePoint) ??
    codePoint
  );
}

/** The keys are the names of the Java methods. */
export const unicodeNatives = {
  category(codePoint: number): number {
    if (!isCodePoint(codePoint)) return 0;
    const character = String.fromCodePoint(codePoint);
    const [, ...groups] = new RegExp(CATEGORY_PATTERN, 'u').exec(character) ?? [];
    return groups.indexOf(character);
  },
  digit(codePoint: number): number {
    const letterA = FULL_WIDTH_A.find((first) => codePoint >= first && codePoint < first + 26);
    if (letterA) return 10 + codePoint - letterA;
    // Unicode keeps decimal digits in unbroken runs from zero to nine.
    let run = 0;
    while (has('Nd', codePoint - run)) run++;
    return run === 0 ? -1 : (run - 1) % 10;
  },
  isAlphabetic(codePoint: number): boolean {
    return has('Alphabetic', codePoint);
  },
  isLowerCase(codePoint: number): boolean {
    return has('Lowercase', codePoint);
  },
  isUpperCase(codePoint: number): boolean {
    return has('Uppercase', codePoint);
  },
  toLowerCase,
  toUpperCase,
  toTitleCase(codePoint: number): number {
    // Modern Georgian has capitals, but does not start words with them.
    if (codePoint >= 0x10d0 && codePoint <= 0x10ff) return codePoint;
    return TITLE_DIGRAPHS.find((title) => Math.abs(title - codePoint) <= 1) ?? toUpperCase(codePoint);
  },
  stringToLowerCase(text: string): string {
    return text.toLowerCase();
  },
  stringToUpperCase(text: string): string {
    return text.toUpperCase();
  },
};
