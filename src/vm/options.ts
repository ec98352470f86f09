// Every option of the VM, declared once: its flags, type, default and help. The command line and the library API both
// read this table.

import { backsamplingPolicies } from '../gc/pretenuring/sampling-policy.js';
import { siteTrackers } from '../gc/sites/trackers.js';
import { optimizations } from '../jit/optimizations.js';
import { rootStrategies } from '../jit/roots/strategies.js';
import { jsrStrategies } from '../stackmaps/jsr/strategies.js';
import { age, collector } from './memory/collector-options.js';
import {
  choice,
  choices,
  count,
  flag,
  folder,
  type Option,
  OptionError,
  pathList,
  percentage,
  properties,
  size,
} from './option-types.js';
import { COPY_POLICY_AGE, DEFAULT_MAXIMUM_HEAP_BYTES } from './tuning.js';

function namesIn<Registry extends object>(registry: Registry): (keyof Registry & string)[] {
  return Object.keys(registry) as (keyof Registry & string)[];
}

const COMPILE_THRESHOLD = 1500;
const HOT_FACTOR = 25;

export const optionTable = {
  classPath: pathList(['-cp', '-classpath', '--class-path'], ['.'], 'folders and jars to load classes from'),
  library: choice(['--library'], ['auto', 'embedded', 'jdk'], "the class library; auto takes a JDK's only if it must"),
  javaHome: folder(['--java-home'], 'the JDK whose library to use (JAVA_HOME or PATH says if unset)'),
  properties: properties(['-D'], 'set a system property'),
  enableAssertions: flag(['-ea', '-enableassertions'], "enable the program's assertions"),
  maxHeap: size(['-Xmx'], '256k', 'the bound on all heap spaces, copy reserve included (2g if unset)'),
  initialHeap: size(['-Xms'], '0', "the heap's first size (-Xmx if that is set, otherwise 128m)"),
  nursery: size(['-Xmn'], '4k', "the nursery's size (the collector chooses if unset)"),
  stackSize: size(['-Xss'], '16k', "each thread's stack size (2m if unset)"),
  interpretOnly: flag(['-Xint'], 'never compile'),
  compileAll: flag(['-Xcomp'], 'compile each method at its first call and each loop at its first iteration'),
  batch: flag(['-Xbatch'], 'optimise hot code before running it, never in the background'),
  compileThreshold: count(['--compile-threshold'], COMPILE_THRESHOLD, 'compile a method after this many calls'),
  loopThreshold: count(['--loop-threshold'], 15_000, 'compile a running loop after this many iterations'),
  hotThreshold: count(
    ['--hot-threshold'],
    HOT_FACTOR * COMPILE_THRESHOLD,
    `optimise after this many more calls (${HOT_FACTOR} times --compile-threshold if unset)`,
  ),
  binaryenAfter: count(['--binaryen-after'], 10_000, 'have binaryen rework hot code after this many milliseconds'),
  gc: collector(['--gc'], 'the collector'),
  copyReserve: percentage(['--copy-reserve'], 20, "gencc's copy reserve, as a percentage of what may be copied"),
  tenuringAge: age(['--tenuring-age'], 0, 'how many minor collections an object may survive and stay young'),
  sites: choice(['--sites'], namesIn(siteTrackers), 'where an object keeps its allocation site'),
  ashBits: count(['--ash-bits'], 24, 'how many bits of the hash field ash uses', 4, 24),
  siteStats: choice(['--site-stats'], ['off', 'on'], 'count allocation and survival by site (--stats turns this on)'),
  pretenure: choice(['--pretenure'], ['off', 'sample', 'copy'], 'how to find the sites whose objects grow old'),
  samplePeriod: count(['--sample-period'], 256, 'sample one object in this many bytes', 8),
  sampleFrom: percentage(['--sample-from'], 10, 'sample only after this much of the nursery has survived (0: always)'),
  sampleThreshold: percentage(['--sample-threshold'], 80, 'pretenure a site when this much of its sample survives'),
  minSamples: count(['--min-samples'], 8, 'decide nothing about a site on fewer samples', 1),
  backsampling: choice(['--backsampling'], namesIn(backsamplingPolicies), 'how the time between rechecks grows'),
  backsamplingShift: count(
    ['--backsampling-shift'],
    1,
    'first recheck a site after 2^N times its deciding bytes',
    0,
    20,
  ),
  copyThreshold: percentage(
    ['--copy-threshold'],
    85,
    "tenure a site's objects at once when this much is tenured anyway",
  ),
  without: choices(['--without'], optimizations, 'turn off optimisations of the JIT'),
  precision: choice(['--precision'], ['live', 'type'], 'which slots are roots'),
  jsr: choice(['--jsr'], namesIn(jsrStrategies), 'the answer to the jsr problem'),
  roots: choice(['--roots'], namesIn(rootStrategies), 'how compiled frames give up their roots'),
  mapIndex: flag(
    ['--map-index'],
    'give the compressed maps a block index, which makes them larger and lookups shorter',
  ),
  gcStress: count(['--gc-stress'], 0, 'force a moving collection at every Nth allocation (0: never)'),
  gcEveryInstruction: flag(['--gc-every-instruction'], 'move all objects before every bytecode and wasm instruction'),
  gcVisits: count(['--gc-visits'], 0, 'do that only the first N times that each instruction runs (0: always)'),
  verifyHeap: flag(['--verify-heap'], 'check the whole heap around each collection and poison vacated memory'),
  verboseGc: flag(['-verbose:gc'], 'describe each collection on stderr'),
} satisfies Record<string, Option<unknown, never>>;

type Table = typeof optionTable;
export type OptionName = keyof Table;

/** The options as a caller gives them. A size is a number of bytes, or text such as `64m`. */
export type VmOptions = { readonly [Name in OptionName]?: Parameters<Table[Name]['check']>[0] };

/** The options checked, with defaults filled in. */
export type Settings = { readonly [Name in OptionName]: Table[Name]['default'] };

export function checkOptions(options: VmOptions): Settings {
  const settings: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(optionTable)) settings[name] = option.default;
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(optionTable, name)) throw new OptionError(`there is no option named ${name}`);
    if (value !== undefined) settings[name] = optionTable[name as OptionName].check(value as never);
  }
  if (options.hotThreshold === undefined) settings.hotThreshold = HOT_FACTOR * (settings.compileThreshold as number);
  // The copy-time policy saves the copies of ageing, so there must be some.
  if (options.pretenure === 'copy')
    settings.tenuringAge = options.tenuringAge === undefined ? COPY_POLICY_AGE : settings.tenuringAge;
  return checkTogether(settings as Settings);
}

function checkTogether(settings: Settings): Settings {
  const { maxHeap = Number.POSITIVE_INFINITY, initialHeap = 0, nursery = 0 } = settings;
  if (settings.interpretOnly && settings.compileAll) throw new OptionError('-Xint and -Xcomp exclude each other');
  if (settings.gcVisits > 0 && !settings.gcEveryInstruction)
    throw new OptionError('--gc-visits needs --gc-every-instruction');
  if (initialHeap > maxHeap) throw new OptionError('-Xms is larger than -Xmx');
  if (nursery >= (settings.maxHeap ?? Math.max(initialHeap, DEFAULT_MAXIMUM_HEAP_BYTES)))
    throw new OptionError('-Xmn must be smaller than -Xmx');
  return settings;
}
