// Where compiled code polls, as far as the places at which it can leave show that. It polls at every call that it has
// not inlined, so this also tells which calls those are.

import type { InstructionIndex } from '../../bytecode/class-model.js';
import type { Site, SiteFrame } from '../../jit/sites.js';
import { MAX_INLINE_DEPTH } from '../../jit/tuning.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { MethodSite } from './method-sites.js';
import type { Probes } from './probes.js';
import type { Activation } from './sampled-stacks.js';

/** The code of a method in one place: in a function of its own, or inlined by way of one chain of calls. */
export class Copy {
  readonly polls = new Set<MethodSite>();
  wholeCompilations = 0;
  private readonly callees = new Map<MethodSite, Copy>();

  /** Only some loops of a method may have code. What is inlined is compiled whole. */
  constructor(private readonly spans: (readonly [first: InstructionIndex, last: InstructionIndex])[] | undefined) {}

  get isInlined(): boolean {
    return this.spans === undefined;
  }

  covers({ at }: MethodSite): boolean {
    return this.spans?.some(([first, last]) => first <= at && at <= last) ?? true;
  }

  inlinedAt(call: MethodSite): Copy {
    const callee = this.callees.get(call) ?? new Copy(undefined);
    this.callees.set(call, callee);
    return callee;
  }

  /** Forgets what older code did with these instructions. */
  recompile(first: InstructionIndex, last: InstructionIndex): void {
    this.spans?.push([first, last]);
    for (const known of [this.polls, this.callees]) {
      for (const site of known.keys()) if (first <= site.at && site.at <= last) known.delete(site);
    }
  }
}

export class PollMap {
  /** Where any code has ever polled. */
  readonly allPolls = new Set<MethodSite>();
  private readonly functions = new Map<JavaMethod | undefined, Copy>();
  private readonly copies = new Map<Activation, Copy | undefined>();
  private sitesSeen = 0;

  constructor(private readonly probes: Probes) {}

  /** The code that a frame most likely runs in; undefined if it is interpreted. */
  copyFor(activation: Activation, depth = 0): Copy | undefined {
    if (this.copies.has(activation)) return this.copies.get(activation);
    const { context, callSite, caller } = activation;
    const { java, name } = context.method;
    const outer = caller && depth < MAX_INLINE_DEPTH ? this.copyFor(caller, depth + 1) : undefined;
    const isInlined = outer?.covers(callSite) && !outer.polls.has(callSite) && name !== '<clinit>';
    const copy = isInlined ? outer?.inlinedAt(callSite) : this.functions.get(java);
    this.copies.set(activation, copy);
    return copy;
  }

  /** Reads the functions that have been compiled since the last call. */
  update(): void {
    const { tiering } = this.probes.machine;
    this.copies.clear();
    const open = new Map<SiteFrame['method'], Site[]>();
    for (; this.sitesSeen < tiering.siteCount; this.sitesSeen++) {
      const site = tiering.site(this.sitesSeen);
      const { method } = site.frames[0];
      const sites = open.get(method) ?? [];
      // Offsets start again in the method's next function.
      if (site.saveCalls[0] < sites[sites.length - 1]?.saveCalls[0]) this.read(sites.splice(0));
      sites.push(site);
      open.set(method, sites);
    }
    for (const sites of open.values()) this.read(sites);
  }

  private read(sites: readonly Site[]): void {
    const method = sites[0].frames[0].method as JavaMethod;
    const own = this.functions.get(method) ?? new Copy([]);
    this.functions.set(method, own);
    const places = sites.map(({ frames }) => this.siteOf(frames[0]).at).sort((left, right) => left - right);
    const isLoop = sites.some(({ reason }) => reason === 'loopEnd');
    const polls = sites.filter(({ reason }) => reason === 'poll');
    for (const { frames } of polls) this.allPolls.add(this.siteOf(frames[frames.length - 1]));
    if (!isLoop) own.wholeCompilations++;
    // Once a method has been optimised, the code of one of its loops serves only frames that a sample has disturbed.
    if (isLoop && own.wholeCompilations > 1) return;
    own.recompile(isLoop ? places[0] : 0, isLoop ? places[places.length - 1] : Number.POSITIVE_INFINITY);
    for (const { frames } of polls) {
      const chain = frames.map((frame) => this.siteOf(frame));
      const poll = chain.pop() as MethodSite;
      chain.reduce((copy, call) => copy.inlinedAt(call), own).polls.add(poll);
    }
  }

  /** A place in probe code stands for the instruction after it. */
  private siteOf({ method, at }: SiteFrame): MethodSite {
    const java = method as JavaMethod;
    let next = at;
    while (next < java.body.instructions.length - 1 && this.probes.originOf(java, next) === undefined) next++;
    return this.probes.sitesOf(java).site(this.probes.originOf(java, next) ?? 0);
  }
}
