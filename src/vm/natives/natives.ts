// Binds native methods to the host's functions, and calls them for the interpreter.

import type { JavaMethod } from '../classes/java-method.js';
import { readSlots, writeValue } from '../execution/host-values.js';
import { INSTRUCTION_WORDS } from '../execution/quick-code.js';
import { pushRoutine } from '../execution/routines.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { WordIndex } from '../memory/address-space.js';
import { type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { classNatives } from './classes.js';
import { mathNatives } from './math.js';
import {
  mergeTables,
  type Native,
  type NativeLibrary,
  type NativeResult,
  type NativeTable,
  nativeIn,
  pure,
} from './native.js';
import { objectNatives } from './objects.js';
import { referenceNatives } from './references.js';
import { systemNatives } from './system.js';
import { textNatives } from './text.js';
import { threadNatives } from './threads.js';
import { throwableNatives } from './throwables.js';

const libraries: readonly NativeLibrary[] = [
  classNatives,
  mathNatives,
  objectNatives,
  referenceNatives,
  systemNatives,
  textNatives,
  threadNatives,
  throwableNatives,
];

/** Many of the JDK's classes have a native that only prepares their other natives, which here need no preparing. */
const JNI_SET_UP = /^(registerNatives|initIDs|initNative)\(\)[VJ]$/;

export class Natives {
  private table: NativeTable | undefined;
  private readonly bound = new Map<JavaMethod, Native>();

  constructor(private readonly machine: Machine) {}

  find(method: JavaMethod): Native | undefined {
    const { machine, bound } = this;
    const { owner } = method;
    if (bound.has(method) || !owner.origin.isLibrary) return bound.get(method);
    this.table ??= mergeTables([...libraries.map((library) => library(machine)), machine.library.natives]);
    const native =
      nativeIn(this.table[owner.name], method) ?? (JNI_SET_UP.test(method.key) ? pure(() => {}) : undefined);
    if (native) bound.set(method, native);
    return native;
  }

  /** Gives a generated method its implementation. */
  bind(method: JavaMethod, native: Native): void {
    this.bound.set(method, native);
  }

  /** Runs the call in a native method's body, whose arguments are on top of the stack. */
  call(thread: JavaThread, method: JavaMethod): void {
    const { machine } = this;
    const { heap, sites } = machine;
    const native = this.find(method);
    if (!native) throw new JavaError('UnsatisfiedLinkError', `'${method.sourceName}'`);
    const { parameters } = method.signature;
    const base = thread.sp - method.argumentSlots * SLOT_WORDS;
    if (native.kind === 'pure') {
      this.finish(thread, method, base, native.run(...(readSlots(machine.memory, base, parameters) as never[])));
      return;
    }
    const values = (): never[] => readSlots(machine.memory, base, parameters) as never[];
    const finish = (value: NativeResult): void => this.finish(thread, method, base, value);
    if (native.kind === 'routine') pushRoutine(machine, thread, native.run(...values()), finish);
    else heap.finishOrGiveWay(() => sites.from(sites.placeAt(method, 0), () => native.run(...values())), finish);
  }

  private finish(thread: JavaThread, method: JavaMethod, base: WordIndex, value: NativeResult): void {
    const { result } = method.signature;
    if (result) writeValue(this.machine.memory, base, result, value ?? 0);
    thread.sp = base + method.resultSlots * SLOT_WORDS;
    thread.ip += INSTRUCTION_WORDS;
  }
}
