// The one way in which a session refuses something. Whatever throws it has changed nothing.

import { AssemblyError } from '../../bytecode/assembler.js';
import { BytecodeError } from '../../bytecode/class-model.js';
import { JavaError, LaunchError } from '../../vm/java-error.js';

/** Lines and columns count from 1, within the text that the session was given. */
export interface TextPlace {
  readonly line: number;
  readonly column: number;
}

export class SessionError extends Error {
  constructor(
    message: string,
    readonly place?: TextPlace,
  ) {
    super(message);
  }
}

/** Runs a step that may meet bad text or bad classes. The text has `addedLines` before what the user typed. */
export function refusing<Result>(step: () => Result, addedLines = 0): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof AssemblyError) {
      throw new SessionError(error.cause, { line: error.line - addedLines, column: error.column });
    }
    if (error instanceof BytecodeError) throw new SessionError(`${error.javaClass}: ${error.message}`);
    throw error instanceof JavaError ? new SessionError(describeError(error)) : error;
  }
}

export function describeError(error: JavaError): string {
  return String(error).replace(/^java\.lang\./, '');
}

export function isStreamFailure(error: unknown): boolean {
  return error instanceof LaunchError && /^cannot write to std(out|err)/.test(error.message);
}
