// The commands that collect, and that look at objects, their roots and their allocation sites.

import { kindOf } from '../../bytecode/descriptors.js';
import { type Address, ELEMENTS_OFFSET, objectBytes } from '../../gc/object-layout.js';
import { instanceFields } from '../../lab/heap-graph.js';
import { inert } from '../../lab/inert-text.js';
import { type Fate, forceCollection, type Location, locationOf } from '../../lab/session/forced-collection.js';
import type { Session } from '../../lab/session/session.js';
import { SessionError } from '../../lab/session/session-error.js';
import type { AllocationSite } from '../../vm/memory/allocation-sites.js';
import { statisticsOf } from '../../vm/statistics.js';
import { columns, counted } from '../text-layout.js';
import type { Command } from './commands.js';
import type { Conversation } from './conversation.js';
import { countIn, objectNamed, type Word } from './operands.js';
import { hex, numberText, objectText, shortName, shortTypeName } from './value-text.js';

const ROWS_SHOWN = 16;
const OBJECT = '[#N | local N | FIELD]';

/** A site's reachable objects. */
interface SiteTotal {
  readonly site: AllocationSite;
  objects: number;
  bytes: number;
}

export const heapCommands: readonly Command[] = [
  {
    name: 'gc',
    operands: '[minor | major]',
    help: 'collect, by default the whole heap, and show what moved and what died',
    most: 1,
    completes: ['minor', 'major'],
    run: collect,
  },
  {
    name: 'inspect',
    operands: OBJECT,
    help: "show an object's space, age, site and fields; by default the top of the stack",
    most: 2,
    run: ({ session, screen }, words) => screen.printAll(inspect(session, objectNamed(session, words))),
  },
  {
    name: 'why',
    operands: OBJECT,
    help: 'show a shortest path from a root to an object',
    most: 2,
    run: ({ session, screen }, words) => screen.printAll(why(session, objectNamed(session, words))),
  },
  {
    name: 'sites',
    operands: '[N]',
    help: 'list the N allocation sites with the most reachable bytes',
    most: 1,
    run: ({ session, screen }, [count]) => screen.printAll(sites(session, countIn(count, ROWS_SHOWN))),
  },
  {
    name: 'stats',
    operands: '',
    help: "show the collector's and the JIT's counters",
    most: 0,
    run({ session, screen }) {
      for (const [group, counters] of Object.entries(statisticsOf(session.machine))) {
        const numbers = Object.entries(counters).filter(([, value]) => typeof value === 'number');
        const texts = numbers.map(([name, value]) => `${name} ${Number((value as number).toFixed(2))}`);
        if (texts.length > 0) screen.print(`${group}: ${texts.join(', ')}`);
      }
    },
  },
];

/** Keeps both ends of a long list. */
function abridged(rows: readonly string[]): string[] {
  if (rows.length <= ROWS_SHOWN + 1) return [...rows];
  const half = ROWS_SHOWN / 2;
  return [...rows.slice(0, half), `  ... ${rows.length - ROWS_SHOWN} more`, ...rows.slice(-half)];
}

function collect({ session, screen }: Conversation, [word]: readonly Word[]): void {
  const wanted = word?.text ?? 'major';
  if (wanted !== 'minor' && wanted !== 'major') throw new SessionError('write :gc minor or :gc major', word);
  const report = forceCollection(session, wanted, (object) => objectText(session, object));
  const { kind, movedObjects, reachableObjects, freedBytes, fates } = report;
  if (kind !== wanted) screen.note('the collector chose a major collection');
  const moved = `${movedObjects.toLocaleString('en-US')} of ${counted(reachableObjects, 'reachable object')} moved`;
  screen.print(`${kind} collection: ${moved}, ${counted(Math.max(0, freedBytes), 'byte')} freed`);
  screen.printAll(abridged(columns(fates.map((fate) => [fate.description, fateText(fate)]))));
}

function fateText({ before, after, wasReachable }: Fate<string>): string {
  if (!after) return `died in ${before.space}`;
  const fate =
    before.address === after.address ? `stayed in ${after.space}` : `moved ${placeText(before)} -> ${placeText(after)}`;
  return wasReachable ? fate : `${fate}, although no root leads to it`;
}

function placeText({ space, address }: Location): string {
  return `${space} ${hex(address)}`;
}

