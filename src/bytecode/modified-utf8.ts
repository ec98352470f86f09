// The class file's string encoding. It is UTF-8 applied to each UTF-16 unit on its own, with NUL in two bytes, so
// any Java string survives, lone surrogates included.

import { formatError } from './byte-reader.js';

/** Bounds the argument list of `String.fromCharCode`. */
const CHUNK = 4096;

export function decodeModifiedUtf8(bytes: Uint8Array, start: number, end: number): string {
  let at = start;
  while (at < end && bytes[at] > 0 && bytes[at] < 0x80) at++;
  if (at === end) return stringOf(bytes.subarray(start, end));

  const units = new Uint16Array(end - start);
  let length = 0;
  at = start;
  while (at < end) {
    const lead = bytes[at++];
    if (lead === 0 || lead >= 0xf0 || (lead & 0xc0) === 0x80) throw illegalByte(at - 1);
    let following = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : 2;
    let unit = following === 0 ? lead : lead & (0x3f >> following);
    for (; following > 0; following--) {
      if (at === end || (bytes[at] & 0xc0) !== 0x80) throw illegalByte(at);
      unit = (unit << 6) | (bytes[at++] & 0x3f);
    }
    units[length++] = unit;
  }
  return stringOf(units.subarray(0, length));
}

export function encodeModifiedUtf8(text: string): number[] {
  const bytes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0 && unit < 0x80) bytes.push(unit);
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f));
    else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  }
  return bytes;
}

function stringOf(units: Uint8Array | Uint16Array): string {
  if (units.length <= CHUNK) return Reflect.apply(String.fromCharCode, undefined, units);
  return stringOf(units.subarray(0, CHUNK)) + stringOf(units.subarray(CHUNK));
}

function illegalByte(offset: number): Error {
  return formatError(`illegal UTF-8 string in the constant pool, at byte ${offset}`);
}
