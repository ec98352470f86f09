// A user's program, which scripts/check-install.mjs compiles against the installed package. Each expected error shows
// that the types have arrived.

import { createVm, OptionError, type RunResult, type VmOptions } from 'liveroot';

const options: VmOptions = { classPath: ['node_modules/liveroot/prebuilt/programs'], maxHeap: '16m', gc: 'appel' };
const vm = createVm(options);
const result: RunResult = vm.run('Hello', ['types']);
console.log(result.exitStatus.toFixed(), result.stdout.trim(), vm.statistics().library);

const mistakes = [
  // @ts-expect-error: there is no such collector.
  () => createVm({ gc: 'g1' }),
  // @ts-expect-error: there is no such option.
  () => createVm({ heap: '16m' }),
];
for (const mistake of mistakes) {
  try {
    mistake();
  } catch (error) {
    if (error instanceof OptionError) console.log('refused');
  }
}
