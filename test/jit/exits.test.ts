// Each optimisation is made, and its way out is taken, and the program still prints what it does on HotSpot.

import { describe, expect, test } from 'vitest';
import type { Site } from '../../src/jit/sites.js';
import type { VmOptions } from '../../src/vm/options.js';
import { conformanceClasses } from '../support/conformance.js';
import { testMachine } from '../support/machines.js';
import { execute } from '../support/processes.js';
import { lacksJdk } from '../support/tools.js';

const EAGER = { classPath: [conformanceClasses], compileThreshold: 3, loopThreshold: 1000, hotThreshold: 20 };
const oracles = new Map<string, ReturnType<typeof execute>>();

/** Checks the program's output, and returns the sites at which its frames were saved. */
async function run(program: string, options: VmOptions = {}) {
  const vm = testMachine({ ...EAGER, ...options });
  const { tiering } = vm.machine;
  const saved = new Set<Site>();
  const siteOf = tiering.site.bind(tiering);
  tiering.site = (id) => {
    saved.add(siteOf(id));
    return siteOf(id);
  };
  expect(vm.run(program), vm.output.stderr).toBe(0);
  if (!oracles.has(program)) oracles.set(program, execute('java', ['-cp', conformanceClasses, program]));
  expect(vm.output.stdout).toBe((await oracles.get(program))?.stdout);
  return { ...vm, saved: [...saved] };
}

/** Such as `guess in count > countInside`. */
function describeSite({ reason, frames }: Site) {
  return `${reason} in ${frames.map(({ method }) => /\.([^.]+)\(/.exec(method.fullName)?.[1]).join(' > ')}`;
}

describe.skipIf(lacksJdk())('optimised code', () => {
  test('gives back the objects that it removed', async () => {
    const { saved, statistics } = await run('RemovedObjects');
    expect(saved.filter(({ objects }) => objects.length > 0).map(describeSite)).toEqual(
      expect.arrayContaining([
        'guess in escapesOnColdPath',
        'guess in nested',
        'check in inHandler',
        expect.stringMatching(/ in acrossCollection/),
      ]),
    );
    const without = await run('RemovedObjects', { without: ['scalar-replacement'] });
    expect(without.saved.filter(({ objects }) => objects.length > 0)).toEqual([]);
    expect(statistics().gc.allocatedBytes).toBeLessThan(0.8 * without.statistics().gc.allocatedBytes);
  });

  test('leaves a counted loop whose range does not fit, or overflows', async () => {
    const atHeaders = ({ saved }: Awaited<ReturnType<typeof run>>) =>
      saved.filter(({ frames }) => frames.length === 1 && frames[0].at <= 4).map(describeSite);
    const loops = ['up', 'upTo', 'down', 'stepsEarly', 'endsEarly', 'whole'].map((name) => `guess in ${name}`);
    const options: VmOptions = { without: ['inlining', 'direct-calls'] };
    expect(atHeaders(await run('CountedLoops', options))).toEqual(expect.arrayContaining(loops));
    const checked = await run('CountedLoops', { without: ['inlining', 'direct-calls', 'loop-ranges'] });
    expect(atHeaders(checked).filter((site) => loops.includes(site))).toEqual([]);
    await run('CountedLoops');
  });

  test('has no check left in the later iterations of a counted loop', async () => {
    const checksIn = async (without: VmOptions['without']) => {
      const { machine } = await run('CountedLoops', { without });
      const sites: Site[] = [];
      for (let id = 0; machine.tiering.site(id); id++) sites.push(machine.tiering.site(id));
      return sites.map(describeSite).filter((site) => site === 'check in whole').length;
    };
    expect(await checksIn([])).toBe((await checksIn(['loop-ranges'])) - 1);
  });

  test('meets new classes, exceptions and collections inside inlined callees', async () => {
    const { saved, statistics } = await run('InlinedCallees', { maxHeap: '2m', compileThreshold: 1, hotThreshold: 10 });
    expect(saved.map(describeSite)).toEqual(
      expect.arrayContaining([
        'guess in count > countInside',
        'check in ratio > divide',
        'runtime in holdsAcrossAllocation > fresh',
        'guess in describe',
        'guess in lengthOf',
      ]),
    );
    expect(statistics().jit.discarded).toBeGreaterThan(0);
  });

  test('leaves a vector loop to the real method when its range is wrong', async () => {
    const { saved, modules } = await run('VectorIntrinsics');
    expect(saved.map(describeSite)).toEqual(expect.arrayContaining(['guess in fills', 'guess in compares']));
    const names = Buffer.concat(modules).toString('latin1');
    for (const stub of ['mismatch', 'fill', 'copy'])
      expect(names).toContain(`${String.fromCharCode(stub.length)}${stub}`);
  });

  test('vectorises the loops that compute one array from others, and no more', async () => {
    const stubsOf = async (without: VmOptions['without']) => {
      const { modules } = await run('VectorLoops', { without, hotThreshold: 10 });
      return Buffer.concat(modules)
        .toString('latin1')
        .match(/map [IJFD](?= \{)/g)
        ?.sort();
    };
    expect(await stubsOf([])).toEqual(['map D', 'map D', 'map F', 'map I', 'map J']);
    expect(await stubsOf(['vectorization'])).toBeUndefined();
  });

  test.for([
    ['RemovedObjects', 'lazy'],
    ['InlinedCallees', 'lazy'],
    ['RemovedObjects', 'lazy-eh'],
    ['RemovedObjects', 'henderson'],
  ] as const)('keeps its roots through binaryen: %s with %s roots, under stress', async ([program, roots]) => {
    const options = { roots, batch: true, gcStress: 5, verifyHeap: true, maxHeap: '2m' };
    const { jit, roots: frames } = (await run(program, { ...options, binaryenAfter: 0 })).statistics();
    expect(jit.reworked).toBe(jit.optimized);
    expect(jit.reworked).toBeGreaterThan(5);
    expect(frames).toEqual((await run(program, { ...options, without: ['binaryen'] })).statistics().roots);
  });
});

test('binaryen works in the background, and its code is put to use while the program runs', () => {
  const vm = testMachine({ binaryenAfter: 0, compileThreshold: 3, maxHeap: '2m' }, [
    `.class public Churn
     .super java/lang/Object
     .field static last Ljava/lang/Object;
     .field static done Z
     .method public static main([Ljava/lang/String;)V
     Again:
       bipush 100
       newarray int
       putstatic Churn/last Ljava/lang/Object;
       getstatic Churn/done Z
       ifeq Again
       return
     .end method`,
  ]);
  const { classes, counters, memory, tiering } = vm.machine;
  const deadline = Date.now() + 100_000;
  const exited = tiering.exited.bind(tiering);
  let unwindsSince = 0;
  tiering.exited = (site) => {
    exited(site);
    if (counters.jit.reworked > 0) unwindsSince++;
    if (unwindsSince > 10 || Date.now() > deadline) memory.setWord(classes.load('Churn').offsetOf('done'), 1);
  };
  expect(vm.run('Churn')).toBe(0);
  expect(unwindsSince).toBeGreaterThan(10);
});
