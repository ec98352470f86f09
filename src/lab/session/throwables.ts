// Reads an exception that nothing has caught out of the heap, without running Java code.

import { type Address, NULL } from '../../gc/object-layout.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import { isShown, readBacktrace, THROWABLE, type TraceEntry } from '../../vm/execution/backtrace.js';
import type { Machine } from '../../vm/machine.js';
import { describeNullAccess } from '../../vm/natives/null-messages.js';

export interface ThrowableReport {
  readonly className: string;
  readonly message: string | undefined;
  /** The frames above the prompt's. */
  readonly trace: readonly TraceEntry[];
}

/** The exception comes first, and then its causes. */
export function describeThrowable(machine: Machine, thrown: Address, prompt: JavaMethod): ThrowableReport[] {
  const { classes, memory, strings } = machine;
  const fields = classes.load(THROWABLE);
  const chain = new Set([thrown]);
  for (const throwable of chain) {
    const cause = memory.word(throwable + fields.offsetOf('cause'));
    if (cause !== NULL) chain.add(cause);
  }
  return [...chain].map((throwable) => {
    const className = classes.ofObject(throwable).javaName;
    const detail = memory.word(throwable + fields.offsetOf('detailMessage'));
    const trace = readBacktrace(machine, throwable).filter(({ method }) => isShown(method) && method !== prompt);
    const [top] = trace;
    const isNullAccess = className === 'java.lang.NullPointerException' && top && !top.method.isNative;
    const implied = isNullAccess ? describeNullAccess(top.method, top.method.body, top.at) : undefined;
    return { className, message: detail === NULL ? implied : strings.read(detail), trace };
  });
}
