// Finds the user's JDK, and refuses one whose library this VM has not been tested with.

import { JAVA_RELEASE } from '../../bytecode/class-reader.js';
import { MAX_TEXT_BYTES } from '../../bytecode/input-limits.js';
import type { Host } from '../host.js';
import { FileError } from '../host-files.js';
import { LaunchError } from '../java-error.js';

const TESTED_VERSIONS: readonly number[] = [JAVA_RELEASE];

export interface Installation {
  readonly home: string;
  readonly version: number;
  readonly modules: readonly string[];
}

/** Looks at `javaHome`, then at JAVA_HOME, then for `java` on PATH. The first that is given decides. */
export function findJdk(host: Host, javaHome: string | undefined): Installation | undefined {
  const home = javaHome ?? (host.environment().JAVA_HOME || homeOnPath(host));
  if (home === undefined) return undefined;
  const release = new TextDecoder().decode(host.readFile(`${home}/release`, MAX_TEXT_BYTES));
  const entry = (key: string): string | undefined => new RegExp(`^${key}="(.*)"`, 'm').exec(release)?.[1];
  const version = entry('JAVA_VERSION');
  if (version === undefined) throw new LaunchError(`${home} is not a JDK: it has no release file that gives a version`);
  if (!TESTED_VERSIONS.includes(Number.parseInt(version, 10))) {
    const tested = TESTED_VERSIONS.join(' or ');
    throw new LaunchError(`the JDK in ${home} is version ${version}, but Liveroot runs only that of JDK ${tested}`);
  }
  if (entry('OS_NAME') === 'Windows') {
    throw new LaunchError(`the JDK in ${home} is for Windows, which is not supported`);
  }
  return {
    home: host.files.realPath(home),
    version: Number.parseInt(version, 10),
    modules: entry('MODULES')?.split(' ') ?? ['java.base'],
  };
}

function homeOnPath(host: Host): string | undefined {
  for (const folder of host.environment().PATH?.split(':') ?? []) {
    if (host.kindOfPath(`${folder}/java`) !== 'file') continue;
    try {
      return host.files.realPath(`${folder}/java`).replace(/\/[^/]*\/[^/]*$/, '');
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  }
  return undefined;
}
