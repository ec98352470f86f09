// Which names and descriptors are legal (JVM specification §4.2 and §4.3). Each check returns what it was given, or
// throws a ClassFormatError.

import { formatError } from './byte-reader.js';

export const MAX_DIMENSIONS = 255;
export const MAX_ARGUMENT_SLOTS = 255;

/** The number of dimensions of a class name or descriptor; 0 if it is not an array's. */
export function dimensionsOf(name: string): number {
  let dimensions = 0;
  while (name[dimensions] === '[') dimensions++;
  return dimensions;
}

function isBinaryName(name: string): boolean {
  if (name === '' || name[0] === '/' || name[name.length - 1] === '/') return false;
  return !name.includes('.') && !name.includes(';') && !name.includes('[') && !name.includes('//');
}

function isUnqualifiedName(name: string): boolean {
  return !name.includes('/') && isBinaryName(name);
}

/** Where the field type that begins at `start` ends, or -1 if there is none. */
function endOfType(descriptor: string, start: number): number {
  let at = start;
  while (descriptor[at] === '[') at++;
  if (at - start > MAX_DIMENSIONS) throw formatError(`an array type has more than ${MAX_DIMENSIONS} dimensions`);
  if (at >= descriptor.length) return -1;
  if (descriptor[at] !== 'L') return 'IJZBCSFD'.includes(descriptor[at]) ? at + 1 : -1;
  const end = descriptor.indexOf(';', at);
  return end >= 0 && isBinaryName(descriptor.slice(at + 1, end)) ? end + 1 : -1;
}

function illegal(what: string, text: string): Error {
  return formatError(`illegal ${what} ${JSON.stringify(text)}`);
}

/** Accepts an internal name such as `java/lang/String`, or an array descriptor. */
export function checkClassName(name: string): string {
  const legal = name[0] === '[' ? endOfType(name, 0) === name.length : isBinaryName(name);
  if (!legal) throw illegal('class name', name);
  return name;
}

export function checkFieldName(name: string): string {
  if (!isUnqualifiedName(name)) throw illegal('field name', name);
  return name;
}

export function checkFieldDescriptor(descriptor: string): string {
  if (endOfType(descriptor, 0) !== descriptor.length) throw illegal('field descriptor', descriptor);
  return descriptor;
}

function checkMethodName(name: string): string {
  if (name === '<init>' || name === '<clinit>') return name;
  if (!isUnqualifiedName(name) || name.includes('<') || name.includes('>')) throw illegal('method name', name);
  return name;
}

/** Checks a method descriptor, and returns the slots that its arguments take, `receiverSlots` included. */
export function argumentSlots(descriptor: string, receiverSlots: 0 | 1): number {
  if (descriptor[0] !== '(') throw illegal('method descriptor', descriptor);
  let slots: number = receiverSlots;
  let at = 1;
  while (descriptor[at] !== ')') {
    slots += descriptor[at] === 'J' || descriptor[at] === 'D' ? 2 : 1;
    at = endOfType(descriptor, at);
    if (at < 0) throw illegal('method descriptor', descriptor);
  }
  const end = descriptor[at + 1] === 'V' ? at + 2 : endOfType(descriptor, at + 1);
  if (end !== descriptor.length) throw illegal('method descriptor', descriptor);
  if (slots > MAX_ARGUMENT_SLOTS) {
    throw formatError(`too many arguments: they take ${slots} slots, and the limit is ${MAX_ARGUMENT_SLOTS}`);
  }
  return slots;
}

/** Checks a method's name and descriptor together, and returns the slots that its arguments take. */
export function checkMethod(name: string, descriptor: string, receiverSlots: 0 | 1): number {
  checkMethodName(name);
  const slots = argumentSlots(descriptor, receiverSlots);
  if (name[0] === '<' && !descriptor.endsWith(')V')) throw formatError(`${name} must return void`);
  return slots;
}
