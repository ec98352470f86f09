// Names in class files may hold any character, including those that would drive a terminal or break a document.

/** Writes control and invisible characters as escapes, which are valid in JSON strings. */
export function inert(text: string): string {
  const spelled = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => character.split('').map(spelled).join(''));
}

/** The same, for HTML or SVG. */
export function escaped(text: string): string {
  return inert(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
