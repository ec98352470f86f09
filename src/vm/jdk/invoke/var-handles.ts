// Calls through a VarHandle. Each of the JDK's VarHandle classes has a static method for every access mode that it
// supports. A call is dispatched on the handle's class as an interface call is, to a generated method that converts
// the arguments and calls that static method. So the JIT can inline it, and no LambdaForm is ever made.

import { Access, type MemberRef } from '../../../bytecode/class-model.js';
import { parseMethodType } from '../../../bytecode/descriptors.js';
import { Op } from '../../../bytecode/opcodes.js';
import type { JavaClass } from '../../classes/java-class.js';
import type { JavaMethod, RuntimeLink } from '../../classes/java-method.js';
import { cast, convert, isReference } from '../../dynamic/conversions.js';
import { OBJECT } from '../../dynamic/linkage.js';
import { JavaError } from '../../java-error.js';
import type { Machine } from '../../machine.js';
import { declareMethod, generateMethod } from './generated-methods.js';

export const VAR_HANDLE = 'java/lang/invoke/VarHandle';

export class VarHandleCalls {
  private readonly erasedLinks = new Map<string, RuntimeLink>();

  constructor(private readonly machine: Machine) {}

  link(from: JavaClass, { name, descriptor }: MemberRef): RuntimeLink {
    const { parameters, result } = parseMethodType(descriptor);
    const erased = `(${parameters.map(erase).join('')})${erase(result)}`;
    if (result === erase(result)) return this.erasedLink(name, erased);
    // Only the caller's loader knows the class that the result must have.
    const target = generateMethod(this.machine, from, { access: Access.public, name, descriptor }, (code) => {
      for (let position = 0; position <= parameters.length; position++) code.loadArgument(position);
      code.member(Op.invokevirtual, VAR_HANDLE, name, erased);
      cast(code, OBJECT, result);
    });
    return { kind: 'direct', target, owner: target.owner };
  }

  private erasedLink(name: string, descriptor: string): RuntimeLink {
    const { machine } = this;
    let link = this.erasedLinks.get(name + descriptor);
    if (!link) {
      const type = machine.classes.load(VAR_HANDLE);
      const target = declareMethod(machine, type, { access: Access.public, name, descriptor });
      const adapters = new Map<JavaClass, JavaMethod>();
      const select = (receiver: JavaClass): JavaMethod => {
        const adapter = adapters.get(receiver) ?? this.adapt(receiver, target);
        adapters.set(receiver, adapter);
        return adapter;
      };
      link = { kind: 'interface', target, cache: machine.subtyping.cacheFor(type, target, select) };
      this.erasedLinks.set(name + descriptor, link);
    }
    return link;
  }

  private adapt(handleClass: JavaClass, { name, descriptor, type }: JavaMethod): JavaMethod {
    const methods = [...handleClass.ancestry()].flatMap((ancestor) => [...ancestor.methods.values()]);
    const mode = methods.find((method) => method.name === name && method.isStatic);
    if (!mode) throw new JavaError('UnsupportedOperationException');
    const error = (cause: string): JavaError =>
      new JavaError(
        'java/lang/invoke/WrongMethodTypeException',
        `cannot call VarHandle.${name}${descriptor}: ${cause}`,
      );
    const [, ...wanted] = mode.type.parameters;
    if (wanted.length !== type.parameters.length) throw error(`it takes ${wanted.length} arguments`);
    if (mode.type.result === 'V' && type.result !== 'V') throw error('it returns nothing');
    return generateMethod(this.machine, handleClass, { access: Access.public, name, descriptor }, (code) => {
      code.loadArgument(0);
      type.parameters.forEach((given, index) => {
        code.loadArgument(index + 1);
        convert({ error }, code, given, wanted[index]);
      });
      code.member(Op.invokestatic, mode.owner.name, name, mode.descriptor);
      if (type.result !== 'V') convert({ error }, code, mode.type.result, type.result);
    });
  }
}

function erase(descriptor: string): string {
  return isReference(descriptor) ? OBJECT : descriptor;
}
