// The natives of StackWalker. A walk records the whole stack at its start, and hands it to the library in batches.

import { type Address, ELEMENTS_OFFSET } from '../../../gc/object-layout.js';
import type { HostValue } from '../../../jit/runtime-interface.js';
import type { JavaMethod } from '../../classes/java-method.js';
import { isShown, type TraceEntry } from '../../execution/backtrace.js';
import type { Routine } from '../../execution/routines.js';
import { leaf, type NativeTable, pure, routine } from '../../natives/native.js';
import { describeFrame } from '../../natives/throwables.js';
import { MEMBER_NAME } from '../invoke/handle-linker.js';
import type { Handle } from '../java-access.js';
import type { JdkLibrary } from '../jdk-library.js';
import { MemberFlag } from './member-names.js';
import { framesOf } from './stacks.js';

const FACTORY = 'java/lang/StackStreamFactory';
const WALKER = `${FACTORY}$AbstractStackWalker`;
const FRAME = 'java/lang/StackFrameInfo';

enum Mode {
  classesOnly = 0x2,
  showHidden = 0x20,
}

export function stackWalkerNatives({ java, machine }: JdkLibrary): NativeTable {
  const { classes, heap, memory, mirrors, scheduler, strings } = machine;
  /** The frames that each walk in progress has still to give. */
  const walks = new Map<bigint, TraceEntry[]>();
  let lastWalk = 0n;

  function describe(info: Address, { method, at }: TraceEntry): void {
    java.set(java.get(info, FRAME, 'memberName'), MEMBER_NAME, {
      clazz: mirrors.of(method.owner),
      name: strings.intern(method.name),
      type: strings.intern(method.descriptor),
      flags: method.access | (method.name === '<init>' ? MemberFlag.constructor : MemberFlag.method),
      vmIndex: method.id,
    });
    java.set(info, FRAME, { bci: method.body.instructions[at].pc, vmInstruction: at });
  }

  /** Returns where the batch ends in the buffer. */
  function fill(mode: bigint, walk: bigint, most: number, start: number, buffer: Address): number {
    const frames = walks.get(walk) ?? [];
    const batch = frames.slice(0, Math.min(most, heap.lengthOf(buffer) - start));
    batch.forEach((frame, index) => {
      const offset = ELEMENTS_OFFSET + 4 * (start + index);
      if (Number(mode) & Mode.classesOnly) heap.setReference(buffer, offset, mirrors.of(frame.method.owner));
      else describe(memory.word(buffer + offset), frame);
    });
    frames.splice(0, batch.length);
    return start + batch.length;
  }

  function* walk(
    self: Handle,
    mode: bigint,
    skipped: number,
    most: number,
    start: number,
    buffer: Handle,
  ): Routine<HostValue> {
    const isWanted = (method: JavaMethod): boolean => (Number(mode) & Mode.showHidden) !== 0 || isShown(method);
    const frames = framesOf(machine, scheduler.current, isWanted, Number.POSITIVE_INFINITY);
    const first = frames.findIndex(
      ({ method: { owner } }) => !/^java\/lang\/Stack(Walker|StreamFactory)/.test(owner.name),
    );
    const id = ++lastWalk;
    walks.set(id, frames.slice(first + skipped));
    try {
      const end = heap.withCollections(() => fill(mode, id, most, start, buffer.object));
      return yield* java.call(WALKER, 'doStackWalk', self, id, skipped, most, start, end);
    } finally {
      walks.delete(id);
    }
  }

  return {
    [FACTORY]: { checkStackWalkModes: pure(() => true) },
    [WALKER]: {
      callStackWalk: routine(
        (self: Address, mode: bigint, skipped: number, most: number, start: number, buffer: Address) =>
          java.withHandles((keep) => walk(keep(self), mode, skipped, most, start, keep(buffer))),
      ),
      fetchStackFrames: leaf((_: Address, ...values: Parameters<typeof fill>) => fill(...values)),
    },
    'java/lang/StackTraceElement': {
      initStackTraceElement: leaf((element: Address, info: Address) => {
        const method = classes.methods[java.get(java.get(info, FRAME, 'memberName'), MEMBER_NAME, 'vmIndex')];
        describeFrame(machine, element, { method, at: java.get(info, FRAME, 'vmInstruction') });
      }),
    },
  };
}
