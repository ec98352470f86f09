// Takes a damaged class as far as it will go: through the reader, the verifier and the maps, and sometimes into a run.

import { basename } from 'node:path';
import { BytecodeError, type ClassFile } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { disassemble } from '../../src/bytecode/disassembler.js';
import { MapCensus } from '../../src/lab/map-summary.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import { applyJsrStrategy } from '../../src/stackmaps/jsr/strategies.js';
import { verifyClass } from '../../src/vm/classes/verification.js';
import { JavaError } from '../../src/vm/java-error.js';
import type { Machine } from '../../src/vm/machine.js';
import type { Dice } from './dice.js';
import { runBriefly, type Sandbox } from './sandbox.js';
import type { ClassSeed } from './seeds.js';

/** A run costs as much as a hundred refusals, so only one in this many verified classes is run. */
const RUN_ODDS = 5;

export function tryClass(
  sandbox: Sandbox,
  seed: ClassSeed,
  bytes: Uint8Array,
  dice: Dice,
  accept: (bytes: Uint8Array) => void,
) {
  const options = optionsFor(dice);
  const { name } = seed.file;
  let machine: Machine | undefined;
  try {
    const file = readClass(bytes, { checkUnusedConstants: true });
    // A machine is dear to make. While the class keeps its place in the hierarchy, it can be verified without one.
    const keepsPlace = placeOf(file) === placeOf(seed.file);
    const census = new MapCensus(options.precision);
    for (const info of file.methods) {
      if (!info.code) continue;
      const maps = analyseMethod(file, info, info.code(), keepsPlace ? sandbox.hierarchyAround(name) : undefined);
      if (dice.oneIn(20)) census.add(info, applyJsrStrategy(options.jsr, { owner: file, info, maps }));
    }
    if (!keepsPlace || dice.oneIn(RUN_ODDS)) machine = sandbox.machine(options, name, bytes);
    if (machine) verifyClass(machine.classes.load(name));
    accept(bytes);
    if (!machine) disassemble(file);
  } catch (error) {
    if (error instanceof BytecodeError) return error.javaClass;
    if (error instanceof JavaError) return basename(error.className);
    throw error;
  }
  if (machine) runBriefly(machine, seed.mainClass);
  return machine ? 'ran' : 'verified';
}

function placeOf({ name, superName, interfaces, access }: ClassFile) {
  return [name, superName, interfaces, access].join(' ');
}

/** Frequent checked collections show any value that has been taken for a reference. */
function optionsFor(dice: Dice) {
  return {
    ...(dice.oneIn(10) ? { compileThreshold: 10, loopThreshold: 20 } : { interpretOnly: true }),
    ...(dice.oneIn(3) ? { gcStress: 199, verifyHeap: true } : {}),
    jsr: dice.pick(['recover', 'split', 'tag', 'inline'] as const),
    precision: dice.pick(['live', 'type'] as const),
    stackSize: '128k',
  };
}
