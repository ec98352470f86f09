// A machine's probe, with the parts that it needs and no others. The rest of the VM knows probes only through this
// class, and does nothing for them if the machine has none.

import type { Code, InstructionIndex } from '../../bytecode/class-model.js';
import { analyseMethod } from '../../stackmaps/analyse.js';
import { applyJsrStrategy, hasSubroutines } from '../../stackmaps/jsr/strategies.js';
import type { MethodMaps } from '../../stackmaps/method-maps.js';
import type { JavaMethod } from '../classes/java-method.js';
import { indexOf } from '../execution/quick-code.js';
import type { Machine } from '../machine.js';
import { OptionError } from '../option-types.js';
import { type JavaThread, NO_FRAME } from '../threads/java-thread.js';
import { AccessReports } from './access-reports.js';
import { ContextTracking } from './context-tracking.js';
import { ContextTree, type Position } from './context-tree.js';
import { callEvents, exceptionEvents, flowEvents } from './control-events.js';
import { Counting } from './counting.js';
import { FieldIndex } from './field-index.js';
import { FrameRoots } from './frame-roots.js';
import { HeapEvents } from './heap-events.js';
import { HostSteps } from './host-steps.js';
import { type MethodSite, MethodSites } from './method-sites.js';
import { NativeEvents } from './native-events.js';
import { parkedLocks } from './parked-locks.js';
import type { Probe } from './probe.js';
import { ProbeLinks } from './probe-links.js';
import { needsOf } from './probe-needs.js';
import { ProbedThreads, type ThreadRecord } from './probed-threads.js';
import { SampledStacks } from './sampled-stacks.js';
import { Sampler } from './sampler.js';
import { ShadowHeap } from './shadow-heap.js';
import { TaskContexts } from './task-contexts.js';
import { IDENTITY_BYTES, type SlotTable, TrackedObjects } from './tracked-objects.js';
import { Weave, type Weaver, type WovenInstruction } from './weaving.js';

/** What a routine tells the probes. */
export interface RoutineProbe {
  resumed(): void;
  ended(): void;
}

export class Probes {
  /** What each instance is made longer by. */
  readonly extraBytes: number;
  readonly links: ProbeLinks;
  readonly tree: ContextTree;
  readonly fields: FieldIndex;
  readonly threads = new ProbedThreads(this);
  readonly stacks = new SampledStacks(this);
  readonly sampler: Sampler | undefined;
  /** These are there only if code is rewritten, and then only those that the probe needs. */
  readonly tracking: ContextTracking | undefined;
  readonly counting: Counting | undefined;
  readonly objects: TrackedObjects | undefined;
  readonly reports: AccessReports | undefined;
  readonly shadow: ShadowHeap | undefined;
  readonly roots: FrameRoots | undefined;
  readonly steps: HostSteps | undefined;
  isEnding = false;
  private readonly weavers: readonly Weaver[];
  private readonly methods: (MethodSites | undefined)[] = [];

  constructor(
    readonly machine: Machine,
    readonly probe: Probe,
    readonly sideTables: SlotTable<unknown>[],
  ) {
    const needs = needsOf(probe);
    const { sites, precision } = machine.settings;
    if (needs.objects && sites === 'field') {
      throw new OptionError('following objects takes the word that --sites field uses: choose another tracker');
    }
    if (needs.roots && precision !== 'live') throw new OptionError('following roots needs --precision live');
    this.extraBytes = needs.objects ? IDENTITY_BYTES : 0;
    this.links = new ProbeLinks(machine);
    this.tree = new ContextTree(machine.memory, probe);
    this.fields = new FieldIndex(machine.classes.all);
    this.sampler = probe.sampled && new Sampler(this);
    this.tracking = needs.rewriting ? new ContextTracking(this) : undefined;
    this.counting = needs.counts ? new Counting(this) : undefined;
    const objects = needs.objects ? new TrackedObjects(this) : undefined;
    this.objects = objects;
    this.reports = objects && new AccessReports(this, objects);
    this.shadow = objects && needs.links ? new ShadowHeap(this, objects) : undefined;
    this.roots = objects && needs.roots ? new FrameRoots(this, objects) : undefined;
    this.steps = needs.allocations ? new HostSteps(this) : undefined;
    machine.memory.rootWritten = this.steps?.rootWritten.bind(this.steps);
    this.weavers = [
      this.tracking,
      needs.tasks && objects && this.tracking && new TaskContexts(this, objects, this.tracking),
      needs.parking && parkedLocks(this),
      probe.iteration && flowEvents(this, 'iteration'),
      probe.block && flowEvents(this, 'block'),
      this.counting,
      needs.calls && callEvents(this),
      this.roots,
      needs.exceptions && exceptionEvents(this),
      objects && this.reports && new HeapEvents(this, objects, this.reports),
      this.steps && new NativeEvents(this),
    ].filter((weaver) => typeof weaver === 'object');
  }

