// The natives that the JDK's library needs besides those that it shares with the embedded one.

import { mergeTables, type NativeTable } from '../../natives/native.js';
import type { JdkLibrary } from '../jdk-library.js';
import { accessorNatives } from './accessors.js';
import { channelNatives } from './channels.js';
import { classLoaderNatives } from './class-loaders.js';
import { fileNatives } from './files.js';
import { memberNameNatives } from './member-names.js';
import { memberNatives } from './members.js';
import { moduleNatives } from './modules.js';
import { posixNatives } from './posix.js';
import { reflectiveArrayNatives } from './reflective-arrays.js';
import { reflectiveCallNatives } from './reflective-calls.js';
import { stackWalkerNatives } from './stack-walker.js';
import { stackNatives } from './stacks.js';
import { streamNatives } from './streams.js';
import { systemNatives } from './system.js';
import { threadNatives } from './threads.js';
import { unsafeNatives } from './unsafe.js';
import { unsafeAccessNatives } from './unsafe-access.js';
import { zipNatives } from './zip.js';

export function jdkNatives(jdk: JdkLibrary): NativeTable {
  const areas = [
    accessorNatives,
    channelNatives,
    classLoaderNatives,
    fileNatives,
    memberNameNatives,
    memberNatives,
    moduleNatives,
    posixNatives,
    reflectiveArrayNatives,
    reflectiveCallNatives,
    stackNatives,
    stackWalkerNatives,
    streamNatives,
    systemNatives,
    threadNatives,
    unsafeAccessNatives,
    unsafeNatives,
    zipNatives,
  ];
  return mergeTables(areas.map((area) => area(jdk)));
}
