// Dead stores, silent stores and redundant loads, as pairs of contexts with the loop that joins them, after JXPerf and
// LoadSpy (Su, "Understanding Performance Inefficiencies in Native and Managed Languages"). This file judges and ranks
// the pairs, and waste-detectors.ts finds them.

import { count, flag } from '../../vm/option-types.js';
import type { HeapAccess, Site } from '../../vm/probes/probe.js';
import { anchorOf, framesOf, type Place, Places, pathColumn, pathOf } from './attribution.js';
import { memberLabel, valueBytes } from './members.js';
import { entryOf, type Profile, type Profiler, percent, ranked, sumOf } from './profiler.js';
import { exhaustiveDetector, type Seen, sampledDetector, WASTE_KINDS, type WasteKind } from './waste-detectors.js';

/** A pair is reported if it has this much of the bytes that were judged for any kind, in percent. */
const LEAST_SHARE = 1;
const FLOAT_TOLERANCE = 0.01;

interface Pair {
  readonly kind: WasteKind;
  readonly earlier: Place;
  readonly later: Place;
  readonly data: string;
  readonly loop: Site | undefined;
  count: number;
  bytes: number;
}

const options = {
  period: count(['--period'], 100, 'accesses between samples', 1),
  watchpoints: count(['--watchpoints'], 4, 'samples of each kind that can await their next access', 1, 1024),
  exhaustive: flag(['--exhaustive'], 'judge every access, and find repeated values in arrays too'),
};

export const waste: Profiler<typeof options> = {
  question: 'dead stores, silent stores and redundant loads, as pairs of contexts with their loop',
  hasContexts: false,
  options,
  start(view, { period, watchpoints, exhaustive }) {
    const places = new Places();
    /** For each loop in each context, when its latest iteration began. Time counts iterations. */
    const loops = new Places(1);
    const pairs = new Map<Place, Map<Place, Pair[]>>();
    const judgedBytes = new Map<WasteKind, number>();
    let now = 0;

    /** The outermost loop around both accesses that has begun an iteration between them. */
    function loopBetween(earlier: Seen, later: Seen): Site | undefined {
      const before = loopsAround(earlier.access);
      return loopsAround(later.access).find((loop, depth) => loop === before[depth] && loop.values[0] > earlier.time)
        ?.site;
    }

    function loopsAround(access: HeapAccess): Place[] {
      const frames = [...framesOf(access.site, access.context)].reverse();
      return frames.flatMap(({ site, context }) => site.loops.map((loop) => loops.of(loop, context)));
    }

    function judge(kind: WasteKind, first: Seen, second: Seen): void {
      const { descriptor, object, member, site, context } = second.access;
      const bytes = valueBytes(descriptor);
      judgedBytes.set(kind, (judgedBytes.get(kind) ?? 0) + bytes);
      if (kind === 'dead store' ? !second.access.isStore : !isSameValue(first, second)) return;
      const [earlier, later] = [places.of(first.access.site, first.access.context), places.of(site, context)];
      const known = entryOf(
        entryOf(pairs, later, () => new Map<Place, Pair[]>()),
        earlier,
        () => [],
      );
      let pair = known.find((each) => each.kind === kind);
      if (!pair) {
        const data = memberLabel(object, member);
        pair = { kind, earlier, later, data, loop: loopBetween(first, second), count: 0, bytes: 0 };
        known.push(pair);
      }
      pair.count++;
      pair.bytes += bytes;
    }

    const detect = exhaustive ? exhaustiveDetector(view, judge) : sampledDetector(period, watchpoints, judge);
    return {
      probe: {
        iteration(loop, context) {
          loops.of(loop, context).values[0] = ++now;
        },
        accessed: (access) => detect({ access, time: now }),
      },
      report: () =>
        report(
          [...pairs.values()].flatMap((each) => [...each.values()].flat()),
          judgedBytes,
        ),
    };
  },
};

function isSameValue({ access: first }: Seen, { access: { value, descriptor } }: Seen): boolean {
  if (descriptor !== 'F' && descriptor !== 'D') return value === first.value;
  return (
    Object.is(value, first.value) ||
    Math.abs(Number(value) - Number(first.value)) <= FLOAT_TOLERANCE * Math.abs(Number(value))
  );
}

function report(pairs: readonly Pair[], judgedBytes: ReadonlyMap<WasteKind, number>): Profile {
  const mostJudged = Math.max(0, ...judgedBytes.values());
  const rows = ranked(pairs, ({ bytes }) => bytes).flatMap(
    ({ kind, earlier, later, data, loop, count: times, bytes }) => {
      const anchor = anchorOf(later.site, later.context);
      if (!anchor || percent(bytes, mostJudged) < LEAST_SHARE) return [];
      const places = {
        site: anchor.label,
        earlier: (anchorOf(earlier.site, earlier.context) ?? earlier.site).label,
        path: pathOf(later.site, later.context),
        earlierPath: pathOf(earlier.site, earlier.context),
      };
      return [
        {
          kind,
          ...places,
          data,
          loop: loop?.label,
          count: times,
          bytes,
          share: percent(bytes, judgedBytes.get(kind) ?? 0),
        },
      ];
    },
  );
  return {
    totals: WASTE_KINDS.filter((kind) => judgedBytes.has(kind)).map((kind) => ({
      key: kind.replace(/ (.)/, (_, letter) => letter.toUpperCase()),
      title: `${kind}s`,
      unit: '%',
      value: percent(
        sumOf(pairs, (pair) => (pair.kind === kind ? pair.bytes : 0)),
        judgedBytes.get(kind) ?? 0,
      ),
    })),
    tables: [
      {
        key: 'rows',
        title: 'Pairs of accesses, by the bytes found wasted',
        columns: [
          { key: 'kind', title: 'kind' },
          { key: 'share', title: 'of those judged', unit: '%' },
          { key: 'count', title: 'times', unit: 'count' },
          { key: 'bytes', title: 'bytes', unit: 'bytes', isDetail: true },
          { key: 'earlier', title: 'first at' },
          { key: 'site', title: 'then at' },
          { key: 'data', title: 'data' },
          { key: 'loop', title: 'across the loop at' },
          pathColumn('earlierPath', 'first context'),
          pathColumn('path', 'second context'),
        ],
        rows,
      },
    ],
  };
}
