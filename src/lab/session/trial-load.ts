// Loads and verifies new definitions in a machine of their own, so that a bad one never reaches the session's.

import { Refusal } from '../../stackmaps/refusal.js';
import { TypeInference } from '../../stackmaps/type-inference.js';
import type { JavaClass } from '../../vm/classes/java-class.js';
import { hierarchyFor, verifyClass } from '../../vm/classes/verification.js';
import type { Host } from '../../vm/host.js';
import { JavaError } from '../../vm/java-error.js';
import type { Machine } from '../../vm/machine.js';
import type { Settings } from '../../vm/options.js';
import { type Definitions, machineWith, PROMPT_CLASS } from './definitions.js';
import { explainError } from './near-misses.js';
import { SessionError, type TextPlace } from './session-error.js';

/** Finds where an instruction of a method was typed. */
export type Locator = (methodKey: string, at: number) => TextPlace | undefined;

export class TrialLoad {
  private readonly machine: Machine;

  constructor(
    private readonly definitions: Definitions,
    settings: Settings,
    host: Host,
  ) {
    this.machine = machineWith(() => definitions, settings, host);
  }

  /**
   * Throws a SessionError if the class is unfit. Two classes may each need the other in order to verify, so any but
   * the prompt class may name one that does not exist yet. It is then verified when it is first used.
   */
  check(name: string, locate?: Locator): void {
    let type: JavaClass | undefined;
    try {
      type = this.machine.classes.load(name);
      if (type.origin.isLibrary) throw new SessionError(`${name} is part of the class library`);
      if (locate) this.blame(type, locate);
      verifyClass(type);
    } catch (error) {
      if (!(error instanceof JavaError)) throw error;
      if (type && name !== PROMPT_CLASS && error.className === 'java/lang/NoClassDefFoundError') return;
      throw new SessionError(explainError(this.machine, this.definitions, error));
    }
  }

  close(): void {
    this.machine.close();
  }

  private blame(type: JavaClass, locate: Locator): void {
    for (const { info, key } of type.methods.values()) {
      try {
        if (info.code) new TypeInference(type.file, info, info.code(), hierarchyFor(this.machine.classes, type));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new SessionError(`${type.javaName}.${key}: ${error.message}`, locate(key, error.at ?? 0));
      }
    }
  }
}