function siteText(site: AllocationSite): string {
  return inert(site.place.label);
}

function inspect(session: Session, object: Address): string[] {
  const { classes, heap, memory, sites: allocationSites } = session.machine;
  const type = classes.ofObject(object);
  const location = locationOf(session.machine, object);
  const site = allocationSites.siteOf(object);
  const facts = [
    `${counted(objectBytes(memory.words, object), 'byte')} in ${placeText(location)}`,
    ...(location.age === undefined ? [] : [`age ${location.age}`]),
    site ? `site ${siteText(site)}` : 'site not tracked',
  ];
  const heading = `${objectText(session, object)}: ${facts.join(', ')}`;
  if (!type.component) {
    const rows = instanceFields(type).map(({ name, descriptor, offset }) => [
      `+${offset}`,
      shortTypeName(descriptor),
      inert(name),
      storedText(session, object + offset, descriptor, 4),
    ]);
    return [heading, ...columns(rows)];
  }
  const { descriptor } = type.component;
  const length = heap.lengthOf(object);
  const bytes = 1 << type.elementShift;
  const elements = Array.from({ length: Math.min(length, ROWS_SHOWN) }, (_, index) =>
    storedText(session, object + ELEMENTS_OFFSET + index * bytes, descriptor, bytes),
  );
  return [heading, `  [${elements.join(', ')}${length > ROWS_SHOWN ? `, and ${length - ROWS_SHOWN} more` : ''}]`];
}

/** A narrow field takes a whole word, but a narrow element only its own bytes. */
function storedText(session: Session, address: Address, descriptor: string, bytes: number): string {
  const { memory } = session.machine;
  const kind = kindOf(descriptor);
  if (kind === 'A') return objectText(session, memory.word(address));
  if (bytes === 1) return String(memory.bytes[address >>> 0]);
  if (bytes === 2) return String((descriptor === 'C' ? memory.chars : memory.shorts)[address >>> 1]);
  return numberText({ kind, low: memory.word(address), high: memory.word(address + 4) });
}

function why(session: Session, object: Address): string[] {
  const path = session.walkHeap().pathTo(object);
  if (!path) return [`no root leads to ${objectText(session, object)} by strong references, so it can be collected`];
  const half = ROWS_SHOWN / 2;
  const isLong = path.length > ROWS_SHOWN;
  // Only the objects that are shown are given numbers.
  const shown = isLong ? [...path.slice(0, half), ...path.slice(-half)] : path;
  const lines = shown.map(({ via, object: reached }, index) => {
    return `${index === 0 ? '' : '  '}${inert(via)} -> ${objectText(session, reached)}`;
  });
  return isLong ? lines.toSpliced(half, 0, `  ... ${counted(path.length - ROWS_SHOWN, 'more step')}`) : lines;
}

function sites(session: Session, limit: number): string[] {
  const { sites: allocationSites, settings } = session.machine;
  if (settings.sites === 'off') throw new SessionError('sites are not tracked under --sites off; :unset --sites');
  const graph = session.walkHeap();
  const totals = new Map(allocationSites.all.map((site) => [site, { site, objects: 0, bytes: 0 }]));
  for (const object of graph.objects) {
    const total = totals.get(allocationSites.siteOf(object) as AllocationSite);
    if (!total) continue;
    total.objects++;
    total.bytes += graph.bytesOf(object);
  }
  // Compiled code counts what it allocates only if it is asked to.
  const counts = settings.siteStats === 'on';
  const figuresOf = ({ site, objects, bytes }: SiteTotal): number[] =>
    counts ? [objects, bytes, allocationSites.allocatedBytes(site), site.survivedBytes] : [objects, bytes];
  const ranked = [...totals.values()]
    .filter(({ site }) => site.place !== session.names.place)
    .sort((first, second) => second.bytes - first.bytes);
  const heading = ['site', 'class', 'reachable', 'bytes', ...(counts ? ['bytes allocated', 'bytes survived'] : [])];
  const rows = ranked.slice(0, limit).map((total) => {
    const figures = figuresOf(total).map((figure) => figure.toLocaleString('en-US'));
    return [siteText(total.site), shortName(total.site.type.name), ...figures];
  });
  const lines = columns([heading, ...rows], '');
  return ranked.length > limit ? [...lines, `and ${ranked.length - limit} more`] : lines;
}
