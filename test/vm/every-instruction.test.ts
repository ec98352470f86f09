// The checking mode must really collect everywhere, and must notice a map that has lost a root.

import { describe, expect, test } from 'vitest';
import { testMachine } from '../support/machines.js';

/** Three times over, keeps one array in a local and another on the operand stack while it makes a third. */
const JUGGLER = `
.class public Juggler
.super java/lang/Object
.method static cell(I)[I
  iconst_1
  newarray int
  dup
  iconst_0
  iload_0
  iastore
  areturn
.end method
.method static juggle(I)I
  iload_0
  invokestatic Juggler/cell(I)[I
  astore_1
  bipush 10
  invokestatic Juggler/cell(I)[I
  bipush 100
  invokestatic Juggler/cell(I)[I
  iconst_0
  iaload
  swap
  iconst_0
  iaload
  iadd
  aload_1
  iconst_0
  iaload
  iadd
  ireturn
.end method
.method public static main([Ljava/lang/String;)V
  iconst_1
  invokestatic Juggler/juggle(I)I
  invokestatic Juggler/juggle(I)I
  invokestatic Juggler/juggle(I)I
  invokestatic java/lang/System/exit(I)V
  return
.end method`;

const EXPECTED_STATUS = 331;

function juggler(isCompiled: boolean) {
  const tier = isCompiled ? { compileThreshold: 1 } : { interpretOnly: true };
  return testMachine({ ...tier, gcEveryInstruction: true, verifyHeap: true }, [JUGGLER]);
}

function survives(vm: ReturnType<typeof juggler>) {
  try {
    return vm.run('Juggler') === EXPECTED_STATUS;
  } catch {
    return false;
  }
}

describe('in compiled code', () => {
  test('there is a collection before most wasm instructions', () => {
    const vm = juggler(true);
    const stepper = vm.machine.checker?.stepper;
    let steps = 0;
    const step = stepper.step.bind(stepper);
    stepper.step = (frame) => {
      steps++;
      step(frame);
    };
    expect(vm.run('Juggler')).toBe(EXPECTED_STATUS);
    expect(vm.machine.checker?.counts.compiled).toBeGreaterThan(0.4 * steps);
    expect(steps).toBeGreaterThan(200);
  });

  /** Runs with the nth root that any map reports left out of that one map. */
  function withDroppedRoot(nth: number) {
    const vm = juggler(true);
    const stepper = vm.machine.checker?.stepper;
    const visitRoots = stepper.visitRoots.bind(stepper);
    const seen = new Set();
    let roots = 0;
    stepper.visitRoots = (visit) => {
      for (const frame of stepper.frames.slice(-1)) {
        const map = stepper.mapOf(frame);
        if (!seen.has(map)) frame.running.maps[frame.at] = { ...map, roots: map.roots.filter(() => roots++ !== nth) };
        seen.add(frame.running.maps[frame.at]);
      }
      visitRoots(visit);
    };
    return { hasSurvived: survives(vm), roots };
  }

  test('dropping one root from one map is caught', () => {
    const { hasSurvived, roots } = withDroppedRoot(-1);
    expect(hasSurvived).toBe(true);
    const samples = Array.from({ length: 12 }, (_, index) => Math.floor((index * roots) / 16));
    expect(samples.filter((nth) => withDroppedRoot(nth).hasSurvived)).toEqual([]);
  });
});

describe('in the interpreter', () => {
  /** Runs with one slot of `juggle` left out of the map of one instruction. */
  function withDroppedSlot(index: number, slot: number) {
    const vm = juggler(false);
    const { stackRoots } = vm.machine.scheduler;
    const referenceSlots = stackRoots.referenceSlots.bind(stackRoots);
    stackRoots.referenceSlots = (method, at, read) =>
      referenceSlots(method, at, read).filter((each) => method.name !== 'juggle' || at !== index || each !== slot);
    return survives(vm);
  }

  test('whole maps pass', () => expect(withDroppedSlot(-1, -1)).toBe(true));
  test('a dropped local is caught', () => expect(withDroppedSlot(3, 1)).toBe(false));
  test('a dropped stack slot is caught', () => expect(withDroppedSlot(5, 2)).toBe(false));
});
