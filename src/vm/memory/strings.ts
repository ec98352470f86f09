// Java strings, which have OpenJDK's layout: a byte array, and a coder that says whether it is Latin-1 or UTF-16.

import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';

const UTF16 = 1;
/** `String.fromCharCode` takes its characters as arguments, of which there can be only so many. */
const CHARACTERS_PER_CALL = 4096;

export class Strings {
  private readonly interned = new Map<string, Address>();

  constructor(private readonly machine: Machine) {}

  make(text: string): Address {
    const { classes, heap, memory } = this.machine;
    const type = classes.load('java/lang/String');
    const coder = /[\u0100-\uffff]/.test(text) ? UTF16 : 0;
    const value = heap.newArray(classes.load('[B'), text.length << coder);
    const string = heap.newInstance(type);
    const units = coder === UTF16 ? memory.chars : memory.bytes;
    const start = (value + ELEMENTS_OFFSET) >>> coder;
    for (let index = 0; index < text.length; index++) units[start + index] = text.charCodeAt(index);
    heap.setReference(string, type.offsetOf('value'), value);
    memory.setWord(string + type.offsetOf('coder'), coder);
    return string;
  }

  makeOrNull(text: string | undefined): Address {
    return text === undefined ? NULL : this.make(text);
  }

  makeArray(texts: readonly string[]): Address {
    const strings = texts.map((text) => this.make(text));
    return this.machine.heap.newReferenceArray('java/lang/String', strings);
  }

  read(string: Address): string {
    if (string === NULL) throw new JavaError('NullPointerException');
    const { classes, heap, memory } = this.machine;
    const type = classes.load('java/lang/String');
    const value = memory.word(string + type.offsetOf('value'));
    const isWide = memory.word(string + type.offsetOf('coder')) === UTF16;
    const start = (value + ELEMENTS_OFFSET) >>> 0;
    const { buffer } = memory.wasm;
    const bytes = heap.lengthOf(value);
    const units = isWide ? new Uint16Array(buffer, start, bytes >> 1) : new Uint8Array(buffer, start, bytes);
    let text = '';
    for (let done = 0; done < units.length; done += CHARACTERS_PER_CALL) {
      text += Reflect.apply(String.fromCharCode, undefined, units.subarray(done, done + CHARACTERS_PER_CALL));
    }
    return text;
  }

  /** The root that holds the interned string with this text. It is null until `intern` fills it. */
  rootOf(text: string): Address {
    const root = this.interned.get(text) ?? this.machine.memory.allocateRoot();
    this.interned.set(text, root);
    return root;
  }

  /** `candidate` becomes the interned string if there is none yet. */
  intern(text: string, candidate: Address = NULL): Address {
    const { memory } = this.machine;
    const root = this.rootOf(text);
    if (memory.word(root) === NULL) memory.setWord(root, candidate === NULL ? this.make(text) : candidate);
    return memory.word(root);
  }
}
