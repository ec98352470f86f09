// Methods that the VM makes up for a call through a handle. Each is alone in a hidden class, which is trusted like the
// library's own and sees names as its host does.

import { Access, type MethodInfo } from '../../../bytecode/class-model.js';
import type { JavaClass } from '../../classes/java-class.js';
import type { JavaMethod } from '../../classes/java-method.js';
import { CodeBuilder } from '../../dynamic/code-builder.js';
import type { Machine } from '../../machine.js';
import type { Native } from '../../natives/native.js';

export type Header = Pick<MethodInfo, 'access' | 'name' | 'descriptor'>;

export function generateMethod(
  machine: Machine,
  host: JavaClass,
  header: Header,
  write: (code: CodeBuilder) => void,
): JavaMethod {
  return define(machine, host, (className) => {
    const code = new CodeBuilder(className, header);
    write(code);
    code.returnResult();
    return code.finish();
  });
}

/** A method without code, which is bound to `native` if that is given. */
export function declareMethod(machine: Machine, host: JavaClass, header: Header, native?: Native): JavaMethod {
  const access = header.access | Access.native;
  const method = define(machine, host, () => ({ ...header, access, exceptions: [], codeLength: 0, code: undefined }));
  if (native) machine.natives.bind(method, native);
  return method;
}

function define({ classes }: Machine, host: JavaClass, make: (className: string) => MethodInfo): JavaMethod {
  const name = `${host.name}$$Handle$${classes.all.length}`;
  const file = {
    majorVersion: 61,
    minorVersion: 0,
    access: Access.final | Access.synthetic,
    name,
    superName: 'java/lang/Object',
    interfaces: [],
    fields: [],
    methods: [make(name)],
  };
  const [method] = classes.define(file, { isLibrary: true, loader: host.origin.loader, host }).methods.values();
  return method;
}
