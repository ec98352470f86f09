// What each wasm instruction takes from the stack and leaves there, and how it is written as text.

import type { WasmInstruction } from './module-decoder.js';
import { ValueType, Wasm } from './wasm-opcodes.js';

const UNARY =
  /_(eqz|clz|ctz|popcnt|abs|neg|ceil|floor|nearest|sqrt|wrap|extend|convert|demote|promote|reinterpret|trunc)/;
const COMPARISON = /_(eqz|eq|ne|lt|gt|le|ge)(_[su])?$/;

const ENDINGS: ReadonlySet<Wasm> = new Set([
  Wasm.unreachable,
  Wasm.else,
  Wasm.catch,
  Wasm.throw,
  Wasm.rethrow,
  Wasm.br,
  Wasm.br_table,
  Wasm.return,
]);

export function fallsThrough({ opcode }: WasmInstruction): boolean {
  return !ENDINGS.has(opcode);
}

export function isLoad(opcode: Wasm): boolean {
  return opcode >= Wasm.i32_load && opcode < Wasm.i32_store;
}

export function isStore(opcode: Wasm): boolean {
  return opcode >= Wasm.i32_store && opcode <= Wasm.i32_store16;
}

export function isConstant(opcode: Wasm): boolean {
  return opcode >= Wasm.i32_const && opcode <= Wasm.f64_const;
}

export interface Operation {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
}

/** The type of a numeric or memory instruction, which its name spells out: `f64_convert_i32_s` takes an i32. */
export function operationOf(opcode: Wasm): Operation {
  const name = Wasm[opcode];
  const { i32 } = ValueType;
  if (name.startsWith('memory')) return { parameters: [i32, i32, i32], results: [] };
  const [own, source = own] = (name.match(/[if](32|64)/g) ?? []).map(
    (type) => ValueType[type as keyof typeof ValueType],
  );
  if (isLoad(opcode)) return { parameters: [i32], results: [own] };
  if (isStore(opcode)) return { parameters: [i32, own], results: [] };
  if (isConstant(opcode)) return { parameters: [], results: [own] };
  return { parameters: UNARY.test(name) ? [source] : [own, own], results: [COMPARISON.test(name) ? i32 : own] };
}

type Counts = readonly [pops: number, pushes: number];

/** Makes the function that counts an instruction's operands and results. A `return` is taken to leave its operand. */
export function effectCounter(): (instruction: WasmInstruction) => Counts {
  const known = new Map<Wasm, Counts>([
    [Wasm.if, [1, 0]],
    [Wasm.br_if, [1, 0]],
    [Wasm.br_table, [1, 0]],
    [Wasm.select, [3, 1]],
    [Wasm.local_get, [0, 1]],
    [Wasm.local_set, [1, 0]],
    [Wasm.local_tee, [1, 1]],
  ]);
  return ({ opcode, type }) => {
    if (type) return [type.parameters.length + (opcode === Wasm.call_indirect ? 1 : 0), type.results.length];
    let counts = known.get(opcode);
    if (!counts) {
      const { parameters, results } = opcode < Wasm.i32_load ? { parameters: [], results: [] } : operationOf(opcode);
      counts = [parameters.length, results.length];
      known.set(opcode, counts);
    }
    return counts;
  };
}

export function formatWasm({ opcode, immediate }: WasmInstruction): string {
  const name = Wasm[opcode].replace(/^([if]\d\d|local|memory)_/, '$1.');
  if (isLoad(opcode) || isStore(opcode)) return immediate === 0 ? name : `${name} offset=${immediate}`;
  const hasOperand =
    (opcode >= Wasm.br && opcode <= Wasm.local_tee && opcode !== Wasm.return && opcode !== Wasm.select) ||
    isConstant(opcode);
  return hasOperand ? `${name} ${immediate}` : name;
}
