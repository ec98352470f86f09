// A fault in an archive or a text. Readers do not know where their bytes came from, so the caller adds the file's name.

export class InputError extends Error {}
