// The natives that resolve java.lang.invoke's MemberName. A resolved one keeps, in a field that the VM adds, its
// method's id or its field's position in its class.

import { Access, HandleKind } from '../../../bytecode/class-model.js';
import { type Address, NULL } from '../../../gc/object-layout.js';
import type { JavaClass, JavaField } from '../../classes/java-class.js';
import type { JavaMethod } from '../../classes/java-method.js';
import { lookUpField, lookUpMethod } from '../../classes/resolution.js';
import { JavaError } from '../../java-error.js';
import { leaf, type NativeTable, pure } from '../../natives/native.js';
import { UPCALLS } from '../invoke/constants.js';
import { MEMBER_NAME, METHOD_HANDLE } from '../invoke/handle-linker.js';
import type { JdkLibrary } from '../jdk-library.js';
import { FIELD, isTrustedFinal, reflectedField, reflectedMethod } from './members.js';
import { unsafeOffsetOf } from './unsafe-access.js';

const METHOD_TYPE = 'java/lang/invoke/MethodType';

/** The bits of `MemberName.flags` above the access flags. */
export enum MemberFlag {
  method = 1 << 16,
  constructor = 1 << 17,
  field = 1 << 18,
  trustedFinal = 1 << 21,
}
const KIND_SHIFT = 24;

export function memberNameNatives(jdk: JdkLibrary): NativeTable {
  const { java, machine } = jdk;
  const { classes, mirrors, strings } = machine;
  const ownerOf = (self: Address): JavaClass => mirrors.classOf(java.get(self, MEMBER_NAME, 'clazz'));
  const fieldOf = (self: Address): JavaField => ownerOf(self).fields[java.get(self, MEMBER_NAME, 'vmIndex')];

  function setField(self: Address, field: JavaField, isSetter: boolean): void {
    const kind = (isSetter ? HandleKind.putField : HandleKind.getField) + Number(field.isStatic);
    const flags =
      field.access | MemberFlag.field | (isTrustedFinal(field) ? MemberFlag.trustedFinal : 0) | (kind << KIND_SHIFT);
    java.set(self, MEMBER_NAME, { clazz: mirrors.of(field.owner), flags, vmIndex: field.owner.fields.indexOf(field) });
  }

  function setMethod(self: Address, method: JavaMethod, isSpecial: boolean, owner = method.owner): void {
    const isConstructor = method.name === '<init>';
    const dispatched = owner.isInterface ? HandleKind.invokeInterface : HandleKind.invokeVirtual;
    const ofInstance = isSpecial || isConstructor ? HandleKind.invokeSpecial : dispatched;
    const kind = method.isStatic ? HandleKind.invokeStatic : ofInstance;
    const flags = method.access | (isConstructor ? MemberFlag.constructor : MemberFlag.method) | (kind << KIND_SHIFT);
    java.set(self, MEMBER_NAME, { clazz: mirrors.of(owner), flags, vmIndex: method.id });
  }

  /** Takes a Class or a MethodType. */
  function descriptorOf(type: Address): string {
    if (classes.ofObject(type).name !== METHOD_TYPE) return mirrors.classOf(type).descriptor;
    const parameters = java.elementsOf(java.get(type, METHOD_TYPE, 'ptypes')).map(descriptorOf);
    return `(${parameters.join('')})${descriptorOf(java.get(type, METHOD_TYPE, 'rtype'))}`;
  }

  /** Access is checked by the library. Returns whether the member exists. */
  function resolve(self: Address): boolean {
    const owner = ownerOf(self);
    const kind = java.get(self, MEMBER_NAME, 'flags') >>> KIND_SHIFT;
    const name = strings.read(java.get(self, MEMBER_NAME, 'name'));
    const descriptor = descriptorOf(java.get(self, MEMBER_NAME, 'type'));
    const ref = { owner: owner.name, name, descriptor, onInterface: owner.isInterface };
    if (descriptor[0] !== '(') {
      const field = lookUpField(owner, ref);
      if (field) setField(self, field, kind >= HandleKind.putField);
      return field !== undefined;
    }
    const polymorphic = owner.name === METHOD_HANDLE ? jdk.handles.polymorphicMethod(ref) : undefined;
    const method = polymorphic ? jdk.handles.specialize(owner, polymorphic, descriptor) : lookUpMethod(owner, ref);
    if (!method) return false;
    if (method.isStatic !== (kind === HandleKind.invokeStatic)) {
      throw new JavaError(
        'IncompatibleClassChangeError',
        `'${method.sourceName}' is${method.isStatic ? '' : ' not'} static`,
      );
    }
    const isFinal = ((method.access | owner.access) & Access.final) !== 0 && !method.owner.isInterface;
    setMethod(self, method, kind === HandleKind.invokeSpecial || isFinal, polymorphic ? owner : method.owner);
    return true;
  }

  const setTarget = leaf((site: Address, target: Address) => java.set(site, 'java/lang/invoke/CallSite', { target }));
  const offset = leaf((self: Address) => BigInt(unsafeOffsetOf(fieldOf(self))));
  return {
    [UPCALLS]: {
      init: leaf((self: Address, member: Address) => {
        if (classes.ofObject(member).name === FIELD) setField(self, reflectedField(jdk, member), false);
        else setMethod(self, reflectedMethod(jdk, member), false);
      }),
      resolve: leaf((self: Address, _caller: Address, _mode: number, isSpeculative: number) => {
        if (resolve(self)) return self;
        if (isSpeculative) return NULL;
        const error =
          java.get(self, MEMBER_NAME, 'flags') & MemberFlag.field ? 'NoSuchFieldError' : 'NoSuchMethodError';
        throw new JavaError(error, strings.read(java.get(self, MEMBER_NAME, 'name')));
      }),
      objectFieldOffset: offset,
      staticFieldOffset: offset,
      staticFieldBase: leaf((self: Address) => java.get(self, MEMBER_NAME, 'clazz')),
      setCallSiteTargetNormal: setTarget,
      setCallSiteTargetVolatile: setTarget,
      // No compiled code depends on a call site's target.
      clearCallSiteContext: pure(() => {}),
    },
  };
}
