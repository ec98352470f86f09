// The runtime's side of the JIT's interface.

import { Access, type InstructionIndex } from '../../bytecode/class-model.js';
import { type Kind, kindOf } from '../../bytecode/descriptors.js';
import type { FastPaths } from '../../gc/collector.js';
import { type Address, NULL, SHAPE_KIND, ShapeKind } from '../../gc/object-layout.js';
import { PENDING, Pending } from '../../jit/abi.js';
import type { Optimization } from '../../jit/optimizations.js';
import type { RootStrategyName } from '../../jit/roots/strategies.js';
import type {
  CallLink,
  Helper,
  HostValue,
  JitRuntime,
  RuntimeHelpers,
  Signature,
  SiteSettings,
} from '../../jit/runtime-interface.js';
import { Stubs } from '../../jit/stubs.js';
import type { EncodedModule } from '../../jit/wasm/module-builder.js';
import type { Precision } from '../../stackmaps/method-maps.js';
import type { JavaClass, JavaField } from '../classes/java-class.js';
import type { JavaMethod, RuntimeLink } from '../classes/java-method.js';
import { isSubtype } from '../classes/subtyping.js';
import { JavaError, NeedsCollection, unlessJavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { AllocationSite, Place } from '../memory/allocation-sites.js';
import { SLOT_WORDS } from '../threads/java-thread.js';
import { readValue } from './host-values.js';
import { RuntimeProfile } from './method-profile.js';
import type { HostEngine, WasmEngine } from './wasm-engine.js';

/** A method that compiled code takes to have no override, or a site that it takes to allocate in the nursery. */
export type Assumption = JavaMethod | AllocationSite;

export class RuntimeForJit implements JitRuntime {
  readonly fastPaths: FastPaths;
  readonly helpers: RuntimeHelpers;
  readonly without: readonly Optimization[];
  readonly sites: SiteSettings;
  readonly precision: Precision;
  readonly roots: RootStrategyName;
  readonly mapIndex: boolean;
  readonly keepsOrigins: boolean;
  readonly memoryPages: number;
  readonly gcStress: boolean;
  readonly lockStackEnd: Address;
  readonly objectClass: JavaClass;
  readonly booleanArrayClass: JavaClass;
  readonly stubs = new Stubs(this);
  polls = false;
  private assumptions = new Set<Assumption>();
  private readonly profiles = new Map<JavaMethod, RuntimeProfile>();
  private readonly madeHelpers = new Map<string, Helper | undefined>();

  constructor(
    private readonly machine: Machine,
    private readonly hostEngine: HostEngine,
    private readonly engine: WasmEngine,
  ) {
    const { classes, heap, memory, settings, sites, subtyping } = machine;
    this.fastPaths = heap.collector.fastPaths;
    const { copiesShapes, sharesHashField } = sites.tracker;
    this.sites = {
      copiesShapes,
      sharesHashField,
      sampleSpacing: heap.pretenuring.sampleSpacing,
      countsBytes: settings.siteStats === 'on',
    };
    this.keepsOrigins = machine.tiering.isWatched !== undefined;
    // A debugger shows every object that the program has made.
    this.without = this.keepsOrigins ? [...settings.without, 'scalar-replacement'] : settings.without;
    this.precision = settings.precision;
    this.roots = settings.roots;
    this.mapIndex = settings.mapIndex;
    this.memoryPages = memory.pages;
    this.gcStress = settings.gcStress > 0;
    this.lockStackEnd = memory.lockStackEnd;
    this.objectClass = classes.load('java/lang/Object');
    this.booleanArrayClass = classes.load('[Z');
    const binary = (kind: Kind, call: (left: number, right: number) => unknown): Helper => ({
      signature: { parameters: [kind, kind], result: kind },
      call,
      mayFail: false,
    });
    this.helpers = {
      isSubtype: binary('I', (record, superRecord) => subtyping.isSubtypeRecord(record, superRecord)),
      selectMethod: binary(
        'I',
        (cache, record) => unlessJavaError(() => subtyping.dispatch(cache, classes.ofRecord(record)).record) ?? 0,
      ),
      collect: {
        signature: { parameters: ['I'], result: undefined },
        call: (bytes: number) => heap.collect('routine', bytes),
        mayFail: false,
      },
      makeRoom: {
        signature: { parameters: ['I', 'I'], result: undefined },
        call: (site: number, bytes: number) => heap.pretenuring.makeRoom(sites.withId(site) as AllocationSite, bytes),
        mayFail: false,
      },
      floatRemainder: binary('F', (left, right) => left % right),
      doubleRemainder: binary('D', (left, right) => left % right),
    };
  }

  /** Returns the set that will collect the compilation's assumptions. */
  beginCompilation(polls: boolean): ReadonlySet<Assumption> {
    this.polls = polls;
    this.assumptions = new Set();
    return this.assumptions;
  }

  /** Under -Xcomp nothing has run yet, so instructions are linked on the spot. */
  link(method: JavaMethod, at: InstructionIndex): RuntimeLink | undefined {
    const { linker, settings } = this.machine;
    return settings.compileAll ? unlessJavaError(() => linker.link(method, at)) : method.links.get(at);
  }

  nativeHelper(method: JavaMethod): Helper | undefined {
    return this.helper(`native ${method.id}`, () => {
      const native = this.machine.natives.find(method);
      if (native?.kind === 'pure') return { signature: method.signature, call: native.run, mayFail: false };
      return native?.kind === 'leaf'
        ? this.failingHelper(method.signature, this.machine.sites.placeAt(method, 0), native.run)
        : undefined;
    });
  }

  multiArrayHelper(method: JavaMethod, at: InstructionIndex, type: JavaClass): Helper {
    const { heap, sites } = this.machine;
    const signature = {
      parameters: new Array<Kind>(method.body.instructions[at].count).fill('I'),
      result: 'A' as const,
    };
    const make = (...lengths: number[]): Address => heap.newMultiArray(type, lengths);
    return this.helper(`${method.id} ${at}`, () =>
      this.failingHelper(signature, sites.placeAt(method, at), make),
    ) as Helper;
  }

  allocationSite(method: JavaMethod, at: InstructionIndex, type: JavaClass): AllocationSite {
    const { sites } = this.machine;
    const site = sites.siteFor(type, sites.placeAt(method, at));
    if (!site.isRedirectable) this.assumptions.add(site);
    return site;
  }

  cloneSite(clone: JavaMethod, type: JavaClass): AllocationSite | undefined {
    const { classes, heap } = this.machine;
    const isPlain = type.component || (this.plainFields(type) && !heap.finalization.hasFinalizer(type));
    const mayCopy = isPlain && isSubtype(type, classes.load('java/lang/Cloneable'));
    return mayCopy ? this.allocationSite(clone, 0, type) : undefined;
  }

  optimizedBytes(method: JavaMethod): number {
    return this.machine.tiering.optimizedBytes(method);
  }

  isFilled(root: Address): boolean {
    return this.machine.memory.word(root) !== NULL;
  }

  constantValue(field: JavaField): HostValue | undefined {
    if (!isConstant(field) || field.isReference) return undefined;
    const value = readValue(this.machine.memory, field.offset >> 2, kindOf(field.descriptor));
    // A constant would lose the bits of a NaN.
    return Number.isNaN(value) ? undefined : value;
  }

  catchClass(name: string, method: JavaMethod): JavaClass | undefined {
    return unlessJavaError(() => this.machine.classes.loadFor(method.owner, name));
  }

  constantObject(field: JavaField): { type: JavaClass; length: number | undefined } | undefined {
    const { classes, heap, memory } = this.machine;
    // System's streams are final, but natives set them.
    const isFixed = field.isReference && isConstant(field) && field.owner.name !== 'java/lang/System';
    const object = isFixed ? memory.word(field.offset) : NULL;
    if (object === NULL) return undefined;
    const type = classes.ofObject(object);
    return { type, length: type.component && heap.lengthOf(object) };
  }

  profileOf(method: JavaMethod): RuntimeProfile {
    let profile = this.profiles.get(method);
    if (!profile) {
      profile = new RuntimeProfile(this.machine, method);
      this.profiles.set(method, profile);
    }
    return profile;
  }

  plainFields(type: JavaClass): JavaField[] | undefined {
    if (this.machine.memory.word(type.record + SHAPE_KIND) !== ShapeKind.instance) return undefined;
    return [...type.ancestry()].flatMap(({ fields }) => fields.filter(({ isStatic }) => !isStatic));
  }

  select(link: CallLink<JavaMethod, JavaClass>, receiver: JavaClass): JavaMethod | undefined {
    if (link.kind === 'direct') return link.target;
    // After a guard that can never pass, the JIT may believe an object to be of a class that has no such method.
    if (link.kind === 'virtual' && !isSubtype(receiver, link.target.owner)) return undefined;
    if (link.kind === 'virtual') return receiver.vtable[link.target.vtableIndex];
    return unlessJavaError(() => this.machine.subtyping.dispatch(link.cache, receiver));
  }

  /** The method that the call at the top of the running thread's stack is about to reach, if any. */
  calleeAt(method: JavaMethod, at: InstructionIndex): JavaMethod | undefined {
    const { classes, memory, scheduler } = this.machine;
    const link = method.links.get(at) as CallLink<JavaMethod, JavaClass>;
    if (link.kind === 'direct') return link.target;
    const receiver = memory.words[scheduler.current.sp - link.target.argumentSlots * SLOT_WORDS];
    return receiver === NULL ? undefined : this.select(link, classes.ofObject(receiver));
  }

  assumeNotOverridden(method: JavaMethod): boolean {
    if (method.isOverridden || method.isAbstract) return false;
    this.assumptions.add(method);
    return true;
  }

  isPrepared(method: JavaMethod): boolean {
    if (this.machine.settings.compileAll) unlessJavaError(() => this.machine.code.prepare(method));
    return method.codeStart !== 0 && !this.machine.tiering.isWatched?.(method);
  }

  isSubtype(type: JavaClass, supertype: JavaClass): boolean {
    return isSubtype(type, supertype);
  }

  dispatcher(signature: Signature): CallableFunction {
    return this.engine.dispatcher(signature);
  }

  instantiateStub(module: EncodedModule): CallableFunction {
    return this.hostEngine.load(module, 'quick')[0];
  }

  private helper(key: string, make: () => Helper | undefined): Helper | undefined {
    if (!this.madeHelpers.has(key)) this.madeHelpers.set(key, make());
    return this.madeHelpers.get(key);
  }

  /** Wraps host code that may throw or need a collection. It has then changed nothing, so the interpreter can redo it. */
  private failingHelper(signature: Signature, place: Place, run: (...values: never[]) => unknown): Helper {
    const { memory, sites } = this.machine;
    const outer = sites.current;
    function call(...values: never[]): unknown {
      sites.current = place;
      try {
        return run(...values);
      } catch (failure) {
        if (!(failure instanceof JavaError || failure instanceof NeedsCollection)) throw failure;
        memory.setWord(PENDING, Pending.unwinding);
        return signature.result === 'J' ? 0n : 0;
      } finally {
        sites.current = outer;
      }
    }
    return { signature, call, mayFail: true };
  }
}

function isConstant(field: JavaField): boolean {
  return (field.access & Access.final) !== 0 && field.owner.isInitialized && !field.isReassigned;
}
