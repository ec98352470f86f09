// Under -Xcomp, the JIT must compile every method that an application runs, the library's included, into modules that
// binaryen finds valid. The usual run takes one application; with LIVEROOT_LONG_TESTS set it takes them all.

import { join } from 'node:path';
import binaryen from 'binaryen';
import { expect, test } from 'vitest';
import { applications, isInstalled, prepareApplication } from '../../src/lab/applications.js';
import { MethodWord } from '../../src/vm/classes/java-method.js';
import { testMachine } from '../support/machines.js';
import { root, scratchFolder } from '../support/processes.js';
import { lacks, lacksJdk } from '../support/tools.js';

const scratch = scratchFolder();

function isValid(bytes: Uint8Array) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(binaryen.Features.All);
  const valid = module.validate();
  module.dispose();
  return valid;
}

for (const application of applications) {
  const { name, debianPackage, status = 0 } = application;
  if (name !== 'jasmin' && process.env.LIVEROOT_LONG_TESTS === undefined) continue;

  test.skipIf(lacksJdk() || lacks(`the package ${debianPackage}`, isInstalled(application)))(
    name,
    { timeout: 900_000 },
    () => {
      const folder = join(scratch, name);
      const [, classPath, mainClass, ...words] = prepareApplication(application, 'tiny', folder);
      process.chdir(folder);
      try {
        const vm = testMachine({ compileAll: true, classPath: classPath.split(':') });
        expect(vm.run(mainClass, ...words), vm.output.stderr).toBe(status);
        // The driver counts a method's first call before it asks for its code.
        const { classes, memory } = vm.machine;
        const called = classes.methods.filter((method) => memory.words[method.wordOf(MethodWord.calls)] > 0);
        const uncompiled = called.filter((method) => !vm.machine.tiering.hasCompiled(method));
        expect(called.length).toBeGreaterThan(500);
        expect(uncompiled.map((method) => method.fullName)).toEqual([]);
        expect(vm.modules.length).toBeGreaterThan(called.length);
        expect(vm.modules.filter((bytes) => !isValid(bytes))).toHaveLength(0);
      } finally {
        process.chdir(root);
      }
    },
  );
}
