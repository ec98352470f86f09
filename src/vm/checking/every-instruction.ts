// `--gc-every-instruction`: a full collection before every bytecode in the interpreter, and before every safe wasm
// instruction of compiled code. A root that a map leaves out then goes stale at once.
//
// A collection with no garbage could put every object back where it was. So the first root of all is a padding array
// whose size changes each time, which shifts whatever is copied after it.

import { type Address, arrayBytes, LENGTH_OFFSET, NULL } from '../../gc/object-layout.js';
import { PENDING, Pending } from '../../jit/abi.js';
import { HostEngine } from '../execution/wasm-engine.js';
import type { Machine } from '../machine.js';
import type { WordIndex } from '../memory/address-space.js';
import type { JavaThread } from '../threads/java-thread.js';
import { type SteppedFrame, WasmStepper } from './wasm-stepper.js';

const PADDING_SIZES = 13;

export class EveryInstruction {
  readonly stepper: WasmStepper;
  readonly counts = { interpreted: 0, compiled: 0 };
  private readonly paddingRoot: Address;
  private readonly visitLimit: number;
  private readonly collectionsAt = new Map<WordIndex, number>();

  /** This must be made before anything else has a root. */
  constructor(private readonly machine: Machine) {
    this.paddingRoot = machine.memory.allocateRoot();
    this.visitLimit = machine.settings.gcVisits || Number.POSITIVE_INFINITY;
    this.stepper = new WasmStepper(new HostEngine(machine), (frame) => this.beforeWasm(frame));
  }

  beforeBytecode({ ip }: JavaThread): void {
    const done = this.collectionsAt.get(ip) ?? 0;
    if (done >= this.visitLimit) return;
    this.collectionsAt.set(ip, done + 1);
    this.counts.interpreted++;
    this.moveObjects();
  }

  private beforeWasm(frame: SteppedFrame): void {
    const { collections } = frame.running;
    if (collections[frame.at] >= this.visitLimit || !this.stepper.mapOf(frame).isSafe) return;
    // Frames that are unwinding are already on their way to the runtime.
    if (this.machine.memory.word(PENDING) === Pending.unwinding) return;
    collections[frame.at]++;
    this.counts.compiled++;
    this.moveObjects();
  }

  private moveObjects(): void {
    const { classes, heap, memory } = this.machine;
    const type = classes.load('[J');
    const length = (this.counts.interpreted + this.counts.compiled) % PADDING_SIZES;
    const padding = heap.collector.allocate(arrayBytes(length, type.elementShift));
    if (padding !== NULL) {
      memory.setWord(padding, type.record);
      memory.setWord(padding + LENGTH_OFFSET, length);
    }
    memory.setWord(this.paddingRoot, padding);
    heap.collectExactly('full', 0);
  }
}
