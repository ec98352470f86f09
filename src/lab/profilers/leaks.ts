// Sites that keep growing, ranked by their stale bytes. The histories of live bytes are after Odaira, Ogata, Kawachiya,
// Onodera and Nakatani, "Efficient Runtime Tracking of Allocation Sites in Java", and staleness after Novark, Berger
// and Zorn, "Efficiently and Precisely Locating Memory Leaks and Bloat".
//
// Each census arms the survivors, and an object's first use disarms it. So an armed object has been unused for at least
// as long as it has been armed, and the host hears of each object at most once between censuses.

import { count } from '../../vm/option-types.js';
import type { HeapObject, ProbeView, SideTable, Site } from '../../vm/probes/probe.js';
import type { Figure } from '../report/findings.js';
import { anchorOf, ORIGIN_COLUMNS, type Origin, Origins, originRow } from './attribution.js';
import { type Profile, type Profiler, type Row, ranked, sumOf } from './profiler.js';

const MIN_INTERVAL_BYTES = 64 << 10;
/** Censuses grow further apart, so that a run of any length has about this many in each e-fold of its allocation. */
const CENSUS_DENSITY = 16;
const QUARTERS = 4;
const DRAWN_SITES = 5;

/** What one census found of an origin. */
class Snapshot {
  objects = 0;
  bytes = 0;
  /** By how long they have been unused, those that have been so since an earlier census. */
  readonly staleBytes = new Map<number, number>();
}

interface History {
  /** The live bytes at each census; a gap is 0. */
  readonly liveBytes: number[];
  /** Only the last two are kept. */
  readonly snapshots: Map<number, Snapshot>;
  lastUse: Site | undefined;
}

/** How long an object has gone unused, at least. */
export class Staleness {
  private readonly armedAt: SideTable<number | undefined>;

  constructor(private readonly view: ProbeView) {
    this.armedAt = view.sideTable();
  }

  isArmed(object: HeapObject): boolean {
    return this.armedAt.get(object) !== undefined;
  }

  disarm(object: HeapObject): void {
    this.armedAt.set(object, undefined);
  }

  /** Returns the bytes that have been allocated since it was armed, which may be now. */
  arm(object: HeapObject): number {
    const since = this.armedAt.get(object) ?? this.view.allocationClock;
    this.armedAt.set(object, since);
    return this.view.allocationClock - since;
  }
}

const options = { minObjects: count(['--min-objects'], 64, 'the live objects that a site needs to be reported', 1) };

export const leaks: Profiler<typeof options> = {
  question: 'sites that keep growing, ranked by stale bytes',
  hasContexts: false,
  options,
  start(view, { minObjects }) {
    const origins = new Origins<History>(() => ({ liveBytes: [], snapshots: new Map(), lastUse: undefined }));
    const staleness = new Staleness(view);
    const times: number[] = [];
    return {
      probe: {
        censusInterval: () => Math.max(MIN_INTERVAL_BYTES, (times.at(-1) ?? 0) / CENSUS_DENSITY),
        watches: (object) => staleness.isArmed(object),
        used(object, site, context) {
          staleness.disarm(object);
          origins.of(object).lastUse = anchorOf(site, context) ?? site;
        },
        survived(object) {
          const { liveBytes, snapshots } = origins.of(object);
          const census = times.length;
          const snapshot = snapshots.get(census) ?? new Snapshot();
          const unusedFor = staleness.arm(object);
          snapshots.set(census, snapshot).delete(census - 2);
          snapshot.objects++;
          snapshot.bytes += object.bytes;
          liveBytes[census] = snapshot.bytes;
          if (unusedFor > 0)
            snapshot.staleBytes.set(unusedFor, (snapshot.staleBytes.get(unusedFor) ?? 0) + object.bytes);
        },
        censusTaken: () => times.push(view.allocationClock),
      },
      // At the last census the threads have ended, so whatever their frames were leaking is gone.
      report: () => report(origins.all, times.length > 1 ? times.slice(0, -1) : times, minObjects),
    };
  },
};

/** Whether the least that it held rose from each quarter of the run to the next, the first quarter aside. */
function keepsGrowing(liveBytes: readonly number[], times: readonly number[]): boolean {
  const floors: number[] = [];
  times.forEach((time, census) => {
    const quarter = Math.ceil((QUARTERS * time) / times[times.length - 1]) - 1;
    floors[quarter] = Math.min(floors[quarter] ?? Number.POSITIVE_INFINITY, liveBytes[census] ?? 0);
  });
  return floors[1] < floors[2] && floors[2] < floors[3] && floors[3] < liveBytes[times.length - 1];
}

