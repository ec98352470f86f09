// Spells values and objects in a few words: `int 7`, `#2 String "hi"`, `#3 int[10]`. The text is inert and uncoloured.

import { descriptorOfClass, primitiveNames, sourceName } from '../../bytecode/descriptors.js';
import { formatString } from '../../bytecode/jasmin/operand-printer.js';
import { type Address, NULL } from '../../gc/object-layout.js';
import { inert } from '../../lab/inert-text.js';
import type { TypedValue } from '../../lab/session/prompt-frame.js';
import type { Session } from '../../lab/session/session.js';
import type { RawValue } from '../../lab/stack-frames.js';

const MAX_STRING_LENGTH = 40;
const FLOAT_DIGITS = 9;

/** The library's classes go by their simple names. */
export function shortName(className: string): string {
  return shortTypeName(descriptorOfClass(className));
}

export function shortTypeName(descriptor: string): string {
  return inert(sourceName(descriptor).replace(/^java\.([a-z]+\.)+/, ''));
}

export function hex(address: Address): string {
  return `0x${(address >>> 0).toString(16).padStart(8, '0')}`;
}

export function objectText({ machine, names }: Session, object: Address): string {
  if (object === NULL) return 'null';
  const { classes, heap, memory, mirrors, strings } = machine;
  const type = classes.ofObject(object);
  const text = `#${names.numberOf(object) ?? '?'} ${shortName(type.name)}`;
  if (type.component) return text.replace('[]', `[${heap.lengthOf(object)}]`);
  if (type.name === 'java/lang/Class') return `${text} ${inert(mirrors.classOf(object).javaName)}`;
  // A string has no value until its constructor has run.
  if (type.name !== 'java/lang/String' || memory.word(object + type.offsetOf('value')) === NULL) return text;
  const content = strings.read(object);
  const shown = inert(formatString(content.slice(0, MAX_STRING_LENGTH)));
  return `${text} ${shown}${content.length > MAX_STRING_LENGTH ? '...' : ''}`;
}

export function valueText(session: Session, value: RawValue): string {
  if (value.kind === 'A') return objectText(session, value.low);
  return value.kind === 'R' ? 'return address' : `${primitiveNames[value.kind]} ${numberText(value)}`;
}

/** Adds the verifier's type where that is not the object's own class, since it decides what may be done next. */
export function typedValueText(session: Session, value: TypedValue): string {
  const text = valueText(session, value);
  if (value.isUninitialised) return `${text} (uninitialised)`;
  const actual = value.kind === 'A' && value.low !== NULL ? session.machine.classes.ofObject(value.low).name : '';
  if (value.classes.every((name) => name === actual)) return text;
  return `${text} as ${value.classes.map(shortName).join(' or ')}`;
}

export function numberText({ kind, low, high }: RawValue): string {
  const { buffer } = Int32Array.of(low, high);
  if (kind === 'J') return String(new BigInt64Array(buffer)[0]);
  if (kind === 'D') return decimal(new Float64Array(buffer)[0]);
  if (kind !== 'F') return String(low);
  const [float] = new Float32Array(buffer);
  for (let digits = 1; digits < FLOAT_DIGITS && float !== 0; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Math.fround(rounded) === float) return decimal(rounded);
  }
  return decimal(float === 0 ? float : Number(float.toPrecision(FLOAT_DIGITS)));
}

function decimal(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}
