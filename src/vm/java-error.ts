// The ways in which host code stops what the program is doing. Those that the program can cause at will do not
// extend Error, so that they cost no host stack trace.

import { BytecodeError } from '../bytecode/class-model.js';
import { InputError } from '../bytecode/input-error.js';

/** Asks for a new exception to be thrown in the running thread. */
export class JavaError {
  readonly className: string;

  /** A name with no package is one in `java.lang`. With `wrapsThrown`, the exception in flight becomes the cause. */
  constructor(
    name: string,
    readonly message?: string,
    readonly wrapsThrown = false,
  ) {
    this.className = name.includes('/') ? name : `java/lang/${name}`;
  }

  /** Lets a subclass fill in the fields that its exception adds. */
  complete(_exception: number): void {}

  toString(): string {
    const name = this.className.replaceAll('/', '.');
    return this.message === undefined ? name : `${name}: ${this.message}`;
  }
}

/** Says that the exception in the thread's `exception` field is in flight. */
export const THROWN = Symbol('thrown');

/** Says that an allocation did not fit. Whatever was allocating is run again after a collection. */
export class NeedsCollection {
  constructor(readonly bytes: number) {}
}

/** Ends the program at once. */
export class Halt {
  constructor(readonly status: number) {}
}

/** The program cannot be started or carried on, for a reason that is not an exception it could catch. */
export class LaunchError extends Error {}

/** No thread can ever run again. */
export class Deadlock extends LaunchError {}

/** Runs a step on what came from the file `origin`, and reports a fault in that with the file's name. */
export function withOrigin<Result>(origin: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof BytecodeError) throw new LaunchError(`${origin}: ${error.javaClass}: ${error.message}`);
    throw error instanceof InputError ? new LaunchError(`${origin}: ${error.message}`) : error;
  }
}

/** Runs a step whose failure in Java terms only means that it has no answer. */
export function unlessJavaError<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof JavaError) return undefined;
    throw error;
  }
}
