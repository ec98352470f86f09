// Which code each frame of a sample would be running in, and where that code polls. Its sites show both that and what it
// has inlined, since it polls at every other call.

import type { CompiledModule } from '../../jit/compiler.js';
import type { Site, SiteFrame } from '../../jit/sites.js';
import type { JavaMethod } from '../classes/java-method.js';
import { walkStack } from '../execution/stack-walk.js';
import type { JavaThread } from '../threads/java-thread.js';
import type { MethodSite } from './method-sites.js';
import type { Probes } from './probes.js';
import type { Activation } from './sampled-stacks.js';
import { BURST_CALLERS } from './tuning.js';

/** The code of a method in one place: in a function of its own, or inlined by way of one chain of calls. */
export class Copy {
  readonly polls = new Set<MethodSite>();
  /** Where the code of one loop hands back to the interpreter. */
  readonly ends = new Set<MethodSite>();
  private readonly callees = new Map<MethodSite, Copy>();

  constructor(
    readonly module: CompiledModule,
    readonly isInlined: boolean,
  ) {}

  inlinedAt(call: MethodSite): Copy {
    const callee = this.callees.get(call) ?? new Copy(this.module, true);
    this.callees.set(call, callee);
    return callee;
  }
}

export class PollMap {
  /** By the function's index. */
  private readonly functions = new Map<CompiledModule, Copy[]>();
  /** Undefined stands for the interpreter. */
  private readonly copies = new Map<Activation, Copy | undefined>();

  constructor(private readonly probes: Probes) {}

  /** Learns the code of the newest frames as a sample begins. `exit` is the poll that has just unwound them, if any. */
  begin(thread: JavaThread, newest: Activation | undefined, exit: Site | undefined): void {
    const found = exit ? this.copiesAt(exit) : [];
    let restored = found.length;
    const goesOn = (): boolean => found.length < BURST_CALLERS;
    walkStack(this.probes.machine, thread, {
      interpreted() {
        if (restored-- <= 0) found.push(undefined);
        return goesOn();
      },
      saved: (site) => {
        found.push(...this.copiesAt(site));
        return goesOn();
      },
    });
    this.copies.clear();
    for (let activation = newest; activation && found.length > 0; activation = activation.caller) {
      this.copies.set(activation, found.shift());
    }
  }

  /** A frame that the sample has made is inlined, or in its caller's module, or in whatever code its method has. */
  copyFor(activation: Activation): Copy | undefined {
    if (this.copies.has(activation)) return this.copies.get(activation);
    const { context, callSite, caller } = activation;
    const { java, name } = context.method;
    const outer = caller && name !== '<clinit>' ? this.copies.get(caller) : undefined;
    const copy =
      outer && !outer.polls.has(callSite)
        ? outer.inlinedAt(callSite)
        : java &&
          (this.functionOf(java, outer?.module) ?? this.functionOf(java, this.probes.machine.tiering.moduleFor(java)));
    this.copies.set(activation, copy);
    return copy;
  }

  leaveCode(activation: Activation): void {
    this.copies.set(activation, undefined);
  }

  /** The innermost comes first. */
  private copiesAt(site: Site): (Copy | undefined)[] {
    const module = this.probes.machine.tiering.moduleWith(site);
    return this.chainAt(site, this.functionsOf(module)).reverse();
  }

  private chainAt({ frames, functionIndex }: Site, functions: readonly Copy[]): Copy[] {
    const chain = [functions[functionIndex]];
    for (const call of frames.slice(0, -1)) chain.push(chain[chain.length - 1].inlinedAt(this.siteOf(call)));
    return chain;
  }

  private functionOf(method: JavaMethod, module: CompiledModule | undefined): Copy | undefined {
    const part = module?.methods.find((each) => each.method === method);
    return module && part && this.functionsOf(module)[part.functionIndex];
  }

  private functionsOf(module: CompiledModule): Copy[] {
    const known = this.functions.get(module);
    if (known) return known;
    const functions = module.maps.notes.map(() => new Copy(module, false));
    for (const site of module.sites) {
      if (site.reason !== 'poll' && site.reason !== 'loopEnd') continue;
      const { polls, ends } = this.chainAt(site, functions).at(-1) as Copy;
      (site.reason === 'poll' ? polls : ends).add(this.siteOf(site.frames[site.frames.length - 1]));
    }
    this.functions.set(module, functions);
    return functions;
  }

  /** A place in probe code stands for the instruction after it. */
  private siteOf({ method, at }: SiteFrame): MethodSite {
    const java = method as JavaMethod;
    let next = at;
    while (next < java.body.instructions.length - 1 && this.probes.originOf(java, next) === undefined) next++;
    return this.probes.sitesOf(java).site(this.probes.originOf(java, next) ?? 0);
  }
}
