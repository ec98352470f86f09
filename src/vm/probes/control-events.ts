// Tells a probe of calls, returns, exceptions, blocks and loop iterations.

import type { Instruction, InstructionIndex } from '../../bytecode/class-model.js';
import { Op } from '../../bytecode/opcodes.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { load } from '../../stackmaps/code-rewriter.js';
import { CONTEXT, pushPlace } from './context-tracking.js';
import type { Probes } from './probes.js';
import { familyOf, type Weave, type Weaver } from './weaving.js';

/** A frame keeps its receiver alive until it ends, so that the object is still there for `exited`. */
const RECEIVER = 'receiver';

export function callEvents({ links, objects, probe, roots, tree }: Probes): Weaver {
  const enter = (receiver: Address, record: Address): Address => {
    const object = objects?.at(receiver);
    roots?.pushFrame(object);
    probe.entered?.(tree.ofRecord(record), object);
    return receiver;
  };
  const leave = (isAbrupt: boolean) => (result: Address, receiver: Address, record: Address) => {
    const object = objects?.at(result);
    roots?.release();
    probe.exited?.(tree.ofRecord(record), objects?.at(receiver), isAbrupt, isAbrupt ? object : undefined);
    roots?.returnWith(object);
  };
  // The receiver comes back as a plain object, since one that is not yet constructed cannot be used in a handler.
  const entered = links.hook('AI', 'A', enter, objects);
  const returned = links.hook('AAI', undefined, leave(false));
  const escaped = links.hook('AAI', undefined, leave(true));

  function exit(out: Weave, hasResult: boolean, hook: Instruction): void {
    out.emit(hasResult && objects ? Op.dup : Op.aconst_null);
    out.load('A', RECEIVER);
    out.load('I', CONTEXT);
    out.emit(hook);
  }

  return {
    entry(out) {
      out.emit(objects && !out.method.isStatic ? load('A', 0) : Op.aconst_null);
      out.load('I', CONTEXT);
      out.emit(entered);
      out.store('A', RECEIVER);
    },
    before(out, original) {
      if (familyOf(original) === 'return') exit(out, original.op === Op.areturn, returned);
    },
    escape: (out) => exit(out, true, escaped),
  };
}

export function exceptionEvents({ links, objects, probe, tree }: Probes): Weaver {
  const hookFor = (event: 'thrown' | 'caught'): Instruction =>
    links.hook('AII', undefined, (exception: Address, at: InstructionIndex, record: Address) => {
      const context = tree.ofRecord(record);
      const object = exception === NULL ? undefined : objects?.at(exception);
      if (object) probe[event]?.(object, context.method.site(at), context);
    });
  const [thrown, caught] = [hookFor('thrown'), hookFor('caught')];
  function report(out: Weave, hook: Instruction): void {
    if (!out.method.isWritten(out.at)) return;
    out.emit(Op.dup);
    pushPlace(out);
    out.emit(hook);
  }
  return {
    handler(out) {
      if (probe.caught) report(out, caught);
    },
    before(out, { op }) {
      if (probe.thrown && op === Op.athrow) report(out, thrown);
    },
  };
}

export function flowEvents({ links, probe, tree }: Probes, event: 'block' | 'iteration'): Weaver {
  const hook = links.hook('II', undefined, (at: InstructionIndex, record: Address) => {
    const context = tree.ofRecord(record);
    probe[event]?.(context.method.site(at), context);
  });
  return {
    before(out) {
      const places = event === 'block' ? out.method.blockStarts : out.method.loopEnds;
      if (!places.has(out.at) || !out.method.isWritten(out.at)) return;
      pushPlace(out);
      out.emit(hook);
    },
  };
}
