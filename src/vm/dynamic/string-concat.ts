// StringConcatFactory: string concatenation, as a chain of StringBuilder.append calls.

import type { Constant } from '../../bytecode/class-model.js';
import { kindOf } from '../../bytecode/descriptors.js';
import { argumentSlots } from '../../bytecode/name-rules.js';
import { Op } from '../../bytecode/opcodes.js';
import { constantKind } from '../../bytecode/stack-effect.js';
import type { CodeBuilder } from './code-builder.js';
import { cast, isReference } from './conversions.js';
import { type GeneratedMembers, type Linkage, OBJECT, STRING } from './linkage.js';

const BUILDER = 'java/lang/StringBuilder';
/** In a recipe, these stand for the next argument and the next constant. */
const ARGUMENT = '\u0001';
const CONSTANT = '\u0002';
const MAX_SLOTS = 200;

export function beginString(code: CodeBuilder): void {
  code.construct(BUILDER);
}

/** Appends the value on top of the stack to the builder beneath it. A char array is appended as any other object. */
export function appendValue(code: CodeBuilder, descriptor: string): void {
  const hasOwnOverload = descriptor === STRING || descriptor === 'Z' || descriptor === 'C';
  const parameter = hasOwnOverload ? descriptor : isReference(descriptor) ? OBJECT : kindOf(descriptor);
  code.member(Op.invokevirtual, BUILDER, 'append', `(${parameter})L${BUILDER};`);
}

export function appendText(code: CodeBuilder, text: string): void {
  if (text === '') return;
  code.pushString(text);
  appendValue(code, STRING);
}

export function endString(code: CodeBuilder): void {
  code.member(Op.invokevirtual, BUILDER, 'toString', `()${STRING}`);
}

export function makeConcat(linkage: Linkage): GeneratedMembers {
  linkage.expectNoMoreArguments();
  return concatenate(linkage, ARGUMENT.repeat(linkage.type.parameters.length), []);
}

export function makeConcatWithConstants(linkage: Linkage): GeneratedMembers {
  return concatenate(linkage, linkage.take('string', 'the recipe'), linkage.takeRest());
}

function concatenate(linkage: Linkage, recipe: string, constants: readonly Constant[]): GeneratedMembers {
  const { parameters, result } = linkage.type;
  if (!isReference(result)) throw linkage.error('its result type cannot hold a string');
  if (argumentSlots(linkage.site.descriptor, 0) > MAX_SLOTS) throw linkage.error(`it takes over ${MAX_SLOTS} slots`);
  checkCount(linkage, recipe, ARGUMENT, 'arguments', parameters.length);
  checkCount(linkage, recipe, CONSTANT, 'constants', constants.length);

  const code = linkage.entry();
  beginString(code);
  let nextArgument = 0;
  let nextConstant = 0;
  let text = '';
  for (const character of recipe) {
    if (character !== ARGUMENT && character !== CONSTANT) {
      text += character;
      continue;
    }
    appendText(code, text);
    text = '';
    if (character === ARGUMENT) {
      code.loadArgument(nextArgument);
      appendValue(code, parameters[nextArgument++]);
    } else {
      appendConstant(code, constants[nextConstant++]);
    }
  }
  appendText(code, text);
  endString(code);
  cast(code, STRING, result);
  code.returnResult();
  return { methods: [code.finish()] };
}

function checkCount(linkage: Linkage, recipe: string, marker: string, what: string, given: number): void {
  const wanted = recipe.split(marker).length - 1;
  if (wanted !== given) throw linkage.error(`the recipe wants ${wanted} ${what}, but there are ${given}`);
}

function appendConstant(code: CodeBuilder, constant: Constant): void {
  const kind = constantKind(constant);
  code.push(constant);
  if (constant.tag === 'dynamic') appendValue(code, constant.value.descriptor);
  else appendValue(code, kind === 'A' ? OBJECT : kind);
}
