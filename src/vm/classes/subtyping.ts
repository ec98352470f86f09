// The subtype relation, and the class caches (drawn in jit/abi.ts) through which both tiers ask about it and dispatch
// interface calls.

import type { Address } from '../../gc/object-layout.js';
import {
  CACHE_ANSWER,
  CACHE_LINE_BYTES,
  CACHE_LINES,
  CLASS_CACHE_OFFSET,
  CLASS_SELF,
  CLASS_SUBTYPE_CACHE,
} from '../../jit/abi.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';
import type { JavaClass } from './java-class.js';
import type { JavaMethod } from './java-method.js';
import { selectMethod } from './method-selection.js';

export function isSubtype(type: JavaClass, supertype: JavaClass): boolean {
  if (type === supertype) return true;
  if (supertype.isInterface) return type.allInterfaces.has(supertype);
  if (supertype.component) return type.component !== undefined && isSubtype(type.component, supertype.component);
  let ancestor = type.superclass;
  while (ancestor && ancestor !== supertype) ancestor = ancestor.superclass;
  return ancestor !== undefined;
}

type Selector = (receiver: JavaClass, resolved: JavaMethod) => JavaMethod;

interface InterfaceCall {
  /** The class or interface that the instruction names, which the receiver must be an instance of. */
  readonly named: JavaClass;
  readonly method: JavaMethod;
  readonly select: Selector;
}

export class Subtyping {
  private readonly words: Int32Array;
  private readonly caches = new Map<string, Address>();
  private readonly calls = new Map<Address, InterfaceCall>();

  constructor(private readonly machine: Machine) {
    this.words = machine.memory.words;
  }

  /** Takes an object's shape, which is 0 for null, and a class record. */
  isSubtypeRecord(shape: Address, superRecord: Address): boolean {
    const { words } = this;
    const record = words[(shape + CLASS_SELF) >> 2];
    if (record === superRecord) return true;
    const cache = (superRecord + CLASS_SUBTYPE_CACHE) >> 2;
    const line = words[cache] + words[(record + CLASS_CACHE_OFFSET) >> 2];
    if (words[line >> 2] === record) return words[(line + CACHE_ANSWER) >> 2] !== 0;
    const { classes } = this.machine;
    const answer = isSubtype(classes.ofRecord(record), classes.ofRecord(superRecord));
    words[cache] ||= this.newCache();
    this.remember(words[cache], record, Number(answer));
    return answer;
  }

  /** The cache shared by all interface calls of one method through one type. */
  cacheFor(named: JavaClass, method: JavaMethod, select: Selector = selectMethod): Address {
    const key = `${named.id} ${method.id}`;
    let cache = this.caches.get(key);
    if (cache === undefined) {
      cache = this.newCache();
      this.caches.set(key, cache);
      this.calls.set(cache, { named, method, select });
    }
    return cache;
  }

  /** Finds the method that an interface call runs for a class of receiver, and enters it in the call's cache. */
  dispatch(cache: Address, receiver: JavaClass): JavaMethod {
    const { named, method, select } = this.calls.get(cache) as InterfaceCall;
    if (!isSubtype(receiver, named)) {
      const message = `Class ${receiver.javaName} does not implement the requested interface ${named.javaName}`;
      throw new JavaError('IncompatibleClassChangeError', message);
    }
    const selected = select(receiver, method);
    this.machine.classes.constraints.impose(method.descriptor, method.owner, selected.owner);
    this.remember(cache, receiver.record, selected.record);
    return selected;
  }

  private newCache(): Address {
    return this.machine.memory.allocateMetadata(CACHE_LINES * CACHE_LINE_BYTES);
  }

  private remember(cache: Address, record: Address, answer: number): void {
    const line = cache + this.words[(record + CLASS_CACHE_OFFSET) >> 2];
    this.words[line >> 2] = record;
    this.words[(line + CACHE_ANSWER) >> 2] = answer;
  }
}
