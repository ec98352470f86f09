// Finds class files in folders and jars.

import { type Archive, openArchive } from '../../bytecode/archive.js';
import { JAVA_RELEASE } from '../../bytecode/class-reader.js';
import { MAX_ARCHIVE_BYTES, MAX_CLASS_BYTES } from '../../bytecode/input-limits.js';
import { forRelease, readManifest } from '../../bytecode/manifest.js';
import type { Host } from '../host.js';
import { LaunchError, withOrigin } from '../java-error.js';

export interface FoundClass {
  readonly bytes: Uint8Array;
  /** Where the bytes came from, for messages. */
  readonly origin: string;
}

type Entry = (fileName: string) => FoundClass | undefined;

export class ClassPath {
  private readonly entries: Entry[] = [];
  private readonly added = new Set<string>();

  /** As in `java`, a path that does not exist is ignored, and `folder/*` stands for the jars in that folder. */
  constructor(
    private readonly host: Host,
    paths: readonly string[],
  ) {
    const pending = paths.map((path) => path || '.').reverse();
    for (let path = pending.pop(); path !== undefined; path = pending.pop()) {
      for (const next of this.add(path).reverse()) pending.push(next);
    }
  }

  find(className: string): FoundClass | undefined {
    for (const entry of this.entries) {
      const found = entry(`${className}.class`);
      if (found) return found;
    }
    return undefined;
  }

  /** Returns the paths that this one brings with it, which come straight after it. */
  private add(path: string): string[] {
    const { host } = this;
    const key = withoutDetours(path);
    if (this.added.has(key)) return [];
    this.added.add(key);
    const kind = host.kindOfPath(path);
    if (kind === 'file') return this.addJar(path);
    if (kind === 'directory') {
      this.entries.push((fileName) => {
        const origin = `${path}/${fileName}`;
        const bytes = host.readFile(origin, MAX_CLASS_BYTES);
        return bytes && { bytes, origin };
      });
    }
    return kind ? [] : jarsMatching(host, path);
  }

  private addJar(path: string): string[] {
    if (path.endsWith('.class')) throw new LaunchError(`the class path takes folders and jars, not the class ${path}`);
    const jar = openJar(this.host, path);
    this.entries.push((fileName) => {
      const bytes = withOrigin(path, () => jar.read(fileName));
      return bytes && { bytes, origin: `${path}!/${fileName}` };
    });
    const urls = manifestOf(jar, path).get('Class-Path')?.match(/\S+/g) ?? [];
    return urls.map((url) => pathOfUrl(url, path));
  }
}

/** The jars that `folder/*` stands for; none for any other path. */
export function jarsMatching(host: Host, path: string): string[] {
  const folder = folderOf(path);
  if (path !== `${folder}*` || host.kindOfPath(`${folder}.`) !== 'directory') return [];
  const jars = host.listDirectory(`${folder}.`).filter((name) => /\.jar$/i.test(name));
  return jars.map((name) => folder + name);
}

function pathOfUrl(url: string, jarPath: string): string {
  let path: string;
  try {
    path = decodeURIComponent(url.replace(/^file:(\/\/)?/, ''));
  } catch {
    throw new LaunchError(`${jarPath}: ${url} in its Class-Path is not a URL; write %25 for a percent sign`);
  }
  return path.startsWith('/') ? path : folderOf(jarPath) + path;
}

/** Jars may name each other as `../lib/other.jar`, which would spell a longer path each time around. */
function withoutDetours(path: string): string {
  const kept: string[] = [];
  for (const part of path.split(/[/\\]+/)) {
    if (part === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (part !== '.') kept.push(part);
  }
  return kept.join('/');
}

/** The part of a path up to and including its last separator. */
function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function openJar(host: Host, path: string): Archive {
  const bytes = host.readFile(path, MAX_ARCHIVE_BYTES);
  if (!bytes) throw new LaunchError(`${path}: no such file`);
  return withOrigin(path, () => forRelease(openArchive(bytes, host.inflate), JAVA_RELEASE));
}

export function manifestOf(jar: Archive, path: string): ReadonlyMap<string, string> {
  return withOrigin(path, () => readManifest(jar));
}
