// Samples the running thread when a jittered count of the scheduler's ticks runs out. No code is added but the polls.
//
// A tick is counted only at a poll, so that is where every sample would land, and an inlined method would never be
// seen. Instead the interpreter takes the program on through the next few polls, one instruction at a time, and each of
// those instructions gets a share of the ticks. Polls are sampled evenly, so this estimates the bytecodes run anywhere.
// It also shows how many bytecodes a tick is worth just now, from which the next count is chosen.

import { TICKS } from '../../jit/abi.js';
import type { JavaMethod } from '../classes/java-method.js';
import { indexOf } from '../execution/quick-code.js';
import type { JavaThread } from '../threads/java-thread.js';
import { INTERPRETER_TICKS } from '../tuning.js';
import type { ContextNode } from './context-tree.js';
import { Jitter } from './jitter.js';
import type { MethodSite } from './method-sites.js';
import { PollMap } from './poll-map.js';
import type { Probes } from './probes.js';
import {
  BURST_POLLS,
  DEFAULT_SAMPLE_BYTECODES,
  LEAST_BYTECODES_PER_TICK,
  MAX_BURST_INSTRUCTIONS,
  TICK_WORTH_SAMPLES,
} from './tuning.js';

export class Sampler {
  readonly polls = new PollMap();
  readonly inlinedCalls = new Set<MethodSite>();
  private readonly jitter = new Jitter();
  private bytecodesPerTick = LEAST_BYTECODES_PER_TICK;
  /** The mean from which the countdown was drawn, and what is left of it. */
  private periodTicks = 0;
  private countdown = 0;
  private unchargedMs = 0;
  private turnStartMs = 0;

  constructor(readonly probes: Probes) {
    this.restart();
  }

  /** Returns how many ticks the turn may last. */
  beginTurn(): number {
    const { host, tiering } = this.probes.machine;
    tiering.requirePolls();
    this.turnStartMs = host.now();
    return Math.max(0, this.countdown);
  }

  endTurn(thread: JavaThread, ticks: number): void {
    const { machine, probe } = this.probes;
    this.countdown -= ticks;
    this.unchargedMs += machine.host.now() - this.turnStartMs;
    if (this.countdown >= 0 || thread.state !== 'runnable' || machine.code.isHost(thread.ip)) return;
    this.polls.update(machine.tiering);
    const { steps, isCompiled } = new Burst(this, thread).run();
    const ticksCovered = BURST_POLLS * (isCompiled ? 1 : INTERPRETER_TICKS);
    const [bytecodes, ms] = [this.periodTicks / ticksCovered, this.unchargedMs / steps.length];
    for (const { site, context } of steps) probe.sampled?.({ context, site, bytecodes, ms, isCompiled });
    if (steps.length > 0) this.unchargedMs = 0;
    this.bytecodesPerTick += (steps.length / ticksCovered - this.bytecodesPerTick) / TICK_WORTH_SAMPLES;
    this.restart();
  }

  private restart(): void {
    const { samplePeriod = DEFAULT_SAMPLE_BYTECODES } = this.probes.probe;
    this.periodTicks = Math.ceil(samplePeriod / Math.max(LEAST_BYTECODES_PER_TICK, this.bytecodesPerTick));
    this.countdown = this.jitter.around(this.periodTicks);
  }
}

/** The instructions that one sample follows. */
class Burst {
  readonly steps: { readonly site: MethodSite; readonly context: ContextNode }[] = [];
  isCompiled = false;
  private polls = 0;
  private instructions = 0;
  private last: Step | undefined;

  constructor(
    private readonly sampler: Sampler,
    private readonly thread: JavaThread,
  ) {}

  run(): this {
    const { driver, scheduler, tiering } = this.sampler.probes.machine;
    const unwatch = driver.watch(() => this.isOver());
    scheduler.grant(MAX_BURST_INSTRUCTIONS * INTERPRETER_TICKS);
    tiering.isWatched = () => true;
    try {
      driver.run(this.thread);
    } finally {
      tiering.isWatched = undefined;
      unwatch();
    }
    return this;
  }

  /** Is asked before each instruction. */
  private isOver(): boolean {
    const { last, thread } = this;
    const { polls, probes } = this.sampler;
    const { code, memory } = probes.machine;
    const { ip, fp } = thread;
    const ticks = memory.word(TICKS);
    // An instruction that the driver has had to help with is tried again.
    if (ip === last?.ip && thread.cp === last.cp && ticks === last.ticks) return false;
    const method = code.methodAt(ip);
    const at = indexOf(method, ip);
    const isPoll = polls.pollsAt(method, at);
    if (!last) this.isCompiled = isPoll;
    else if (isPoll || (ticks !== last.ticks && !polls.isCompiled(last.method))) this.polls++;
    if (this.polls === BURST_POLLS || this.instructions++ === MAX_BURST_INSTRUCTIONS) return true;

    const isSameFrame = last?.method === method && last.cp === thread.cp && last.fp === fp;
    if (last && at === 0 && thread.cp < last.cp) this.noteCall(last, method);
    const context = isSameFrame ? last.context : probes.tree.holding(probes.stacks.locate(probes.threads.current));
    const origin = probes.originOf(method, at);
    const site = origin === undefined ? undefined : context.method.site(origin);
    if (site && context.method.isWritten(site.at)) this.steps.push({ site, context });
    this.last = { ip, fp, cp: thread.cp, ticks, method, context, site, isPoll };
    return false;
  }

  /** Compiled code polls at each call that it has not inlined. */
  private noteCall({ method, site, isPoll }: Step, callee: JavaMethod): void {
    const { inlinedCalls, polls } = this.sampler;
    if (!site || !this.isCompiled || !polls.isCompiled(method) || callee.name === '<clinit>') return;
    if (isPoll) {
      inlinedCalls.delete(site);
    } else {
      inlinedCalls.add(site);
      polls.noteCompiled(callee);
    }
  }
}

interface Step {
  readonly ip: number;
  readonly fp: number;
  readonly cp: number;
  readonly ticks: number;
  readonly method: JavaMethod;
  readonly context: ContextNode;
  readonly site: MethodSite | undefined;
  readonly isPoll: boolean;
}
