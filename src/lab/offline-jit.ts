// Compiles a method without running it or loading the classes that it names, for `liveroot maps --wasm`. Every
// reference is linked to a made-up layout, and nothing is inlined, so the code is what the JIT gives a method that has
// no profile.

import {
  Access,
  type ClassFile,
  type Instruction,
  type InstructionIndex,
  type MethodInfo,
} from '../bytecode/class-model.js';
import { type Kind, parseMethodType } from '../bytecode/descriptors.js';
import { Op } from '../bytecode/opcodes.js';
import { HEADER_BYTES } from '../gc/object-layout.js';
import { CLASS_VTABLE } from '../jit/abi.js';
import { compileMethod } from '../jit/compiler.js';
import { FlowGraph } from '../jit/flow-graph.js';
import { analyseCode } from '../jit/maps/code-analysis.js';
import type { RootStrategyName } from '../jit/roots/strategies.js';
import type {
  Helper,
  JitClass,
  JitField,
  JitMethod,
  JitRuntime,
  JitSite,
  Link,
  MethodProfile,
} from '../jit/runtime-interface.js';
import { Stubs } from '../jit/stubs.js';
import type { RootMap } from '../stackmaps/compression/root-maps.js';
import type { MethodMaps, Precision } from '../stackmaps/method-maps.js';
import { elementShiftOf } from '../vm/classes/class-layout.js';
import { signatureOf } from '../vm/classes/java-method.js';
import { type ListedCode, type ListedInstruction, listCode } from './wasm-listing.js';

export interface OfflineInstruction extends ListedInstruction {
  /** Undefined if the instruction cannot be reached. */
  readonly map: RootMap | undefined;
}

export interface OfflineCode extends ListedCode {
  /** The whole module. */
  readonly bytes: Uint8Array;
  readonly instructions: readonly OfflineInstruction[];
}

export interface OfflineOptions {
  readonly precision?: Precision;
  readonly roots?: RootStrategyName;
}

// Addresses as long as a real VM's, so that the code has its real size.
const WORKSPACE = 0x90000;
const METADATA = 0x2a00000;

export function compileOffline(
  file: ClassFile,
  info: MethodInfo,
  maps: MethodMaps,
  options: OfflineOptions = {},
): OfflineCode {
  const runtime = new OfflineRuntime(options);
  const method = runtime.method(
    `${file.name}.${info.name}`,
    info.descriptor,
    (info.access & Access.static) !== 0,
    maps,
  );
  const module = compileMethod({ runtime, stubs: new Stubs(runtime), firstSiteId: 0 }, method);
  const [code] = module.maps.module.functions;
  const [notes] = module.maps.notes;
  const rootMaps = analyseCode(code, code.shape, notes);
  const listed = listCode(code, notes.origins);
  const instructions = listed.instructions.map((instruction, index) => ({ ...instruction, map: rootMaps[index] }));
  return { ...listed, bytes: module.bytes, instructions };
}

function helper(parameters: readonly Kind[], result: Kind | undefined, mayFail = false): Helper {
  return { signature: { parameters, result }, call: () => 0, mayFail };
}

class OfflineRuntime implements JitRuntime {
  readonly fastPaths = {
    allocation: { cursor: WORKSPACE, limit: WORKSPACE + 4, maxBytes: 1 << 18 },
    barrier: {
      youngStart: WORKSPACE + 8,
      youngBytes: WORKSPACE + 12,
      bufferCursor: WORKSPACE + 16,
      bufferEnd: METADATA,
    },
  };
  readonly helpers = {
    isSubtype: helper(['I', 'I'], 'I'),
    selectMethod: helper(['I', 'I'], 'I'),
    collect: helper(['I'], undefined),
    makeRoom: helper(['I', 'I'], undefined),
    floatRemainder: helper(['F', 'F'], 'F'),
    doubleRemainder: helper(['D', 'D'], 'D'),
  };
  readonly sites = { copiesShapes: false, sharesHashField: true, sampleSpacing: undefined, countsBytes: false };
  readonly precision: Precision;
  readonly roots: RootStrategyName;
  readonly without = [];
  readonly mapIndex = false;
  readonly keepsOrigins = true;
  readonly memoryPages = 1 << 15;
  readonly polls = false;
  readonly gcStress = false;
  readonly lockStackEnd = METADATA;
  private readonly numbers = new Map<string, number>();
  readonly objectClass = this.type('java/lang/Object');
  readonly booleanArrayClass = this.type('[Z');

