// The natives that tell the library about the VM and the host: properties, the environment, time, and native libraries.

import { type Address, NULL } from '../../../gc/object-layout.js';
import { JavaError } from '../../java-error.js';
import { leaf, type NativeTable, pure, substitute } from '../../natives/native.js';
import type { JdkLibrary } from '../jdk-library.js';

const RAW_PROPERTIES = 'jdk/internal/util/SystemProps$Raw';
const PERF_COUNTER = 'jdk/internal/perf/PerfCounter';

export function systemNatives(jdk: JdkLibrary): NativeTable {
  const { installation, java, machine } = jdk;
  const { classes, heap, host, mirrors, settings, strings } = machine;

  function vmProperties(): Record<string, string> {
    return {
      'java.home': installation.home,
      'java.class.path': settings.classPath.join(':'),
      'java.library.path': '',
      'sun.boot.library.path': `${installation.home}/lib`,
      'java.vm.name': 'Liveroot',
      'java.vm.vendor': 'Liveroot',
      'java.vm.version': String(installation.version),
      'java.vm.info': settings.interpretOnly ? 'interpreted mode' : 'mixed mode',
      'java.vm.specification.name': 'Java Virtual Machine Specification',
      'java.vm.specification.vendor': 'Oracle Corporation',
      'java.vm.specification.version': String(installation.version),
      'jdk.debug': 'release',
      // Mapping a file reads all of it here.
      'jdk.image.map.all': 'false',
      ...settings.properties,
    };
  }

  /** The library has a constant for each property's index, such as `_os_name_NDX`. */
  function platformProperties(): Address {
    const { LC_ALL, LC_MESSAGES, LANG } = host.environment();
    const [, language = 'en', country] =
      /^([a-z]{2,3})(?:_([A-Z]{2}))?\b/.exec(LC_ALL || LC_MESSAGES || LANG || '') ?? [];
    const known: Record<string, string | undefined> = {
      ...host.properties(),
      'display.language': language,
      'format.language': language,
      'display.country': country,
      'format.country': country,
      'file.encoding': 'UTF-8',
      'sun.jnu.encoding': 'UTF-8',
      'sun.arch.data.model': '64',
      'sun.cpu.endian': 'little',
      'sun.io.unicode.encoding': 'UnicodeLittle',
    };
    const values: Address[] = [];
    for (const { name, info } of classes.load(RAW_PROPERTIES).fields) {
      const property = /^_(.*)_NDX$/.exec(name)?.[1].replaceAll('_', '.');
      if (property) values[Number(info.constantValue?.value)] = strings.makeOrNull(known[property]);
    }
    return heap.newReferenceArray('java/lang/String', values);
  }

  function environment(): Address {
    const texts = Object.entries(host.environment()).flat();
    return heap.newReferenceArray(
      '[B',
      texts.map((text) => java.byteArray(new TextEncoder().encode(text))),
    );
  }

  /** The natives of the JDK's own libraries are all in the VM, and there is no loading anybody else's. */
  function loadLibrary(caller: Address): Address {
    if (caller !== NULL && mirrors.classOf(caller).origin.isLibrary) return NULL;
    throw new JavaError('UnsatisfiedLinkError', 'Liveroot cannot load native libraries');
  }

  const nothing = pure(() => {});
  const counter = substitute(leaf(() => java.make(PERF_COUNTER, {})));
  const no = pure(() => false);
  return {
    [RAW_PROPERTIES]: {
      vmProperties: leaf(() => strings.makeArray(Object.entries(vmProperties()).flat())),
      platformProperties: leaf(platformProperties),
    },
    'java/lang/ProcessEnvironment': { environ: leaf(environment) },
    'java/lang/System': { mapLibraryName: leaf((name: Address) => strings.make(`lib${strings.read(name)}.so`)) },
    'java/lang/ClassLoader': { loadLibrary: substitute(leaf(loadLibrary)) },
    'jdk/internal/loader/BootLoader': { loadLibrary: substitute(nothing) },
    'java/lang/StringUTF16': { isBigEndian: no },
    'java/lang/Shutdown': { beforeHalt: nothing },
    // No signal reaches the program, since the host never gets to deliver one.
    'java/lang/Terminator': { setup: substitute(nothing) },
    'jdk/internal/misc/Signal': { findSignal0: pure(() => -1) },
    'jdk/internal/misc/VM': {
      initialize: nothing,
      getRuntimeArguments: leaf(() => strings.makeArray([])),
      getNanoTimeAdjustment: pure(
        (seconds: bigint) => BigInt(Math.floor(host.wallClock())) * 1_000_000n - seconds * 1_000_000_000n,
      ),
    },
    'jdk/internal/misc/CDS': {
      isDumpingClassList0: no,
      isDumpingArchive0: no,
      isSharingEnabled0: no,
      initializeFromArchive: nothing,
      // The library makes from this the order of its immutable sets, which must not change from run to run.
      getRandomSeedForDumping: pure(() => 1n),
    },
    // These counters are for tools that attach to HotSpot.
    [PERF_COUNTER]: {
      newPerfCounter: counter,
      newConstantPerfCounter: counter,
      get: substitute(pure(() => 0n)),
      set: substitute(nothing),
      add: substitute(nothing),
    },
    'java/util/TimeZone': {
      getSystemTimeZoneID: leaf(() => strings.make(host.timeZone())),
      getSystemGMTOffsetID: pure(() => NULL),
    },
  };
}
