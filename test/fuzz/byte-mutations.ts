// Damages a binary file, knowing nothing of its format.

import type { Dice } from './dice.js';

const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff];

export function mutateBytes(original: Uint8Array, dice: Dice): Buffer {
  return dice.repeat(Buffer.from(original), (bytes) => (dice.oneIn(8) ? resize(bytes, dice) : overwrite(bytes, dice)));
}

function overwrite(bytes: Buffer, dice: Dice) {
  const width = dice.pick([1, 1, 1, 2, 2, 4]);
  if (bytes.length < width) return bytes;
  const at = dice.below(bytes.length - width + 1);
  const isBigEndian = dice.oneIn(2);
  const read = (from: number) => (isBigEndian ? bytes.readUIntBE(from, width) : bytes.readUIntLE(from, width));
  const value = dice.pick([
    () => read(at) ^ (1 << dice.below(8 * width)),
    () => read(at) + dice.below(9) - 4,
    () => read(dice.below(bytes.length - width + 1)),
    () => dice.below(256 ** width),
    () => dice.pick(EDGES),
  ])();
  bytes[isBigEndian ? 'writeUIntBE' : 'writeUIntLE']((value >>> 0) % 256 ** width, at, width);
  return bytes;
}

function resize(bytes: Buffer, dice: Dice) {
  const at = dice.below(bytes.length);
  const from = dice.below(bytes.length);
  const length = 1 + dice.below(32);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  return Buffer.concat(
    dice.pick([[before], [before, after.subarray(length)], [before, bytes.subarray(from, from + length), after]]),
  );
}