function report(origins: readonly (Origin & History)[], times: readonly number[], minObjects: number): Profile {
  const sites = origins.flatMap((origin) => {
    const snapshot = origin.snapshots.get(times.length - 1);
    if (!snapshot) return [];
    const ages = [...snapshot.staleBytes].sort(([left], [right]) => left - right);
    const staleBytes = sumOf(ages, ([, bytes]) => bytes);
    return [{ origin, snapshot, ages, staleBytes, isGrowing: keepsGrowing(origin.liveBytes, times) }];
  });
  const stale = ranked(sites, ({ staleBytes }) => staleBytes).filter(
    ({ snapshot, staleBytes }) => staleBytes > 0 && snapshot.objects >= minObjects,
  );
  const growing = stale.filter(({ isGrowing }) => isGrowing);
  const rowOf = ({ origin, snapshot, ages, staleBytes }: (typeof sites)[number]): Row => ({
    ...originRow(origin),
    liveObjects: snapshot.objects,
    liveBytes: snapshot.bytes,
    staleBytes,
    drag: sumOf(ages, ([age, bytes]) => age * bytes),
    maxStaleness: ages[ages.length - 1][0],
    lastUse: origin.lastUse?.label,
  });
  const columns = [
    { key: 'staleBytes', title: 'stale', unit: 'bytes' },
    { key: 'liveBytes', title: 'live', unit: 'bytes' },
    { key: 'liveObjects', title: 'objects', unit: 'count' },
    { key: 'drag', title: 'drag', unit: 'bytes²', isDetail: true },
    { key: 'maxStaleness', title: 'longest unused', unit: 'bytes', isDetail: true },
    ...ORIGIN_COLUMNS,
    { key: 'lastUse', title: 'last seen used at', isDetail: true },
  ] as const;
  const drawn = growing.slice(0, DRAWN_SITES);
  return {
    totals: [
      { key: 'allocatedBytes', title: 'allocated', unit: 'bytes', value: times[times.length - 1] },
      { key: 'liveBytes', title: 'live', unit: 'bytes', value: sumOf(sites, ({ snapshot }) => snapshot.bytes) },
      { key: 'staleBytes', title: 'stale', unit: 'bytes', value: sumOf(sites, ({ staleBytes }) => staleBytes) },
      { key: 'censuses', title: 'censuses', unit: 'count', value: times.length },
    ],
    tables: [
      { key: 'rows', title: 'Sites that keep growing, by stale bytes', columns, rows: growing.map(rowOf) },
      {
        key: 'bloat',
        title: 'Sites with stale objects that do not keep growing',
        columns,
        rows: stale.filter(({ isGrowing }) => !isGrowing).map(rowOf),
      },
    ],
    figures:
      drawn.length === 0
        ? []
        : [
            historyFigure(
              drawn.map(({ origin }) => origin),
              times,
            ),
            ageFigure(drawn[0].origin, drawn[0].ages),
          ],
  };
}

function nameOf(origin: Origin): string {
  const { site, type } = originRow(origin);
  return `${site} ${type}`;
}

function historyFigure(origins: readonly (Origin & History)[], times: readonly number[]): Figure {
  return {
    kind: 'curves',
    title: 'Growth',
    quantity: 'live',
    unit: 'bytes',
    rowTitle: 'MiB allocated',
    rows: times.map((time) => time / 2 ** 20),
    series: origins.map((origin) => ({
      name: nameOf(origin),
      values: times.map((_, census) => ({ value: origin.liveBytes[census] ?? 0 })),
    })),
  };
}

/** A diagonal shows a steady leak, and a step a batch that was built once and left. */
function ageFigure(origin: Origin, ages: readonly (readonly [age: number, bytes: number])[]): Figure {
  return {
    kind: 'curves',
    title: 'Staleness of the first site',
    quantity: 'unused for at most so long',
    unit: 'bytes',
    rowTitle: 'MiB allocated since',
    rows: ages.map(([age]) => age / 2 ** 20),
    series: [
      {
        name: nameOf(origin),
        values: ages.map((_, last) => ({ value: sumOf(ages.slice(0, last + 1), ([, bytes]) => bytes) })),
      },
    ],
  };
}
