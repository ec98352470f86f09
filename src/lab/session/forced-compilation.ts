// Has the JIT compile a method now, and describes the code that it installs in the form that `liveroot maps` lists.

import { formatWasm } from '../../jit/wasm/stack-effects.js';
import type { JavaMethod } from '../../vm/classes/java-method.js';
import { unlessJavaError } from '../../vm/java-error.js';
import type { Machine } from '../../vm/machine.js';
import type { OfflineCode, OfflineInstruction } from '../offline-jit.js';
import { refusing, SessionError } from './session-error.js';

export interface ForcedCompilation {
  readonly code: Pick<OfflineCode, 'codeBytes' | 'encodedMaps' | 'shape'> & {
    readonly instructions: readonly Omit<OfflineInstruction, 'map'>[];
  };
  /** The full names of the methods that were inlined. Their code is listed beside the call. */
  readonly inlined: readonly string[];
}

/** A method that is compiled already keeps its code. */
export function forceCompilation(machine: Machine, method: JavaMethod): ForcedCompilation {
  const { code, linker, settings, tiering } = machine;
  if (settings.interpretOnly) throw new SessionError('nothing is compiled under -Xint; :unset -Xint');
  if (tiering.isWatched?.(method)) throw new SessionError('a method with a breakpoint stays in the interpreter');
  refusing(() => code.prepare(method));
  // The JIT takes an instruction that has never been linked to be one that never runs.
  method.body.instructions.forEach(({ member, callSite, className, constant }, at) => {
    const isSymbolic = member ?? callSite ?? className ?? typeof constant?.value === 'string';
    if (isSymbolic) unlessJavaError(() => linker.link(method, at));
  });
  tiering.hurry(method);
  const maps = tiering.codeForCall(method)?.maps;
  if (!maps) throw new SessionError(`the JIT cannot compile ${method.fullName}`);

  const [{ instructions, encoded, shape }] = maps.module.functions;
  const [{ origins }] = maps.notes;
  const own = origins.filter((origin) => origin.method === method);
  const others = origins.filter((origin) => origin.method !== method).map((origin) => origin.method.fullName);
  let passed = 0;
  const listed = instructions.map((instruction) => {
    while (own[passed]?.offset <= instruction.offset) passed++;
    return { offset: instruction.offset, text: formatWasm(instruction), origin: own[passed - 1]?.at };
  });
  const codeBytes = instructions[instructions.length - 1].offset + 1;
  return { code: { codeBytes, encodedMaps: encoded, shape, instructions: listed }, inlined: [...new Set(others)] };
}
