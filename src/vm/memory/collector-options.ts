// The types of the options that only collectors have.

import type { CollectorFactory } from '../../gc/collector.js';
import { type CollectorName, collectors } from '../../gc/collectors.js';
import { OLDEST_AGE } from '../../gc/object-layout.js';
import { choice, count, type Option, OptionError } from '../option-types.js';

/** One of the collectors' names or, from the library API, a function that makes a collector. */
export function collector(flags: readonly string[], help: string): Option<CollectorName | CollectorFactory> {
  const named = choice(flags, Object.keys(collectors) as CollectorName[], help);
  return { ...named, check: (input) => (typeof input === 'function' ? input : named.check(input)) };
}

export function age(flags: readonly string[], initial: number, help: string): Option<number> {
  const counted = count(flags, initial, help);
  function check(input: number): number {
    if (/^\d+$/.test(String(input)) && input <= OLDEST_AGE) return counted.check(input);
    throw new OptionError(`${flags[0]} takes a whole number from 0 to ${OLDEST_AGE}, not ${input}`);
  }
  return { ...counted, check };
}
