// What a campaign aims at: for each reader, how to make a damaged input and how to put it through the product. A trial
// returns a word for the proper outcome that it met. Whatever it throws is a fault.

import assert from 'node:assert';
import { zipSync } from 'fflate';
import { AssemblyError, assembleClasses } from '../../src/bytecode/assembler.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { disassemble } from '../../src/bytecode/disassembler.js';
import { decodeText } from '../../src/bytecode/text-decoding.js';
import { parseConfig } from '../../src/lab/experiments/config.js';
import { ClassPath, openJar } from '../../src/vm/classes/class-path.js';
import type { Host } from '../../src/vm/host.js';
import { FileError, type HostFiles } from '../../src/vm/host-files.js';
import { LaunchError, withOrigin } from '../../src/vm/java-error.js';
import { ModuleImage } from '../../src/vm/jdk/module-image.js';
import { nodeHost } from '../../src/vm/node-host.js';
import { moduleImage, zip64 } from '../support/containers.js';
import { mutateBytes } from './byte-mutations.js';
import { tryClass } from './class-trial.js';
import { mutateCode } from './code-mutations.js';
import type { Dice } from './dice.js';
import { Sandbox } from './sandbox.js';
import { type ClassSeed, classSeeds, configSeeds, jasminSeeds } from './seeds.js';
import { mutateText } from './text-mutations.js';

export interface Trial {
  input: Uint8Array;
  /** `accept` is given each class that passes the verifier. */
  run(accept: (bytes: Uint8Array) => void): string;
}

export interface Target {
  name: string;
  /** Its part of a campaign, in twentieths. */
  share: number;
  trial(dice: Dice): Trial;
}

export function makeTargets(): Target[] {
  const sandbox = new Sandbox();
  const programs = classSeeds(sandbox);
  const fixtures = jasminSeeds();
  const configs = configSeeds();
  const jars = jarSeeds();
  const image = moduleImage('java.base', CONTENTS);

  /** A larger class has more to damage, so it is picked more often. */
  function pickClass(dice: Dice) {
    const classes = dice.pick(programs);
    const [first, second] = [dice.pick(classes), dice.pick(classes)];
    return first.bytes.length > second.bytes.length ? first : second;
  }

  function classTrial(dice: Dice, damage: (seed: ClassSeed) => Uint8Array): Trial {
    const seed = pickClass(dice);
    const input = damage(seed);
    return { input, run: (accept) => tryClass(sandbox, seed, input, dice, accept) };
  }

  function jasminTrial(dice: Dice): Trial {
    const seed = dice.oneIn(2) ? pickClass(dice) : undefined;
    const input = mutateText(seed?.text ?? dice.pick(fixtures), dice.pick(fixtures), dice);
    const run: Trial['run'] = (accept) => {
      const classes = unlessRefused('Input.j', () => tryAssembling(input));
      if (!classes) return 'refused';
      // What the assembler passes, the class reader must pass too.
      for (const bytes of classes) disassemble(readClass(bytes, { checkUnusedConstants: true }));
      return seed ? tryClass(sandbox, seed, classes[0], dice, accept) : 'assembled';
    };
    return { input, run };
  }

  const reading = (input: Uint8Array, name: string, read: (input: Uint8Array) => unknown): Trial => ({
    input,
    run: () => (unlessRefused(name, () => [read(input)]) ? 'read' : 'refused'),
  });
  const tryConfig = (input: Uint8Array) => withOrigin('input.json', () => parseConfig(decodeText(input), 'input.json'));

  return [
    { name: 'class', share: 4, trial: (dice) => classTrial(dice, ({ bytes }) => mutateBytes(bytes, dice)) },
    { name: 'code', share: 6, trial: (dice) => classTrial(dice, ({ file }) => writeClass(mutateCode(file, dice))) },
    { name: 'jasmin', share: 4, trial: jasminTrial },
    { name: 'jar', share: 2, trial: (dice) => reading(damagedJar(jars, dice), 'input.jar', tryJar) },
    { name: 'image', share: 2, trial: (dice) => reading(mutateBytes(image, dice), 'modules', tryImage) },
    {
      name: 'config',
      share: 2,
      trial: (dice) => reading(mutateText(dice.pick(configs), configs[0], dice), 'input.json', tryConfig),
    },
  ];
}

