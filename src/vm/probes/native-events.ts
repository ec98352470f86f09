// Tells a probe what a native method has done, as it returns. What it allocated and stored, host-steps.ts has seen.
// What it read is worked out from its arguments: exactly for copying, cloning, Unsafe and streams, and for any other
// native by taking every array and string that it was given to have been read whole.

import type { Instruction } from '../../bytecode/class-model.js';
import { slotsOf } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import { load } from '../../stackmaps/code-rewriter.js';
import type { JavaMethod } from '../classes/java-method.js';
import type { AccessReports } from './access-reports.js';
import { CONTEXT } from './context-tracking.js';
import type { ContextNode } from './context-tree.js';
import type { Probes } from './probes.js';
import { familyOf, type Weave, type Weaver } from './weaving.js';

/** Takes the native's result, or 0 if that is not one word, and its arguments. */
type Effects = (context: ContextNode, result: number, values: readonly number[]) => void;

/** These look only at the header of an object. */
const READS_NO_CONTENTS = /\.(getClass|hashCode|identityHashCode|getLength|wait|notify|notifyAll|holdsLock)\(/;
const UNSAFE_ACCESS = /^jdk\/internal\/misc\/Unsafe\.(get|put|compareAnd)\w+\(Ljava\/lang\/Object;J/;
const STREAM_ACCESS = /\.(read|write)Bytes\(\[BII/;

export class NativeEvents implements Weaver {
  private readonly settle: Instruction;

  constructor(private readonly probes: Probes) {
    const { links, objects, roots, steps, threads } = probes;
    const settle = (): void => {
      steps?.settle();
      roots?.refresh(threads.current);
      roots?.release();
    };
    this.settle = links.hook('', undefined, settle, objects);
  }

  after(out: Weave, original: Instruction): void {
    const { machine, probe, reports, shadow } = this.probes;
    const method = out.method.java as JavaMethod;
    if (original.op === Op.multianewarray) out.emit(this.settle);
    if (!method.isNative || familyOf(original) !== 'invoke') return;
    const { parameters, result } = method.signature;
    if (this.probes.roots || machine.natives.find(method)?.kind !== 'pure') out.emit(this.settle);
    const isHeard = probe.used ?? probe.accessed ?? (shadow && method.name === 'arraycopy');
    if (!reports || !isHeard || !parameters.includes('A')) return;

    const resultKind = result === 'A' ? 'A' : 'I';
    out.emit(result === resultKind ? Op.dup : Op.iconst_0);
    out.load('I', CONTEXT);
    let local = 0;
    for (const kind of parameters) {
      out.emit(load(kind, local));
      local += slotsOf(kind);
    }
    const effects = this.effectsOf(method, reports);
    const run = (value: number, record: Address, ...values: number[]): void => {
      const context = this.probes.tree.ofRecord(record);
      effects(context, value, values);
      parameters.forEach((kind, index) => {
        if (kind === 'A') reports.use(values[index], context.method.entry, context);
      });
    };
    out.emit(this.probes.links.hook(`${resultKind}I${parameters.join('')}`, undefined, run));
  }

  private effectsOf({ fullName, name, signature }: JavaMethod, reports: AccessReports): Effects {
    if (READS_NO_CONTENTS.test(fullName)) return () => {};
    if (fullName.startsWith('java/lang/System.arraycopy(')) return this.copying(reports);
    if (UNSAFE_ACCESS.test(fullName)) return this.unsafeAccess(name, reports);
    if (fullName.startsWith('java/lang/Object.clone(')) {
      return (context, copy, [original]) => {
        reports.whole(original, false, context.method.entry, context);
        reports.whole(copy, true, context.method.entry, context);
      };
    }
    if (STREAM_ACCESS.test(fullName)) {
      const fills = name === 'readBytes';
      return (context, result, [, array, start, length]) =>
        reports.range(array, start, fills ? result : length, fills, context.method.entry, context);
    }
    return (context, _, values) => {
      for (const [index, kind] of signature.parameters.entries()) {
        if (kind === 'A' && values[index] !== NULL) this.readContents(values[index], context, reports);
      }
    };
  }

  private copying(reports: AccessReports): Effects {
    const { objects, shadow } = this.probes;
    return (context, _, [source, sourceStart, target, targetStart, length]) => {
      const holder = objects?.at(target);
      if (shadow && holder && !holder.type.component?.origin.primitive) {
        for (let index = targetStart; index < targetStart + length; index++) {
          shadow.stored(holder, target, ELEMENTS_OFFSET + 4 * index, false);
        }
      }
      reports.range(source, sourceStart, length, false, context.method.entry, context);
      reports.range(target, targetStart, length, true, context.method.entry, context);
    };
  }

  /** An access that is wider than an array's elements is reported as all those that it covers. */
  private unsafeAccess(name: string, reports: AccessReports): Effects {
    const { fields, objects } = this.probes;
    const bytes = /Long|Double/.test(name) ? 8 : /Char|Short/.test(name) ? 2 : /Byte|Boolean/.test(name) ? 1 : 4;
    const kinds = name.startsWith('compare') ? [false, true] : [name.startsWith('put')];
    return (context, _, [, address, offset]) => {
      const type = objects?.at(address)?.type;
      const member = type && fields.memberAt(type, Number(offset));
      if (!type || member === undefined) return;
      const site = context.method.entry;
      for (const isStore of kinds) {
        if (typeof member !== 'number') reports.access(address, member, isStore, site, context);
        else reports.range(address, member, Math.max(1, bytes >> type.elementShift), isStore, site, context);
      }
    };
  }

  private readContents(address: Address, context: ContextNode, reports: AccessReports): void {
    const { classes, memory } = this.probes.machine;
    const type = classes.ofObject(address);
    const isString = type.name === 'java/lang/String';
    if (isString || type.component) reports.whole(address, false, context.method.entry, context);
    if (!isString) return;
    const value = memory.word(address + type.offsetOf('value'));
    reports.whole(value, false, context.method.entry, context);
    reports.use(value, context.method.entry, context);
  }
}
