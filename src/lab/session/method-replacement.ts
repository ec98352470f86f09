// Makes methods for classes that are already loaded, and puts them in the place of others.
//
// A replacement takes over the old method's record, so every linked call, vtable and cache in linear memory leads to
// the new code. A frame that is in the old code finishes there.

import type { MethodInfo } from '../../bytecode/class-model.js';
import type { JavaClass } from '../../vm/classes/java-class.js';
import { type JavaMethod, METHOD_RECORD_BYTES, MethodWord } from '../../vm/classes/java-method.js';
import type { Machine } from '../../vm/machine.js';

/** Nothing can call the method until it is installed. The caller must verify it, by asking for its maps. */
export function createMethod(machine: Machine, owner: JavaClass, info: MethodInfo, old?: JavaMethod): JavaMethod {
  return machine.classes.newMethod(owner, info, old?.record);
}

/** Each method replaces its class's method of the same key. One that replaces none must need no vtable entry. */
export function installMethods({ classes, memory, tiering }: Machine, methods: readonly JavaMethod[]): void {
  const replacements = new Map<JavaMethod, JavaMethod>();
  for (const method of methods) {
    const old = method.owner.methods.get(method.key);
    method.owner.methods.set(method.key, method);
    memory.bytes.fill(0, method.record, method.record + METHOD_RECORD_BYTES);
    memory.words[method.wordOf(MethodWord.id)] = method.id;
    if (!old) continue;
    method.vtableIndex = old.vtableIndex;
    method.isOverridden = old.isOverridden;
    replacements.set(old, method);
  }
  if (replacements.size === 0) return;

  // The old code may have been inlined anywhere, and the JIT finds callees through vtables and links.
  tiering.discardAll();
  for (const type of classes.all) type.vtable = type.vtable.map((method) => replacements.get(method) ?? method);
  for (const { links } of classes.methods) {
    for (const [at, link] of links) {
      if ('target' in link) links.set(at, { ...link, target: replacements.get(link.target) ?? link.target });
    }
  }
}