  constructor({ precision = 'live', roots = 'lazy' }: OfflineOptions) {
    this.precision = precision;
    this.roots = roots;
  }

  link(method: JitMethod, at: InstructionIndex): Link {
    const { op, member, callSite, className, constant }: Instruction = method.maps.code.instructions[at];
    if (className !== undefined)
      return { kind: 'class', type: this.type(op === Op.newarray ? `[${className}` : className) };
    const named = member ?? callSite;
    if (!named) return { kind: 'root', address: this.addressOf(`constant ${constant?.value}`) };
    const owner = this.type(member?.owner ?? '');
    const name = `${member?.owner}.${named.name}`;
    if (op === Op.getfield || op === Op.putfield)
      return { kind: 'field', field: this.field(name, named.descriptor, false) };
    if (op === Op.getstatic || op === Op.putstatic)
      return { kind: 'static', field: this.field(name, named.descriptor, true), owner };
    const target = this.method(name, named.descriptor, op === Op.invokestatic || op === Op.invokedynamic, method.maps);
    if (op === Op.invokevirtual) return { kind: 'virtual', target, vtableOffset: CLASS_VTABLE };
    return op === Op.invokeinterface
      ? { kind: 'interface', target, cache: target.record }
      : { kind: 'direct', target, owner };
  }

  method(name: string, descriptor: string, isStatic: boolean, maps: MethodMaps): JitMethod {
    const type = parseMethodType(descriptor);
    const fullName = name + descriptor;
    return {
      fullName,
      signature: signatureOf(type, isStatic),
      resultDescriptor: type.result,
      record: this.addressOf(fullName),
      isStatic,
      isLibrary: true,
      maps,
    };
  }

  allocationSite(_: JitMethod, id: number, { record }: JitClass): JitSite {
    return { id, header: { shape: record, status: 1 << 31, idOffset: undefined }, record, isRedirectable: false };
  }

  multiArrayHelper({ maps }: JitMethod, at: InstructionIndex): Helper {
    return helper(new Array<Kind>(maps.code.instructions[at].count).fill('I'), 'A', true);
  }

  profileOf({ maps }: JitMethod): MethodProfile {
    return {
      graph: new FlowGraph(maps),
      counterAt: () => METADATA,
      countAt: () => 0,
      isTrustedFrom: () => false,
      tallyAt: () => METADATA,
      classesAt: () => undefined,
      interpretedCall: () => ({ frequency: 1, receiver: undefined }),
      wrongGuessesAt: () => 0,
    };
  }

  catchClass(name: string): JitClass {
    return this.type(name);
  }

  select(link: { readonly kind: string; readonly target: JitMethod }): JitMethod | undefined {
    return link.kind === 'direct' ? link.target : undefined;
  }

  readonly nativeHelper = (): undefined => undefined;
  readonly constantValue = (): undefined => undefined;
  readonly isFilled = (): boolean => true;
  readonly constantObject = (): undefined => undefined;
  readonly cloneSite = (): undefined => undefined;
  readonly optimizedBytes = (): number => 0;
  readonly plainFields = (): undefined => undefined;
  readonly dispatcher = (): CallableFunction => () => 0;
  readonly assumeNotOverridden = (): boolean => false;
  readonly isPrepared = (): boolean => false;
  readonly isSubtype = (type: JitClass, supertype: JitClass): boolean => type.record === supertype.record;
  readonly instantiateStub = (): CallableFunction => () => 0;

  private type(name: string): JitClass {
    const elementShift = elementShiftOf(name.slice(1));
    return {
      record: this.addressOf(name),
      instanceBytes: 24,
      elementShift,
      displayIndex: 1,
      isLeaf: false,
      isInitialized: true,
    };
  }

  private field(name: string, descriptor: string, isStatic: boolean): JitField {
    const id = this.numberOf(name);
    return { id, descriptor, offset: isStatic ? this.addressOf(name) : HEADER_BYTES + 8 * (id % 14) };
  }

  private addressOf(name: string): number {
    return METADATA + 8 * this.numberOf(name);
  }

  private numberOf(name: string): number {
    if (!this.numbers.has(name)) this.numbers.set(name, this.numbers.size);
    return this.numbers.get(name) as number;
  }
}
