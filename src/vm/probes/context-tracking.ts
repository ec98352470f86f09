// Keeps each frame's context in a local, with no call to the host unless a cache misses.
//
// One word of memory always holds a position in the context of the running frame. A caller sets it to its call site,
// and the callee looks that up in a direct-mapped cache:
//
//     line = cache + hash(position) + 8 * the callee's id        +0 position   +4 the callee's context
//
// The callees of one position have different lines, so comparing the position is enough.

import type { Instruction } from '../../bytecode/class-model.js';
import { Op } from '../../bytecode/opcodes.js';
import type { Address } from '../../gc/object-layout.js';
import { type JavaMethod, METHOD_RECORD_BYTES } from '../classes/java-method.js';
import { METADATA_BYTES } from '../tuning.js';
import type { ContextNode, Position } from './context-tree.js';
import type { Cell } from './probe-links.js';
import type { Probes } from './probes.js';
import { CONTEXT_CACHE_LINES } from './tuning.js';
import { familyOf, type Weave, type Weaver } from './weaving.js';

/** The name of the local that holds the address of the frame's context. */
export const CONTEXT = 'context';

const LINE_BYTES = 8;
const HASH_FACTOR = 0x9e37 * LINE_BYTES;
/** No more methods than this fit in the metadata, with a line of the cache for each. */
const MAX_METHODS = Math.ceil(METADATA_BYTES / (METHOD_RECORD_BYTES + LINE_BYTES));

export class ContextTracking implements Weaver {
  private readonly word: Address;
  private readonly cache: Address;
  private readonly miss: Instruction;

  constructor(private readonly probes: Probes) {
    const { links, machine, tree } = probes;
    this.word = machine.memory.allocateMetadata(8);
    this.cache = machine.memory.allocateMetadata(LINE_BYTES * (CONTEXT_CACHE_LINES + MAX_METHODS));
    this.position = tree.root.address;
    this.miss = links.hook('II', 'I', (position: Position, methodId: number) => {
      const caller = tree.holding(position);
      const method = probes.sitesOf(machine.classes.methods[methodId]);
      return tree.callee(caller, position - caller.address, method).address;
    });
  }

  get position(): Position {
    return this.probes.machine.memory.word(this.word);
  }

  set position(position: Position) {
    this.probes.machine.memory.setWord(this.word, position);
  }

  get current(): ContextNode {
    return this.probes.tree.holding(this.position);
  }

  entry(out: Weave): void {
    const { id } = out.method.java as JavaMethod;
    const { links } = this.probes;
    const [key, callee] = [links.relative('cache', 'I', 0), links.relative('cache', 'I', 4)];
    out.emit(this.cell.get, Op.dup);
    out.store('I', 'caller');
    out.int(HASH_FACTOR);
    out.emit(Op.imul);
    out.int((CONTEXT_CACHE_LINES - 1) * LINE_BYTES);
    out.emit(Op.iand);
    out.int(this.cache + id * LINE_BYTES);
    out.emit(Op.iadd, Op.dup, key.get);
    out.load('I', 'caller');
    // The stores are made here and not by the host, so that the JIT knows of them.
    out.skipIf(Op.if_icmpeq, () => {
      out.emit(Op.dup);
      out.load('I', 'caller');
      out.emit(Op.dup2, key.put);
      out.int(id);
      out.emit(this.miss, callee.put);
    });
    out.emit(callee.get, Op.dup, this.cell.put);
    out.store('I', CONTEXT);
  }

  handler(out: Weave): void {
    this.restore(out);
  }

  /** Moves the position back into the frame's own context. */
  restore(out: Weave): void {
    out.load('I', CONTEXT);
    out.emit(this.cell.put);
  }

  before(out: Weave, original: Instruction): void {
    const family = familyOf(original);
    if (family === 'return') {
      out.load('I', 'caller');
      out.emit(this.cell.put);
    } else if (family === 'invoke' && !out.method.isNative) {
      out.load('I', CONTEXT);
      out.int(out.at);
      out.emit(Op.iadd, this.cell.put);
    }
  }

  /** The word that holds the position. */
  get cell(): Cell {
    return this.probes.links.global('I', this.word);
  }
}

/** Pushes the two words by which a hook is told of a site and its context. */
export function pushPlace(out: Weave): void {
  out.int(out.at);
  out.load('I', CONTEXT);
}
