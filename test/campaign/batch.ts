// Several generated programs as one, which runs them in turn. Starting a machine costs more than running a program.

import { type Code, linesOf, optional } from './generator/code.js';
import { generateProgram } from './generator/generate.js';
import { MAIN_CLASS, type Program, sourceOf } from './generator/program.js';

const MAIN_METHOD = 'main([Ljava/lang/String;)V';

export class Batch {
  private readonly entries: readonly { readonly seed: number; readonly program: Program; readonly call: Code }[];

  constructor(firstSeed: number, count: number) {
    this.entries = Array.from({ length: count }, (_, index) => {
      const seed = firstSeed + index;
      const call = optional(['    aload_0', `    invokestatic ${MAIN_CLASS}${seed}/${MAIN_METHOD}`]);
      return { seed, program: generateProgram(seed), call };
    });
  }

  get meanCost(): number {
    return this.entries.reduce((sum, { program }) => sum + program.cost, 0) / this.entries.length;
  }

  /** The code that is still in use, whole programs first. It is lazy, since the shrinker removes code as it goes. */
  *pieces(): Generator<Code> {
    yield this.entries.map(({ call }) => call);
    for (const { program } of this.called()) {
      for (const { key, code } of program.classes.flatMap(({ members }) => members)) {
        if (sourceOf(program).includes(key)) yield code;
      }
    }
  }

  /** If there are several programs, each one's seed is added to the names of its classes. */
  source(): string {
    const entries = this.called();
    if (entries.length === 1) return sourceOf(entries[0].program);
    const header = [`.class public ${MAIN_CLASS}`, '.super java/lang/Object', `.method public static ${MAIN_METHOD}`];
    const driver = linesOf([header, entries.map(({ call }) => call), '    return', '.end method', '.end class', '']);
    const renamed = entries.map(({ seed, program }) => {
      const names = new RegExp(program.classes.map(({ name }) => name).join('|'), 'g');
      return sourceOf(program).replace(names, `$&${seed}`);
    });
    return [...driver, ...renamed].join('\n');
  }

  private called(): Batch['entries'] {
    return this.entries.filter(({ call }) => linesOf(call).length > 0);
  }
}
