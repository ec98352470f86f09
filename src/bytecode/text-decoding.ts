// Turns the bytes of a source file into text, whichever Unicode encoding the editor saved it in.

import { InputError } from './input-error.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** How many bytes are examined to recognise UTF-16 that has no byte-order mark. */
const SAMPLE_LENGTH = 512;

/** Accepts UTF-8 and UTF-16, each with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const place = endOf(textBeforeFault(bytes, encoding));
    throw new InputError(`the text is not valid ${encoding.toUpperCase()} at ${place}; save the file as UTF-8`);
  }
  const nul = text.indexOf('\0');
  if (nul < 0) return text;
  throw new InputError(`there is a NUL at ${endOf(text.slice(0, nul))}, so this is not UTF-8 or UTF-16 text`);
}

function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Source text is largely ASCII, which UTF-16 pads with a zero byte on one side.
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zeros = [0, 0];
  sample.forEach((byte, offset) => {
    if (byte === 0) zeros[offset % 2]++;
  });
  if (Math.abs(zeros[0] - zeros[1]) * 16 <= sample.length) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Decoding as a stream forgives a character that is cut short, so the longest start that decodes ends at the fault. */
function textBeforeFault(bytes: Uint8Array, encoding: Encoding): string {
  let text = '';
  for (let good = 0, bad = bytes.length + 1; bad - good > 1; ) {
    const middle = (good + bad) >>> 1;
    try {
      text = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true });
      good = middle;
    } catch {
      bad = middle;
    }
  }
  return text;
}

function endOf(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
