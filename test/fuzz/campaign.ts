// Puts damaged inputs through the targets, and counts the outcomes. An input is named `seed/number`.

import { inspect } from 'node:util';
import { createContext, runInContext } from 'node:vm';
import { Dice } from './dice.js';
import { crossExamine } from './oracle.js';
import type { Target } from './targets.js';

/** HotSpot is started for about this many accepted classes at a time. */
const BATCH = 3000;
const FEW = 20;

interface Suspect {
  name: string;
  target: string;
  input: Uint8Array;
}

export interface Fault extends Suspect {
  complaint: string;
}

export class Campaign {
  /** By target, and then by outcome. */
  readonly counts: Record<string, Record<string, number>> = {};
  private readonly wheel: Target[];
  private accepted: Suspect[] = [];

  constructor(
    targets: readonly Target[],
    private readonly report: (fault: Fault) => void,
    private readonly patienceMs = 60_000,
  ) {
    this.wheel = targets.flatMap((target) => Array(target.share).fill(target));
  }

  /** Tries the inputs with numbers from `from` up to `end`. */
  run(seed: string, from: number, end: number) {
    let number = from;
    // Only a script's time limit can stop a loop that never yields. Setting one is dear, so it covers a few inputs.
    const tryFew = () => {
      for (const last = Math.min(number + FEW, end); number < last; number++) this.attempt(seed, number);
    };
    const context = createContext({ tryFew });
    for (let suspected = -1; number < end; ) {
      try {
        runInContext('tryFew()', context, { timeout: this.patienceMs, displayErrors: false });
      } catch (error) {
        if (error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
        // The machine may only have been busy, so an input gets a second chance, at the start of the next few.
        if (suspected === number) this.fail(this.prepare(seed, number++), `it hangs for over ${this.patienceMs} ms`);
        else suspected = number;
      }
      if (this.accepted.length >= BATCH || number >= end) this.askHotSpot();
    }
  }

  private prepare(seed: string, number: number) {
    const name = `${seed}/${number}`;
    const { name: target, trial } = this.wheel[number % this.wheel.length];
    return { name, target, ...trial(new Dice(name)) };
  }

  private attempt(seed: string, number: number) {
    const trial = this.prepare(seed, number);
    try {
      this.count(
        trial.target,
        trial.run((input) => this.accepted.push({ name: trial.name, target: 'verifier', input })),
      );
    } catch (error) {
      this.fail(trial, inspect(error));
    }
  }

  private fail({ name, target, input }: Suspect, complaint: string) {
    this.count(target, 'fault');
    this.report({ name, target, input, complaint });
  }

  private askHotSpot() {
    const { accepted } = this;
    this.accepted = [];
    if (accepted.length === 0) return;
    crossExamine(accepted.map(({ input }) => input)).forEach(({ outcome, fault }, index) => {
      if (fault) this.fail(accepted[index], `HotSpot refuses this: ${fault}`);
      else this.count('verifier', outcome);
    });
  }

  private count(target: string, outcome: string) {
    this.counts[target] ??= {};
    this.counts[target][outcome] = (this.counts[target][outcome] ?? 0) + 1;
  }
}
