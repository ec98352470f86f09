// Which access flags may go together (JVM specification §4.1, §4.5 and §4.6), with the allowances that HotSpot makes
// for old class files. Each check returns the flags that the VM should use, or throws a ClassFormatError.

import { formatError } from './byte-reader.js';
import { Access } from './class-model.js';

export const VISIBILITY = Access.public | Access.private | Access.protected;
const SUPER = Access.synchronized;
const BRIDGE = Access.volatile;

function illegal(what: string, access: number, rule: string): Error {
  return formatError(`illegal ${what} modifiers 0x${access.toString(16)}: ${rule}`);
}

function hasAll(access: number, flags: number): boolean {
  return (access & flags) === flags;
}

function checkVisibility(what: string, access: number): void {
  const visibility = access & VISIBILITY;
  if (visibility & (visibility - 1)) throw illegal(what, access, 'at most one of public, private and protected');
}

export function checkClassAccess(written: number, version: number): number {
  if (written & Access.module && version >= 53) throw formatError('this is a module descriptor, not a class');
  const isInterface = (written & Access.interface) !== 0;
  const access = (isInterface && version < 50 ? written | Access.abstract : written) & ~Access.module;
  if (hasAll(access, Access.abstract | Access.final)) throw illegal('class', access, 'both abstract and final');
  if (isInterface && !(access & Access.abstract)) throw illegal('class', access, 'an interface must be abstract');
  if (version >= 49 && isInterface && access & (SUPER | Access.enum)) {
    throw illegal('class', access, 'an interface cannot be super or enum');
  }
  if (version >= 49 && !isInterface && access & Access.annotation) {
    throw illegal('class', access, 'an annotation must be an interface');
  }
  return access;
}

export function checkFieldAccess(access: number, inInterface: boolean, version: number): number {
  checkVisibility('field', access);
  if (hasAll(access, Access.final | Access.volatile)) throw illegal('field', access, 'both final and volatile');
  if (!inInterface) return access;
  const forbidden = Access.transient | (version >= 49 ? Access.enum : 0);
  if (!hasAll(access, Access.public | Access.static | Access.final) || access & forbidden) {
    throw illegal('field', access, 'a field of an interface must be just public, static and final');
  }
  return access;
}

export function checkMethodAccess(access: number, name: string, inInterface: boolean, version: number): number {
  if (name === '<clinit>') {
    if (version >= 51 && !(access & Access.static)) throw illegal('method', access, '<clinit> must be static');
    return Access.static | (access & Access.strict);
  }
  checkVisibility('method', access);
  if (access & Access.abstract) {
    let forbidden = Access.final | Access.native | Access.private | Access.static;
    if (version >= 49) forbidden |= Access.synchronized | (version < 61 ? Access.strict : 0);
    if (access & forbidden) {
      throw illegal('method', access, 'abstract excludes final, native, private, static, synchronized and strict');
    }
  }
  if (name === '<init>') {
    if (inInterface) throw formatError('an interface cannot have a constructor');
    const forbidden = Access.static | Access.final | Access.synchronized | Access.native | Access.abstract;
    if (access & (forbidden | (version >= 49 ? BRIDGE : 0))) {
      throw illegal(
        'method',
        access,
        'a constructor cannot be static, final, synchronized, native, abstract or bridge',
      );
    }
  }
  if (inInterface) checkInterfaceMethod(access, version);
  return access;
}

function checkInterfaceMethod(access: number, version: number): void {
  if (version < 52) {
    if (hasAll(access, Access.public | Access.abstract)) return;
    throw illegal('method', access, 'below class version 52, a method of an interface must be public and abstract');
  }
  if (!(access & (Access.public | Access.private)) || access & (Access.final | Access.synchronized | Access.native)) {
    throw illegal(
      'method',
      access,
      'a method of an interface is public or private, and not final, synchronized or native',
    );
  }
}
