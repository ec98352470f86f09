// Says whom to blame. What happens inside the class library is charged to its anchor: the nearest line of the program's
// own that led to it, since that is where a user can change something.

import { typeLabel } from '../../vm/probes/method-sites.js';
import type { Context, HeapObject, ProbedClass, Site } from '../../vm/probes/probe.js';
import { type Column, entryOf, type Row } from './profiler.js';

/** A path shows this many of its innermost calls. */
const PATH_LENGTH = 8;

/** Undefined for what the VM or the library does for itself, as in its static initialisers. */
export function anchorOf(site: Site, context: Context): Site | undefined {
  let place: Site | undefined = site;
  for (let frame: Context | undefined = context; frame && place; place = frame.callSite, frame = frame.parent) {
    if (frame.method.isApplication) return place;
    if (frame.method.name === '<clinit>') return undefined;
  }
  return undefined;
}

/** An instruction, and then each call that led to it. The VM's root is left out. */
export function* framesOf(site: Site, context: Context): Generator<Pick<Place, 'site' | 'context'>> {
  yield { site, context };
  for (let frame = context; frame.parent?.parent && frame.callSite; frame = frame.parent) {
    yield { site: frame.callSite, context: frame.parent };
  }
}

/** Such as `Main.find:12 < Main.main:5`. */
export function pathOf(site: Site, context: Context): string {
  const labels: string[] = [];
  for (const frame of framesOf(site, context)) {
    if (labels.length === PATH_LENGTH) return `${labels.join(' < ')} < ...`;
    labels.push(frame.site.label);
  }
  return labels.join(' < ');
}

export function pathColumn(key: string, title: string): Column {
  return { key, title, isDetail: true, isNote: true };
}

/** The objects of one class from one instruction, on behalf of one anchor. */
export interface Origin {
  readonly anchor: Site | undefined;
  readonly site: Site;
  readonly type: ProbedClass;
}

export const ORIGIN_COLUMNS: readonly Column[] = [
  { key: 'site', title: 'site' },
  { key: 'type', title: 'class' },
  { key: 'allocatedIn', title: 'made in' },
];

export function originRow({ anchor, site, type }: Origin): Row {
  const isInLibrary = anchor !== undefined && anchor !== site;
  return { site: (anchor ?? site).label, type: typeLabel(type), allocatedIn: isInLibrary ? site.label : undefined };
}

/** A profiler's figures for each origin. */
export class Origins<Figures> {
  /** In the order in which they were first met. */
  readonly all: (Origin & Figures)[] = [];
  private readonly bySite = new Map<Site, Map<Site | undefined, (Origin & Figures)[]>>();

  constructor(private readonly makeFigures: () => Figures) {}

  of({ site, context, type }: Pick<HeapObject, 'site' | 'context' | 'type'>): Origin & Figures {
    const anchor = anchorOf(site, context);
    const byAnchor = entryOf(this.bySite, site, () => new Map<Site | undefined, (Origin & Figures)[]>());
    const known = entryOf(byAnchor, anchor, () => []);
    let origin = known.find((each) => each.type === type);
    if (!origin) {
      origin = { anchor, site, type, ...this.makeFigures() };
      known.push(origin);
      this.all.push(origin);
    }
    return origin;
  }
}

/** One instruction in one context, with amounts for it. */
export interface Place {
  readonly context: Context;
  readonly site: Site;
  readonly values: number[];
}

/** Has one `Place` for each pair of a context and a site, so that those can be compared and used as keys. */
export class Places {
  readonly all: Place[] = [];
  private readonly byContext = new Map<Context, Map<Site, Place>>();

  constructor(private readonly metrics = 0) {}

  of(site: Site, context: Context): Place {
    const sites = entryOf(this.byContext, context, () => new Map<Site, Place>());
    let place = sites.get(site);
    if (!place) {
      place = { context, site, values: new Array<number>(this.metrics).fill(0) };
      sites.set(site, place);
      this.all.push(place);
    }
    return place;
  }
}
