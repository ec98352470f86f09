// Damages a text by its lines and words, so that most of the damage gets past the tokenizer.

import { mutateBytes } from './byte-mutations.js';
import type { Dice } from './dice.js';

const AWKWARD_WORDS = [
  ...'0 -1 1 255 256 65535 65536 2147483647 2147483648 -9223372036854775809 0x 1e999 1e-999 .5 NaN'.split(' '),
  ...'" "" \\ \\u12 "\\ud800" ; : = , { } [ ] [] {} ( () / . .. < <init> <clinit> L; [V é 世 😀'.split(' '),
  ...'constructor __proto__ toString "constructor" "__proto__" "toString" length null true'.split(' '),
  ...['', '\n', '\r', '\t', '\u00a0', '\u2028', '\ufeff', '\u001b', '['.repeat(256), 'x'.repeat(70_000)],
];

/** What is worth taking as one word, in Jasmin and in JSON. */
const WORD = /"[^"\n]*"|[^\s",:{}]+|[,:{}]/g;

/** `donor` lends lines and words. */
export function mutateText(original: string, donor: string, dice: Dice): Buffer {
  if (dice.oneIn(10)) return mutateBytes(Buffer.from(original, dice.oneIn(4) ? 'utf16le' : 'utf8'), dice);
  const donated = donor.split('\n');
  const changed = dice.repeat(original.split('\n'), (lines) => {
    const at = dice.below(lines.length);
    const other = dice.pick(dice.oneIn(2) ? lines : donated) ?? '';
    const line = lines[at] ?? '';
    const replacement = dice.oneIn(3)
      ? dice.pick([[], [other], [other, line], [line, line]])
      : [mutateLine(line, other, dice)];
    return lines.toSpliced(at, 1, ...replacement);
  });
  return Buffer.from(changed.join('\n'));
}

function mutateLine(line: string, other: string, dice: Dice) {
  const { 0: word, index } = dice.pick([...line.matchAll(WORD)]) ?? { 0: '', index: 0 };
  const fresh = dice.pick(dice.oneIn(2) ? AWKWARD_WORDS : (other.match(WORD) ?? ['']));
  const cut = dice.below(word.length);
  const replacement = dice.pick([
    fresh,
    fresh,
    `${word} ${fresh}`,
    word.slice(0, cut) + fresh + word.slice(cut),
    word.slice(0, cut) + word.slice(cut + 1),
    word.toUpperCase(),
  ]);
  return line.slice(0, index) + replacement + line.slice(index + word.length);
}
