// The reason that a method fails verification. analyse.ts turns it into the VerifyError that a program sees.

import type { InstructionIndex } from '../bytecode/class-model.js';

export class Refusal extends Error {
  /** A rule that does not know which instruction it is checking leaves `at` for its caller to fill in. */
  constructor(
    cause: string,
    public at?: InstructionIndex,
  ) {
    super(cause);
  }
}
