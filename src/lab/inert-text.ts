// Names in class files may hold any character, including those that would drive a terminal or break a document.

/** Writes control and invisible characters as escapes, which are valid in JSON strings. */
export function inert(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => character.split('').map(escaped).join(''));
}
