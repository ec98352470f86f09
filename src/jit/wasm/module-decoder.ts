// Reads back the modules that the JIT writes, for the GC maps, the single-stepper and listings. It knows only the
// instructions in wasm-opcodes.ts, and trusts its input.

import type { HostValue } from '../runtime-interface.js';
import { External, MAGIC_AND_VERSION, Section } from './module-builder.js';
import { type ValueType, Wasm } from './wasm-opcodes.js';

export interface FunctionType {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
}

export interface WasmInstruction {
  readonly opcode: Wasm;
  /** From the function's first instruction. */
  readonly offset: number;
  /** A constant, a memory offset, a branch's depth, or the index of a local, a function or a type. */
  readonly immediate: HostValue;
  /** For a call, its type. */
  readonly type: FunctionType | undefined;
  /**
   * The indices of the instructions that control can go to, other than the next one: a branch's targets, where an `if`
   * goes when false, or the handler around a call.
   */
  readonly targets: number[];
}

export interface DecodedFunction {
  readonly type: FunctionType;
  readonly localTypes: readonly ValueType[];
  readonly instructions: readonly WasmInstruction[];
}

export interface DecodedModule {
  readonly importedFunctions: number;
  readonly functions: readonly DecodedFunction[];
}

class Reader {
  private readonly view: DataView;
  position = MAGIC_AND_VERSION.length;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  byte(): number {
    return this.bytes[this.position++];
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1, more = true; more; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      more = byte >= 0x80;
    }
    return value;
  }

  signed(): bigint {
    let value = 0n;
    let bits = 0;
    for (let more = true; more; bits += 7) {
      const byte = this.byte();
      value |= BigInt(byte & 0x7f) << BigInt(bits);
      more = byte >= 0x80;
    }
    return BigInt.asIntN(bits, value);
  }

  float(bytes: 4 | 8): number {
    this.position += bytes;
    return bytes === 4 ? this.view.getFloat32(this.position - 4, true) : this.view.getFloat64(this.position - 8, true);
  }

  vector<Item>(read: (index: number) => Item): Item[] {
    return Array.from({ length: this.unsigned() }, (_, index) => read(index));
  }

  byteVector(): number[] {
    return this.vector(() => this.byte());
  }
}

export function decodeModule(bytes: Uint8Array): DecodedModule {
  const reader = new Reader(bytes);
  let types: FunctionType[] = [];
  const functionTypes: FunctionType[] = [];
  let importedFunctions = 0;
  for (;;) {
    const id = reader.byte();
    const size = reader.unsigned();
    if (id === Section.type) {
      types = reader.vector(() => {
        reader.byte();
        return { parameters: reader.byteVector(), results: reader.byteVector() };
      });
    } else if (id === Section.import) {
      functionTypes.push(...reader.vector(() => readImport(reader, types)).flat());
      importedFunctions = functionTypes.length;
    } else if (id === Section.function) {
      functionTypes.push(...reader.vector(() => types[reader.unsigned()]));
    } else if (id === Section.code) {
      const functions = reader.vector((index) =>
        readBody(reader, functionTypes[importedFunctions + index], types, functionTypes),
      );
      return { importedFunctions, functions };
    } else {
      reader.position += size;
    }
  }
}

/** Returns the import's type if it is a function. */
function readImport(reader: Reader, types: readonly FunctionType[]): FunctionType[] {
  reader.byteVector();
  reader.byteVector();
  const kind = reader.byte();
  if (kind === External.function) return [types[reader.unsigned()]];
  if (kind === External.table) reader.byte();
  // A table or a memory has a flag and one or two limits. A tag has a zero and a type, which read the same way.
  const hasMaximum = reader.byte() !== 0;
  reader.unsigned();
  if (hasMaximum) reader.unsigned();
  return [];
}

/** An open block, with the instructions that are waiting to learn where its parts begin. */
interface Scope {
  readonly start: number;
  readonly isLoop: boolean;
  readonly toEnd: [targets: number[], position: number][];
  /** Those that go to the `else` or `catch`, or to the end if there is none. */
  toAlternative: number[][];
  catchesCalls: boolean;
}

function readBody(
  reader: Reader,
  type: FunctionType,
  types: FunctionType[],
  functionTypes: FunctionType[],
): DecodedFunction {
  const end = reader.unsigned() + reader.position;
  const declared = reader.vector(() => new Array<ValueType>(reader.unsigned()).fill(reader.byte()));
  const first = reader.position;
  const instructions: WasmInstruction[] = [];
  const scopes: Scope[] = [];
  while (reader.position < end) {
    const offset = reader.position - first;
    const byte = reader.byte();
    const opcode: Wasm = byte === Wasm.memory_copy >> 8 ? (byte << 8) | reader.byte() : byte;
    const depths = opcode === Wasm.br_table ? reader.vector(() => reader.unsigned()) : [];
    const immediate = readImmediate(reader, opcode);
    const callType = opcode === Wasm.call ? functionTypes : opcode === Wasm.call_indirect ? types : undefined;
    const instruction = { opcode, offset, immediate, type: callType?.[Number(immediate)], targets: [] };
    if (opcode >= Wasm.br && opcode <= Wasm.br_table) depths.push(Number(immediate));
    connect(scopes, instruction, instructions.length, depths);
    instructions.push(instruction);
  }
  return { type, localTypes: [...type.parameters, ...declared.flat()], instructions };
}

function readImmediate(reader: Reader, opcode: Wasm): HostValue {
  switch (opcode) {
    case Wasm.i32_const:
      return Number(reader.signed());
    case Wasm.i64_const:
      return reader.signed();
    case Wasm.f32_const:
      return reader.float(4);
    case Wasm.f64_const:
      return reader.float(8);
    case Wasm.call_indirect:
    case Wasm.memory_copy: {
      const index = reader.unsigned();
      reader.byte();
      return index;
    }
    case Wasm.unreachable:
    case Wasm.else:
    case Wasm.end:
    case Wasm.return:
    case Wasm.select:
      return 0;
    default:
      // A load or a store has its alignment before its offset.
      if (opcode >= Wasm.i32_load && opcode <= Wasm.i32_store16) reader.unsigned();
      return opcode <= Wasm.i32_store16 || opcode === Wasm.memory_fill ? reader.unsigned() : 0;
  }
}

function connect(scopes: Scope[], { opcode, targets, type }: WasmInstruction, index: number, depths: number[]): void {
  const innermost = scopes.at(-1);
  if (opcode === Wasm.block || opcode === Wasm.loop || opcode === Wasm.if || opcode === Wasm.try) {
    const toAlternative = opcode === Wasm.if ? [targets] : [];
    scopes.push({
      start: index,
      isLoop: opcode === Wasm.loop,
      toEnd: [],
      toAlternative,
      catchesCalls: opcode === Wasm.try,
    });
  } else if (innermost && (opcode === Wasm.else || opcode === Wasm.catch)) {
    for (const waiting of innermost.toAlternative) waiting.push(index + 1);
    innermost.toAlternative = [];
    innermost.catchesCalls = false;
    innermost.toEnd.push([targets, 0]);
  } else if (innermost && opcode === Wasm.end) {
    scopes.pop();
    for (const waiting of innermost.toAlternative) waiting.push(index + 1);
    for (const [waiting, position] of innermost.toEnd) waiting[position] = index + 1;
  } else if (type && innermost?.catchesCalls) {
    innermost.toAlternative.push(targets);
  }
  depths.forEach((depth, position) => {
    const scope = scopes[scopes.length - 1 - depth];
    targets.push(scope.start + 1);
    if (!scope.isLoop) scope.toEnd.push([targets, position]);
  });
}
