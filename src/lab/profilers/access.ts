// Write-only, immutable and untouched data for each site, after Odaira and Nakatani, "Continuous Object Access
// Profiling and Optimizations to Overcome the Memory Wall and Bloat". Objects are sampled by the bytes allocated, and
// every access to a sampled one is seen, until it has lost all three properties.

import { count, flag } from '../../vm/option-types.js';
import { Jitter } from '../../vm/probes/jitter.js';
import type { HeapAccess, HeapObject } from '../../vm/probes/probe.js';
import { ORIGIN_COLUMNS, type Origin, Origins, originRow } from './attribution.js';
import { MemberNumbers, valueBytes } from './members.js';
import { type Profile, type Profiler, percent, type Row, ranked, sumOf } from './profiler.js';

/** A site is reported if it wastes this much of all that the program's own code allocates, in percent and in bytes. */
const LEAST_SHARE = 1;
const LEAST_BYTES = 1024;

const AMOUNTS = ['bytes', 'writeOnlyBytes', 'immutableBytes', 'untouchedBytes', 'wastedBytes'] as const;

type SiteAccess = Record<(typeof AMOUNTS)[number] | 'samples' | 'maxIndex', number>;

class Watch {
  wasRead = false;
  /** Whether it was written after it had been read. */
  isMutable = false;
  maxIndex = -1;
  private readonly touched: Uint8Array;

  constructor(
    /** How many objects it stands for. */
    readonly weight: number,
    members: number,
    public untouchedBytes: number,
  ) {
    this.touched = new Uint8Array(Math.ceil(members / 8));
  }

  see({ isStore, descriptor }: HeapAccess, member: number): void {
    this.isMutable ||= isStore && this.wasRead;
    this.wasRead ||= !isStore;
    this.maxIndex = Math.max(this.maxIndex, member);
    if ((this.touched[member >> 3] & (1 << (member & 7))) === 0) this.untouchedBytes -= valueBytes(descriptor);
    this.touched[member >> 3] |= 1 << (member & 7);
  }
}

const options = {
  period: count(['--period'], 4096, 'bytes allocated between sampled objects', 1),
  exhaustive: flag(['--exhaustive'], 'watch every object'),
};

export const access: Profiler<typeof options> = {
  question: 'write-only, immutable and untouched data for each site',
  hasContexts: false,
  options,
  start(view, { period, exhaustive }) {
    const zeros = { bytes: 0, writeOnlyBytes: 0, immutableBytes: 0, untouchedBytes: 0, wastedBytes: 0 };
    const origins = new Origins<SiteAccess>(() => ({ ...zeros, samples: 0, maxIndex: -1 }));
    const watches = view.sideTable<Watch>();
    const members = new MemberNumbers();
    const jitter = new Jitter();
    let countdown = jitter.around(period);

    /** Each time that the countdown runs out within an object, that object stands for one period's bytes. */
    function weightOf({ bytes }: HeapObject): number {
      if (exhaustive || bytes >= period) return 1;
      let weight = 0;
      for (countdown -= bytes; countdown <= 0; countdown += jitter.around(period)) weight += period / bytes;
      return weight;
    }

    function end(object: HeapObject): void {
      const watch = watches.get(object);
      if (!watch) return;
      const origin = origins.of(object);
      const [bytes, untouched] = [watch.weight * object.bytes, watch.weight * watch.untouchedBytes];
      origin.samples++;
      origin.bytes += bytes;
      origin.writeOnlyBytes += watch.wasRead ? 0 : bytes;
      origin.immutableBytes += watch.isMutable ? 0 : bytes;
      origin.untouchedBytes += untouched;
      origin.wastedBytes += watch.wasRead ? untouched : bytes;
      origin.maxIndex = Math.max(origin.maxIndex, watch.maxIndex);
    }

    return {
      probe: {
        allocated(object) {
          const { length, type } = object;
          const fields = members.fieldsOf(type);
          const weight = length + fields.length > 0 ? weightOf(object) : 0;
          if (weight === 0) return;
          const elementBytes = type.component ? length * valueBytes(type.component.descriptor) : 0;
          const payload = elementBytes + sumOf(fields, ({ descriptor }) => valueBytes(descriptor));
          watches.set(object, new Watch(weight, length + fields.length, payload));
        },
        watches(object) {
          const watch = watches.get(object);
          return watch !== undefined && !(watch.isMutable && watch.untouchedBytes === 0);
        },
        accessed(seen) {
          if (seen.object) watches.get(seen.object)?.see(seen, members.numberOf(seen.member));
        },
        survived(object) {
          if (view.isEnding) end(object);
        },
        freed: end,
      },
      report: () => report(origins.all),
    };
  },
};

function report(origins: readonly (Origin & SiteAccess)[]): Profile {
  const own = origins.filter(({ anchor }) => anchor !== undefined);
  const ownBytes = sumOf(own, ({ bytes }) => bytes);
  const titles = ['bytes', 'write-only', 'immutable', 'untouched', 'wasted'];
  const amounts = AMOUNTS.map((key, index) => ({ key, title: titles[index], unit: 'bytes' as const }));
  const columns = [
    ...amounts,
    { key: 'samples', title: 'samples', unit: 'count', isDetail: true },
    { key: 'maxIndex', title: 'highest index', unit: 'count' },
    ...ORIGIN_COLUMNS,
  ] as const;
  const rowOf = (origin: Origin & SiteAccess): Row => ({
    ...originRow(origin),
    ...Object.fromEntries(AMOUNTS.map((key) => [key, Math.round(origin[key])])),
    samples: origin.samples,
    maxIndex: origin.type.component && origin.maxIndex >= 0 ? origin.maxIndex : undefined,
  });
  const wasteful = own.filter(
    ({ wastedBytes }) => percent(wastedBytes, ownBytes) >= LEAST_SHARE && wastedBytes >= LEAST_BYTES,
  );
  return {
    totals: amounts.map((amount) => ({ ...amount, value: Math.round(sumOf(origins, (origin) => origin[amount.key])) })),
    tables: [
      {
        key: 'rows',
        title: 'Sites, by bytes that were write-only or untouched',
        columns,
        rows: ranked(wasteful, ({ wastedBytes }) => wastedBytes).map(rowOf),
      },
      { key: 'sites', title: 'All sites', columns, rows: ranked(origins, ({ bytes }) => bytes).map(rowOf) },
    ],
  };
}
