// A random combination of the VM's options. Every option that names its choices is taken from the options table, and
// every optimisation from its list, so new ones are covered as they are.

import { optimizations } from '../../src/jit/optimizations.js';
import { optionTable } from '../../src/vm/options.js';
import { Dice } from './dice.js';

/** The words of each option. */
export type OptionWords = readonly (readonly string[])[];

/** The generated programs need only the embedded library, and a JDK's takes far longer to start. */
export const CHOICES = Object.values(optionTable)
  .filter(({ placeholder }) => placeholder?.includes('|'))
  .filter((option) => option !== optionTable.library)
  .map(({ flags, placeholder = '' }) => ({ flag: flags[0], values: placeholder.split('|') }));

/** These make sites pretenure, and change their minds, within the few objects between forced collections. */
const HASTY_PRETENURING = [
  ['--sample-from', '0'],
  ['--sample-period', '24'],
  ['--min-samples', '1'],
  ['--sample-threshold', '50'],
  ['--copy-threshold', '30'],
];

function tier(dice: Dice): string[][] {
  const roll = dice.below(100);
  if (roll < 5) return [['-Xint']];
  if (roll < 15) return [['-Xcomp']];
  const calls = ['--compile-threshold', `${dice.pick([2, 3, 5, 7, 7, 11])}`];
  return [calls, ['--loop-threshold', `${dice.pick([2, 10, 30, 50, 150, 150, 3000])}`]];
}

/** The period grows with the program's cost, to keep the collections to some dozens. */
function stress(dice: Dice, cost: number): string[][] {
  const roll = dice.below(100);
  if (roll < 1) return [['--gc-every-instruction'], ['--gc-visits', '1']];
  if (roll < 15) return [['-Xmn4k']];
  return [['--gc-stress', `${1 + dice.below(Math.ceil(cost / 300) + 4)}`]];
}

export function optionMix(seed: number, cost: number): OptionWords {
  const dice = new Dice(seed + 2 ** 30);
  // The defaults get more than their share, since most runs use them.
  const chosen = CHOICES.filter(() => dice.chance(60)).map(({ flag, values }) => [flag, dice.pick(values)]);
  const pretenures = chosen.some(([flag, value]) => flag === '--pretenure' && value !== 'off');
  const without = dice.some(optimizations, dice.pick([0, 0, 0, 1, 1, 3]));
  const seldom = [['-Xbatch'], ['--map-index'], ['--tenuring-age', `${dice.between(1, 3)}`], ['--copy-reserve', '0']];
  return [
    ['--library', 'embedded'],
    ['-Xmx2m'],
    ['--verify-heap'],
    ...tier(dice),
    ...stress(dice, cost),
    ...chosen,
    ...(pretenures ? HASTY_PRETENURING : []),
    ...(without.length > 0 ? [['--without', without.join()]] : []),
    ...seldom.filter(() => dice.chance(10)),
  ];
}
