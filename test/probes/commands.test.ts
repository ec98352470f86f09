// `liveroot profile` and `liveroot trace`, as built, and the probe API with its documented example.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Profile } from 'pprof-format';
import { describe, expect, test } from 'vitest';
import { createProbedVm, OptionError } from '../../dist/index.js';
import { applications, isInstalled, prepareApplication } from '../../src/lab/applications.js';
import { classFiles, exit, JOIN_SELF, println, program, writeFiles } from '../support/jasmin-programs.js';
import { internals } from '../support/machines.js';
import { execute, liveroot, root, scratchFolder } from '../support/processes.js';
import { lacks, lacksJdk } from '../support/tools.js';
import { replayElephantTracks } from './trace-replay.js';

const cwd = scratchFolder();
const read = (name: string) => readFileSync(join(cwd, name));
const command = (line: string) => liveroot(line.split(' '), { cwd });
const ODD_NAME = 'Odd<b>&\u001b';

writeFiles(cwd, {
  ...classFiles(
    program('Small', '.line 7', 'sipush 5000', 'newarray int', 'pop', println('ldc "done"'), exit(3)),
    program('Stuck', JOIN_SELF),
    program(`"${ODD_NAME}"`, 'bipush 100', 'newarray int', 'pop'),
  ),
  'old.json': 'precious',
  'other.json': '{"version":1,"kind":"cpu","scopes":[{"parent":5}]}',
});

test('a profile goes to stderr and to each file, and they agree', async () => {
  const { status, stdout, stderr } = await command(
    'profile alloc --top 2 --json a.json --html a.html --folded a.txt --pprof a.pb Small',
  );
  expect({ status, stdout }).toEqual({ status: 3, stdout: 'done\n' });
  expect(stderr).toMatch(/19\.5 KiB .* Small\.main:7 +int\[\]\n.*\n {2}And \d+ more/);
  const { version, rows, totals } = JSON.parse(String(read('a.json')));
  expect({ version, ...rows[0] }).toMatchObject({ version: 1, site: 'Small.main:7', bytes: 20_016 });

  const folded = String(read('a.txt')).trimEnd().split('\n');
  expect(folded).toContain('Small.main;int[] 20016');
  expect(folded.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0)).toBe(totals.bytes);

  const { sample, location, function: functions, stringTable } = Profile.decode(gunzipSync(read('a.pb')));
  const frames = sample
    .find(({ value }) => value[0] === 20_016)
    ?.locationId.map((id) => location[Number(id) - 1].line[0]);
  const nameOf = (id) => stringTable.strings[Number(functions[Number(id) - 1].name)];
  expect(frames?.map(({ functionId, line }) => `${nameOf(functionId)}:${line}`)).toEqual(['int[]:0', 'Small.main:7']);
  expect(sample.reduce((sum, { value }) => sum + Number(value[0]), 0)).toBe(totals.bytes);
  expect(String(read('a.html'))).toMatch(/class="flame".*Small\.main.*<td[^>]*>Small\.main:7<\/td>/s);

  const again = await command('profile alloc --diff a.json --expect 0.5 Small');
  expect(again.stderr).toMatch(/\n +9\.77 KiB .* int\[\] +Small\.main\n/);
});

test("a class's name stays text in the terminal and on the page", async () => {
  const { stderr } = await liveroot(
    ['profile', 'calls', '--view', 'top-down', '--top', '99', '--html', 'odd.html', ODD_NAME],
    { cwd },
  );
  expect(stderr).toContain('profile of Odd<b>&\\u001b');
  expect(stderr).not.toContain('\u001b');
  expect(String(read('odd.html'))).toContain('Odd&#60;b&#62;&#38;\\u001b.main');
  expect(String(read('odd.html'))).not.toContain('<b>');
});

test('a program that deadlocks still has its profile', async () => {
  const { status, stderr } = await command('profile locks --view all --json stuck.json Stuck');
  expect(status).toBe(1);
  expect(stderr).toMatch(/== locks profile of Stuck.*\nliveroot: deadlock/s);
  expect(JSON.parse(String(read('stuck.json'))).threads).toMatchObject([{ name: 'main' }]);
});

test('a trace is gzipped if its name says so, and comes with its names', async () => {
  expect(await command('trace --format et --buffer 1k -o out/t.gz Small')).toEqual({
    status: 3,
    stdout: 'done\n',
    stderr: '',
  });
  const { faults, deaths } = replayElephantTracks(String(gunzipSync(read('out/t.gz'))));
  expect(faults).toEqual([]);
  expect(deaths.size).toBeGreaterThan(0);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['t.gz', 't.names']);
});

