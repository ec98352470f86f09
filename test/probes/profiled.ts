// Runs the programs of test/probes/programs under a profiler, inside the test's process.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Profile } from '../../src/lab/profilers/profiler.js';
import type { VmOptions } from '../../src/vm/options.js';
import type { ProbeFactory } from '../../src/vm/probes/probe.js';
import { conformanceClasses } from '../support/conformance.js';
import { internals, testMachine } from '../support/machines.js';
import { root } from '../support/processes.js';

export const classPath = [conformanceClasses, join(root, 'prebuilt/programs')];

export const EAGER: VmOptions = { compileThreshold: 3, loopThreshold: 5 };

/** Between them, both tiers, with and without inlining, and heaps that are collected never and all the time. */
export const TIERS_AND_HEAPS: VmOptions[] = [
  { interpretOnly: true },
  { ...EAGER, nursery: '16k', gc: 'appel' },
  { compileAll: true, without: ['inlining'], gcStress: 97, roots: 'stack' },
];

export function probedMachine(probe: ProbeFactory, options: VmOptions = {}) {
  return testMachine({ classPath, ...options }, [], probe);
}

export function runProbed(probe: ProbeFactory, command: string, options: VmOptions = {}) {
  const vm = probedMachine(probe, options);
  runToEnd(vm, command);
  return vm;
}

export function runToEnd(vm: ReturnType<typeof testMachine>, command: string) {
  const [mainClass, ...words] = command.split(' ');
  if (vm.run(mainClass, ...words) !== 0) throw new Error(`${command} failed: ${vm.output.stderr}`);
}

type Kind = keyof typeof internals.profilers;

export function profile(kind: Kind, command: string, settings = {}, options: VmOptions = {}) {
  const recording = internals.profileRun(internals.profilers[kind], settings);
  const vm = runProbed(recording.probe, command, options);
  return { ...resultsOf(kind, recording.profile()), vm };
}

export function resultsOf(kind: string, found: Profile) {
  const tree = found.contexts && new internals.ScopeTree(found.contexts);
  const text = [...internals.profileJson({ kind, question: '', program: [], profile: found, tree })].join('');
  return { json: JSON.parse(text), profile: found, tree: tree as NonNullable<typeof tree> };
}

/** The site on the line that ends with a comment. `method` is such as `Leak.leakingSite`. */
export function siteOf(method: string, comment: string) {
  const source = readFileSync(join(root, 'test/probes/programs', `${/^\w+/.exec(method)}.java`), 'utf8');
  const line = source.split('\n').findIndex((text) => text.endsWith(`// ${comment}`)) + 1;
  if (line === 0) throw new Error(`No line is marked '${comment}'.`);
  return `${method}:${line}`;
}

export function rowAt<Row extends { site: string }>(rows: Row[], method: string, comment: string) {
  return rows.find(({ site }) => site === siteOf(method, comment));
}
