// Class files that have been found and parsed, but not yet loaded.

import { Access, BytecodeError, type ClassFile } from '../../bytecode/class-model.js';
import { readClass } from '../../bytecode/class-reader.js';
import { JavaError } from '../java-error.js';
import type { FoundClass } from './class-path.js';

const CLASS_NAME = /^[^./;[\0\\]+(\/[^./;[\0\\]+)*$/;

export interface ClassSource extends FoundClass {
  readonly file: ClassFile;
}

/** Parses each class once, however often the choice of a library and the loader ask for it. */
export class ParsedClasses {
  private readonly parsed = new Map<string, ClassSource>();

  constructor(
    private readonly files: { find(className: string): FoundClass | undefined },
    private readonly isTrusted: boolean,
  ) {}

  find(name: string): ClassSource | undefined {
    const known = this.parsed.get(name);
    if (known) return known;
    const found = CLASS_NAME.test(name) ? this.files.find(name) : undefined;
    if (!found) return undefined;
    const source = parseClass(name, found, this.isTrusted);
    this.parsed.set(name, source);
    return source;
  }

  /** Like `find`, for a class that is being loaded. If it is ever wanted again, it is read afresh. */
  take(name: string): ClassSource | undefined {
    const source = this.find(name);
    this.parsed.delete(name);
    return source;
  }
}

/** Without a `name`, the class may have any. */
export function parseClass(name: string | undefined, { bytes, origin }: FoundClass, isTrusted: boolean): ClassSource {
  let file: ClassFile;
  try {
    file = readClass(bytes, { checkUnusedConstants: !isTrusted, isTrusted });
  } catch (error) {
    if (error instanceof BytecodeError) throw new JavaError(error.javaClass, `${origin}: ${error.message}`);
    throw error;
  }
  if (file.name !== (name ?? file.name)) {
    throw new JavaError('NoClassDefFoundError', `${name} (wrong name: ${file.name})`);
  }
  if (file.access & Access.module) throw new JavaError('NoClassDefFoundError', `${name} is a module, not a class`);
  return { bytes, origin, file };
}
