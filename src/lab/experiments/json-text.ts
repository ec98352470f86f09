// Reads JSON that a person wrote. Comments and trailing commas are allowed, and a fault is given its line and column.

import { parse, printParseErrorCode, visit } from 'jsonc-parser';
import { LaunchError } from '../../vm/java-error.js';

/** The parser is recursive. */
const MAX_DEPTH = 32;
const OPTIONS = { allowTrailingComma: true };

const CAUSES: Readonly<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'text must be in straight double quotes',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected the end of the file',
  InvalidCommentToken: 'this is not a comment',
  UnexpectedEndOfComment: 'this comment has no end',
  UnexpectedEndOfString: 'this string has no closing quote',
  UnexpectedEndOfNumber: 'this number is cut short',
  InvalidUnicode: '\\u takes four hexadecimal digits',
  InvalidEscapeCharacter: 'unknown escape; write \\\\ for a backslash',
  InvalidCharacter: 'a control character in a string must be escaped',
  '<unknown ParseErrorCode>': 'it cannot be read',
};

export function parseJson(text: string, fileName: string): unknown {
  const refuse = (line: number, column: number, cause: string): never => {
    throw new LaunchError(`${fileName}:${line + 1}:${column + 1}: ${cause}`);
  };
  /** The keys so far of each object or list that is open. */
  const open: Set<string>[] = [];
  const begin = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > MAX_DEPTH) refuse(line, column, `this is nested deeper than the limit of ${MAX_DEPTH}`);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, _offset, _length, line, column) {
        const keys = open[open.length - 1];
        if (keys.has(key)) refuse(line, column, `the key ${JSON.stringify(key)} is given twice`);
        // The parser would take this one as the object's prototype.
        if (key === '__proto__') refuse(line, column, `"${key}" cannot be a key`);
        keys.add(key);
      },
      onError: (code, _offset, _length, line, column) =>
        refuse(line, column, `this is not JSON: ${CAUSES[printParseErrorCode(code)]}`),
    },
    OPTIONS,
  );
  return parse(text, [], OPTIONS);
}
