// Writes the containers that no library at hand can: a Zip64 archive, and a JDK's module image.

import { zipSync } from 'fflate';

const MOVED = 0xffffffff;

/** Little-endian fields, each given as its size in bytes and its value. */
function fields(...list: [bytes: number, value: number][]) {
  return Buffer.concat(
    list.map(([size, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigInt64LE(BigInt(value));
      return bytes.subarray(0, size);
    }),
  );
}

/** Moves every size and offset in the directory to where Zip64 keeps it. */
export function zip64(files: Record<string, Uint8Array>) {
  const plain = Buffer.from(zipSync(files, { mtime: '2000-01-02' }));
  const start = plain.readUInt32LE(plain.length - 6);
  const records: Buffer[] = [];
  for (let at = start; at < plain.length - 22; at += 46 + plain.readUInt16LE(at + 28)) {
    const record = Buffer.from(plain.subarray(at, at + 46 + plain.readUInt16LE(at + 28)));
    const moved = [24, 20, 42].map((field): [number, number] => [8, record.readUInt32LE(field)]);
    for (const field of [24, 20, 42]) record.writeUInt32LE(MOVED, field);
    record.writeUInt16LE(28, 30);
    records.push(Buffer.concat([record, fields([2, 1], [2, 24], ...moved)]));
  }
  const directory = Buffer.concat(records);
  const count = records.length;
  return Buffer.concat([
    plain.subarray(0, start),
    directory,
    fields(
      [4, 0x06064b50],
      [8, 44],
      [2, 45],
      [2, 45],
      [8, 0],
      [8, count],
      [8, count],
      [8, directory.length],
      [8, start],
    ),
    fields([4, 0x07064b50], [4, 0], [8, start + directory.length], [4, 1]),
    fields([4, 0x06054b50], [4, 0], [2, 0xffff], [2, 0xffff], [4, MOVED], [4, MOVED], [2, 0]),
  ]);
}

function hash(name: string) {
  const prime = 0x01000193;
  return Buffer.from(name).reduce((value, byte) => Math.imul(value, prime) ^ byte, prime) & 0x7fffffff;
}

/** An image of one module. Its table is made large enough for no two names to collide. */
export function moduleImage(module: string, files: Record<string, Uint8Array>) {
  let strings = '\0';
  const string = (text: string) => {
    strings += `${text}\0`;
    return strings.length - text.length - 1;
  };
  const packages = new Set(Object.keys(files).map((name) => name.replace(/\/[^/]*$/, '').replaceAll('/', '.')));
  const resources = [
    ...Object.entries(files).map(([name, bytes]) => ({ folder: module, name, bytes })),
    ...[...packages].map((name) => ({ folder: 'packages', name, bytes: fields([4, 0], [4, string(module)]) })),
  ];
  const slotsIn = (size: number) => resources.map(({ folder, name }) => hash(`/${folder}/${name}`) % size);
  let size = resources.length;
  while (new Set(slotsIn(size)).size < resources.length) size++;

  const table = new Int32Array(2 * size);
  const locations = [0];
  let offset = 0;
  resources.forEach(({ folder, name, bytes }, index) => {
    table[slotsIn(size)[index]] = -1 - index;
    table[size + index] = locations.length;
    const attributes = { 1: string(folder), 3: string(name), 5: offset, 7: bytes.length };
    for (const [kind, value] of Object.entries(attributes)) locations.push(8 * Number(kind) + 1, value >> 8, value);
    locations.push(0);
    offset += bytes.length;
  });
  return Buffer.concat([
    fields([4, 0xcafedada], [4, 0x10000], [4, 0], [4, resources.length]),
    fields([4, size], [4, locations.length], [4, strings.length]),
    Buffer.from(table.buffer),
    Buffer.from(locations),
    Buffer.from(strings),
    ...resources.map(({ bytes }) => bytes),
  ]);
}
