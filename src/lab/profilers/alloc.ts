// Exact objects and bytes for each calling context and class, after Binder, "Portable Profiling of Memory Allocation
// in Java". Allocations are counted where they succeed, so what the VM and native methods make is there too.

import { typeLabel } from '../../vm/probes/method-sites.js';
import type { Context } from '../../vm/probes/probe.js';
import { ORIGIN_COLUMNS, Origins, originRow } from './attribution.js';
import { type Cost, entryOf, type Profile, type Profiler, percent, ranked, sumOf } from './profiler.js';

const BYTES = { key: 'bytes', title: 'bytes', unit: 'bytes' } as const;
const OBJECTS = { key: 'objects', title: 'objects', unit: 'count' } as const;
const ELEMENTS = { key: 'elements', title: 'elements', unit: 'count', isDetail: true } as const;
const SHARE = { key: 'share', title: 'share', unit: '%' } as const;

export const alloc: Profiler = {
  question: 'exact objects and bytes for each calling context and class',
  hasContexts: true,
  options: {},
  start: (view) => ({ probe: { counts: ['allocations'] }, report: () => report(view.contexts) }),
};

function report(contexts: readonly Context[]): Profile {
  const nothing = (): Record<'objects' | 'bytes' | 'elements', number> => ({ objects: 0, bytes: 0, elements: 0 });
  const origins = new Origins(nothing);
  const classes = new Map<string, ReturnType<typeof nothing>>();
  const costs: Cost[] = [];
  for (const context of contexts) {
    for (const { site, type, objects, bytes, elements } of context.allocations) {
      const detail = typeLabel(type);
      costs.push({ context, site, detail, values: [bytes, objects, elements] });
      for (const sums of [origins.of({ site, context, type }), entryOf(classes, detail, nothing)]) {
        sums.objects += objects;
        sums.bytes += bytes;
        sums.elements += elements;
      }
    }
  }
  const allBytes = sumOf(origins.all, ({ bytes }) => bytes);
  return {
    totals: [
      { ...BYTES, value: allBytes },
      { ...OBJECTS, value: sumOf(origins.all, ({ objects }) => objects) },
    ],
    tables: [
      {
        key: 'rows',
        title: 'Sites, by bytes allocated',
        columns: [BYTES, SHARE, OBJECTS, ELEMENTS, ...ORIGIN_COLUMNS],
        rows: ranked(origins.all, ({ bytes }) => bytes).map((origin) => {
          const { objects, bytes, elements } = origin;
          return { ...originRow(origin), objects, bytes, elements, share: percent(bytes, allBytes) };
        }),
      },
      {
        key: 'classes',
        title: 'Classes, by bytes allocated',
        columns: [BYTES, SHARE, OBJECTS, ELEMENTS, { key: 'type', title: 'class' }],
        rows: ranked(classes, ([, { bytes }]) => bytes).map(([type, sums]) => ({
          type,
          ...sums,
          share: percent(sums.bytes, allBytes),
        })),
      },
    ],
    contexts: { metrics: [BYTES, OBJECTS, ELEMENTS], costs },
  };
}
