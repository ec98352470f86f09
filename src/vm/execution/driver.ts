// Runs one thread for one turn: starts the interpreter, deals with whatever stops it, and starts it again.
//
// The host's stack is never deeper than driver, compiled frames, helper. Compiled code does not call back into the
// interpreter; it unwinds to here. So whenever the runtime does anything of note, all frames are in memory.

import { NULL } from '../../gc/object-layout.js';
import { EXCEPTION, PENDING, Pending, ROOT_CHAIN, TICKS } from '../../jit/abi.js';
import { referenceShadow } from '../../jit/compiler.js';
import { type JavaMethod, MethodWord } from '../classes/java-method.js';
import { NeedsClass, supplyClass } from '../classes/loaders.js';
import { JavaError, THROWN } from '../java-error.js';
import type { Machine } from '../machine.js';
import { IN_COMPILED_CODE, type JavaThread, SLOT_WORDS } from '../threads/java-thread.js';
import { HOST_STACK_BYTES, INTERPRETER_TICKS } from '../tuning.js';
import type { CompiledCode } from './installed-code.js';
import { createInterpreter, Stop } from './interpreter.js';
import { INSTRUCTION_WORDS, indexOf } from './quick-code.js';
import { pushRoutine } from './routines.js';
import { takeUnwoundFrames } from './saved-frames.js';
import { runSlowPath } from './slow-paths.js';
import { isUnwindException } from './wasm-engine.js';

export class Driver {
  private interpret: (thread: JavaThread) => Stop;
  private step: ((thread: JavaThread) => Stop) | undefined;
  private readonly words: Int32Array;
  /** Whether the running thread's exception has still to find its handler. */
  private isThrowing = false;

  constructor(private readonly machine: Machine) {
    this.interpret = createInterpreter(machine, false);
    this.words = machine.memory.words;
    const { checker } = machine;
    if (checker) this.singleStep((thread) => checker.beforeBytecode(thread));
  }

  /** From now on, `observe` is called each time that the interpreter is about to try an instruction. */
  singleStep(observe: (thread: JavaThread) => void): void {
    const step = createInterpreter(this.machine, true);
    this.interpret = (thread) => {
      if (!this.machine.code.isHost(thread.ip)) observe(thread);
      return step(thread);
    };
  }

  /** Ends the turn before any interpreted instruction at which `stopsAt` holds. Returns the way to undo this. */
  watch(stopsAt: (thread: JavaThread) => boolean): () => void {
    const { checker, code, scheduler } = this.machine;
    const usual = this.interpret;
    this.step ??= createInterpreter(this.machine, true);
    const step = checker ? usual : this.step;
    this.interpret = (thread) => {
      if (code.isHost(thread.ip) || !stopsAt(thread)) return step(thread);
      scheduler.wantsSwitch = true;
      return Stop.step;
    };
    return () => {
      this.interpret = usual;
    };
  }

  run(thread: JavaThread): void {
    const { exceptions, scheduler } = this.machine;
    while (this.isThrowing || (!scheduler.wantsSwitch && this.words[TICKS >> 2] >= 0) || this.holdsResult(thread)) {
      try {
        if (this.isThrowing) {
          this.isThrowing = false;
          exceptions.dispatch(thread);
          // A handler can close a loop that has no backward branch and no call, and that too must let the turn end.
          if (!this.machine.code.isHost(thread.ip)) this.words[TICKS >> 2] -= INTERPRETER_TICKS;
        } else {
          this.handleWithClasses(thread, this.interpret(thread));
        }
      } catch (failure) {
        if (failure instanceof JavaError) thread.exception = exceptions.create(thread, failure);
        else if (failure !== THROWN) throw failure;
        this.machine.probes?.raised(thread);
        this.isThrowing = true;
      }
    }
  }

