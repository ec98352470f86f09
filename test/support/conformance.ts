// The conformance suite: every .java file under test/conformance with a main method is a test. All its sources are
// built into one folder. A comment line can give a test flags:
//
//     // options: -Xmx16m     for Liveroot and HotSpot alike
//     // stress: 5000         the period of --gc-stress, for a test that is too big for the usual one

import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const sources = fileURLToPath(new URL('../conformance', import.meta.url));

export const conformanceClasses = fileURLToPath(new URL('../../node_modules/.cache/conformance', import.meta.url));

export function conformanceSources(extension: string) {
  return readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => join(sources, name));
}

export function conformanceTests() {
  return conformanceSources('.java')
    .map((path) => ({ path, text: readFileSync(path, 'utf8') }))
    .filter(({ text }) => text.includes('public static void main'))
    .map(({ path, text }) => ({
      name: basename(path, '.java'),
      folder: basename(dirname(path)),
      options: /^\/\/ options: (.*)$/m.exec(text)?.[1].split(' ') ?? [],
      stress: /^\/\/ stress: (\d+)/m.exec(text)?.[1],
    }));
}
