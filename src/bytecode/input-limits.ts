// How large an input may be. Each limit is far above real use, and keeps the largest input that passes within Node's
// own heap. docs/limits.md lists them.

const MIB = 1024 * 1024;

/** A jar or jmod, which is held in memory whole. */
export const MAX_ARCHIVE_BYTES = 1024 * MIB;
export const MAX_ARCHIVE_ENTRIES = 1_000_000;
/** A class file, or whatever else is inflated from an archive. */
export const MAX_CLASS_BYTES = 8 * MIB;
/** The types in all of a method's declared frames, each written out in full. */
export const MAX_DECLARED_TYPES = 4_000_000;

/** Jasmin, a REPL script or a Java source file. */
export const MAX_TEXT_BYTES = 32 * MIB;
export const MAX_LINE_LENGTH = 1_000_000;
/** The end of a line counts as a token. */
export const MAX_TOKENS = 4_000_000;

/** Completes a sentence that starts with a file. */
export function tooLarge(limitBytes: number): string {
  return `is larger than the limit of ${limitBytes / MIB} MiB`;
}
