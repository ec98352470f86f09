// Reads a jar's manifest, and shows a multi-release jar as one release of Java sees it.

import type { Archive } from './archive.js';
import { InputError } from './input-error.js';

const MANIFEST = 'META-INF/MANIFEST.MF';
const VERSIONED_NAME = /^META-INF\/versions\/(\d+)\/(?!META-INF\/)(.+)$/s;
/** Folders for earlier releases are ignored. */
const FIRST_VERSIONED_RELEASE = 8;
const QUOTED_LENGTH = 72;

/**
 * The main section; empty if there is none. Names are not case-sensitive in a manifest, so the keys here are always
 * capitalised as in `Main-Class`.
 */
export function readManifest(archive: Archive): Map<string, string> {
  const spelledOtherwise = (): string => archive.names().find((name) => name.toUpperCase() === MANIFEST) ?? MANIFEST;
  const bytes = archive.read(MANIFEST) ?? archive.read(spelledOtherwise());
  const attributes = new Map<string, string>();
  if (!bytes) return attributes;
  for (const line of unfold(bytes).split('\n')) {
    if (line === '') break;
    const colon = line.indexOf(':');
    if (colon <= 0) {
      const found = JSON.stringify(line.slice(0, QUOTED_LENGTH));
      throw new InputError(`${MANIFEST}: expected "Name: value", but found ${found}`);
    }
    const name = line.slice(0, colon).toLowerCase();
    const capitalised = name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
    attributes.set(capitalised, line.slice(colon + 1).trim());
  }
  return attributes;
}

/** A long line may be broken within a character, so lines are joined as bytes and decoded afterwards. */
function unfold(bytes: Uint8Array): string {
  const [carriageReturn, lineFeed, space] = new TextEncoder().encode('\r\n ');
  const joined = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === carriageReturn && bytes[at + 1] === lineFeed) at++;
    const endsLine = bytes[at] === carriageReturn || bytes[at] === lineFeed;
    if (endsLine && bytes[at + 1] === space) at++;
    else joined[length++] = endsLine ? lineFeed : bytes[at];
  }
  return new TextDecoder().decode(joined.subarray(0, length));
}

/** In a multi-release jar, each file gives way to its newest version that is not newer than `release`. */
export function forRelease(archive: Archive, release: number): Archive {
  const versioned = archive.names().flatMap((path) => {
    const [, version, name] = VERSIONED_NAME.exec(path) ?? [];
    return name === undefined ? [] : [{ path, name, version: Number(version) }];
  });
  if (versioned.length === 0 || readManifest(archive).get('Multi-Release')?.toLowerCase() !== 'true') return archive;
  const paths = new Map(archive.names().map((name) => [name, name]));
  for (const { path, name, version } of versioned.sort((first, second) => first.version - second.version)) {
    paths.delete(path);
    if (version >= FIRST_VERSIONED_RELEASE && version <= release) paths.set(name, path);
  }
  return { names: () => [...paths.keys()], read: (name) => archive.read(paths.get(name) ?? name) };
}