  get rewrites(): boolean {
    return this.tracking !== undefined;
  }

  /** The method's code with probes in it. */
  weave(method: JavaMethod): Code {
    const sites = this.sitesOf(method);
    let maps: MethodMaps | undefined;
    const analyse = (): MethodMaps => {
      maps ??= this.unprobedMaps(method);
      return maps;
    };
    return new Weave(sites, analyse, this.machine.settings.precision === 'type').finish(this.weavers);
  }

  sitesOf(method: JavaMethod): MethodSites {
    let sites = this.methods[method.id];
    if (!sites) {
      const isInlined = this.roots && hasSubroutines(method.source);
      const code = !this.rewrites ? method.body : isInlined ? this.unprobedMaps(method).code : method.source;
      sites = new MethodSites(method, code);
      this.methods[method.id] = sites;
    }
    return sites;
  }

  /** Where an instruction of the code that runs is in the code that probes report. Undefined if it has been added. */
  originOf(method: JavaMethod, at: InstructionIndex): InstructionIndex | undefined {
    return this.rewrites ? (method.body.instructions[at] as WovenInstruction).origin : at;
  }

  /** Undefined unless the thread's top frame is interpreted, and is at one of its own instructions. */
  topSite({ ip }: JavaThread): MethodSite | undefined {
    const { code } = this.machine;
    if (code.isHost(ip)) return undefined;
    const method = code.methodAt(ip);
    const origin = this.originOf(method, indexOf(method, ip));
    return origin === undefined ? undefined : this.sitesOf(method).site(origin);
  }

  /** Where the running thread is, when the runtime has its frames. */
  positionOf(thread: ThreadRecord): Position {
    const { tracking } = this;
    if (!tracking) return this.stacks.locate(thread);
    const site = this.topSite(thread.java);
    return site ? tracking.current.address + site.at : tracking.position;
  }

  /** A routine is about to be pushed, or is to be the first frame of a new thread. */
  routineBegan(thread: JavaThread): RoutineProbe | undefined {
    const { roots, steps, threads, tracking } = this;
    const isFirst = thread.ip === NO_FRAME;
    if (isFirst) threads.add(thread);
    if (!tracking) return undefined;
    const position = isFirst ? threads.of(thread).origin : this.positionOf(threads.current);
    if (!isFirst) roots?.interrupt(false);
    return {
      resumed: () => {
        tracking.position = position;
      },
      ended: () => {
        steps?.settle();
        if (!isFirst) roots?.popFrame();
      },
    };
  }

  /** The VM has raised the thread's exception, or a routine has passed it on. */
  raised(thread: JavaThread): void {
    const site = this.topSite(thread);
    if (!site || !this.tracking) return;
    const context = this.tracking.current;
    this.counting?.abandonStretch(site, context);
    const exception = this.objects?.at(thread.exception);
    if (exception) this.probe.thrown?.(exception, site, context);
  }

  /** The collector clears weak references with no word to anyone, so only a census finds that out. */
  collected(): void {
    const { machine, objects, probe, roots, shadow, threads } = this;
    const mayHaveCleared = shadow && machine.classes.loaded('java/lang/ref/Reference')?.isInitialized;
    roots?.refresh(threads.current);
    if (mayHaveCleared || probe.moved) objects?.run();
  }

  handedOver(blocked: readonly JavaThread[]): void {
    const { probe, threads, tree } = this;
    if (!probe.handedOver) return;
    const { site, context } = tree.placeOf(this.positionOf(threads.current));
    const waiters = blocked.map((thread) => threads.of(thread));
    probe.handedOver(waiters, site, context);
  }

  finish(): void {
    this.steps?.settle();
    this.isEnding = true;
    this.objects?.run();
    this.probe.finished?.();
  }

  /** Roots are declared by slot, so for them subroutines are inlined, whichever answer to `jsr` has been chosen. */
  private unprobedMaps({ owner, info, source }: JavaMethod): MethodMaps {
    return applyJsrStrategy('inline', { owner: owner.file, info, maps: analyseMethod(owner.file, info, source) });
  }
}
