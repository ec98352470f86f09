// Joins a profiler to a VM, with the settings that all profilers share.

import { choice, count } from '../../vm/option-types.js';
import type { ProbeFactory } from '../../vm/probes/probe.js';
import { DEFAULT_MAX_CONTEXTS } from '../../vm/probes/tuning.js';
import type { OptionTable, Profile, Profiler, Recording, SettingsOf } from './profiler.js';

export const contextOptions = {
  recursion: choice(['--recursion'], ['fold', 'keep'], 'whether a recursive call shares the context of the outer one'),
  tasks: choice(['--tasks'], ['worker', 'submitter'], "whose context a thread pool's task hangs from"),
  maxContexts: count(['--max-contexts'], DEFAULT_MAX_CONTEXTS, 'contexts beyond these go under <truncated>', 1),
};

function defaultsOf<Table extends OptionTable>(table: Table): SettingsOf<Table> {
  return Object.fromEntries(Object.entries(table).map(([name, option]) => [name, option.default])) as SettingsOf<Table>;
}

export interface ProfileRun {
  readonly probe: ProbeFactory;
  /** To be called once the program has ended. */
  profile(): Profile;
}

/** Settings that are not given have their defaults. */
export function profileRun(profiler: Profiler, given: SettingsOf<OptionTable> = {}): ProfileRun {
  const settings = { ...defaultsOf({ ...contextOptions, ...profiler.options }), ...given };
  const { recursion, tasks, maxContexts } = settings as SettingsOf<typeof contextOptions>;
  let recording: Recording | undefined;
  return {
    probe(view) {
      recording = profiler.start(view, settings);
      return { ...recording.probe, recursion, tasks, maxContexts };
    },
    profile: () => (recording as Recording).report(),
  };
}
