// `--jsr inline`: subroutines are duplicated until no `jsr` or `ret` is left.
//
// An instruction gets one copy for each set of values that the live return addresses can have when it runs. So every
// copy of a `ret` has one place to go, however many levels it leaves, and code that is reached by jumping or throwing
// out of a subroutine is shared again, because the address is dead there. A null stands in for each address.

import { type Handler, type Instruction, type InstructionIndex, instruction } from '../../bytecode/class-model.js';
import { ENDS, instructionTable } from '../../bytecode/instruction-table.js';
import { Op } from '../../bytecode/opcodes.js';
import { joinPieces, type Piece, retarget } from '../code-rewriter.js';
import { branchTargets, mayThrow } from '../control-flow.js';
import { InferredMaps } from '../inferred-maps.js';
import type { MethodMaps } from '../method-maps.js';
import { type CallContext, compareInLayout, contextAfter, keyOf, liveOnly, returnPointIn } from './call-context.js';
import { inferAgain, StrategyLimitError, type VerifiedMethod } from './strategy.js';

/** How many instructions duplication may add to one method. Nesting multiplies the copies. */
const MAX_INLINE_GROWTH = 20_000;

interface Copy {
  readonly at: InstructionIndex;
  readonly context: CallContext;
  /** The copies that branches lead to, by the index of their originals. */
  readonly targets: Map<InstructionIndex, Copy>;
  readonly catchers: Map<Handler, Copy>;
  /** What runs next if no branch is taken. For `jsr` and `ret`, that is where they lead. */
  next: Copy | undefined;
  position: number;
}

export function inline(method: VerifiedMethod): MethodMaps {
  const { code } = method.maps;
  const copies = findCopies(method).sort(compareInLayout);
  copies.forEach((copy, position) => {
    copy.position = position;
  });
  const pieces = copies.map(
    (copy): Piece => ({ origin: copy.at, instructions: emit(code.instructions[copy.at], copy) }),
  );
  const handlers = code.handlers.flatMap((handler) => rangesOf(handler, copies));
  return new InferredMaps(inferAgain(method, joinPieces(code, pieces, handlers), firstCopiesOfNew(pieces))).settle();
}

function findCopies({ maps }: VerifiedMethod): Copy[] {
  const { instructions, handlers, maxLocals } = maps.code;
  const copies = new Map<string, Copy>();
  const copyOf = (at: InstructionIndex, addresses: CallContext): Copy => {
    const context = liveOnly(addresses, maps, at);
    const key = `${at} ${keyOf(context)}`;
    const known = copies.get(key);
    if (known) return known;
    const copy: Copy = { at, context, targets: new Map(), catchers: new Map(), next: undefined, position: 0 };
    copies.set(key, copy);
    return copy;
  };

  copyOf(0, []);
  // The loop also visits the copies that it adds.
  for (const copy of copies.values()) {
    if (copies.size > instructions.length + MAX_INLINE_GROWTH) {
      throw new StrategyLimitError(
        `inlining its subroutines would add more than ${MAX_INLINE_GROWTH} instructions; ` +
          `use --jsr recover, split or tag, which duplicate nothing`,
      );
    }
    const { at, context } = copy;
    const original = instructions[at];
    const after = contextAfter(context, maps, at);
    if (original.op === Op.jsr) copy.next = copyOf(original.target, after);
    else if (original.op === Op.ret) copy.next = copyOf(returnPointIn(context, original.local), after);
    else for (const target of branchTargets(original)) copy.targets.set(target, copyOf(target, after));
    if (!(instructionTable[original.op].effects & ENDS)) copy.next = copyOf(at + 1, after);

    const inLocals = context.filter(({ slot }) => slot < maxLocals);
    for (const handler of mayThrow(original) ? handlers : []) {
      if (at < handler.start || at >= handler.end) continue;
      copy.catchers.set(handler, copyOf(handler.target, inLocals));
      if (handler.catchType === undefined) break;
    }
  }
  return [...copies.values()];
}

function emit(original: Instruction, { targets, next, position }: Copy): Instruction[] {
  const jump = next && next.position !== position + 1 ? [instruction(Op.goto, { target: next.position })] : [];
  if (original.op === Op.ret) return jump;
  if (original.op === Op.jsr) return [instruction(Op.aconst_null), ...jump];
  return [retarget(original, (target) => (targets.get(target) as Copy).position), ...jump];
}

/** A range runs on over copies that cannot throw, as long as they have the same context. */
function rangesOf(handler: Handler, copies: readonly Copy[]): Handler[] {
  const ranges: Handler[] = [];
  let open: CallContext | undefined;
  for (const { at, context, catchers, position } of copies) {
    if (open && (at < handler.start || at >= handler.end || keyOf(open) !== keyOf(context))) open = undefined;
    const catcher = catchers.get(handler);
    if (!catcher) continue;
    const start = open ? (ranges.pop() as Handler).start : position;
    ranges.push({ start, end: position + 1, target: catcher.position, catchType: handler.catchType });
    open = context;
  }
  return ranges;
}

/** Objects from two copies of one `new` may meet before their constructor runs, so they must have one type. */
function firstCopiesOfNew(pieces: readonly Piece[]): Map<InstructionIndex, InstructionIndex> {
  const byOrigin = new Map<InstructionIndex, InstructionIndex>();
  const firstCopies = new Map<InstructionIndex, InstructionIndex>();
  let at = 0;
  for (const { origin, instructions } of pieces) {
    if (instructions[0]?.op === Op.new) {
      const first = byOrigin.get(origin) ?? at;
      byOrigin.set(origin, first);
      firstCopies.set(at, first);
    }
    at += instructions.length;
  }
  return firstCopies;
}
