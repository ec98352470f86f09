// Binds native methods to the host's functions, and calls them for the interpreter.

import type { JavaMethod } from '../classes/java-method.js';
import { readSlots, writeValue } from '../execution/host-values.js';
import { INSTRUCTION_WORDS } from '../execution/quick-code.js';
import { pushRoutine } from '../execution/routines.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { classNatives } from './classes.js';
import { mathNatives } from './math.js';
import type { Native, NativeLibrary, NativeResult } from './native.js';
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

export class Natives {
  private readonly byName = new Map<string, Native>();

  constructor(private readonly machine: Machine) {}

  find({ owner, name }: JavaMethod): Native | undefined {
    if (this.byName.size === 0) this.register();
    return owner.origin.isLibrary ? this.byName.get(`${owner.name}.${name}`) : undefined;
  }

  /** Runs the call in a native method's body, whose arguments are on top of the stack. */
  call(thread: JavaThread, method: JavaMethod): void {
    const { machine } = this;
    const { heap, sites } = machine;
    const native = this.find(method);
    if (!native) throw new JavaError('UnsatisfiedLinkError', `'${method.sourceName}'`);
    const { parameters, result } = method.signature;
    const base = thread.sp - method.argumentSlots * SLOT_WORDS;
    const values = (): never[] => readSlots(machine.memory, base, parameters) as never[];
    const finish = (value: NativeResult): void => {
      if (result) writeValue(machine.memory, base, result, value ?? 0);
      thread.sp = base + method.resultSlots * SLOT_WORDS;
      thread.ip += INSTRUCTION_WORDS;
    };
    if (native.kind === 'routine') pushRoutine(machine, thread, native.run(...values()), finish);
    else finish(heap.withCollections(() => sites.from(sites.placeAt(method, 0), () => native.run(...values()))));
  }

  private register(): void {
    for (const library of libraries) {
      for (const [className, methods] of Object.entries(library(this.machine))) {
        for (const [name, native] of Object.entries(methods)) this.byName.set(`${className}.${name}`, native);
      }
    }
  }
}