  /** Calls a method whose arguments are on top of the stack, in whichever tier it belongs. */
  invoke(thread: JavaThread, method: JavaMethod): void {
    const { words } = this;
    this.machine.code.prepare(method);
    const base = thread.sp - method.argumentSlots * SLOT_WORDS;
    if (base + words[method.wordOf(MethodWord.frameWords)] - thread.cp > thread.stackRoom) {
      throw new JavaError('StackOverflowError');
    }
    const compiled = this.machine.tiering.codeForCall(method);
    thread.pushFrame(base);
    if (compiled) {
      this.runCompiled(thread, compiled);
    } else {
      thread.sp = base + words[method.wordOf(MethodWord.localWords)];
      thread.ip = method.codeStart;
    }
  }

  /** Makes the thread throw the exception in its `exception` field. */
  throwNow(): void {
    this.isThrowing = true;
  }

  /** No map covers a result that a host frame has not yet taken, so the turn cannot end there. */
  private holdsResult(thread: JavaThread): boolean {
    return thread.ip === this.machine.code.hostIp + INSTRUCTION_WORDS;
  }

  /** An instruction that needs a class from one of the program's loaders runs again once it has been supplied. */
  private handleWithClasses(thread: JavaThread, stop: Stop): void {
    try {
      this.handle(thread, stop);
    } catch (failure) {
      if (!(failure instanceof NeedsClass) || this.machine.code.isHost(thread.ip)) throw failure;
      pushRoutine(this.machine, thread, supplyClass(this.machine, thread, failure));
    }
  }

  private handle(thread: JavaThread, stop: Stop): void {
    const { machine } = this;
    if (stop === Stop.call) this.invoke(thread, machine.classes.methodOfRecord(thread.operand));
    else if (stop === Stop.instruction) runSlowPath(machine, thread);
    else if (stop === Stop.hostFrame) thread.hostFrames[thread.hostFrames.length - 1].resume();
    else if (stop === Stop.hotLoop) this.enterLoop(thread);
  }

  private enterLoop(thread: JavaThread): void {
    const { code, tiering, counters } = this.machine;
    const method = code.methodAt(thread.ip);
    const compiled = tiering.codeForLoop(method, indexOf(method, thread.operand), indexOf(method, thread.ip));
    if (!compiled) return;
    counters.jit.osrEntries++;
    this.shadowReferences(thread, method);
    this.runCompiled(thread, compiled);
  }

  /** Inside a subroutine, tells a loop's code which of the slots that may be references are. */
  private shadowReferences({ ip, fp }: JavaThread, method: JavaMethod): void {
    const { words } = this;
    const { precision } = this.machine.settings;
    const at = indexOf(method, ip);
    if (!method.maps.dependsOnCaller(at, precision)) return;
    const read = (slot: number): number => words[fp + slot * SLOT_WORDS];
    const shadow = (slot: number): number => fp + referenceShadow(method, slot) * SLOT_WORDS;
    for (const { slot } of method.maps.possibleSlots(at, precision)) words[shadow(slot)] = NULL;
    for (const { slot, kind } of method.maps.exactSlots(at, precision, read)) {
      if (kind === 'A') words[shadow(slot)] = read(slot);
    }
  }

  /** Compiled code takes over the top frame, and then returns, throws or unwinds. */
  private runCompiled(thread: JavaThread, compiled: CompiledCode): void {
    const { words } = this;
    const stackLeft = 4 * (thread.stackRoom - (thread.fp - thread.cp));
    thread.ip = IN_COMPILED_CODE;
    words[ROOT_CHAIN >> 2] = this.machine.memory.eagerRoots;
    try {
      compiled.enter(thread.fp << 2, Math.min(HOST_STACK_BYTES, stackLeft));
    } catch (thrown) {
      if (!isUnwindException(thrown)) throw thrown;
    }
    const pending = words[PENDING >> 2];
    words[PENDING >> 2] = Pending.none;
    if (pending === Pending.unwinding) {
      takeUnwoundFrames(this.machine, thread);
      return;
    }
    thread.popFrame();
    if (pending === Pending.throwing) {
      thread.exception = words[EXCEPTION >> 2];
      words[EXCEPTION >> 2] = NULL;
      this.throwNow();
    } else {
      thread.sp += compiled.resultWords;
      thread.ip += INSTRUCTION_WORDS;
    }
  }
}
