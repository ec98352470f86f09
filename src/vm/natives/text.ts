// The natives that work on text: interning, and the decimal and Unicode knowledge that the library borrows from the
// host.

import type { Address } from '../../gc/object-layout.js';
import { decimalNatives } from './decimal.js';
import { leaf, type Native, type NativeLibrary, pure } from './native.js';
import { unicodeNatives } from './unicode.js';

export const textNatives: NativeLibrary = ({ strings }) => {
  const printer = (print: (value: number) => string): Native => leaf((value: number) => strings.make(print(value)));
  const parser = (parse: (text: string) => number): Native => leaf((text: Address) => parse(strings.read(text)));
  const mapper = (map: (text: string) => string): Native =>
    leaf((text: Address) => strings.make(map(strings.read(text))));
  const { stringToLowerCase, stringToUpperCase, ...ofCodePoints } = unicodeNatives;
  return {
    'java/lang/String': {
      intern: leaf((self: Address) => strings.intern(strings.read(self), self)),
    },
    'java/lang/HostDecimal': {
      doubleToString: printer(decimalNatives.doubleToString),
      floatToString: printer(decimalNatives.floatToString),
      parseDouble: parser(decimalNatives.parseDouble),
      parseFloat: parser(decimalNatives.parseFloat),
    },
    'java/lang/HostUnicode': {
      ...Object.fromEntries(Object.entries(ofCodePoints).map(([name, answer]) => [name, pure(answer)])),
      stringToLowerCase: mapper(stringToLowerCase),
      stringToUpperCase: mapper(stringToUpperCase),
    },
  };
};
