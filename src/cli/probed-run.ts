// What `liveroot profile` and `liveroot trace` share: reading a table of options, and running a program with a probe.

import { resolve } from 'node:path';
import type { OptionTable, SettingsOf } from '../lab/profilers/profiler.js';
import type { ProbeFactory } from '../vm/probes/probe.js';
import { createProbedVm } from '../vm/probes/probed-vm.js';
import { type ParsedArguments, parseArguments, UsageError } from './arguments.js';
import { type Program, runWithAdvice } from './run.js';

export function parseWithTable<Table extends OptionTable>(
  words: readonly string[],
  table: Table,
  fileFlags: readonly string[],
): ParsedArguments & { readonly settings: SettingsOf<Table> } {
  const flagsOf = (takeValues: boolean): string[] =>
    Object.values(table).flatMap(({ flags, placeholder }) => ((placeholder !== undefined) === takeValues ? flags : []));
  const valued = ['-jar', ...fileFlags, ...flagsOf(true)];
  const parsed = parseArguments(words, { valued, flags: flagsOf(false), takesVmOptions: true, stopsAtProgram: true });
  const settings = Object.entries(table).map(([name, option]) => {
    const text = parsed.own.get(option.flags[0]);
    return [name, text === undefined ? option.default : option.check((text || true) as never)];
  });
  const paths = fileFlags.flatMap((flag) => parsed.own.get(flag) ?? []);
  const repeated = paths.find((path, index) => paths.slice(0, index).some((other) => resolve(other) === resolve(path)));
  if (repeated !== undefined) throw new UsageError(`${repeated} is named twice`);
  return { ...parsed, settings: Object.fromEntries(settings) };
}

/** Makes the VM, which checks its options, and returns the way to run the program. */
export function probedRunner(
  probe: ProbeFactory,
  { vm: options }: ParsedArguments,
  program: Program,
  programArguments: readonly string[],
): () => number {
  const vm = createProbedVm(probe, { ...options, classPath: program.classPath }, { stdio: 'inherit' });
  return () => runWithAdvice(vm, program, programArguments);
}
