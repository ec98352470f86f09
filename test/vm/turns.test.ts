// A thread's turn ends however its loop is made, or it would starve the other threads.

import { expect, test } from 'vitest';
import { program } from '../support/jasmin-programs.js';
import { testMachine } from '../support/machines.js';

const THROWING_LOOP = `
  .catch all from Again to Done using Again
  iconst_0
  istore_1
  aconst_null
  Again: iinc 1 1
  iload_1
  ldc 100000
  if_icmpge Done
  athrow
  Done: pop`;

test('a loop that only an exception handler closes takes several turns', () => {
  const { machine, run } = testMachine({ interpretOnly: true }, [program('Loop', THROWING_LOOP)]);
  const runTurn = machine.driver.run.bind(machine.driver);
  let turns = 0;
  machine.driver.run = (thread) => {
    turns++;
    runTurn(thread);
  };
  expect(run('Loop')).toBe(0);
  expect(turns).toBeGreaterThan(3);
});
