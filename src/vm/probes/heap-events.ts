// Tells a probe what the program's instructions do to objects. Each event comes after its instruction, so one that
// throws reports nothing.

import type { Instruction, InstructionIndex, MemberRef } from '../../bytecode/class-model.js';
import { type Kind, kindOf } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import { stackEffect } from '../../bytecode/stack-effect.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import { load } from '../../stackmaps/code-rewriter.js';
import type { JavaField } from '../classes/java-class.js';
import type { JavaMethod } from '../classes/java-method.js';
import { resolveField } from '../classes/resolution.js';
import type { AccessReports } from './access-reports.js';
import { pushPlace } from './context-tracking.js';
import type { ContextNode } from './context-tree.js';
import type { MethodSite } from './method-sites.js';
import type { Probes } from './probes.js';
import { IDENTITY_OFFSET, type TrackedObject, type TrackedObjects } from './tracked-objects.js';
import { familyOf, isAllocation, type Weave, type Weaver } from './weaving.js';

const HOLDER = 'holder';

type HeapEvent = 'allocated' | 'constructed' | 'used' | 'loaded' | 'stored' | 'linked' | 'locked' | 'unlocked';
type PlacedHook = (address: Address, site: MethodSite, context: ContextNode, index: number) => void;

export class HeapEvents implements Weaver {
  private readonly hooks: Readonly<Record<HeapEvent, Instruction>>;
  private readonly fields = new Map<MethodSite, JavaField>();

  constructor(
    private readonly probes: Probes,
    objects: TrackedObjects,
    reports: AccessReports,
  ) {
    const { links, probe, roots, shadow, tree } = probes;
    const placed = (run: PlacedHook, isCheckpoint = false): Instruction => {
      const call = (address: Address, index: number, at: InstructionIndex, record: Address): void => {
        const context = tree.ofRecord(record);
        run(address, context.method.site(at), context, index);
      };
      return links.hook('AIII', undefined, call, isCheckpoint ? objects : undefined);
    };
    const known = (address: Address): TrackedObject => objects.at(address) as TrackedObject;
    const accessOf = (isStore: boolean): Instruction =>
      placed((address, site, context, index) => {
        reports.access(address, index < 0 ? this.fieldAt(site) : index, isStore, site, context);
      }, probe.accessed !== undefined);
    this.hooks = {
      allocated: placed((address, site, context) => {
        const object = objects.announce(address, site, context);
        roots?.hold(object);
        roots?.release();
      }, true),
      constructed: placed((address) => probe.constructed?.(known(address))),
      used: placed((address, site, context) => reports.use(address, site, context)),
      loaded: accessOf(false),
      stored: accessOf(true),
      linked: placed((address, site, _, index) => {
        const offset = index < 0 ? this.fieldAt(site).offset : ELEMENTS_OFFSET + 4 * index;
        if (address === NULL) shadow?.storedInRoot(offset, false);
        else shadow?.stored(known(address), address, offset, false);
      }, true),
      locked: placed((address, site, context) => probe.locked?.(known(address), site, context)),
      unlocked: placed((address, site, context) => probe.unlocked?.(known(address), site, context)),
    };
  }

  entry(out: Weave): void {
    const { isStatic, isNative, name } = out.method;
    if (!this.probes.probe.used || isStatic || isNative || name === '<init>') return;
    out.emit(load('A', 0));
    out.store('A', HOLDER);
    this.reportIfWatched(out, 'used', false);
    out.forget(HOLDER);
  }

  /** Copies the object and the index that the instruction is about to take. */
  before(out: Weave, original: Instruction): void {
    if (original.op === Op.return && this.probes.probe.constructed && keepsReceiver(out)) {
      out.emit(load('A', 0));
      this.call(out, 'constructed', false);
    }
    if (this.eventsOf(original).length === 0 || isStatic(original)) return;
    const { pops } = stackEffect(original);
    const value: Kind | undefined = isStore(original) ? pops[pops.length - 1] : undefined;
    if (value) out.store(value, 'value');
    out.emit(isElement(original) ? Op.dup2 : Op.dup);
    if (isElement(original)) out.store('I', 'index');
    out.store('A', HOLDER);
    if (value) out.load(value, 'value');
    if (value === 'A') out.forget('value');
  }

