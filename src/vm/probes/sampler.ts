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
import { type Copy, PollMap } from './poll-map.js';
import type { Probes } from './probes.js';
import type { Activation } from './sampled-stacks.js';
import {
  BURST_POLLS,
  DEFAULT_SAMPLE_BYTECODES,
  LEAST_BYTECODES_PER_TICK,
  MAX_BURST_INSTRUCTIONS,
  MOST_BYTECODES_PER_TICK,
  TICK_WORTH_SAMPLES,
} from './tuning.js';

export class Sampler {
  readonly polls: PollMap;
  readonly inlinedCalls = new Set<MethodSite>();
  private readonly jitter = new Jitter();
  private bytecodesPerTick = LEAST_BYTECODES_PER_TICK;
  /** The mean from which the countdown was drawn, and what is left of it. */
  private periodTicks = 0;
  private countdown = 0;
  private unchargedMs = 0;
  private turnStartMs = 0;

  constructor(readonly probes: Probes) {
    this.polls = new PollMap(probes);
    this.restart();
  }

  /** Returns how many ticks the turn may last. */
  beginTurn(): number {
    const { host, tiering } = this.probes.machine;
    tiering.requirePolls();
    this.turnStartMs = host.now();
    tiering.lastPoll = undefined;
    return Math.max(0, this.countdown);
  }

  endTurn(thread: JavaThread, ticks: number): void {
    const { machine, probe } = this.probes;
    this.countdown -= ticks;
    this.unchargedMs += machine.host.now() - this.turnStartMs;
    if (this.countdown >= 0 || thread.state !== 'runnable' || machine.code.isHost(thread.ip)) return;
    const { stacks, threads } = this.probes;
    const { lastPoll } = machine.tiering;
    const isCompiled = lastPoll !== undefined;
    stacks.locate(threads.current);
    this.polls.begin(thread, stacks.newest, lastPoll);
    const { steps } = new Burst(this, thread).run();
    const ticksCovered = BURST_POLLS * (isCompiled ? 1 : INTERPRETER_TICKS);
    const [bytecodes, ms] = [this.periodTicks / ticksCovered, this.unchargedMs / steps.length];
    for (const { site, context } of steps) probe.sampled?.({ context, site, bytecodes, ms, isCompiled });
    if (steps.length > 0) this.unchargedMs = 0;
    this.bytecodesPerTick += (steps.length / ticksCovered - this.bytecodesPerTick) / TICK_WORTH_SAMPLES;
    this.restart();
  }

  private restart(): void {
    const { samplePeriod = DEFAULT_SAMPLE_BYTECODES } = this.probes.probe;
    const worth = Math.min(MOST_BYTECODES_PER_TICK, Math.max(LEAST_BYTECODES_PER_TICK, this.bytecodesPerTick));
    this.periodTicks = Math.ceil(samplePeriod / worth);
    this.countdown = this.jitter.around(this.periodTicks);
  }
}

/** The instructions that one sample follows. */
class Burst {
  readonly steps: { readonly site: MethodSite; readonly context: ContextNode }[] = [];
  private hasBegun = false;
  private polls = 0;
  private instructions = 0;
  private frame: Frame | undefined;
  private lastIp = 0;
  private lastTicks = 0;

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
    const { thread, lastIp, lastTicks, frame: lastFrame } = this;
    const { probes } = this.sampler;
    const { code, memory } = probes.machine;
    this.lastIp = thread.ip;
    this.lastTicks = memory.word(TICKS);
    const hasTicked = lastFrame !== undefined && this.lastTicks !== lastTicks;
    // An instruction that the driver has had to help with is tried again.
    if (thread.ip === lastIp && thread.cp === lastFrame?.cp && !hasTicked) return false;
    const method = code.methodAt(thread.ip);
    const frame = this.frameOf(method);
    const { context } = frame.activation;
    const origin = probes.originOf(method, indexOf(method, thread.ip));
    const site = origin === undefined ? undefined : context.method.site(origin);
    if (site && frame.copy?.ends.has(site)) {
      frame.copy = undefined;
      this.sampler.polls.leaveCode(frame.activation);
    }
    if (hasTicked && !lastFrame.copy) this.polls++;
    else if (site && this.hasBegun && frame.copy?.polls.has(site)) this.polls++;
    if (this.polls === BURST_POLLS || this.instructions++ === MAX_BURST_INSTRUCTIONS) return true;
    if (site) this.hasBegun = true;
    if (site && context.method.isWritten(site.at)) this.steps.push({ site, context });
    return false;
  }

  private frameOf(method: JavaMethod): Frame {
    const { frame, thread } = this;
    if (frame?.method === method && frame.cp === thread.cp && frame.fp === thread.fp) return frame;
    const { inlinedCalls, polls, probes } = this.sampler;
    probes.stacks.locate(probes.threads.current);
    const activation = probes.stacks.newest as Activation;
    const { callSite } = activation;
    const copy = polls.copyFor(activation);
    if (copy?.isInlined) inlinedCalls.add(callSite);
    else inlinedCalls.delete(callSite);
    this.frame = { method, cp: thread.cp, fp: thread.fp, activation, copy };
    return this.frame;
  }
}

interface Frame {
  readonly method: JavaMethod;
  readonly cp: number;
  readonly fp: number;
  readonly activation: Activation;
  copy: Copy | undefined;
}
