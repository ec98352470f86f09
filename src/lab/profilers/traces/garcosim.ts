// Traces for the GarCoSim simulator, in the syntax of Ilisei, "Generating Realistic Trace Files for Memory Management
// Simulators by Instrumenting IBM's J9 Java Virtual Machine". They carry roots instead of deaths.
//
// A simulator can collect only at an allocation, so changes to the roots are netted until just before the next one.

import { Access } from '../../../bytecode/class-model.js';
import { ELEMENTS_OFFSET } from '../../../gc/object-layout.js';
import type { JavaField } from '../../../vm/classes/java-class.js';
import { typeLabel } from '../../../vm/probes/method-sites.js';
import type {
  HeapObject,
  Member,
  Probe,
  ProbedClass,
  ProbedField,
  ProbedThread,
  ProbeView,
} from '../../../vm/probes/probe.js';
import { IDENTITY_BYTES } from '../../../vm/probes/tracked-objects.js';
import { MemberNumbers, valueBytes } from '../members.js';
import { entryOf } from '../profiler.js';
import { asWord, LineBuffer, Numbering, type TraceFormat, type TraceOutput } from './trace-file.js';

const REFERENCE = 'L';
const STATIC_FIELD_BYTES = 8;

export const garCoSim: TraceFormat = {
  sideFiles: ['.cls', '.threads'],
  probe: (output) => (view) => tracer(view, output),
};

function isReference(descriptor: string): boolean {
  return descriptor.length > 1;
}

function offsetOf(member: Member, descriptor: string): number {
  if (typeof member === 'number') return ELEMENTS_OFFSET + member * valueBytes(descriptor);
  if (member.isStatic) return STATIC_FIELD_BYTES * member.owner.fields.indexOf(member);
  return (member as JavaField).offset - IDENTITY_BYTES;
}

function tracer(view: ProbeView, { trace, sides: [classFile, threadFile], bufferBytes }: TraceOutput): Probe {
  const lines = new LineBuffer();
  const classes = new Numbering<ProbedClass>();
  const members = new MemberNumbers();
  const referenceFields = new Map<ProbedClass, readonly Member[]>();
  const threads = new Set<ProbedThread>();
  const rootChanges = new Map<ProbedThread, Map<HeapObject, number>>();

  const slotsOf = (type: ProbedClass): readonly Member[] =>
    entryOf(referenceFields, type, () => members.fieldsOf(type).filter((field) => field.isReference));

  function changeRoot(object: HeapObject, thread: ProbedThread, change: number): void {
    const changes = entryOf(rootChanges, thread, () => new Map<HeapObject, number>());
    const net = (changes.get(object) ?? 0) + change;
    if (net === 0) changes.delete(object);
    else changes.set(object, net);
  }

  /** Additions come first, so that an object that passes between threads is never without a root. */
  function writeRootChanges(): void {
    for (const sign of [1, -1]) {
      for (const [thread, changes] of rootChanges) {
        for (const [{ id }, net] of changes) {
          for (let left = net * sign; left > 0; left--)
            begin(sign > 0 ? '+' : '-', thread)
              .tagged('O', id)
              .end();
        }
      }
    }
    rootChanges.clear();
  }

  function begin(letter: string, thread = view.thread): LineBuffer {
    if (lines.length >= bufferBytes) lines.drainTo(trace);
    return lines.begin(letter).tagged('T', thread.id);
  }

  function endAccess(member: Member, descriptor: string): void {
    const isVolatile = typeof member !== 'number' && (member.access & Access.volatile) !== 0;
    lines
      .tagged('S', 8 * valueBytes(descriptor))
      .tagged('V', Number(isVolatile))
      .end();
  }

  const classOf = (member: Member): number => classes.of((member as ProbedField).owner);

  return {
    threadChanged: (thread) => threads.add(thread),
    rooted: (object, thread) => changeRoot(object, thread, 1),
    unrooted: (object, thread) => changeRoot(object, thread, -1),
    allocated(object) {
      const { id, bytes, length, type } = object;
      const slots = type.component ? (isReference(type.component.descriptor) ? length : 0) : slotsOf(type).length;
      writeRootChanges();
      begin('a').tagged('O', id).tagged('S', bytes).tagged('N', slots).tagged('C', classes.of(type)).end();
      // The simulator takes the next line to be this one, whatever it says.
      begin('+').tagged('O', id).end();
      changeRoot(object, view.thread, -1);
    },
    linked(holder, member, _, target) {
      const offset = offsetOf(member, REFERENCE);
      if (holder) {
        const slot = typeof member === 'number' ? member : slotsOf(holder.type).indexOf(member);
        begin('w')
          .tagged('P', holder.id)
          .tagged('#', slot)
          .tagged('O', target?.id ?? 0)
          .tagged('F', offset);
      } else {
        begin('c')
          .tagged('C', classOf(member))
          .tagged('F', offset)
          .tagged('O', target?.id ?? 0);
      }
      endAccess(member, REFERENCE);
    },
    accessed({ object, member, descriptor, isStore }) {
      if (isStore && isReference(descriptor)) return;
      begin(isStore ? 's' : 'r').tagged(object ? 'O' : 'C', object?.id ?? classOf(member));
      lines.tagged('F', offsetOf(member, descriptor));
      endAccess(member, descriptor);
    },
    finished() {
      writeRootChanges();
      lines.drainTo(trace);
      for (const [type, number] of classes.numbers) classFile.write(`C${number} ${asWord(typeLabel(type))}\n`);
      for (const { id, name } of threads) threadFile.write(`T${id} ${asWord(name)}\n`);
    },
  };
}
