// Follows the roots that frames hold, with no walk of the stack.
//
// A frame's references matter only when something else happens. So before each call and allocation it declares those
// that its GC map calls live, and they are dropped as soon as it carries on. When the runtime interrupts a frame, that
// frame is in memory, and its references are read from there. Each thread has a stack of what is held:
//
//     ... | receiver | declared | receiver | declared ->
//         ^ base     ^ floor

import type { Instruction } from '../../bytecode/class-model.js';
import { type Kind, slotsOf } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import { stackEffect } from '../../bytecode/stack-effect.js';
import type { Address } from '../../gc/object-layout.js';
import { load } from '../../stackmaps/code-rewriter.js';
import type { MethodMaps, Slot } from '../../stackmaps/method-maps.js';
import { indexOf } from '../execution/quick-code.js';
import { NO_FRAME, SLOT_WORDS } from '../threads/java-thread.js';
import type { ThreadRecord } from './probed-threads.js';
import type { Probes } from './probes.js';
import type { TrackedObject, TrackedObjects } from './tracked-objects.js';
import { familyOf, isAllocation, type Weave, type Weaver } from './weaving.js';

const REFERENCES_PER_HOOK = 4;

export class RootStack {
  readonly held: TrackedObject[] = [];
  readonly bases: number[] = [0];
  readonly floors: number[] = [0];
  /** The `java.lang.Thread`, once it is a root. */
  object: TrackedObject | undefined;
  isSwitchedOut = false;
}

export class FrameRoots implements Weaver {
  private readonly declare: Instruction;
  private readonly touch: Instruction;
  /** What the runtime holds outside the root table and the threads. */
  private queued: readonly TrackedObject[] = [];

  constructor(
    private readonly probes: Probes,
    private readonly objects: TrackedObjects,
  ) {
    const hold = (first: Address, second: Address, third: Address, fourth: Address): void => {
      this.hold(objects.at(first));
      this.hold(objects.at(second));
      this.hold(objects.at(third));
      this.hold(objects.at(fourth));
    };
    this.declare = probes.links.hook('AAAA', undefined, hold);
    this.touch = probes.links.hook('AAAA', undefined, (first, second, third, fourth) => {
      hold(first, second, third, fourth);
      this.release();
    });
  }

  /** The arguments are held for a moment, to show that they have outlived the call's start. */
  entry(out: Weave): void {
    const slots = liveReferences(out.maps(), 0).filter((slot) => slot > 0 || out.method.isStatic);
    this.pass(out, slots, this.touch);
  }

  before(out: Weave, original: Instruction): void {
    const { at, method } = out;
    const isCall = familyOf(original) === 'invoke';
    if (!isCall && !isAllocation(original) && original.op !== Op.multianewarray) return;
    const maps = out.maps();
    if (!maps.isReachable(at)) return;
    const { maxLocals } = method.code;
    const top = maxLocals + maps.stackDepth(at);
    // A call's arguments belong to the callee, unless that is the host.
    const given = isCall && !method.isNative ? stackEffect(original).pops : [];
    const end = top - given.reduce((sum, kind) => sum + slotsOf(kind), 0);
    const slots = liveReferences(maps, at).filter((slot) => slot < end);
    const spilled: [Kind, string][] = [];
    for (let slot = slots.find((each) => each >= maxLocals) ?? top; slot < top; slot++) {
      const kind = maps.kindAt(at, slot);
      if (kind) spilled.push([kind, `stack ${slot}`]);
    }
    for (const [kind, name] of spilled.toReversed()) out.store(kind, name);
    for (const [kind, name] of spilled) out.load(kind, name);
    this.pass(out, slots, this.declare);
  }

  hold(object: TrackedObject | undefined): void {
    if (!object) return;
    const { current } = this.probes.threads;
    current.roots.held.push(object);
    this.probes.probe.rooted?.(object, current);
  }

  /** Drops what the top frame has declared. */
  release(): void {
    const { floors } = this.probes.threads.current.roots;
    this.dropTo(floors[floors.length - 1]);
  }

  pushFrame(receiver: TrackedObject | undefined): void {
    const { held, bases, floors } = this.probes.threads.current.roots;
    bases.push(held.length);
    this.hold(receiver);
    floors.push(held.length);
  }

  returnWith(result: TrackedObject | undefined): void {
    this.hold(result);
    this.popFrame();
    this.release();
  }

  /** Holds what the running thread's top frame does, until `popFrame`. That frame must be in memory, if it is Java's. */
  interrupt(isAboutToThrow: boolean): void {
    const { machine, threads } = this.probes;
    const { held, bases, floors } = threads.current.roots;
    const { ip, fp, exception } = threads.current.java;
    bases.push(held.length);
    if (ip !== NO_FRAME && !machine.code.isHost(ip)) {
      const method = machine.code.methodAt(ip);
      for (const slot of liveReferences(method.maps, indexOf(method, ip), isAboutToThrow)) {
        this.hold(this.objects.at(machine.memory.words[fp + slot * SLOT_WORDS]));
      }
    }
    this.hold(this.objects.at(exception));
    floors.push(held.length);
  }

  popFrame(): void {
    const { bases, floors } = this.probes.threads.current.roots;
    floors.pop();
    this.dropTo(bases.pop() ?? 0);
  }

  /** The VM's own roots count as the first thread's. */
  replaceGlobal(old: TrackedObject | undefined, target: TrackedObject | undefined): void {
    const { probe, threads } = this.probes;
    if (target) probe.rooted?.(target, threads.first);
    if (old) probe.unrooted?.(old, threads.first);
  }

  /** Notices a change in the roots that the runtime keeps for a thread, and for reference objects. */
  refresh(thread: ThreadRecord): void {
    const { machine, probe } = this.probes;
    const { roots, java } = thread;
    const object = java.state === 'terminated' ? undefined : this.objects.at(java.object);
    if (object && !roots.object) probe.rooted?.(object, thread);
    if (roots.object && !object) probe.unrooted?.(roots.object, thread);
    roots.object = object;

    const queued: TrackedObject[] = [];
    machine.heap.pendingReferences.visitRoots((address) => {
      const each = this.objects.at(address);
      if (each) queued.push(each);
      return address;
    });
    if (queued.length === this.queued.length && queued.every((each, index) => each === this.queued[index])) return;
    for (const each of queued) this.replaceGlobal(undefined, each);
    for (const each of this.queued) this.replaceGlobal(each, undefined);
    this.queued = queued;
  }

  private dropTo(height: number): void {
    const { probe, threads } = this.probes;
    const { current } = threads;
    const { held } = current.roots;
    while (held.length > height) {
      const object = held.pop() as TrackedObject;
      probe.unrooted?.(object, current);
    }
  }

  private pass(out: Weave, slots: readonly Slot[], hook: Instruction): void {
    for (let first = 0; first < slots.length; first += REFERENCES_PER_HOOK) {
      for (let index = first; index < first + REFERENCES_PER_HOOK; index++) {
        const slot = slots[index];
        if (index >= slots.length) out.emit(Op.aconst_null);
        else if (slot < out.method.code.maxLocals) out.emit(load('A', slot));
        else out.load('A', `stack ${slot}`);
      }
      out.emit(hook);
    }
  }
}

/** Subroutines have been inlined, so no slot depends on a caller. */
function liveReferences(maps: MethodMaps, at: number, onThrow = false): Slot[] {
  const slots = onThrow ? maps.possibleSlotsOnThrow(at, 'live') : maps.possibleSlots(at, 'live');
  return slots.filter(({ kind }) => kind === 'A').map(({ slot }) => slot);
}
