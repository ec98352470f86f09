// The two things that probe code can do and a class file cannot: touch any word of memory, and call the host with no
// frame of its own. Each is an ordinary field or call instruction whose member comes already linked, so the
// interpreter and the JIT run it as they would any other.

import { Access, type Instruction, instruction, type MemberRef } from '../../bytecode/class-model.js';
import type { Kind } from '../../bytecode/descriptors.js';
import { Op } from '../../bytecode/opcodes.js';
import type { Address } from '../../gc/object-layout.js';
import { CLASS_READY, PENDING, Pending } from '../../jit/abi.js';
import type { Signature } from '../../jit/runtime-interface.js';
import { type JavaClass, JavaField } from '../classes/java-class.js';
import type { RuntimeLink } from '../classes/java-method.js';
import type { Machine } from '../machine.js';

const OWNER = 'liveroot/internal/Probes';

export interface ProbeMember extends MemberRef {
  readonly isProbe: true;
  readonly link: RuntimeLink;
}

export interface Cell {
  readonly get: Instruction;
  readonly put: Instruction;
}

// biome-ignore lint/suspicious/noConfusingVoidType: most hooks return nothing.
export type HookFunction = (...values: never[]) => number | void;

/** Lets a hook ask for the frames now and then. The test comes before the hook, and the work after it. */
export interface Checkpoint {
  readonly isDue: boolean;
  run(): void;
}

export class ProbeLinks {
  private readonly cells = new Map<string, Cell>();
  private knownOwner: JavaClass | undefined;

  constructor(private readonly machine: Machine) {}

  /** The word or long at a fixed address. */
  global(descriptor: 'I' | 'J', address: Address): Cell {
    return this.cell(`global ${address}`, descriptor, address, true);
  }

  /** The word or long at an offset from an int or a reference. Cells with different names must never overlap. */
  relative(name: string, descriptor: 'I' | 'J', offset: number): Cell {
    return this.cell(`${name} ${offset}`, descriptor, offset, false);
  }

  /**
   * A call to the host, whose parameters are given as kinds. Compiled code may keep what it has read from memory across
   * the call, unless there is a checkpoint.
   */
  hook(parameters: string, result: Kind | undefined, run: HookFunction, checkpoint?: Checkpoint): Instruction {
    const { memory } = this.machine;
    const signature: Signature = { parameters: [...parameters] as Kind[], result };
    const spell = (kinds: string): string => kinds.replaceAll('A', 'Ljava/lang/Object;');
    const descriptor = `(${spell(parameters)})${spell(result ?? 'V')}`;
    const calling = (link: RuntimeLink): Instruction =>
      instruction(Op.invokestatic, { member: memberOf('hook', descriptor, link) });
    if (!checkpoint) return calling({ kind: 'host', helper: { signature, call: run, mayFail: false }, run });
    const call: HookFunction = (...values) => {
      if (!checkpoint.isDue) return run(...values);
      memory.setWord(PENDING, Pending.unwinding);
      return 0;
    };
    const runUnwound: HookFunction = (...values) => {
      const { isDue } = checkpoint;
      const value = run(...values);
      if (isDue) checkpoint.run();
      return value;
    };
    return calling({ kind: 'host', helper: { signature, call, mayFail: true }, run: runUnwound });
  }

  private cell(name: string, descriptor: string, offset: number, isStatic: boolean): Cell {
    let cell = this.cells.get(name);
    if (!cell) {
      const { owner } = this;
      const info = { access: isStatic ? Access.static : 0, name, descriptor };
      const field = new JavaField(this.machine.classes.fieldCount++, owner, info);
      field.offset = offset;
      const member = memberOf(name, descriptor, isStatic ? { kind: 'static', field, owner } : { kind: 'field', field });
      cell = {
        get: instruction(isStatic ? Op.getstatic : Op.getfield, { member }),
        put: instruction(isStatic ? Op.putstatic : Op.putfield, { member }),
      };
      this.cells.set(name, cell);
    }
    return cell;
  }

  /** A class that never needs initialising. */
  private get owner(): JavaClass {
    if (!this.knownOwner) {
      const { classes, memory } = this.machine;
      const header = { majorVersion: 61, minorVersion: 0, access: Access.final, name: OWNER, superName: undefined };
      this.knownOwner = classes.define({ ...header, interfaces: [], fields: [], methods: [] }, { isLibrary: true });
      this.knownOwner.state = 'initialized';
      memory.setWord(this.knownOwner.record + CLASS_READY, 1);
    }
    return this.knownOwner;
  }
}

function memberOf(name: string, descriptor: string, link: RuntimeLink): ProbeMember {
  return { owner: OWNER, name, descriptor, onInterface: false, isProbe: true, link };
}
