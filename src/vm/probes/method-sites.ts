// A method as probes report it: its sites, blocks and loops, in the code that it had before any probe was added.

import type { Code, InstructionIndex } from '../../bytecode/class-model.js';
import { sourceName } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import { blockStarts, branchTargets } from '../../stackmaps/control-flow.js';
import type { JavaMethod } from '../classes/java-method.js';
import { isWrapping } from '../classes/method-bodies.js';
import type { ProbedClass, ProbedMethod, Site } from './probe.js';

const NO_CODE: Code = { maxStack: 0, maxLocals: 0, instructions: [], handlers: [], lines: [], variables: [] };

/** Such as `int[]`. A generated class loses its serial number, which depends on when the JIT links. */
export function typeLabel({ component, descriptor, javaName }: ProbedClass): string {
  const name = component ? sourceName(descriptor) : javaName;
  return name.replace(/(\$\$(?:Lambda|Handle))\$\d+|\/0x\w+/g, '$1');
}

/** Such as `Main.cache`. */
export function fieldLabel({ owner, name }: { readonly owner: ProbedClass; readonly name: string }): string {
  return `${typeLabel(owner)}.${name}`;
}

export class MethodSite implements Site {
  readonly line: number | undefined;
  readonly pc: number;
  readonly label: string;
  private knownLoops: readonly Site[] | undefined;

  constructor(
    readonly method: MethodSites,
    readonly at: InstructionIndex,
  ) {
    const { code, label, java } = method;
    this.line = code.lines.findLast(({ start }) => start <= at)?.line;
    this.pc = code.instructions[at]?.pc ?? 0;
    const hasPlaces = java !== undefined && java.info.codeLength > 0;
    this.label = this.line !== undefined ? `${label}:${this.line}` : hasPlaces ? `${label}@${this.pc}` : label;
  }

  get loops(): readonly Site[] {
    this.knownLoops ??= [...this.method.loopEnds]
      .filter(([start, end]) => start <= this.at && this.at <= end)
      .map(([start]) => this.method.site(start));
    return this.knownLoops;
  }
}

export class MethodSites implements ProbedMethod {
  readonly label: string;
  readonly owner: ProbedClass | undefined;
  readonly name: string;
  readonly descriptor: string;
  readonly sourceFile: string | undefined;
  readonly isStatic: boolean;
  readonly isNative: boolean;
  readonly isApplication: boolean;
  readonly java: JavaMethod | undefined;
  private readonly sites: (MethodSite | undefined)[] = [];
  private knownBlockStarts: ReadonlySet<InstructionIndex> | undefined;
  private knownLoopEnds: ReadonlyMap<InstructionIndex, InstructionIndex> | undefined;

  /** A name in place of a method stands for something that is not Java code. */
  constructor(
    method: JavaMethod | string,
    readonly code: Code = NO_CODE,
  ) {
    const java = typeof method === 'string' ? undefined : method;
    this.java = java;
    this.owner = java?.owner;
    this.name = java?.name ?? String(method);
    this.label = java ? `${typeLabel(java.owner)}.${java.name}` : this.name;
    this.descriptor = java?.descriptor ?? '';
    this.sourceFile = java?.owner.file.sourceFile;
    this.isStatic = !java || java.isStatic || java.name === '<clinit>';
    this.isNative = java?.isNative ?? false;
    this.isApplication = java !== undefined && !java.owner.origin.isLibrary && !java.owner.isHidden;
  }

  get entry(): MethodSite {
    return this.site(0);
  }

  get blockStarts(): ReadonlySet<InstructionIndex> {
    this.knownBlockStarts ??= blockStarts(this.code);
    return this.knownBlockStarts;
  }

  /** The last backward jump to each instruction that has one, in the order of those instructions. */
  get loopEnds(): ReadonlyMap<InstructionIndex, InstructionIndex> {
    if (!this.knownLoopEnds) {
      const jumps = this.code.instructions.flatMap((instruction, at) =>
        branchTargets(instruction)
          .filter((target) => target <= at && instruction.op !== Op.jsr)
          .map((target) => [target, at] as const),
      );
      this.knownLoopEnds = new Map(jumps.sort(([left], [right]) => left - right));
    }
    return this.knownLoopEnds;
  }

  site(at: InstructionIndex): MethodSite {
    this.sites[at] ??= new MethodSite(this, at);
    return this.sites[at];
  }

  /** Whether the instruction is in the class file, and was not added to make a method native or synchronized. */
  isWritten(at: InstructionIndex): boolean {
    return this.java !== undefined && !isWrapping(this.java, this.code, at);
  }
}
