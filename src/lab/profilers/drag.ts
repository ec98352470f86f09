// Memory that stays reachable after its last use, with the edit that would release it, after Shaham, Kolodner and
// Sagiv, "Heap Profiling for Space-Efficient Java". Time is bytes allocated, and an object's drag is its size times the
// time from the first census after its last use to the census that finds it dead.

import { size } from '../../vm/option-types.js';
import type { Context, HeapObject, Site } from '../../vm/probes/probe.js';
import type { Figure } from '../report/findings.js';
import { anchorOf, ORIGIN_COLUMNS, type Origin, Origins, originRow } from './attribution.js';
import { Moments } from './moments.js';
import { type Profile, type Profiler, percent, ranked, sumOf } from './profiler.js';

/** The paper's interval. A census reads all that is alive, so with a large heap they are further apart. */
const LEAST_INTERVAL_BYTES = 100_000;
const LIVE_FRACTION = 1 / 8;
/** A site is reported if it has this much of the reachable integral, in percent, and drags so many bytes on average. */
const LEAST_SHARE = 1;
const LEAST_MEAN_BYTES = 1024;
/** Objects drag alike if their times vary by less than this. */
const ALIKE_VARIATION = 0.5;
const DRAWN_POINTS = 200;

/** Censuses are given by number. */
interface Life {
  readonly born: number;
  lastUsed: number;
  site: Site | undefined;
  context: Context;
}

interface SiteDrag {
  drag: number;
  unusedDrag: number;
  unused: number;
  readonly times: Moments;
  readonly byLastUse: Map<Site, number>;
}

interface Censuses {
  readonly times: number[];
  readonly reachable: number[];
  /** How the bytes that still have a use ahead of them change at each. */
  readonly inUseChanges: number[];
}

const options = { interval: size(['--interval'], '1k', 'bytes allocated between censuses; 100,000 or more if unset') };

export const drag: Profiler<typeof options> = {
  question: 'memory that is kept after its last use, with the edit that would release it',
  hasContexts: false,
  options,
  start(view, { interval }) {
    const origins = new Origins<SiteDrag>(() => ({
      drag: 0,
      unusedDrag: 0,
      unused: 0,
      times: new Moments(),
      byLastUse: new Map(),
    }));
    const lives = view.sideTable<Life>();
    const censuses: Censuses = { times: [], reachable: [], inUseChanges: [0] };
    const { times, inUseChanges } = censuses;

    function end(object: HeapObject): void {
      const { born, lastUsed, site, context } = lives.get(object) as Life;
      const time = view.allocationClock - (times[lastUsed] ?? view.allocationClock);
      const origin = origins.of(object);
      const amount = time * object.bytes;
      inUseChanges[born] += object.bytes;
      inUseChanges[lastUsed] -= object.bytes;
      origin.drag += amount;
      origin.times.add(time);
      if (!site) {
        origin.unused++;
        origin.unusedDrag += amount;
      } else if (amount > 0) {
        const user = anchorOf(site, context) ?? site;
        origin.byLastUse.set(user, (origin.byLastUse.get(user) ?? 0) + amount);
      }
    }

    return {
      probe: {
        censusInterval: (liveBytes) => interval ?? Math.max(LEAST_INTERVAL_BYTES, liveBytes * LIVE_FRACTION),
        allocated(object) {
          lives.set(object, { born: times.length, lastUsed: times.length, site: undefined, context: object.context });
        },
        // What only its constructors have touched counts as never used.
        constructed(object) {
          (lives.get(object) as Life).site = undefined;
        },
        used(object, site, context) {
          const life = lives.get(object) as Life;
          life.lastUsed = times.length;
          life.site = site;
          life.context = context;
        },
        survived(object) {
          if (view.isEnding) end(object);
        },
        freed: end,
        censusTaken(liveBytes) {
          times.push(view.allocationClock);
          censuses.reachable.push(liveBytes);
          inUseChanges.push(0);
        },
      },
      report: () => report(origins.all, censuses),
    };
  },
};

function adviceFor({ drag: all, unusedDrag, unused, times }: SiteDrag): string {
  if (unusedDrag === all && unused === times.count) return 'never used: delete the allocation';
  if (2 * unused > times.count) return 'mostly unused: allocate lazily';
  return times.variation < ALIKE_VARIATION ? 'clear the reference after the last use' : 'drag varies: no simple edit';
}

function report(origins: readonly (Origin & SiteDrag)[], censuses: Censuses): Profile {
  const { times, reachable } = censuses;
  const allocated = times[times.length - 1];
  const areaUnder = (bytes: readonly number[]): number =>
    sumOf(times.slice(1).keys(), (census) => bytes[census] * (times[census + 1] - times[census]));
  const integral = areaUnder(reachable);
  const isNotable = ({ anchor, drag: amount }: Origin & SiteDrag): boolean =>
    anchor !== undefined && percent(amount, integral) >= LEAST_SHARE && amount / allocated >= LEAST_MEAN_BYTES;
  let sum = 0;
  const inUse = times.map((_, census) => {
    sum += censuses.inUseChanges[census];
    return sum;
  });
  return {
    totals: [
      { key: 'allocatedBytes', title: 'allocated', unit: 'bytes', value: allocated },
      { key: 'reachable', title: 'reachable', unit: 'bytes²', value: integral },
      { key: 'inUse', title: 'in use', unit: 'bytes²', value: areaUnder(inUse) },
      { key: 'drag', title: 'drag', unit: 'bytes²', value: sumOf(origins, (origin) => origin.drag) },
      { key: 'censuses', title: 'censuses', unit: 'count', value: times.length },
    ],
    tables: [
      {
        key: 'rows',
        title: 'Sites, by drag',
        columns: [
          { key: 'drag', title: 'drag', unit: 'bytes²' },
          { key: 'share', title: 'of reachable', unit: '%' },
          { key: 'objects', title: 'objects', unit: 'count', isDetail: true },
          { key: 'unused', title: 'never used', unit: 'count', isDetail: true },
          ...ORIGIN_COLUMNS,
          { key: 'lastUse', title: 'last used at' },
          { key: 'advice', title: 'advice' },
        ],
        rows: ranked(origins.filter(isNotable), (origin) => origin.drag).map((origin) => ({
          ...originRow(origin),
          drag: origin.drag,
          share: percent(origin.drag, integral),
          objects: origin.times.count,
          unused: origin.unused,
          lastUse: ranked(origin.byLastUse, ([, amount]) => amount)[0]?.[0].label,
          advice: adviceFor(origin),
        })),
      },
    ],
    figures: [curves(times, { reachable, 'in use': inUse })],
  };
}

function curves(times: readonly number[], series: Readonly<Record<string, readonly number[]>>): Figure {
  const drawn = [...times.keys()].filter((census) => census % Math.ceil(times.length / DRAWN_POINTS) === 0);
  return {
    kind: 'curves',
    title: 'The area between the curves is drag',
    quantity: 'heap',
    unit: 'bytes',
    rowTitle: 'MiB allocated',
    rows: drawn.map((census) => times[census] / 2 ** 20),
    series: Object.entries(series).map(([name, bytes]) => ({
      name,
      values: drawn.map((at) => ({ value: bytes[at] })),
    })),
  };
}
