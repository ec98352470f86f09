// Has the JIT compile a method now, and describes the code that it installs in the form that `liveroot maps` lists.

import type { JavaMethod } from '../../vm/classes/java-method.js';
import { unlessJavaError } from '../../vm/java-error.js';
import type { Machine } from '../../vm/machine.js';
import { type ListedCode, listCode } from '../wasm-listing.js';
import { refusing, SessionError } from './session-error.js';

export interface ForcedCompilation {
  readonly code: ListedCode;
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
  const maps = tiering.codeForCall(method)?.module.maps;
  if (!maps) throw new SessionError(`the JIT cannot compile ${method.fullName}`);

  const [{ origins }] = maps.notes;
  const own = origins.filter((origin) => origin.method === method);
  const others = origins.filter((origin) => origin.method !== method).map((origin) => origin.method.fullName);
  return { code: listCode(maps.module.functions[0], own), inlined: [...new Set(others)] };
}
