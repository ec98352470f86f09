// The arithmetic of experiments, and the order of their runs, with no process started.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Estimate, meanOf } from '../../src/lab/experiments/estimates.js';
import type { JobRunner } from '../../src/lab/experiments/job-runner.js';
import { ResultStore } from '../../src/lab/experiments/result-store.js';
import { idOf, type Job, type Observation } from '../../src/lab/experiments/results.js';
import { crossed, Sweep } from '../../src/lab/experiments/sweep.js';
import { formatValue } from '../../src/lab/report/findings.js';
import { scratchFolder } from '../support/processes.js';

const scratch = scratchFolder();
const subject = (name: string) => ({ name, arguments: [], classPath: [], options: {}, fingerprint: '' });

/** Three rounds of variants a, b and c, whose runs see what `observe` says. */
function measure(programs: string[], observe: (job: Job) => Partial<Observation>, checksOutput = true) {
  const runner = {
    answers: () => true,
    run: (job: Job) => ({ ...job, id: idOf(job), finishedAt: '', outcome: 'ok', output: 'usual', ...observe(job) }),
  } as unknown as JobRunner;
  const settings = { experiment: 'x', mode: 'run', isQuick: true, runs: 3, timeoutSeconds: 1, options: {} } as const;
  const store = new ResultStore(join(scratch, `${crypto.randomUUID()}.jsonl`));
  const sweep = new Sweep({ ...settings, checksOutput }, store, runner, { starting() {}, finished() {} });
  return sweep.measure(crossed(programs.map(subject), { a: {}, b: {}, c: {} }));
}

test("an interval is Student's", () => {
  // The standard error of 1 to 5 is the root of a half, and t is 2.776.
  expect(formatValue(meanOf([1, 2, 3, 4, 5]), 'ms')).toBe('3 ± 1.96 ms');
  // Eleven of each of 0 and 2: 21 degrees of freedom, for which t is 2.080.
  const { interval } = meanOf(Array.from({ length: 22 }, (_, index) => 2 * (index % 2))) as Estimate;
  expect(interval?.[1]).toBeCloseTo(1 + 2.08 / Math.sqrt(21), 3);
  expect(meanOf([7])).toEqual({ value: 7 });
});

test('95% of the intervals over several programs hold the true mean', () => {
  let state = 1;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const hits = Array.from({ length: 4000 }, () => {
    const groups = [0, 10, 50].map((centre) => [centre + normal(), centre + normal()]);
    const [low, high] = (meanOf(...groups) as Estimate).interval ?? [0, 0];
    return low <= 20 && high >= 20;
  });
  expect(hits.filter(Boolean).length / hits.length).toBeCloseTo(0.95, 1.5);
});

test('runs are interleaved, and ratios pair them by round, which cancels a drift', () => {
  const order: string[] = [];
  const results = measure(['p', 'q'], ({ program, variant, repetition }) => {
    order.push(program.name + variant);
    const slowdown = variant === 'b' ? (program.name === 'p' ? 2 : 8) : 1;
    return { metrics: { ms: 2 ** repetition * slowdown } };
  });
  expect(order.join(' ')).toBe('pa pb pc qa qb qc pb pc pa qb qc qa pc pa pb qc qa qb');
  expect(formatValue(results.change(['p', 'q'], 'b', 'a', 'ms'), 'change')).toBe('+300%');
});

test.for([
  [{ outcome: 'timed out' }, 'timed out'],
  [{ outcome: 'out of memory' }, 'out of memory'],
  [{ output: 'odd' }, 'wrong output'],
] as const)('one bad run, even the first, leaves no number for its trial: %j', ([fault, gap]) => {
  const isBad = ({ program, variant, repetition }: Job) => program.name + variant + repetition === 'pa0';
  const results = measure(['p', 'q'], (job) => ({ metrics: { ms: 1 }, ...(isBad(job) ? fault : {}) }));
  expect(results.mean('p', 'a', 'ms')).toBe(gap);
  expect(results.change(['p', 'q'], 'b', 'a', 'ms')).toBe(gap);
  expect(results.mean('p', 'b', 'ms')).toEqual({ value: 1 });
});

test('output may be allowed to vary', () => {
  const results = measure(['p'], ({ repetition }) => ({ metrics: { ms: 1 }, output: String(repetition) }), false);
  expect(results.mean('p', 'a', 'ms')).toEqual({ value: 1 });
});
