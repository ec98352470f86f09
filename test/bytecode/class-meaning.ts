// What a class means, apart from how it happens to be encoded, in a form that tests can compare quickly.

import { assemble } from '../../src/bytecode/assembler.js';
import type { ClassFile } from '../../src/bytecode/class-model.js';
import { disassemble } from '../../src/bytecode/disassembler.js';
import { Op } from '../../src/bytecode/opcodes.js';

/** The text passes through UTF-8, as it would in a file. */
export function throughText(file: ClassFile): ClassFile {
  return assemble(Buffer.from(disassemble(file)).toString(), 'Other.j');
}

/** One line for the class and one for each method. Every lazy part is forced, so a fault anywhere throws. */
export function meaningOf(file: ClassFile): string[] {
  const header = Object.entries({ ...file, methods: undefined }).filter(([, value]) => value !== undefined);
  const methods = file.methods.map(({ access, name, descriptor, exceptions, code }) => {
    const body = code?.();
    const instructions = body?.instructions.map((instruction) => {
      // The width of a constant's index depends on the order of the pool.
      const written = instruction.written === Op.ldc_w ? Op.ldc : instruction.written;
      return Object.values({ ...instruction, written, pc: 0 });
    });
    return [access, name, descriptor, exceptions, { ...body, instructions, declaredFrames: body?.declaredFrames?.() }];
  });
  return [header.sort(([first], [second]) => first.localeCompare(second)), ...methods].map((part) =>
    JSON.stringify(part, exactly),
  );
}

/** JSON has no bigint, NaN, infinity or negative zero. */
function exactly(key: string, value: unknown): unknown {
  if (key !== 'value' || typeof value === 'object') return value;
  return Object.is(value, -0) ? '-0' : String(value);
}
