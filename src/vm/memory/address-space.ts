// The one linear memory, reserved whole at the start so that its views never detach.
//
//     | null page | runtime words | collector's workspace | unwind buffer | eager roots | root table | metadata |
//     | lock stack | value stack ->        <- control stack | heap |
//
// Metadata is class and method records, primitive statics and the interpreter's code. The root table holds static
// references and constants. The three stacks are those of the running thread; the others keep copies.

import type { RootVisitor } from '../../gc/collector.js';
import { WORKSPACE_BYTES } from '../../gc/collector.js';
import type { Address } from '../../gc/object-layout.js';
import { SAMPLE_BUFFER_END } from '../../jit/abi.js';
import { JavaError, LaunchError } from '../java-error.js';
import { OptionError } from '../option-types.js';
import type { Settings } from '../options.js';
import {
  DEFAULT_MAXIMUM_HEAP_BYTES,
  LOCK_STACK_BYTES,
  METADATA_BYTES,
  ROOT_TABLE_BYTES,
  STACK_REGION_BYTES,
  STACK_SLACK_BYTES,
  UNWIND_BUFFER_BYTES,
} from '../tuning.js';

/** An index into `AddressSpace.words`: an address divided by four. */
export type WordIndex = number;

const PAGE_BYTES = 1 << 16;
/** The top is left free so that the end of a small object never wraps around. */
const USABLE_BYTES = 2 ** 32 - 2 ** 24;
const MAX_STACK_BYTES = 2 ** 30;
const NOT_A_REFERENCE = -1;

export class AddressSpace {
  readonly wasm: WebAssembly.Memory;
  readonly pages: number;
  readonly bytes: Int8Array;
  readonly chars: Uint16Array;
  readonly shorts: Int16Array;
  readonly words: Int32Array;
  readonly floats: Float32Array;
  readonly doubles: Float64Array;
  readonly longs: BigInt64Array;

  readonly workspace: Address;
  readonly unwindBuffer: Address;
  readonly eagerRoots: Address;
  readonly lockStack: Address;
  readonly lockStackEnd: Address;
  readonly stackBase: WordIndex;
  readonly controlTop: WordIndex;
  /** The largest stack that a thread can have. */
  readonly stackBytes: number;
  readonly heapStart: number;
  readonly heapBytes: number;

  /** Probes set this, to hear when the host stores into the root table. */
  rootWritten: ((root: Address) => void) | undefined;

  private readonly rootTable: Address;
  private rootCursor: Address;
  private metadataCursor: Address;
  private readonly metadataEnd: Address;

  constructor(settings: Settings) {
    let end = Math.ceil(SAMPLE_BUFFER_END / PAGE_BYTES) * PAGE_BYTES;
    const reserve = (bytes: number): number => {
      const start = end;
      end += Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES;
      return start;
    };
    this.stackBytes = Math.max(settings.stackSize ?? 0, STACK_REGION_BYTES);
    if (this.stackBytes > MAX_STACK_BYTES) throw new OptionError('-Xss can be at most 1g');
    this.workspace = reserve(WORKSPACE_BYTES);
    this.unwindBuffer = reserve(UNWIND_BUFFER_BYTES);
    this.eagerRoots = reserve(UNWIND_BUFFER_BYTES);
    this.rootTable = reserve(ROOT_TABLE_BYTES);
    this.rootCursor = this.rootTable;
    this.metadataCursor = reserve(METADATA_BYTES);
    this.metadataEnd = end;
    this.lockStack = reserve(LOCK_STACK_BYTES) + 4;
    this.lockStackEnd = end;
    this.stackBase = reserve(this.stackBytes + STACK_SLACK_BYTES) >> 2;
    this.controlTop = end >> 2;

    const wanted = settings.maxHeap ?? Math.max(DEFAULT_MAXIMUM_HEAP_BYTES, settings.initialHeap ?? 0);
    if (end + wanted > USABLE_BYTES) {
      const most = Math.floor((USABLE_BYTES - end) / 2 ** 20);
      throw new OptionError(`the heap can be at most ${most}m, since all of a wasm memory is 4g`);
    }
    this.heapBytes = wanted - (wanted % 4096);
    this.heapStart = reserve(this.heapBytes);

    // A vector load may reach just past the last object.
    this.pages = end / PAGE_BYTES + 1;
    this.wasm = reserveMemory(this.pages);
    const { buffer } = this.wasm;
    this.bytes = new Int8Array(buffer);
    this.chars = new Uint16Array(buffer);
    this.shorts = new Int16Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.longs = new BigInt64Array(buffer);
    this.words[(this.lockStack >> 2) - 1] = NOT_A_REFERENCE;
  }

  word(address: Address): number {
    return this.words[address >>> 2];
  }

  setWord(address: Address, value: number): void {
    this.words[address >>> 2] = value;
    if (this.rootWritten && address >= this.rootTable && address < this.rootCursor) this.rootWritten(address);
  }

  /** Returns zeroed memory that is never freed, aligned for a long. */
  allocateMetadata(bytes: number): Address {
    const start = this.metadataCursor;
    if (start + bytes > this.metadataEnd) throw new JavaError('OutOfMemoryError', 'Metaspace');
    this.metadataCursor += (bytes + 7) & ~7;
    return start;
  }

  /** Returns the address of a word that is a root for ever. */
  allocateRoot(): Address {
    if (this.rootCursor === this.rootTable + ROOT_TABLE_BYTES) throw new JavaError('OutOfMemoryError', 'Metaspace');
    this.rootCursor += 4;
    return this.rootCursor - 4;
  }

  visitRootTable(visit: RootVisitor): void {
    const { words } = this;
    for (let root = this.rootTable >> 2; root < this.rootCursor >> 2; root++) {
      if (words[root] !== 0) words[root] = visit(words[root]);
    }
  }
}

function reserveMemory(pages: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new LaunchError(`cannot reserve ${Math.ceil(pages / 16)} MiB of address space: try a smaller -Xmx`);
  }
}
