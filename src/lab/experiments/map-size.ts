// What a GC map at every instruction costs, in bytes and in time to look one up.

import { COMPONENTS } from '../../stackmaps/compression/map-statistics.js';
import type { Figure } from '../report/findings.js';
import { derive, percentOf, sum, type Value } from './estimates.js';
import { type Experiment, seriesOf } from './experiment.js';
import { crossed } from './sweep.js';

const VARIANT = 'maps';
const ENCODINGS: Readonly<Record<string, string>> = {
  'bitmaps, safepoints': 'gcPointBitmapBytes',
  'compressed, safepoints': 'gcPointMapBytes',
  'compressed, everywhere': 'mapBytes',
  'everywhere, indexed': 'indexedMapBytes',
};
const LOOKUPS = ['plain', 'index', 'cache', 'index and cache'];

export const mapSize: Experiment = {
  title: 'The size of GC maps',
  paper: 'Stichnoth, Lueh and Cierniak, "Support for Garbage Collection at Every Instruction in a Java Compiler"',
  method:
    'Every method is analysed and compiled without being run, and its maps are encoded in each way. Lookups replay ' +
    'collections of a stack of 64 frames at call sites, of which the top 4 change between collections.',
  programs: { quick: ['bundled', 'classlib'], full: ['bundled', 'classlib'] },
  takesLibraries: true,

  run(sweep, subjects) {
    const trials = crossed(subjects, { [VARIANT]: {} });
    const sizes = sweep.measure(trials, { probe: 'map-size', once: true, timeoutFactor: 10 });
    const lookups = sweep.measure(trials, { probe: 'map-lookup', timeoutFactor: 10 });
    const { programs } = sizes;
    const total = (metric: string, names = programs): Value =>
      derive(
        names.map((program) => sizes.mean(program, VARIANT, metric)),
        (...counts) => sum(counts),
      );
    const share = (part: string, whole: string, names = programs): Value =>
      percentOf(total(part, names), total(whole, names));
    const growth = (larger: string, smaller: string): Value => derive([share(larger, smaller)], (ratio) => ratio - 100);
    const byProgram = { kind: 'bars', rowTitle: 'classes', rows: programs } as const;
    const parts = Object.keys(COMPONENTS).filter((name) => name !== 'index');
    const components: Figure = {
      kind: 'bars',
      title: 'Where the bits go',
      quantity: 'share of the maps',
      unit: '%',
      rowTitle: 'component',
      rows: parts,
      series: seriesOf(['bytecode', 'wasm'], parts, (component, code) =>
        share(`${code}.bytes.${component}`, code === 'wasm' ? 'wasm.mapBytes' : 'mapBytes'),
      ),
    };
    const wasmShares = programs.map((program) => share('wasm.mapBytes', 'wasm.codeBytes', [program]));
    return {
      headlines: [
        {
          label: 'wasm maps, as a share of the code',
          unit: '%',
          value: share('wasm.mapBytes', 'wasm.codeBytes'),
          paper: 'about 20% of x86 code',
        },
        {
          label: 'what the index adds to wasm maps',
          unit: 'change',
          value: growth('wasm.indexedMapBytes', 'wasm.mapBytes'),
          paper: '+25%',
        },
        {
          label: 'bytecode maps, as a share of the bytecode',
          unit: '%',
          value: share('mapBytes', 'bytecodeBytes'),
          paper: '57% at safepoints only (Agesen et al.)',
        },
        { label: 'every instruction against safepoints', unit: 'change', value: growth('mapBytes', 'gcPointMapBytes') },
        ...LOOKUPS.map((lookup) => ({
          label: `lookup in ${programs.at(-1)}, ${lookup}`,
          unit: 'ns' as const,
          value: lookups.mean(programs[programs.length - 1], VARIANT, lookup),
          paper: lookup === 'index and cache' ? 'with a cache, the index adds little' : undefined,
        })),
      ],
      figures: [
        {
          ...byProgram,
          title: 'Bytecode maps by encoding',
          quantity: 'share of the bytecode',
          unit: '%',
          series: seriesOf(Object.keys(ENCODINGS), programs, (program, name) =>
            share(ENCODINGS[name], 'bytecodeBytes', [program]),
          ),
        },
        {
          ...byProgram,
          title: 'Maps at every instruction of the generated code',
          quantity: 'share of the code',
          unit: '%',
          rows: [...programs, 'the paper'],
          series: [
            { name: 'no index', values: [...wasmShares, { value: 20 }] },
            {
              name: 'indexed',
              values: [
                ...programs.map((each) => share('wasm.indexedMapBytes', 'wasm.codeBytes', [each])),
                { value: 25 },
              ],
            },
          ],
        },
        components,
        {
          ...byProgram,
          title: 'Time to look up a bytecode map',
          quantity: 'time a lookup',
          unit: 'ns',
          series: seriesOf(LOOKUPS, programs, (program, lookup) => lookups.mean(program, VARIANT, lookup)),
        },
      ],
    };
  },
};
