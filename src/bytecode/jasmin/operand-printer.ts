// Prints names, member references and constants so that the operand parser reads them back unchanged.

import { type Constant, type DynamicRef, HandleKind, type MemberRef, type MethodHandle } from '../class-model.js';
import { formatNumber } from './numbers.js';
import { ESCAPES } from './tokenizer.js';

/** Text that is one word to the tokenizer, and that no parser can take for a number or a directive. */
const PLAIN = /^[\p{L}_$<[(][\p{L}\p{N}_$<>[();/.-]*$/u;
/** Control characters, lone surrogates and spaces other than the ordinary one would not survive in a file. */
const NEEDS_ESCAPE = /["\\\p{C}]|(?! )\p{Z}/gu;

export function formatString(text: string): string {
  return `"${text.replace(NEEDS_ESCAPE, escapeOf)}"`;
}

function escapeOf(character: string): string {
  const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
  if (letter) return `\\${letter}`;
  return character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Quotes the name if it is odd, or if it is one of the `keywords` that could stand in its place. */
export function formatName(name: string, keywords: readonly string[] = []): string {
  return PLAIN.test(name) && !keywords.includes(name.toLowerCase()) ? name : formatString(name);
}

export function formatSignature(name: string, descriptor: string): string {
  if (!name.includes('(') && PLAIN.test(name + descriptor)) return name + descriptor;
  return `${formatString(name)} ${formatName(descriptor)}`;
}

export function formatFieldRef({ owner, name, descriptor }: MemberRef): string {
  return `${formatName(`${owner}/${name}`)} ${formatName(descriptor)}`;
}

/** `alwaysInterface` says that the opcode or handle kind already implies an interface method. */
export function formatMethodRef({ owner, name, descriptor, onInterface }: MemberRef, alwaysInterface: boolean): string {
  return (onInterface && !alwaysInterface ? 'interface ' : '') + formatSignature(`${owner}/${name}`, descriptor);
}

function formatHandle({ kind, member }: MethodHandle): string {
  const isField = kind <= HandleKind.putStatic;
  const reference = isField ? formatFieldRef(member) : formatMethodRef(member, kind === HandleKind.invokeInterface);
  return `${HandleKind[kind].toLowerCase()} ${reference}`;
}

/** The bootstrap method, and then each of its arguments. */
export function bootstrapParts({ bootstrap, bootstrapArguments }: DynamicRef): string[] {
  return [formatHandle(bootstrap), ...bootstrapArguments.map((argument) => formatConstant(argument, true))];
}

/** `marked` gives a number its type's suffix. */
export function formatConstant(constant: Constant, marked: boolean): string {
  switch (constant.tag) {
    case 'string':
      return formatString(constant.value);
    case 'class':
      return `class ${formatName(constant.value)}`;
    case 'methodType':
      return `methodtype ${formatName(constant.value)}`;
    case 'methodHandle':
      return `methodhandle ${formatHandle(constant.value)}`;
    case 'dynamic': {
      const { name, descriptor } = constant.value;
      return `dynamic ${formatName(name)} ${formatName(descriptor)} { ${bootstrapParts(constant.value).join(' ')} }`;
    }
    default:
      return formatNumber(constant, marked);
  }
}
