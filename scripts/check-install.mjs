// Tries what a new user would, on the latest commit and with no JDK on PATH: the README's commands in a fresh clone,
// and then the package, installed from its tarball and from a git URL. It needs npm's registry.

import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'liveroot-install-'));
const clone = join(scratch, 'clone');
/** `npm link` puts the command here. */
const bin = join(scratch, 'bin');
const env = { ...process.env, PATH: bin, JAVA_HOME: '', NO_COLOR: '1', npm_config_prefix: scratch };

function shell(cwd, line, input = '') {
  const start = performance.now();
  const output = execSync(line, { cwd, env, input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
  console.log(`ok ${line} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  return output;
}

/** Gives the new PATH every command of the old one, apart from a JDK's and any Liveroot that is installed already. */
function linkTools() {
  mkdirSync(bin);
  const taken = new Set(['java', 'javac', 'liveroot']);
  for (const folder of process.env.PATH.split(delimiter).filter(existsSync)) {
    for (const name of readdirSync(folder).filter((each) => !taken.has(each))) {
      symlinkSync(resolve(folder, name), join(bin, name));
      taken.add(name);
    }
  }
}

function followReadme() {
  execFileSync('git', ['clone', '--quiet', root, clone]);
  const blocks = readFileSync(join(clone, 'README.md'), 'utf8').matchAll(/^```sh\n(.*?)^```/gms);
  const lines = [...blocks].flatMap(([, block]) => block.match(/^[^#\n]+/gm)).map((line) => line.trim());
  assert(lines.includes('npm start') && lines.some((line) => line.startsWith('liveroot ')));
  // The tests have a step of their own in CI.
  for (const line of lines.filter((each) => each !== 'npm test')) assert.notEqual(shell(clone, line), '');
}

function useInstalled(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  shell(project, `npm install --no-audit --no-fund --prefer-offline "${source}"`);
  const liveroot = (words, input) => shell(project, `node_modules/.bin/liveroot ${words}`, input);
  assert.match(liveroot('bench --quick nbody'), /^nbody +\d+\.\d+ s/m);
  assert.match(liveroot('repl', 'bipush 6\nbipush 7\nimul\n'), /stack \[int 42\]/);
  // This needs the packages that only reports and config files load.
  writeFileSync(join(project, 'mine.json'), '{ "programs": ["nbody 10"], "runs": 1 }');
  liveroot('experiment mine.json -o results');
  assert.match(readFileSync(join(project, 'results', 'report.html'), 'utf8'), /<svg/);

  copyFileSync(join(root, 'test', 'install', 'consumer.ts'), join(project, 'consumer.ts'));
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  shell(project, `node "${tsc}" --strict --module nodenext --target es2022 consumer.ts`);
  assert.equal(shell(project, 'node consumer.js'), '0 Hello, types! embedded\nrefused\nrefused\n');
}

try {
  linkTools();
  followReadme();
  const tarball = shell(clone, 'npm pack --silent').trim().split('\n').at(-1);
  useInstalled('from a tarball', join(clone, tarball));
  useInstalled('from git', `git+${pathToFileURL(clone)}`);
} catch (error) {
  console.error(`${error.stdout ?? ''}${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
