// Analyses the JDK's own classes, and compares the inferred kinds with the frames that javac declared.
// LIVEROOT_JAVA_BASE_STRIDE=1 takes every class instead of a sample.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openArchive } from '../../src/bytecode/archive.js';
import { Access, type ClassFile, type DeclaredFrame, type DeclaredType } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import type { Kind } from '../../src/bytecode/descriptors.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import type { MethodMaps, TypeHierarchy } from '../../src/stackmaps/method-maps.js';
import { inflate } from '../../src/vm/node-host.js';
import { lacks, onPath } from '../support/tools.js';

const STRIDE = Number(process.env.LIVEROOT_JAVA_BASE_STRIDE ?? 20);
const javac = onPath('javac');
const jmod = javac && join(realpathSync(javac), '../../jmods/java.base.jmod');

const slotKinds: Record<DeclaredType['tag'], (Kind | undefined)[]> = {
  top: [undefined],
  int: ['I'],
  float: ['F'],
  long: ['J', undefined],
  double: ['D', undefined],
  null: ['A'],
  object: ['A'],
  uninitialized: ['A'],
  uninitializedThis: ['A'],
};

/** javac forgets a variable when its scope ends, so it declares less than is inferred but at least what is live. */
function agrees(maps: MethodMaps, { at, locals, stack }: DeclaredFrame): boolean {
  const declared = locals.flatMap(({ tag }) => slotKinds[tag]);
  declared.length = maps.code.maxLocals;
  declared.push(...stack.flatMap(({ tag }) => slotKinds[tag]));
  return (
    declared.length === maps.code.maxLocals + maps.stackDepth(at) &&
    declared.every((kind, slot) => kind === undefined || kind === maps.kindAt(at, slot)) &&
    maps.possibleSlots(at, 'live').every(({ slot, kind }) => declared[slot] === kind)
  );
}

describe.skipIf(lacks("the JDK's java.base.jmod", jmod && existsSync(jmod)))('java.base', () => {
  it('verifies, with the kinds that javac declared', () => {
    const archive = openArchive(readFileSync(jmod as string), inflate);
    const classes = new Map<string, ClassFile>();
    const load = (name: string) => {
      if (!classes.has(name)) classes.set(name, readClass(archive.read(`${name}.class`) as Uint8Array));
      return classes.get(name) as ClassFile;
    };
    const lineage = (name: string | undefined): string[] => (name ? [name, ...lineage(load(name).superName)] : []);
    const packageOf = (name: string) => name.slice(0, name.lastIndexOf('/'));
    const isInterface = (name: string) => (load(name).access & Access.interface) !== 0;
    const hierarchyFor = (owner: ClassFile): TypeHierarchy => ({
      isInterface,
      isAssignable: (from, to) => isInterface(to) || lineage(from).includes(to),
      isForeignProtected(member) {
        if (!lineage(owner.superName).includes(member.owner)) return false;
        for (const holder of lineage(member.owner).map(load)) {
          const found = [...holder.fields, ...holder.methods].find(
            ({ name, descriptor }) => name === member.name && descriptor === member.descriptor,
          );
          if (found) return (found.access & Access.protected) !== 0 && packageOf(holder.name) !== packageOf(owner.name);
        }
        return false;
      },
    });

    const sample = archive
      .names()
      .filter((name) => name.endsWith('.class') && !name.endsWith('module-info.class'))
      .filter((_, index) => index % STRIDE === 0);
    const disagreements: string[] = [];
    let frames = 0;
    for (const path of sample) {
      const owner = load(path.slice(0, -'.class'.length));
      for (const method of owner.methods) {
        if (!method.code) continue;
        const maps = analyseMethod(owner, method, method.code(), hierarchyFor(owner));
        for (const frame of maps.code.declaredFrames?.() ?? []) {
          frames++;
          if (!agrees(maps, frame)) disagreements.push(`${owner.name}.${method.name} at instruction ${frame.at}`);
        }
      }
    }
    expect(disagreements).toEqual([]);
    expect(frames).toBeGreaterThan(1000);
  }, 120_000);
});
