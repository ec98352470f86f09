// Samples the running thread when a jittered count of the scheduler's ticks runs out. No code is added but the polls.
//
// A tick is counted only at a poll, so that is where every sample would land, and an inlined method would never be
// seen. Instead the interpreter takes the program on through the next few polls, one instruction at a time, and each of
// those instructions gets a share of the period. Polls are sampled evenly, so this estimates the bytecodes run anywhere.

import { TICKS } from '../../jit/abi.js';
import type { JavaMethod } from '../classes/java-method.js';
import { indexOf } from '../execution/quick-code.js';
import type { JavaThread } from '../threads/java-thread.js';
import { INTERPRETER_TICKS } from '../tuning.js';
import type { ContextNode } from './context-tree.js';
import { Jitter } from './jitter.js';
import type { MethodSite } from './method-sites.js';
import type { Probes } from './probes.js';
import { BURST_POLLS, DEFAULT_SAMPLE_TICKS, MAX_BURST_INSTRUCTIONS } from './tuning.js';

/** What the JIT last did at an instruction. */
type Treatment = 'poll' | 'inlined';

interface Burst {
  readonly steps: { readonly site: MethodSite; readonly context: ContextNode }[];
  readonly isCompiled: boolean;
}

export class Sampler {
  /** The ticks left before the next sample. */
  private countdown: number;
  private readonly period: number;
  private readonly jitter = new Jitter();
  private unchargedMs = 0;
  private turnStartMs = 0;
  /** For each method that has been compiled or inlined. */
  private readonly treatments = new Map<JavaMethod, Map<number, Treatment>>();
  private readonly inlinedCalls = new Set<MethodSite>();
  private sitesSeen = 0;

  constructor(private readonly probes: Probes) {
    this.period = probes.probe.samplePeriod ?? DEFAULT_SAMPLE_TICKS;
    this.countdown = this.jitter.around(this.period);
  }

  isInlined(call: MethodSite): boolean {
    this.readNewCode();
    return this.inlinedCalls.has(call);
  }

  /** Returns how many ticks the turn may last. */
  beginTurn(): number {
    this.probes.machine.tiering.requirePolls();
    this.turnStartMs = this.probes.machine.host.now();
    return this.countdown;
  }

  endTurn(thread: JavaThread, ticks: number): void {
    const { machine, probe } = this.probes;
    this.countdown -= ticks;
    this.unchargedMs += machine.host.now() - this.turnStartMs;
    if (this.countdown >= 0) return;
    if (thread.state !== 'runnable' || machine.code.isHost(thread.ip)) {
      this.countdown = 0;
      return;
    }
    this.countdown = this.jitter.around(this.period);
    const { steps, isCompiled } = this.follow(thread);
    const bytecodes = this.period / BURST_POLLS / (isCompiled ? 1 : INTERPRETER_TICKS);
    const ms = this.unchargedMs / steps.length;
    for (const { site, context } of steps) probe.sampled?.({ context, site, bytecodes, ms, isCompiled });
    if (steps.length > 0) this.unchargedMs = 0;
  }

  private follow(thread: JavaThread): Burst {
    const { machine, stacks, threads, tree } = this.probes;
    const { code, driver, memory, scheduler, tiering } = machine;
    this.readNewCode();
    const steps: Burst['steps'] = [];
    let frame: { method: JavaMethod; cp: number; fp: number; context: ContextNode } | undefined;
    let [polls, instructions, lastIp, ticks] = [0, 0, 0, MAX_BURST_INSTRUCTIONS * INTERPRETER_TICKS];
    let wasCompiled = false;
    let isCompiled = false;

    const isOver = (): boolean => {
      const { ip, fp } = thread;
      // An instruction that the driver has had to help with is tried again.
      if (ip === lastIp && thread.cp === frame?.cp && ticks === memory.word(TICKS)) return false;
      const method = code.methodAt(ip);
      const at = indexOf(method, ip);
      const treatments = this.treatments.get(method);
      const isPoll = treatments?.get(at) === 'poll';
      if (instructions === 0) isCompiled = isPoll;
      else if (isPoll || (!wasCompiled && ticks !== memory.word(TICKS))) polls++;
      if (polls === BURST_POLLS || instructions++ === MAX_BURST_INSTRUCTIONS) return true;
      [lastIp, ticks, wasCompiled] = [ip, memory.word(TICKS), treatments !== undefined];
      if (frame?.method !== method || frame.cp !== thread.cp || frame.fp !== fp) {
        const context = tree.holding(stacks.locate(threads.current));
        frame = { method, cp: thread.cp, fp, context };
      }
      const origin = this.probes.originOf(method, at);
      const { context } = frame;
      if (origin !== undefined && context.method.isWritten(origin))
        steps.push({ site: context.method.site(origin), context });
      return false;
    };

    scheduler.grant(ticks);
    tiering.isWatched = () => true;
    const unwatch = driver.watch(isOver);
    try {
      driver.run(thread);
    } finally {
      unwatch();
      tiering.isWatched = undefined;
    }
    return { steps, isCompiled };
  }

  /** The places at which compiled code can leave show where it polls and what it has inlined. */
  private readNewCode(): void {
    const { tiering } = this.probes.machine;
    for (; this.sitesSeen < tiering.siteCount; this.sitesSeen++) {
      const { frames, reason } = tiering.site(this.sitesSeen);
      frames.forEach((frame, depth) => {
        const method = frame.method as JavaMethod;
        const treatments = this.treatments.get(method) ?? new Map<number, Treatment>();
        this.treatments.set(method, treatments);
        const isInlined = depth < frames.length - 1;
        if (!isInlined && reason !== 'poll') return;
        treatments.set(frame.at, isInlined ? 'inlined' : 'poll');
        const site = this.probes.sitesOf(method).site(this.probes.originOf(method, frame.at) ?? 0);
        if (isInlined) this.inlinedCalls.add(site);
        else this.inlinedCalls.delete(site);
      });
    }
  }
}