  after(out: Weave, original: Instruction): void {
    if (isAllocation(original)) {
      out.emit(Op.dup);
      this.call(out, 'allocated', false);
    }
    const events = this.eventsOf(original);
    for (const event of events) {
      if (isStatic(original)) {
        out.emit(Op.aconst_null);
        this.call(out, event, false);
      } else if (WATCHED_EVENTS.has(event)) {
        this.reportIfWatched(out, event, isElement(original));
      } else {
        this.report(out, event, isElement(original));
      }
    }
    if (events.length > 0 && !isStatic(original)) out.forget(HOLDER);
  }

  private eventsOf(original: Instruction): HeapEvent[] {
    const { probe, shadow } = this.probes;
    const { op, member } = original;
    const isMonitor = op === Op.monitorenter || op === Op.monitorexit;
    const isAccess = isElement(original) || familyOf(original) === 'field';
    const storesReference = op === Op.aastore || (isStore(original) && member && kindOf(member.descriptor) === 'A');
    const wanted: Partial<Record<HeapEvent, unknown>> = {
      linked: shadow && storesReference,
      [isStore(original) ? 'stored' : 'loaded']: isAccess && (probe.accessed ?? (!isStatic(original) && probe.used)),
      used: probe.used && (isMonitor || op === Op.arraylength),
      locked: probe.locked && op === Op.monitorenter,
      unlocked: probe.unlocked && op === Op.monitorexit,
    };
    return (Object.keys(wanted) as HeapEvent[]).filter((event) => wanted[event]);
  }

  private reportIfWatched(out: Weave, event: HeapEvent, hasIndex: boolean): void {
    out.load('A', HOLDER);
    out.emit(this.probes.links.relative('identity', 'I', IDENTITY_OFFSET).get);
    out.skipIf(Op.ifge, () => this.report(out, event, hasIndex));
  }

  private report(out: Weave, event: HeapEvent, hasIndex: boolean): void {
    out.load('A', HOLDER);
    this.call(out, event, hasIndex);
  }

  /** The object is on the stack already. */
  private call(out: Weave, event: HeapEvent, hasIndex: boolean): void {
    if (hasIndex) out.load('I', 'index');
    else out.int(-1);
    pushPlace(out);
    out.emit(this.hooks[event]);
  }

  /** The instruction has just run, so resolving its field cannot fail. */
  private fieldAt(site: MethodSite): JavaField {
    let field = this.fields.get(site);
    if (!field) {
      const { code, java } = site.method;
      const member = code.instructions[site.at].member as MemberRef;
      field = resolveField(this.probes.machine.classes, (java as JavaMethod).owner, member);
      this.fields.set(site, field);
    }
    return field;
  }
}

const WATCHED_EVENTS: ReadonlySet<HeapEvent> = new Set(['used', 'loaded', 'stored']);

function isElement(original: Instruction): boolean {
  return familyOf(original) === 'arrayLoad' || familyOf(original) === 'arrayStore';
}

function isStatic({ op }: Instruction): boolean {
  return op === Op.getstatic || op === Op.putstatic;
}

function isStore(original: Instruction): boolean {
  return familyOf(original) === 'arrayStore' || original.op === Op.putfield || original.op === Op.putstatic;
}

/** Whether this is a constructor in which local 0 is always the object. */
function keepsReceiver({ method }: Weave): boolean {
  const overwrites = (each: Instruction): boolean => familyOf(each) === 'store' && each.local === 0;
  return method.name === '<init>' && !method.code.instructions.some(overwrites);
}
