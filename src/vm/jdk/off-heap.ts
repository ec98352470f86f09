// The memory that Unsafe allocates. It lies outside the wasm memory, so no address in it can reach the heap.
//
//     address   [ the block's number, from 1 | offset in the block ]
//                63                       32   31                 0

import { JavaError } from '../java-error.js';

const BLOCK_SPAN = 2 ** 32;
const MAX_BLOCK_BYTES = 2 ** 31;

export class OffHeap {
  private readonly blocks: (DataView | undefined)[] = [undefined];
  private readonly freeNumbers: number[] = [];

  /** Zero if there is no room. */
  allocate(bytes: number): bigint {
    if (bytes > MAX_BLOCK_BYTES) return 0n;
    let block: DataView;
    try {
      block = new DataView(new ArrayBuffer(bytes));
    } catch (error) {
      if (error instanceof RangeError) return 0n;
      throw error;
    }
    const number = this.freeNumbers.pop() ?? this.blocks.length;
    this.blocks[number] = block;
    return BigInt(number * BLOCK_SPAN);
  }

  free(address: bigint): void {
    const number = Number(address) / BLOCK_SPAN;
    if (!this.blocks[number]) throw new JavaError('InternalError', `no block of memory starts at ${hex(address)}`);
    this.blocks[number] = undefined;
    this.freeNumbers.push(number);
  }

  /** The block that holds so many bytes from this address on. */
  blockAt(address: bigint, length: number): DataView {
    const block = this.blocks[Math.floor(Number(address) / BLOCK_SPAN)];
    if (block && length >= 0 && offsetInBlock(address) + length <= block.byteLength) return block;
    throw new JavaError('InternalError', `the ${length} bytes at ${hex(address)} are not in allocated memory`);
  }

  /** Without a length, the rest of the block. */
  bytesAt(address: bigint, length?: number): Uint8Array {
    return new Uint8Array(this.blockAt(address, length ?? 0).buffer, offsetInBlock(address), length);
  }

  /** Reads a C string. */
  textAt(address: bigint): string {
    const bytes = this.bytesAt(address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }
}

export function offsetInBlock(address: bigint): number {
  return Number(address) % BLOCK_SPAN;
}

function hex(address: bigint): string {
  return `0x${BigInt.asUintN(64, address).toString(16)}`;
}
