// Shows that the conformance suite executes every opcode in both tiers. The interpreter is watched directly. Where it
// runs an instruction more often under -Xint than under -Xcomp, compiled code must have run it the other times.

import { expect, test } from 'vitest';
import type { Instruction } from '../../src/bytecode/class-model.js';
import { Op } from '../../src/bytecode/opcodes.js';
import type { VmOptions } from '../../src/vm/options.js';
import { conformanceClasses, conformanceTests } from '../support/conformance.js';
import { internals, testMachine } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';

/** The interpreter tries an instruction again after linking it or initialising a class, which inflates a count. */
const RETRIES = 3;

function interpretedInstructions(name: string, options: VmOptions) {
  const { machine, run } = testMachine({ ...options, classPath: [conformanceClasses] });
  const counts = new Map<number, number>();
  machine.driver.singleStep(({ ip }) => counts.set(ip, (counts.get(ip) ?? 0) + 1));
  expect(run(name)).toBe(0);
  const seen = new Map<string, { instruction: Instruction; count: number }>();
  for (const [ip, count] of counts) {
    const method = machine.code.methodAt(ip);
    const at = internals.indexOf(method, ip);
    const isTheProgramsOwn = !method.owner.origin.isLibrary && !method.owner.origin.host;
    if (isTheProgramsOwn) seen.set(`${method.fullName}@${at}`, { instruction: method.body.instructions[at], count });
  }
  return seen;
}

function opcodesOf({ written, local }: Instruction) {
  return local > 255 ? [Op[written], 'wide'] : [Op[written]];
}

test.skipIf(lacksJdk())('every opcode runs in the interpreter and in compiled code', () => {
  const interpreted = new Set<string>();
  const compiled = new Set<string>();
  for (const { name } of conformanceTests().filter(
    (each) => each.folder === 'opcodes' || each.name === 'HotExceptions',
  )) {
    const leftToInterpreter = interpretedInstructions(name, { compileAll: true });
    for (const [place, { instruction, count }] of interpretedInstructions(name, { interpretOnly: true })) {
      for (const opcode of opcodesOf(instruction)) {
        interpreted.add(opcode);
        if (count > (leftToInterpreter.get(place)?.count ?? 0) + RETRIES) compiled.add(opcode);
      }
    }
  }
  const all = Object.keys(Op).filter((key) => Number.isNaN(Number(key)));
  expect(all).toHaveLength(202);
  expect(all.filter((opcode) => !interpreted.has(opcode))).toEqual([]);
  expect(all.filter((opcode) => !compiled.has(opcode))).toEqual([]);
});
