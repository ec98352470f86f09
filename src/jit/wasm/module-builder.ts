// Puts functions together into a WebAssembly module.
//
// Every module imports the heap as `vm.memory`, and the function table as `vm.table` if it calls through it, and
// the exception tag as `vm.tag` if it unwinds by exceptions. Other imports are `vm.0`, `vm.1` and so on. The functions
// it defines are exported as `0`, `1` and so on.

import type { Signature } from '../runtime-interface.js';
import { ByteBuffer } from './byte-buffer.js';
import type { FunctionBuilder } from './function-builder.js';
import { representations, Wasm } from './wasm-opcodes.js';

export enum Section {
  custom = 0,
  type = 1,
  import = 2,
  function = 3,
  export = 7,
  code = 10,
}

export enum External {
  function,
  table,
  memory,
  tag = 4,
}

export const MAGIC_AND_VERSION = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const FUNCTION_NAMES = 1;
const HAS_MAXIMUM = 1;

export interface EncodedModule {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly imports: readonly CallableFunction[];
}

export class ModuleBuilder {
  private readonly types = new Map<string, { index: number; signature: Signature }>();
  private readonly imports = new Map<CallableFunction, { index: number; type: number }>();
  readonly functions: FunctionBuilder[] = [];
  /** A defined function's index follows those of the imports, so calls to one are completed last. */
  private readonly localCalls: (() => void)[] = [];
  private usesTable = false;
  private tagType: number | undefined;

  /** If the module says that its memory cannot grow, the engine need not reload the memory's address after a call. */
  constructor(private readonly memoryPages?: number) {}

  define(builder: FunctionBuilder): FunctionBuilder {
    this.functions.push(builder);
    return builder;
  }

  callImport(caller: FunctionBuilder, callee: CallableFunction, signature: Signature): void {
    const known = this.imports.get(callee) ?? { index: this.imports.size, type: this.typeIndex(signature) };
    this.imports.set(callee, known);
    caller.call(known.index);
  }

  callDefined(caller: FunctionBuilder, callee: FunctionBuilder): void {
    caller.op(Wasm.call);
    const fill = caller.code.placeholder();
    this.localCalls.push(() => fill(this.indexOf(callee)));
  }

  callThroughTable(caller: FunctionBuilder, signature: Signature, isTailCall = false): void {
    this.usesTable = true;
    caller.callIndirect(this.typeIndex(signature), isTailCall ? Wasm.return_call_indirect : Wasm.call_indirect);
  }

  importTag(): void {
    this.tagType = this.typeIndex({ parameters: [], result: undefined });
  }

  encode(): EncodedModule {
    for (const complete of this.localCalls) complete();
    const functionTypes = this.functions.map((defined) => this.typeIndex(defined.signature));
    const out = new ByteBuffer();
    out.append(MAGIC_AND_VERSION);
    section(
      out,
      Section.type,
      vector([...this.types.values()], (to, type) => writeType(to, type.signature)),
    );
    section(out, Section.import, this.importSection());
    section(
      out,
      Section.function,
      vector(functionTypes, (to, type) => to.unsigned(type)),
    );
    section(out, Section.export, this.exportSection());
    customSection(out, 'metadata.code.branch_hint', this.hintSection());
    section(out, Section.code, vector(this.functions, writeBody));
    customSection(out, 'name', this.nameSection());
    return { bytes: out.view(), imports: [...this.imports.keys()] };
  }

  private indexOf(defined: FunctionBuilder): number {
    return this.imports.size + this.functions.indexOf(defined);
  }

  private typeIndex(signature: Signature): number {
    const key = `${signature.parameters.join('')}:${signature.result ?? ''}`.replace(/[AR]/g, 'I');
    const known = this.types.get(key) ?? { index: this.types.size, signature };
    this.types.set(key, known);
    return known.index;
  }

  private importSection(): ByteBuffer {
    const pages = this.memoryPages;
    const limits = pages === undefined ? [0, 0] : [HAS_MAXIMUM, pages, pages];
    const entries: [string, number[]][] = [['memory', [External.memory, ...limits]]];
    if (this.usesTable) entries.push(['table', [External.table, FUNCTION_REFERENCE, 0, 0]]);
    if (this.tagType !== undefined) entries.push(['tag', [External.tag, 0, this.tagType]]);
    for (const { index, type } of this.imports.values()) entries.push([String(index), [External.function, type]]);
    return vector(entries, (to, [name, description]) => {
      to.name('vm');
      to.name(name);
      for (const number of description) to.unsigned(number);
    });
  }

  private exportSection(): ByteBuffer {
    return vector(this.functions, (to, defined) => {
      to.name(String(this.functions.indexOf(defined)));
      to.byte(External.function);
      to.unsigned(this.indexOf(defined));
    });
  }

  private hintSection(): ByteBuffer {
    return vector(this.functions, (to, defined) => {
      const start = defined.declarations().length;
      to.unsigned(this.indexOf(defined));
      to.unsigned(defined.hints.length);
      for (const [offset, isTaken] of defined.hints) {
        to.unsigned(start + offset);
        to.byte(1);
        to.byte(Number(isTaken));
      }
    });
  }

  private nameSection(): ByteBuffer {
    const out = new ByteBuffer();
    out.byte(FUNCTION_NAMES);
    out.sized(
      vector(this.functions, (to, defined) => {
        to.unsigned(this.indexOf(defined));
        to.name(defined.name);
      }),
    );
    return out;
  }
}

function vector<Item>(items: readonly Item[], write: (to: ByteBuffer, item: Item) => void): ByteBuffer {
  const out = new ByteBuffer();
  out.unsigned(items.length);
  for (const item of items) write(out, item);
  return out;
}

function section(out: ByteBuffer, id: Section, content: ByteBuffer): void {
  out.byte(id);
  out.sized(content);
}

function customSection(out: ByteBuffer, name: string, content: ByteBuffer): void {
  const named = new ByteBuffer();
  named.name(name);
  named.append(content.view());
  section(out, Section.custom, named);
}

function writeType(to: ByteBuffer, { parameters, result }: Signature): void {
  to.byte(FUNCTION_TYPE);
  for (const kinds of [parameters, result ? [result] : []]) {
    to.unsigned(kinds.length);
    for (const kind of kinds) to.byte(representations[kind].type);
  }
}

function writeBody(to: ByteBuffer, defined: FunctionBuilder): void {
  const body = defined.declarations();
  body.append(defined.code.view());
  body.byte(Wasm.end);
  to.sized(body);
}