test.for([
  ['profile', 2, 'profile needs a kind; the kinds are calls, alloc'],
  ['profile heat Small', 2, "there is no profile 'heat'"],
  ['profile drag --folded f Small', 2, '--folded needs a profile of contexts (calls, alloc, cpu, locks)'],
  ['profile calls --period 5 Small', 2, 'unknown option --period'],
  ['profile waste --exhaustive --period 5 Small', 2, '--period and --exhaustive exclude each other'],
  ['profile leaks --sites field Small', 2, '--sites field'],
  ['profile cpu --json same --html ./same Small', 2, './same is named twice'],
  ['profile cpu --diff other.json Small', 1, 'cannot compare with other.json: scope 0 is malformed'],
  ['profile calls --json old.json/below Small', 1, 'cannot write old.json/below'],
  ['profile calls --json old.json Absent', 1, 'cannot find the main class Absent'],
  ['trace -o t Small', 2, 'trace needs --format et|garcosim'],
  ['trace --format et -o old.json --precision type Small', 2, '--precision live'],
] as const)('%s is refused, and no file is spoilt', async ([line, status, message]) => {
  const outcome = await command(line);
  expect(outcome.stderr).toContain(message);
  expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^liveroot: .*\n$/) });
  expect([String(read('old.json')), existsSync(join(cwd, 'old.json.partial'))]).toEqual(['precious', false]);
});

test('the help and the manual have every kind and option', async () => {
  const { stdout } = await command('profile --help');
  const page = readFileSync(join(root, 'docs/profilers.md'), 'utf8');
  const names = [...Object.keys(internals.profilers), ...(stdout.match(/(?<=^ +)--[\w-]+/gm) ?? [])];
  expect(names.length).toBeGreaterThan(25);
  expect(names.filter((name) => !stdout.includes(name) || !page.includes(`\`${name}`))).toEqual([]);
});

describe('the probe API', () => {
  const page = readFileSync(join(root, 'docs/probes.md'), 'utf8');

  test("runs the manual's example", async () => {
    const [, example] = /```js\n(.*?)```/s.exec(page) ?? [];
    const { status, stdout, stderr } = await execute(process.execPath, ['--input-type=module', '-e', example], {
      cwd: root,
    });
    expect(status, stderr).toBe(0);
    const means = [...stdout.matchAll(/^Lifetimes.*:\d+: \d+ objects lived through (\d+) bytes/gm)].map(([, mean]) =>
      Number(mean),
    );
    expect(means[0]).toBeGreaterThan(2 * means[means.length - 1]);
  });

  test('tells of each move, from where the object last was', () => {
    let moves = 0;
    const vm = createProbedVm(
      (view) => {
        const places = view.sideTable<number>();
        return {
          moved(object, from, to) {
            if (from === to || (places.get(object) ?? from) !== from) throw new Error('a wrong move');
            places.set(object, to);
            moves++;
          },
        };
      },
      { classPath: [cwd], gc: 'semispace', gcStress: 3 },
    );
    expect(vm.run('Small').exitStatus).toBe(3);
    expect(moves).toBeGreaterThan(vm.statistics().gc.major);
  });

  test.for([
    undefined,
    () => null,
    () => ({ entered: 1 }),
    () => ({ counts: ['cycles'] }),
    () => ({ samplePeriod: 0 }),
    () => ({ tasks: 'caller' }),
    () => ({ locks: true }),
  ])('refuses %s', (factory) => expect(() => createProbedVm(factory as never)).toThrow(OptionError));
});

const jlex = applications.find(({ name }) => name === 'jlex') as (typeof applications)[number];

describe.skipIf(lacksJdk() || lacks('the package jlex', isInstalled(jlex)))("on JLex and the JDK's library", () => {
  const cases = [
    ['alloc', 'rows', /^JLex\./],
    ['cpu', 'rows', /^JLex\./],
    ['leaks', 'bloat', /IntegerCache/],
  ] as const;

  test.for(process.env.LIVEROOT_LONG_TESTS ? cases : cases.slice(0, 1))(
    '%s finds its sites',
    async ([kind, table, pattern]) => {
      const folder = join(cwd, kind);
      const words = prepareApplication(jlex, 'tiny', folder);
      const { status, stderr } = await liveroot(['profile', kind, '--json', 'p.json', ...words], { cwd: folder });
      expect(status, stderr).toBe(0);
      expect(existsSync(join(folder, 'scanner.lex.java'))).toBe(true);
      const rows = JSON.parse(String(read(`${kind}/p.json`)))[table];
      expect(rows.filter(({ site }) => pattern.test(site))).not.toEqual([]);
    },
  );
});
