// A random combination of the VM's options. Flags, numbers and choices are taken from the options table, and
// optimisations from their list, so a new one is covered as soon as it is declared.

import { parseArguments } from '../../src/cli/arguments.js';
import { optimizations } from '../../src/jit/optimizations.js';
import { OptionError } from '../../src/vm/option-types.js';
import { checkOptions, type OptionName, optionTable, type Settings } from '../../src/vm/options.js';
import { Dice } from './dice.js';

/** The words of each option. */
export type OptionWords = readonly (readonly string[])[];

/** These are set with care below, or not at all. */
const SPECIAL: readonly OptionName[] = [
  'library',
  'interpretOnly',
  'compileAll',
  'compileThreshold',
  'loopThreshold',
  'hotThreshold',
  // Loading binaryen takes seconds, and when its answers come depends on the clock.
  'binaryenAfter',
  'gcStress',
  'gcEveryInstruction',
  'gcVisits',
  'verifyHeap',
  'verboseGc',
];
const ORDINARY = Object.entries(optionTable).flatMap(([name, option]) =>
  SPECIAL.includes(name as OptionName) ? [] : [option],
);

export const CHOICES = ORDINARY.flatMap(({ flags, placeholder }) =>
  placeholder?.includes('|') ? [{ flag: flags[0], values: placeholder.split('|') }] : [],
);

/** Each flag, and each number at a value that is no more than its default, since the programs are brief. */
function flagsAndNumbers(dice: Dice): string[][] {
  return ORDINARY.flatMap(({ flags: [flag], placeholder, default: usual }) => {
    if (placeholder === undefined) return [[flag]];
    if (placeholder === 'PERCENT') return [[flag, `${dice.pick([0, 10, 50, 100])}`]];
    return placeholder === 'N' ? [[flag, `${dice.pick([1, 2, 3, Math.ceil(Number(usual) / 3)])}`]] : [];
  });
}

export function settingsOf(options: OptionWords): Settings {
  return checkOptions(parseArguments(options.flat(), { takesVmOptions: true }).vm);
}

export function areAccepted(options: OptionWords): boolean {
  try {
    settingsOf(options);
    return true;
  } catch (error) {
    if (error instanceof OptionError) return false;
    throw error;
  }
}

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
  const hot = ['--hot-threshold', `${dice.pick([0, 1, 3, 8, 8, 20, 60, 5000])}`];
  return [calls, hot, ['--loop-threshold', `${dice.pick([2, 10, 30, 50, 150, 150, 3000])}`]];
}

/** The period grows with the program's cost, to keep the collections to some dozens. */
function stress(dice: Dice, cost: number): string[][] {
  const roll = dice.below(100);
  if (roll < 1) return [['--gc-every-instruction'], ['--gc-visits', '1']];
  if (roll < 15) return [['-Xmn4k']];
  return [['--gc-stress', `${1 + dice.below(Math.ceil(cost / 300) + 4)}`]];
}

/** `fixed` comes last, and so overrides the rest. Whatever the VM would refuse beside it is left out. */
export function optionMix(seed: number, cost: number, fixed: OptionWords = []): OptionWords {
  const dice = new Dice(seed + 2 ** 30);
  // The defaults get more than their share, since most runs use them.
  const chosen = CHOICES.filter(() => dice.chance(60)).map(({ flag, values }) => [flag, dice.pick(values)]);
  const pretenures = chosen.some(([flag, value]) => flag === '--pretenure' && value !== 'off');
  const without = dice.some(optimizations, dice.pick([0, 0, 0, 1, 1, 3]));
  const wanted = [
    ['--library', 'embedded'],
    ['-Xmx2m'],
    ['--verify-heap'],
    ...tier(dice),
    ...stress(dice, cost),
    ...chosen,
    ...(pretenures ? HASTY_PRETENURING : []),
    ...(without.length > 0 ? [['--without', without.join()]] : []),
    ...flagsAndNumbers(dice).filter(() => dice.chance(12)),
  ];
  const kept: string[][] = [];
  for (const option of wanted) if (areAccepted([...kept, option, ...fixed])) kept.push(option);
  return [...kept, ...fixed];
}
