// Field and method descriptors, and the kinds of value that a frame can hold.

/** Int, long, float, double, reference, and the return address of a subroutine. */
export type Kind = 'I' | 'J' | 'F' | 'D' | 'A' | 'R';

export interface MethodType {
  readonly parameters: readonly string[];
  /** A field descriptor, or `V`. */
  readonly result: string;
}

export function kindOf(descriptor: string): Kind {
  const first = descriptor[0];
  if (first === 'L' || first === '[') return 'A';
  return first === 'J' || first === 'F' || first === 'D' ? first : 'I';
}

export function slotsOf(kind: Kind): number {
  return kind === 'J' || kind === 'D' ? 2 : 1;
}

export function totalSlots(kinds: readonly Kind[]): number {
  return kinds.reduce((sum, kind) => sum + slotsOf(kind), 0);
}

/** Splits a method descriptor that the class reader has already checked. */
export function parseMethodType(descriptor: string): MethodType {
  const parameters: string[] = [];
  let start = 1;
  while (descriptor[start] !== ')') {
    let end = start;
    while (descriptor[end] === '[') end++;
    if (descriptor[end] === 'L') end = descriptor.indexOf(';', end);
    parameters.push(descriptor.slice(start, end + 1));
    start = end + 1;
  }
  return { parameters, result: descriptor.slice(start + 1) };
}

/** Turns a class name, which for an array is already a descriptor, into a descriptor. */
export function descriptorOfClass(name: string): string {
  return name[0] === '[' ? name : `L${name};`;
}

/** Turns the descriptor of a reference type into a class name. */
export function classOfDescriptor(descriptor: string): string {
  return descriptor[0] === 'L' ? descriptor.slice(1, -1) : descriptor;
}

export const primitiveNames: Readonly<Record<string, string>> = {
  Z: 'boolean',
  B: 'byte',
  C: 'char',
  S: 'short',
  I: 'int',
  J: 'long',
  F: 'float',
  D: 'double',
  V: 'void',
};

/** Spells a class name as `Class.getName` does. */
export function dottedName(name: string): string {
  return name.replaceAll('/', '.');
}

/** Spells a descriptor as Java source does, such as `java.lang.String[]`. */
export function sourceName(descriptor: string): string {
  if (descriptor[0] === '[') return `${sourceName(descriptor.slice(1))}[]`;
  return primitiveNames[descriptor] ?? dottedName(classOfDescriptor(descriptor));
}
