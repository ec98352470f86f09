// Parses the operands that instructions and directives share: names, descriptors, member references and constants.
// Any name may be quoted. Dots in a class name stand for slashes.

import { MAX_U2 } from '../byte-writer.js';
import { type Constant, type DynamicRef, HandleKind, type MemberRef, type MethodHandle } from '../class-model.js';
import { MAX_DYNAMIC_DEPTH } from '../constant-pool.js';
import { encodeModifiedUtf8 } from '../modified-utf8.js';
import { argumentSlots, checkClassName, checkFieldDescriptor, checkFieldName, checkMethod } from '../name-rules.js';
import { numberTagOf, parseNumber } from './numbers.js';
import type { Token, TokenStream } from './tokenizer.js';

const HANDLE_WORDS = Object.keys(HandleKind)
  .filter((key) => Number.isNaN(Number(key)))
  .map((key) => key.toLowerCase());

function slashed(name: string): string {
  return name.replaceAll('.', '/');
}

export function parseClassName(tokens: TokenStream): string {
  const token = tokens.take('a class name');
  if (/^L.*;$/.test(token.text)) {
    throw tokens.unexpected(token, 'a class name', `, which is a descriptor; write ${token.text.slice(1, -1)}`);
  }
  return tokens.check(token, () => checkClassName(slashed(token.text)));
}

export function parseFieldName(tokens: TokenStream): string {
  const token = tokens.take('a name');
  return tokens.check(token, () => checkFieldName(token.text));
}

export function parseFieldDescriptor(tokens: TokenStream): string {
  const token = tokens.take('a type descriptor such as I or Ljava/lang/String;');
  return tokens.check(token, () => checkFieldDescriptor(slashed(token.text)));
}

export function parseString(tokens: TokenStream): string {
  const token = tokens.take('a quoted string');
  if (token.kind !== 'string') throw tokens.unexpected(token, 'a quoted string');
  if (token.text.length * 3 > MAX_U2 && encodeModifiedUtf8(token.text).length > MAX_U2) {
    throw tokens.error(token, `a string constant can take at most ${MAX_U2} bytes`);
  }
  return token.text;
}

/** Parses `name(descriptor)`, or the two as separate tokens, without checking either. */
export function parseSignature(tokens: TokenStream, example: string): { name: string; descriptor: string } {
  const { kind, text } = tokens.take(`a method such as ${example}`);
  const open = kind === 'word' || tokens.atLineEnd() ? text.indexOf('(') : -1;
  if (open >= 0) return { name: text.slice(0, open), descriptor: slashed(text.slice(open)) };
  return { name: text, descriptor: slashed(tokens.take(`a descriptor after the name, as in ${example}`).text) };
}

function splitOwner(tokens: TokenStream, token: Token, qualified: string): { owner: string; name: string } {
  const path = slashed(qualified);
  const slash = path.lastIndexOf('/');
  if (slash < 0) throw tokens.error(token, `expected the class before the name, as in MyClass/${qualified}`);
  return { owner: tokens.check(token, () => checkClassName(path.slice(0, slash))), name: path.slice(slash + 1) };
}

export function parseFieldRef(tokens: TokenStream): MemberRef {
  const token = tokens.take('a field such as java/lang/System/out');
  const { owner, name } = splitOwner(tokens, token, token.text);
  tokens.check(token, () => checkFieldName(name));
  return { owner, name, descriptor: parseFieldDescriptor(tokens), onInterface: false };
}

/** Parses `owner/name(descriptor)`. */
export function splitMethod(tokens: TokenStream): Omit<MemberRef, 'onInterface'> {
  const token = tokens.peek();
  const { name: qualified, descriptor } = parseSignature(tokens, 'java/lang/Math/abs(I)I');
  const { owner, name } = splitOwner(tokens, token, qualified);
  tokens.check(token, () => checkMethod(name, descriptor, 0));
  return { owner, name, descriptor };
}

