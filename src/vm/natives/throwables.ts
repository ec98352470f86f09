// The natives of stack traces.

import { type Address, ELEMENTS_OFFSET } from '../../gc/object-layout.js';
import { fillInBacktrace, isShown, lineOf, readBacktrace, THROWABLE, type TraceEntry } from '../execution/backtrace.js';
import type { Machine } from '../machine.js';
import { leaf, type NativeLibrary, unwound } from './native.js';
import { describeNullAccess } from './null-messages.js';

export const ELEMENT = 'java/lang/StackTraceElement';

export const throwableNatives: NativeLibrary = (machine) => {
  const { heap, memory, scheduler, strings } = machine;
  return {
    [THROWABLE]: {
      fillInStackTrace: unwound((self: Address) => {
        fillInBacktrace(machine, scheduler.current, self, true);
        return self;
      }),
    },
    [ELEMENT]: {
      initStackTraceElements: leaf((elements: Address, throwable: Address) => {
        readBacktrace(machine, throwable)
          .filter(({ method }) => isShown(method))
          .slice(0, heap.lengthOf(elements))
          .forEach((entry, index) => {
            describeFrame(machine, memory.word(elements + ELEMENTS_OFFSET + 4 * index), entry);
          });
      }),
    },
    'java/lang/NullPointerException': {
      getExtendedNPEMessage: leaf((self: Address) => {
        const [top] = readBacktrace(machine, self);
        return strings.makeOrNull(
          top && isShown(top.method) && !top.method.isNative ? describeNullAt(machine, top) : undefined,
        );
      }),
    },
  };
};

/** The message speaks of the code as it was before any probe was added. */
function describeNullAt({ probes }: Machine, { method, at }: TraceEntry): string | undefined {
  if (!probes) return describeNullAccess(method, method.body, at);
  return describeNullAccess(method, probes.sitesOf(method).code, probes.originOf(method, at) ?? 0);
}

export function describeFrame(machine: Machine, element: Address, entry: TraceEntry): void {
  const { classes, heap, library, memory, mirrors, strings } = machine;
  const fields = classes.load(ELEMENT);
  const { owner, name } = entry.method;
  const texts = {
    declaringClass: owner.javaName,
    methodName: name,
    fileName: owner.file.sourceFile,
    moduleName: owner.origin.isLibrary ? library.moduleOf(owner) : undefined,
  };
  for (const [field, text] of Object.entries(texts)) {
    if (text !== undefined) heap.setReference(element, fields.offsetOf(field), strings.intern(text));
  }
  if (library.name === 'jdk') heap.setReference(element, fields.offsetOf('declaringClassObject'), mirrors.of(owner));
  memory.setWord(element + fields.offsetOf('lineNumber'), lineOf(entry));
}
