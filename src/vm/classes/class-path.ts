// Finds class files in folders and jars.

import { type Archive, openArchive, readManifest } from '../../bytecode/archive.js';
import type { Host } from '../host.js';
import { LaunchError } from '../java-error.js';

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
    for (const path of paths) this.add(path === '' ? '.' : path);
  }

  find(className: string): FoundClass | undefined {
    for (const entry of this.entries) {
      const found = entry(`${className}.class`);
      if (found) return found;
    }
    return undefined;
  }

  private add(path: string): void {
    const { host } = this;
    const key = withoutDetours(path);
    if (this.added.has(key)) return;
    this.added.add(key);
    const kind = host.kindOfPath(path);
    if (kind === 'directory') {
      this.entries.push((fileName) => {
        const origin = `${path}/${fileName}`;
        const bytes = host.readFile(origin);
        return bytes && { bytes, origin };
      });
    } else if (kind === 'file') {
      if (path.endsWith('.class'))
        throw new LaunchError(`the class path takes folders and jars, not the class ${path}`);
      this.addJar(path);
    } else if (/(^|[/\\])\*$/.test(path) && host.kindOfPath(`${folderOf(path)}.`) === 'directory') {
      const jars = host.listDirectory(`${folderOf(path)}.`).filter((name) => /\.jar$/i.test(name));
      for (const jar of jars) this.add(folderOf(path) + jar);
    }
  }

  private addJar(path: string): void {
    const jar = openJar(this.host, path);
    this.entries.push((fileName) => {
      const bytes = naming(path, () => jar.read(fileName));
      return bytes && { bytes, origin: `${path}!/${fileName}` };
    });
    const listed = manifestOf(jar, path).get('Class-Path')?.split(' ') ?? [];
    for (const url of listed.filter(Boolean)) {
      const relative = naming(path, () => decodeURIComponent(url.replace(/^file:(\/\/)?/, '')));
      this.add(relative.startsWith('/') ? relative : folderOf(path) + relative);
    }
  }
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
  return path.replace(/[^/\\]*$/, '');
}

/** Reports whatever goes wrong in reading a jar as a fault of that jar. */
export function naming<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new LaunchError(`${path}: ${(error as Error).message}`);
  }
}

export function openJar(host: Host, path: string): Archive {
  const bytes = host.readFile(path);
  if (!bytes) throw new LaunchError(`${path}: no such file`);
  return naming(path, () => openArchive(bytes, host.unzip));
}

export function manifestOf(jar: Archive, path: string): ReadonlyMap<string, string> {
  return naming(path, () => readManifest(jar));
}
