// Joins a profiler to a VM, with the settings that all profilers share.

import { choice, count } from '../../vm/option-types.js';
import type { ProbeFactory } from '../../vm/probes/probe.js';
import { DEFAULT_MAX_CONTEXTS } from '../../vm/probes/tuning.js';
import type { OptionTable, Profile, Profiler, SettingsOf } from './profiler.js';

export const contextOptions = {
  recursion: choice(['--recursion'], ['fold', 'keep'], 'whether a recursive call shares the context of the outer one'),
  maxContexts: count(['--max-contexts'], DEFAULT_MAX_CONTEXTS, 'contexts beyond these go under <truncated>', 1),
};

export function defaultsOf<Table extends OptionTable>(table: Table): SettingsOf<Table> {
  return Object.fromEntries(Object.entries(table).map(([name, option]) => [name, option.default])) as SettingsOf<Table>;
}

export interface ProfileRun {
  readonly probe: ProbeFactory;
  /** Undefined until the program has ended. */
  profile(): Profile | undefined;
}

/** Settings that are not given have their defaults. */
export function profileRun(profiler: Profiler, given: SettingsOf<OptionTable> = {}): ProfileRun {
  const settings = { ...defaultsOf({ ...contextOptions, ...profiler.options }), ...given };
  const { recursion, maxContexts } = settings as SettingsOf<typeof contextOptions>;
  let profile: Profile | undefined;
  return {
    probe(view) {
      const { probe, report } = profiler.start(view, settings);
      const finished = (): void => {
        probe.finished?.();
        profile = report();
      };
      return { ...probe, recursion, maxContexts, finished };
    },
    profile: () => profile,
  };
}