/** A refusal is proper only if it names the file. */
function unlessRefused<Result>(fileName: string, step: () => Result) {
  try {
    return step();
  } catch (error) {
    const isRefusal = error instanceof LaunchError || error instanceof AssemblyError;
    if (isRefusal && error.message.includes(fileName)) return undefined;
    throw error;
  }
}

function tryAssembling(input: Uint8Array) {
  return withOrigin('Input.j', () => assembleClasses(decodeText(input), 'Input.j').map(writeClass));
}

const CONTENTS = {
  'a/Packed.class': Buffer.from('packed '.repeat(20)),
  'a/b/Short.class': Buffer.from('short'),
  'a/Empty.class': Buffer.of(),
};
const MANIFEST =
  'Main-Class: a.Pac\r\n ked\r\nClass-Path: input.jar ../my%20lib.jar\r\nMulti-Release: true\r\n\r\nName: a\r\n';

function jarFiles(manifest: Uint8Array) {
  return { 'META-INF/MANIFEST.MF': manifest, ...CONTENTS, 'META-INF/versions/9/a/Empty.class': Buffer.of() };
}

function jarSeeds() {
  const files = jarFiles(Buffer.from(MANIFEST));
  const zips = [
    zipSync(files, { mtime: '2000-01-02' }),
    zipSync(files, { level: 0, mtime: '2000-01-02' }),
    zip64(files),
  ];
  return [...zips, ...zips.map((zip) => Buffer.concat([Buffer.from('#!/bin/sh\n'), zip]))];
}

function damagedJar(jars: Uint8Array[], dice: Dice) {
  if (!dice.oneIn(4)) return mutateBytes(dice.pick(jars), dice);
  // The checksum would stop most damage from reaching the manifest's reader.
  return zipSync(jarFiles(mutateText(MANIFEST, MANIFEST, dice)), { mtime: '2000-01-02' });
}

function tryJar(input: Uint8Array) {
  const host: Host = {
    ...nodeHost(),
    kindOfPath: (path) => (path === 'input.jar' ? 'file' : undefined),
    readFile: () => input,
  };
  const found = new ClassPath(host, ['input.jar']).find('a/Packed');
  if (found && !CONTENTS['a/Packed.class'].equals(found.bytes)) {
    const jar = openJar(host, 'input.jar');
    // Damage to a name can make another sound entry answer to it.
    if (jar.read('a/Empty.class') && jar.read('a/b/Short.class')) throw new Error('an entry has changed unnoticed');
  }
  const jar = openJar(host, 'input.jar');
  for (const name of jar.names()) withOrigin('input.jar', () => jar.read(name));
}

function tryImage(input: Uint8Array) {
  let openFiles = 0;
  const files = {
    open: () => ++openFiles,
    close: () => --openFiles,
    status: () => ({ size: BigInt(input.length) }),
    read(_: number, into: Uint8Array, position: number) {
      if (!Number.isSafeInteger(position)) throw new FileError('EINVAL');
      if (into.length > input.length + 64) throw new Error(`${into.length} bytes are wanted of a smaller file`);
      return Buffer.from(input.subarray(position)).copy(into);
    },
  };
  let image: ModuleImage | undefined;
  try {
    image = new ModuleImage(files as unknown as HostFiles, 'modules');
    for (const name of [...Object.keys(CONTENTS), 'a/Absent.class']) image.read(image.moduleOf(name) ?? '', name);
  } finally {
    image?.close();
    assert.equal(openFiles, 0, 'the image is left open');
  }
}