/** The word `interface` before the method makes it an InterfaceMethodref, if `alwaysInterface` does not. */
export function parseMethodRef(tokens: TokenStream, alwaysInterface: boolean): MemberRef {
  const onInterface = tokens.accept('interface') || alwaysInterface;
  const token = tokens.peek();
  const method = splitMethod(tokens);
  if (method.name === '<clinit>') throw tokens.error(token, '<clinit> cannot be called');
  return { ...method, onInterface };
}

function parseHandle(tokens: TokenStream, version: number): MethodHandle {
  const token = tokens.peek();
  const word = tokens.keyword(HANDLE_WORDS);
  const kind: HandleKind = HandleKind.getField + HANDLE_WORDS.indexOf(word);
  if (kind <= HandleKind.putStatic) return { kind, member: parseFieldRef(tokens) };
  const member = parseMethodRef(tokens, kind === HandleKind.invokeInterface);
  if ((kind === HandleKind.newInvokeSpecial) !== (member.name === '<init>')) {
    throw tokens.error(token, `a method handle of kind ${word} cannot name ${member.name}`);
  }
  if (kind === HandleKind.invokeStatic || kind === HandleKind.invokeSpecial) {
    if (member.onInterface) tokens.requireVersion(token, `${word} of an interface method`, 52, version);
  } else if (member.onInterface && kind !== HandleKind.invokeInterface) {
    throw tokens.error(token, `a method handle of kind ${word} cannot name an interface method`);
  }
  return { kind, member };
}

/** Parses `{ handle arguments }`, which may run over several lines. */
export function parseBootstrap(
  tokens: TokenStream,
  version: number,
  depth = 1,
): Pick<DynamicRef, 'bootstrap' | 'bootstrapArguments'> {
  const open = tokens.peek();
  if (depth > MAX_DYNAMIC_DEPTH) throw tokens.error(open, 'dynamic constants are nested too deeply');
  tokens.keyword(['{']);
  tokens.nextStatement();
  const bootstrap = parseHandle(tokens, version);
  const bootstrapArguments: Constant[] = [];
  while (tokens.nextStatement() && !tokens.sees('.end')) {
    if (tokens.accept('}')) return { bootstrap, bootstrapArguments };
    bootstrapArguments.push(parseConstant(tokens, false, version, depth));
  }
  throw tokens.error(open, 'this { has no }');
}

/** `wide` makes a number without a suffix a long or a double. `depth` counts the bootstraps around the constant. */
export function parseConstant(tokens: TokenStream, wide: boolean, version: number, depth = 0): Constant {
  const token = tokens.peek();
  if (token.kind === 'string') return { tag: 'string', value: parseString(tokens) };
  const numberTag = numberTagOf(token, wide);
  if (numberTag) return parseNumber(tokens, numberTag);
  if (tokens.accept('methodtype')) {
    tokens.requireVersion(token, 'a method type constant', 51, version);
    const descriptor = tokens.take('a method descriptor');
    const value = slashed(descriptor.text);
    tokens.check(descriptor, () => argumentSlots(value, 0));
    return { tag: 'methodType', value };
  }
  if (tokens.accept('methodhandle')) {
    tokens.requireVersion(token, 'a method handle constant', 51, version);
    return { tag: 'methodHandle', value: parseHandle(tokens, version) };
  }
  if (tokens.accept('dynamic')) {
    tokens.requireVersion(token, 'a dynamic constant', 55, version);
    const name = parseFieldName(tokens);
    const descriptor = parseFieldDescriptor(tokens);
    return { tag: 'dynamic', value: { name, descriptor, ...parseBootstrap(tokens, version, depth + 1) } };
  }
  // Jasmin 2 takes a bare word for a class, but a mistyped number or a misquoted string should not become one.
  const isBareClass = depth === 0 && /^[\p{L}_$[]/u.test(token.text);
  if (tokens.accept('class') || isBareClass) return { tag: 'class', value: parseClassName(tokens) };
  throw tokens.unexpected(token, 'a number, a string in double quotes or another constant');
}
