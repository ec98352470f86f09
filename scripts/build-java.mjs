// Compiles the Java that ships prebuilt: the embedded class library and the bundled programs.
//
//   node scripts/build-java.mjs [classlib|programs] [-o DIR]
//
// With a target, DIR receives that target's classes. Without one, it receives a folder for each target.
// The classes already there are replaced only once the new ones have compiled.

import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const root = fileURLToPath(new URL('..', import.meta.url));
const usage = 'Usage: node scripts/build-java.mjs [classlib|programs] [-o DIR]';

function filesUnder(folder, extension) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => join(folder, name));
}

function run(what, command, args) {
  const result = spawnSync(command, args, { stdio: 'inherit' });
  if (result.error) throw new Error(`Could not run ${command} to ${what}: ${result.error.message}`);
  if (result.status !== 0) throw new Error(`Could not ${what}.`);
}

function javac(what, options, sources, classes) {
  const quickStart = ['-J-XX:TieredStopAtLevel=1', '-J-XX:+UseSerialGC'];
  run(what, 'javac', [...quickStart, '-encoding', 'UTF-8', '-proc:none', ...options, '-d', classes, ...sources]);
}

/** The library is compiled as the only module there is, so a use of anything that it lacks is a compile error. */
function buildClasslib(classes, scratch) {
  const descriptor = join(scratch, 'module-info.java');
  writeFileSync(descriptor, 'module java.base {}\n');
  const sources = [descriptor, ...filesUnder(join(root, 'src/vm/classlib'), '.java')];
  javac('compile src/vm/classlib', ['--system', 'none', '-XDstringConcat=inline'], sources, classes);
  rmSync(join(classes, 'module-info.class'));
}

function buildPrograms(classes) {
  const folder = join(root, 'programs');
  const sources = filesUnder(folder, '.java');
  if (sources.length > 0) javac('compile programs', ['--release', '17'], sources, classes);
  for (const source of filesUnder(folder, '.j')) {
    run(`assemble ${source}`, process.execPath, [join(root, 'bin/liveroot.cjs'), 'asm', source, '-d', classes]);
  }
}

const builders = { classlib: buildClasslib, programs: buildPrograms };

/** Only class files are removed, since DIR may be a folder that holds other things too. */
function replaceClasses(destination, classes) {
  const fresh = new Set(readdirSync(classes, { recursive: true }).map((name) => join(destination, name)));
  cpSync(classes, destination, { recursive: true });
  for (const path of filesUnder(destination, '.class')) {
    if (!fresh.has(path)) rmSync(path);
  }
}

function build(target, destination) {
  const scratch = mkdtempSync(join(tmpdir(), 'liveroot-java-'));
  try {
    const classes = join(scratch, 'classes');
    mkdirSync(classes);
    builders[target](classes, scratch);
    replaceClasses(destination, classes);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function main() {
  const options = { output: { type: 'string', short: 'o' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [chosen, ...extra] = positionals;
  if (extra.length > 0 || (chosen && !Object.hasOwn(builders, chosen))) throw new Error(usage);
  const output = resolve(values.output ?? join(root, 'prebuilt'));
  for (const target of chosen ? [chosen] : Object.keys(builders)) {
    build(target, chosen && values.output ? output : join(output, target));
  }
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
