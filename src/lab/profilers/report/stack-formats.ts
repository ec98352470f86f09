// A context profile in the two formats that flame-graph tools open: folded stacks, and pprof.

import { createRequire } from 'node:module';
import type { FunctionInput, LocationInput } from 'pprof-format';
import type { ProbedMethod, Site } from '../../../vm/probes/probe.js';
import { inert } from '../../inert-text.js';
import { framesOf } from '../attribution.js';
import { type ContextCosts, type Cost, entryOf } from '../profiler.js';
import type { Scope, ScopeTree } from '../scope-tree.js';

/** A line for each path that has some of the first metric: its frames from the outermost, and then the amount. */
export function* foldedStacks({ all }: ScopeTree): Generator<string> {
  for (const scope of all) {
    const amount = Math.round(scope.direct[0]);
    if (amount === 0) continue;
    const names: string[] = [];
    for (let each: Scope | undefined = scope; each && (each.parent || each === scope); each = each.parent) {
      names.push(inert(each.name).replaceAll(';', ':'));
    }
    yield `${names.reverse().join(';')} ${amount}\n`;
  }
}

/** The message, which a file holds gzipped. Amounts must be whole, so times are in microseconds. */
export function pprofBytes({ metrics, costs }: ContextCosts): Uint8Array {
  const { Profile, StringTable } = createRequire(import.meta.url)('pprof-format') as typeof import('pprof-format');
  const stringTable = new StringTable();
  const functions = new Map<ProbedMethod | string, FunctionInput & { id: number }>();
  const locations = new Map<Site | string, LocationInput & { id: number }>();

  function functionOf(method: ProbedMethod | string): number {
    const { label, descriptor = '', sourceFile = '' } = typeof method === 'string' ? { label: method } : method;
    const folder = label.split('.').slice(0, -2);
    return entryOf(functions, method, () => ({
      id: functions.size + 1,
      name: stringTable.dedup(label),
      systemName: stringTable.dedup(label + descriptor),
      filename: stringTable.dedup(sourceFile && [...folder, sourceFile].join('/')),
    })).id;
  }

  function locationOf(place: Site | string): number {
    const [method, line] = typeof place === 'string' ? [place, 0] : [place.method, place.line ?? 0];
    const make = (): LocationInput & { id: number } => ({
      id: locations.size + 1,
      line: [{ functionId: functionOf(method), line }],
    });
    return entryOf(locations, place, make).id;
  }

  function stackOf({ context, site = context.method.entry, detail }: Cost): number[] {
    const sites = Array.from(framesOf(site, context), (frame) => frame.site);
    return (detail === undefined ? sites : [detail, ...sites]).map(locationOf);
  }

  const sample = costs.flatMap((cost) => {
    const value = cost.values.map((amount, metric) =>
      Math.round(metrics[metric].unit === 'ms' ? 1000 * amount : amount),
    );
    return value.some(Boolean) ? [{ locationId: stackOf(cost), value }] : [];
  });
  const sampleType = metrics.map(({ key, unit }) => ({
    type: stringTable.dedup(unit === 'ms' ? 'wall' : key),
    unit: stringTable.dedup(unit === 'ms' ? 'microseconds' : unit),
  }));
  const tables = { location: [...locations.values()], function: [...functions.values()] };
  return new Profile({ sampleType, sample, ...tables, stringTable, defaultSampleType: sampleType[0].type }).encode();
}
