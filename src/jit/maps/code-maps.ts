// The compressed GC maps of one compiled module: a map for every wasm instruction of each of its functions. They are
// built when first needed, since that takes about as long as compiling the method did.

import { decodeMap, encodeMaps } from '../../stackmaps/compression/map-codec.js';
import type { CodeShape, RootMap } from '../../stackmaps/compression/root-maps.js';
import { wasmCodes } from '../../stackmaps/compression/trained-codes.js';
import type { Site } from '../sites.js';
import { type DecodedFunction, type DecodedModule, decodeModule } from '../wasm/module-decoder.js';
import { ValueType } from '../wasm/wasm-opcodes.js';
import { analyseCode, shapeOf } from './code-analysis.js';
import type { CodeNotes } from './code-notes.js';

export interface MappedFunction extends DecodedFunction {
  readonly shape: CodeShape;
  readonly encoded: Uint8Array;
}

export class CodeMaps {
  private built: (DecodedModule & { readonly functions: readonly MappedFunction[] }) | undefined;

  constructor(
    private readonly bytes: Uint8Array,
    readonly notes: readonly CodeNotes[],
    private readonly withIndex: boolean,
  ) {}

  get module(): { readonly importedFunctions: number; readonly functions: readonly MappedFunction[] } {
    if (!this.built) {
      const { importedFunctions, functions } = decodeModule(this.bytes);
      this.built = {
        importedFunctions,
        functions: functions.map((code, index) => compress(code, this.notes[index], this.withIndex)),
      };
    }
    return this.built;
  }

  get byteLength(): number {
    return this.module.functions.reduce((sum, { encoded }) => sum + encoded.length, 0);
  }

  /** Which words of a frame saved at the site are references, read from the maps at the calls that saved them. */
  savedReferences(site: Site): number[] {
    const code = this.module.functions[site.functionIndex];
    const references: number[] = [];
    let word = 0;
    for (const offset of site.saveCalls) {
      const index = code.instructions.findIndex((instruction) => instruction.offset === offset);
      const { roots, stackDepth } = mapAt(code, index);
      const parameters = code.instructions[index].type?.parameters ?? [];
      const first = code.shape.localCount + stackDepth - parameters.length;
      parameters.forEach((type, position) => {
        if (roots.includes(first + position)) references.push(word);
        word += type === ValueType.i64 || type === ValueType.f64 ? 2 : 1;
      });
    }
    if (references.length !== site.references || references.some((at, index) => at !== site.firstReference + index)) {
      throw new Error(`The maps of site ${site.id} have references at words ${references}, and its summary has not.`);
    }
    return references;
  }
}

export function mapAt({ encoded, shape }: MappedFunction, index: number): RootMap {
  return decodeMap(encoded, shape, wasmCodes, index);
}

function compress(code: DecodedFunction, notes: CodeNotes, withIndex: boolean): MappedFunction {
  const shape = shapeOf(code);
  const maps = analyseCode(code, shape, notes);
  return { ...code, shape, encoded: encodeMaps(shape, (index) => maps[index], wasmCodes, withIndex) };
}
