// Links the calls that need java.lang.invoke: signature-polymorphic methods, and call sites whose bootstrap method the
// VM does not know. The JDK compiles each method handle to bytecode, in which the links from one handle to the next
// are natives. They are routines here, so method handles work but are slow.

import { Access, type DynamicRef, type Instruction, type MemberRef } from '../../../bytecode/class-model.js';
import { kindOf, parseMethodType } from '../../../bytecode/descriptors.js';
import { Op } from '../../../bytecode/opcodes.js';
import { type Address, NULL } from '../../../gc/object-layout.js';
import type { HostValue } from '../../../jit/runtime-interface.js';
import { canSeeMember } from '../../classes/access.js';
import type { JavaClass } from '../../classes/java-class.js';
import type { JavaMethod, RuntimeLink } from '../../classes/java-method.js';
import { selectVirtual } from '../../classes/method-selection.js';
import { isLinkedByVm } from '../../dynamic/link-call-site.js';
import { call, type JavaCall, type Routine } from '../../execution/routines.js';
import { JavaError } from '../../java-error.js';
import { type Native, routine } from '../../natives/native.js';
import { Handle, type Keep } from '../java-access.js';
import type { JdkLibrary } from '../jdk-library.js';
import { bootstrap, methodTypeOf } from './constants.js';
import { declareMethod } from './generated-methods.js';
import { VAR_HANDLE, VarHandleCalls } from './var-handles.js';

export const METHOD_HANDLE = 'java/lang/invoke/MethodHandle';
export const MEMBER_NAME = 'java/lang/invoke/MemberName';
const INVOKERS = 'java/lang/invoke/Invokers';

export class HandleLinker {
  private readonly varHandles: VarHandleCalls;

  constructor(private readonly jdk: JdkLibrary) {
    this.varHandles = new VarHandleCalls(jdk.machine);
  }

  link(from: JavaClass, { op, member, callSite }: Instruction): RuntimeLink | undefined {
    if (callSite) return isLinkedByVm(callSite) ? undefined : direct(this.callSiteMethod(from, callSite));
    const declared = member && this.polymorphicMethod(member);
    // Ordinary resolution has the right error for a call that is not allowed.
    if (!declared || op !== (declared.isStatic ? Op.invokestatic : Op.invokevirtual)) return undefined;
    if (!canSeeMember(this.jdk.machine.classes, from, declared)) return undefined;
    if (member.owner === VAR_HANDLE) return this.varHandles.link(from, member);
    return direct(this.specialize(from, declared, member.descriptor));
  }

  /** The signature-polymorphic method that a reference names, if it names one. */
  polymorphicMethod({ owner, name }: Pick<MemberRef, 'owner' | 'name'>): JavaMethod | undefined {
    if (owner !== METHOD_HANDLE && owner !== VAR_HANDLE) return undefined;
    const { methods } = this.jdk.machine.classes.load(owner);
    return [...methods.values()].find((method) => method.name === name && method.isNative);
  }

  /** One of MethodHandle's polymorphic methods, with the descriptor that a caller gives it. */
  specialize(from: JavaClass, { name, access }: JavaMethod, descriptor: string): JavaMethod {
    const native = name === 'invoke' || name === 'invokeExact' ? this.invoker(from, name, descriptor) : this.step(name);
    return declareMethod(this.jdk.machine, from, { access, name, descriptor }, native);
  }

  /** `invokeBasic`, or one of the `linkTo` methods, whose last argument says what to call. */
  private step(name: string): Native {
    const next = (values: HostValue[]): JavaCall => {
      if (name === 'invokeBasic') return this.enter(Number(values[0]), values.slice(1));
      const target = this.methodOf(Number(values.pop()));
      if (name === 'linkToStatic') return call(target, ...values);
      if (values[0] === NULL) throw new JavaError('NullPointerException');
      const receiver = this.jdk.machine.classes.ofObject(Number(values[0]));
      return call(name === 'linkToSpecial' ? target : selectVirtual(receiver, target), ...values);
    };
    return routine(function* (...values: HostValue[]) {
      return yield next(values);
    });
  }

  private invoker(from: JavaClass, name: string, descriptor: string): Native {
    const { jdk } = this;
    const { java } = jdk;
    const siteType = java.newHandle();
    return this.throughHandle(
      `(L${METHOD_HANDLE};${descriptor.slice(1)}`,
      function* ([receiver]) {
        const handle = receiver as Handle;
        if (siteType.object === NULL) siteType.object = yield* methodTypeOf(jdk, from, descriptor);
        if (java.get(handle.object, METHOD_HANDLE, 'type') === siteType.object) return handle.object;
        if (name === 'invokeExact') yield* java.call(INVOKERS, 'checkExactType', handle, siteType);
        return Number(yield* java.call(INVOKERS, 'checkGenericType', handle, siteType));
      },
      1,
    );
  }

  private callSiteMethod(from: JavaClass, ref: DynamicRef): JavaMethod {
    const { jdk } = this;
    const site = jdk.java.newHandle();
    const native = this.throughHandle(
      ref.descriptor,
      function* () {
        if (site.object === NULL) {
          const made = yield* bootstrap(jdk, from, ref);
          // Another thread may have linked the site meanwhile, and the first result stands.
          site.object ||= made;
        }
        return jdk.java.get(site.object, 'java/lang/invoke/CallSite', 'target');
      },
      0,
    );
    const header = { access: Access.public | Access.static, name: 'invoke', descriptor: ref.descriptor };
    return declareMethod(jdk.machine, from, header, native);
  }

  /** A native that finds a method handle, and calls it with all but the first `dropped` of its own arguments. */
  private throughHandle(
    descriptor: string,
    find: (values: readonly (Handle | HostValue)[]) => Routine<Address>,
    dropped: number,
  ): Native {
    const kinds = parseMethodType(descriptor).parameters.map(kindOf);
    const enter = this.enter.bind(this);
    function* run(values: readonly HostValue[], keep: Keep): Routine<HostValue> {
      const kept = values.map((value, index) => (kinds[index] === 'A' ? keep(value) : value));
      const handle = yield* find(kept);
      return yield enter(
        handle,
        kept.slice(dropped).map((each) => (each instanceof Handle ? each.object : each)),
      );
    }
    return routine((...values: HostValue[]) => this.jdk.java.withHandles((keep) => run(values, keep)));
  }

  /** The call of a method handle's compiled form. */
  private enter(handle: Address, values: readonly HostValue[]): JavaCall {
    const { java } = this.jdk;
    const entry = java.get(java.get(handle, METHOD_HANDLE, 'form'), 'java/lang/invoke/LambdaForm', 'vmentry');
    return call(this.methodOf(entry), handle, ...values);
  }

  private methodOf(memberName: Address): JavaMethod {
    return this.jdk.machine.classes.methods[this.jdk.java.get(memberName, MEMBER_NAME, 'vmIndex')];
  }
}

function direct(target: JavaMethod): RuntimeLink {
  return { kind: 'direct', target, owner: target.owner };
}
