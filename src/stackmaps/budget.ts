// Bounds the work of analysing one method. Data-flow analysis can take cubic time or worse, so it counts its steps and
// gives up at a limit that grows with the method. A step is about one look at one slot.
//
// A collector cannot be told that a method is too complex. So whatever might be dear is done while the method is being
// verified, and the budget is then lifted.

import type { Code } from '../bytecode/class-model.js';
import { Refusal } from './refusal.js';

const STEPS_PER_INSTRUCTION = 10_000;
const MAX_STEPS = 100_000_000;
/** Even a tiny method may declare 65,535 locals. */
const MIN_INSTRUCTIONS = 20;

/** What it costs to make a small object, or to look a name up. */
export const OBJECT_STEPS = 8;

export class Budget {
  spent = 0;
  private limit: number;

  constructor({ instructions }: Code) {
    this.limit = Math.min(STEPS_PER_INSTRUCTION * Math.max(instructions.length, MIN_INSTRUCTIONS), MAX_STEPS);
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent <= this.limit) return;
    throw new Refusal(`the method is too complex: its analysis passes the limit of ${this.limit} steps; split it`);
  }

  lift(): void {
    this.limit = Number.POSITIVE_INFINITY;
  }
}
