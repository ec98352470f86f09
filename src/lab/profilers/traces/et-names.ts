// The numbers of the classes, fields, methods and sites in an Elephant Tracks trace, and the file that names them.

import { typeLabel } from '../../../vm/probes/method-sites.js';
import type { Context, ProbedClass, ProbedField, ProbedMethod, Site } from '../../../vm/probes/probe.js';
import { entryOf } from '../profiler.js';
import { asWord, Numbering, type Sink } from './trace-file.js';

function hex(number: number): string {
  return `0x${number.toString(16)}`;
}

/** An internal name, or for an array its descriptor. */
function nameOf(type: ProbedClass): string {
  return asWord(type.component ? type.descriptor : typeLabel(type).replaceAll('.', '/'));
}

export class EtNames {
  private readonly types = new Numbering<ProbedClass>();
  private readonly fields = new Numbering<ProbedField>();
  private readonly methods = new Numbering<ProbedMethod>();
  /** The numbers of the methods by context, which spares a look-up for most records. */
  private readonly byContext: number[] = [];
  /** A native method is one site for each class that it makes. */
  private readonly sites = new Map<Site, Map<ProbedClass, number>>();
  private siteCount = 0;

  type(type: ProbedClass): number {
    return this.types.of(type);
  }

  field(field: ProbedField): number {
    return this.fields.of(field);
  }

  method({ id, method }: Context): number {
    while (this.byContext.length <= id) this.byContext.push(0);
    this.byContext[id] ||= this.methods.of(method);
    return this.byContext[id];
  }

  /** 0 for what the VM makes outside any method. */
  site(site: Site, type: ProbedClass): number {
    const known = this.sites.get(site)?.get(type);
    if (known !== undefined || !site.method.owner) return known ?? 0;
    entryOf(this.sites, site, () => new Map<ProbedClass, number>()).set(type, ++this.siteCount);
    return this.siteCount;
  }

  writeTo(sink: Sink): void {
    const members = this.memberLines();
    // The map grows as supertypes are named.
    for (const [type, number] of this.types.numbers) {
      const superclass = type.superclass && !type.isInterface ? [hex(this.type(type.superclass))] : [];
      const interfaces = type.interfaces.map((each) => `I:${hex(this.type(each))}`);
      const heading = [type.isInterface ? 'I' : 'C', hex(number), nameOf(type), ...superclass, ...interfaces].join(' ');
      sink.write([heading, ...(members.get(type) ?? []), `E ${hex(number)} ${nameOf(type)}\n`].join('\n'));
    }
  }

  private memberLines(): Map<ProbedClass, string[]> {
    const lines = new Map<ProbedClass, string[]>();
    const add = (owner: ProbedClass, ...words: string[]): number =>
      entryOf(lines, owner, () => []).push(words.join(' '));
    for (const [{ owner, isStatic, name, descriptor }, number] of this.fields.numbers) {
      const place = [hex(this.type(owner)), nameOf(owner)];
      add(owner, 'F', isStatic ? 'S' : 'I', hex(number), asWord(name), ...place, asWord(descriptor));
    }
    for (const [{ owner, name, descriptor, isStatic, isNative }, number] of this.methods.numbers) {
      if (!owner) continue;
      const flags = (isStatic ? 'S' : 'I') + (isNative ? 'N' : '');
      add(owner, 'N', hex(number), hex(this.type(owner)), nameOf(owner), asWord(name), asWord(descriptor), flags);
    }
    for (const [{ method }, types] of this.sites) {
      const owner = method.owner as ProbedClass;
      for (const [type, number] of types) {
        const descriptor = type.component ? nameOf(type) : `L${nameOf(type)};`;
        const dimensions = String(descriptor.lastIndexOf('[') + 1);
        add(owner, 'S', hex(this.methods.of(method)), hex(this.type(owner)), hex(number), descriptor, dimensions);
      }
    }
    return lines;
  }
}
