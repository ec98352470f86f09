// Walks an attribute table, for the class reader and the code decoder alike.

import { type ByteReader, formatError } from './byte-reader.js';
import type { ConstantPool } from './constant-pool.js';

/** The only attributes, among those that Liveroot reads, of which a table may hold several. */
const REPEATABLE: readonly string[] = ['LineNumberTable', 'LocalVariableTable'];

/**
 * Offers each attribute to `read`, which returns false for one that it does not know. One that it knows must be
 * read to its last byte, and must not appear twice.
 */
export function readAttributes(
  input: ByteReader,
  pool: ConstantPool,
  read: (name: string, body: ByteReader) => boolean,
): void {
  const seen: string[] = [];
  for (let left = input.u2(); left > 0; left--) {
    const name = pool.utf8(input.u2());
    const body = input.section(input.u4(), `${name} attribute`);
    if (seen.includes(name)) throw formatError(`more than one ${name} attribute`);
    if (!read(name, body)) continue;
    body.expectEnd();
    if (!REPEATABLE.includes(name)) seen.push(name);
  }
}

/** Sets an attribute's body aside, to be read later. */
export function deferred(body: ByteReader): ByteReader {
  const copy = body.fork();
  body.position = body.end;
  return copy;
}
