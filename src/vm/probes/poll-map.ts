// Where compiled code polls, as far as the places at which it can leave show that.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { Site } from '../../jit/sites.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { Tiering } from '../execution/tiering.js';

export class PollMap {
  /** Has an entry for each method that is known to have been compiled or inlined. */
  private readonly polls = new Map<JavaMethod, Set<InstructionIndex>>();
  private sitesSeen = 0;

  isCompiled(method: JavaMethod): boolean {
    return this.polls.has(method);
  }

  pollsAt(method: JavaMethod, at: InstructionIndex): boolean {
    return this.polls.get(method)?.has(at) ?? false;
  }

  noteCompiled(method: JavaMethod): Set<InstructionIndex> {
    const polls = this.polls.get(method) ?? new Set();
    this.polls.set(method, polls);
    return polls;
  }

  /** Reads the functions that have been compiled since the last call. */
  update(tiering: Tiering): void {
    let sites: Site[] = [];
    for (; this.sitesSeen < tiering.siteCount; this.sitesSeen++) {
      const site = tiering.site(this.sitesSeen);
      const last = sites[sites.length - 1];
      if (last && (site.frames[0].method !== last.frames[0].method || site.saveCalls[0] < last.saveCalls[0])) {
        this.read(sites);
        sites = [];
      }
      sites.push(site);
    }
    this.read(sites);
  }

  /** A function replaces what older ones said about the instructions that it spans. */
  private read(sites: readonly Site[]): void {
    const spans = new Map<JavaMethod, readonly [first: InstructionIndex, last: InstructionIndex]>();
    for (const { method, at } of sites.flatMap(({ frames }) => frames)) {
      const [first, last] = spans.get(method as JavaMethod) ?? [at, at];
      spans.set(method as JavaMethod, [Math.min(first, at), Math.max(last, at)]);
    }
    for (const [method, [first, last]] of spans) {
      const polls = this.noteCompiled(method);
      for (const at of polls) if (first <= at && at <= last) polls.delete(at);
    }
    for (const { frames, reason } of sites) {
      const { method, at } = frames[frames.length - 1];
      if (reason === 'poll') this.noteCompiled(method as JavaMethod).add(at);
    }
  }
}
