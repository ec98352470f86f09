// The bundle of the commands that run no VM themselves, which also answers when there is no such command.

import { asmCommand } from '../asm.js';
import { benchCommand } from '../bench.js';
import { disasmCommand } from '../disasm.js';
import { commandLine } from '../main.js';
import { mapsCommand } from '../maps.js';

export const main = commandLine({ asm: asmCommand, bench: benchCommand, disasm: disasmCommand, maps: mapsCommand });
