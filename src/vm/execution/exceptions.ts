// Makes the exceptions that the VM throws, and finds the handler of any exception.

import type { Handler } from '../../bytecode/class-model.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { handlersAt } from '../../jit/flow-graph.js';
import type { JavaClass } from '../classes/java-class.js';
import type { JavaMethod } from '../classes/java-method.js';
import { isSubtype } from '../classes/subtyping.js';
import { JavaError, unlessJavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import { type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { fillInBacktrace, THROWABLE } from './backtrace.js';
import { indexOf, ipOf } from './quick-code.js';

const OUT_OF_MEMORY = new JavaError('OutOfMemoryError', 'Java heap space');

export class Exceptions {
  /** The root of an OutOfMemoryError that is thrown when there is no room to make another exception. */
  private readonly lastResort: Address;

  constructor(private readonly machine: Machine) {
    this.lastResort = machine.memory.allocateRoot();
  }

  reserveLastResort(thread: JavaThread): void {
    this.machine.memory.setWord(this.lastResort, this.create(thread, OUT_OF_MEMORY));
  }

  /** No constructor runs, so this works however little stack is left. */
  create(thread: JavaThread, error: JavaError): Address {
    const { classes, heap, memory, strings } = this.machine;
    const type = classes.load(error.className);
    const throwable = classes.load(THROWABLE);
    const instantiate = (): Address => {
      const exception = heap.newInstance(type);
      heap.setReference(exception, throwable.offsetOf('detailMessage'), strings.makeOrNull(error.message));
      heap.setReference(exception, throwable.offsetOf('cause'), error.wrapsThrown ? thread.exception : exception);
      this.machine.library.completeException(exception);
      error.complete(exception);
      fillInBacktrace(this.machine, thread, exception, false);
      return exception;
    };
    // When the heap has just proved full, collecting once more would be wasted.
    const efforts = error.className === OUT_OF_MEMORY.className ? [] : undefined;
    return unlessJavaError(() => heap.withCollections(instantiate, efforts)) ?? memory.word(this.lastResort);
  }

  /** Pops frames until one takes the thread's exception. */
  dispatch(thread: JavaThread): void {
    const { classes, code, memory } = this.machine;
    const type = classes.ofObject(thread.exception);
    for (;;) {
      if (code.isHost(thread.ip)) {
        if (thread.hostFrames[thread.hostFrames.length - 1].unwind()) return;
        continue;
      }
      const method = code.methodAt(thread.ip);
      const handler = handlersAt(method.body, indexOf(method, thread.ip)).find((each) =>
        this.catches(method, each, type),
      );
      if (handler) {
        const operandStack = thread.fp + method.body.maxLocals * SLOT_WORDS;
        memory.words[operandStack] = thread.exception;
        thread.exception = NULL;
        thread.sp = operandStack + SLOT_WORDS;
        thread.ip = ipOf(method, handler.target);
        return;
      }
      thread.popFrame();
    }
  }

  /** Comparing names first spares loading the class of every handler that an exception passes. */
  private catches({ owner }: JavaMethod, { catchType }: Handler, thrown: JavaClass): boolean {
    if (catchType === undefined) return true;
    let type: JavaClass | undefined = thrown;
    while (type && type.name !== catchType) type = type.superclass;
    if (!type) return false;
    const caught = unlessJavaError(() => this.machine.classes.loadFor(owner, catchType));
    return caught !== undefined && isSubtype(thrown, caught);
  }
}
