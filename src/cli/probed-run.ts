// What `liveroot profile` and `liveroot trace` share: reading a table of options, and running a program with a probe.

import { resolve } from 'node:path';
import type { OutputFile } from '../lab/profilers/output-file.js';
import type { OptionTable, SettingsOf } from '../lab/profilers/profiler.js';
import { Deadlock } from '../vm/java-error.js';
import type { ProbeFactory } from '../vm/probes/probe.js';
import { createProbedVm } from '../vm/probes/probed-vm.js';
import { type ParsedArguments, parseArguments, UsageError } from './arguments.js';
import { runWithAdvice, withProgram } from './run.js';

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

export interface ProbedRun {
  readonly probe: ProbeFactory;
  /** They are opened before the program starts, so that a bad path shows at once. */
  readonly files: readonly OutputFile[];
  /** Writes what the probe has not. It is given the main class and its arguments. */
  conclude?(program: readonly string[]): void;
}

/** Returns the program's exit status. One that deadlocks has its files written too. */
export function runProbed(command: string, parsed: ParsedArguments, { probe, files, conclude }: ProbedRun): number {
  return withProgram(command, parsed, (program, programArguments) => {
    const vm = createProbedVm(probe, { ...parsed.vm, classPath: program.classPath }, { stdio: 'inherit' });
    const finish = (): void => {
      conclude?.([program.mainClass, ...programArguments]);
      for (const file of files) file.finish();
    };
    try {
      for (const file of files) file.open();
      const status = runWithAdvice(vm, program, programArguments);
      finish();
      return status;
    } catch (error) {
      if (error instanceof Deadlock) finish();
      throw error;
    } finally {
      for (const file of files) file.close();
    }
  });
}
