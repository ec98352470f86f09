// Finds the classes that a piece of the class model may depend on. Any text in it that could be a class's name counts,
// a string constant included, so the answer errs only on the side of too many.

/** Takes a class file, a field, a method, an instruction, or an array of those. */
export function mentionsIn(model: unknown, names = new Set<string>()): Set<string> {
  if (typeof model === 'string') {
    names.add(model);
    for (const [, name] of model.matchAll(/L([^;]+);/g)) names.add(name);
  } else if (typeof model === 'function') {
    // The model decodes code lazily.
    mentionsIn(model(), names);
  } else if (typeof model === 'object' && model !== null) {
    for (const part of Object.values(model)) mentionsIn(part, names);
  }
  return names;
}
