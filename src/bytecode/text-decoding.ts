// Turns the bytes of a source file into text, whichever Unicode encoding the editor saved it in.

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** How many bytes are examined to recognise UTF-16 that has no byte-order mark. */
const SAMPLE_LENGTH = 512;

/** Accepts UTF-8 and UTF-16, each with or without a byte-order mark. The caller adds the file's name to an error. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const place = endOf(textBeforeFault(bytes, encoding));
    throw new Error(`the text is not valid ${encoding.toUpperCase()} at ${place}; save the file as UTF-8`);
  }
  const nul = text.indexOf('\0');
  if (nul < 0) return text;
  throw new Error(`there is a NUL at ${endOf(text.slice(0, nul))}, so this is not UTF-8 or UTF-16 text`);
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

function textBeforeFault(bytes: Uint8Array, encoding: Encoding): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text = '';
  try {
    for (let at = 0; at < bytes.length; at++) text += decoder.decode(bytes.subarray(at, at + 1), { stream: true });
  } catch {
    // The decoder stops at the fault, which is the place to report.
  }
  return text;
}

function endOf(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
