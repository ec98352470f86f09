// Shows that the conformance suite executes every opcode in both tiers. The interpreter is watched directly. An
// instruction that it runs under -Xint, and never under -Xcomp, must then have been run by compiled code.

import { expect, test } from 'vitest';
import type { Instruction } from '../../src/bytecode/class-model.js';
import { Op } from '../../src/bytecode/opcodes.js';
import type { VmOptions } from '../../src/vm/options.js';
import { conformanceClasses, conformanceTests } from '../support/conformance.js';
import { internals, testMachine } from '../support/machines.js';
import { lacksJdk } from '../support/tools.js';

function interpretedInstructions(name: string, options: VmOptions) {
  const { machine, run } = testMachine({ ...options, classPath: [conformanceClasses] });
  const ips = new Set<number>();
  machine.driver.singleStep((thread) => ips.add(thread.ip));
  expect(run(name)).toBe(0);
  const seen = new Map<string, Instruction>();
  for (const ip of ips) {
    const method = machine.code.methodAt(ip);
    const at = internals.indexOf(method, ip);
    if (!method.owner.origin.isLibrary && !method.owner.origin.host)
      seen.set(`${method.fullName}@${at}`, method.body.instructions[at]);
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
    for (const [place, instruction] of interpretedInstructions(name, { interpretOnly: true })) {
      for (const opcode of opcodesOf(instruction)) {
        interpreted.add(opcode);
        if (!leftToInterpreter.has(place)) compiled.add(opcode);
      }
    }
  }
  const all = Object.keys(Op).filter((key) => Number.isNaN(Number(key)));
  expect(all).toHaveLength(202);
  expect(all.filter((opcode) => !interpreted.has(opcode))).toEqual([]);
  expect(all.filter((opcode) => !compiled.has(opcode))).toEqual([]);
});
