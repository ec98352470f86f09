// How the JDK's natives reach Java objects and call Java code.
//
// A routine may keep no address across a yield. It keeps a Handle instead, and passes its calls' arguments as
// anything that can be turned into a value at the last moment: a handle, text, or a class.

import { classOfDescriptor, kindOf } from '../../bytecode/descriptors.js';
import { type Address, ELEMENTS_OFFSET, NULL } from '../../gc/object-layout.js';
import type { HostValue } from '../../jit/runtime-interface.js';
import { JavaClass, type JavaField } from '../classes/java-class.js';
import type { JavaMethod } from '../classes/java-method.js';
import { readValue, writeValue } from '../execution/host-values.js';
import { call, type Routine } from '../execution/routines.js';
import { JavaError } from '../java-error.js';
import type { Machine } from '../machine.js';

/** A root that follows its object. */
export class Handle {
  constructor(
    private readonly words: Int32Array,
    readonly root: Address,
  ) {}

  get object(): Address {
    return this.words[this.root >> 2];
  }

  set object(object: Address) {
    this.words[this.root >> 2] = object;
  }
}

/** A plain number is never a reference, except for null. */
export type Argument = HostValue | string | Handle | JavaClass;
export type Keep = (object: HostValue) => Handle;

export class JavaAccess {
  private readonly spareHandles: Handle[] = [];

  constructor(private readonly machine: Machine) {}

  /** A handle that lasts as long as the VM. */
  newHandle(): Handle {
    const { memory } = this.machine;
    return new Handle(memory.words, memory.allocateRoot());
  }

  /** Runs a routine whose handles last until it ends. */
  *withHandles<Result>(body: (keep: Keep) => Routine<Result>): Routine<Result> {
    const kept: Handle[] = [];
    try {
      return yield* body((object) => {
        const handle = this.spareHandles.pop() ?? this.newHandle();
        handle.object = Number(object);
        kept.push(handle);
        return handle;
      });
    } finally {
      for (const handle of kept) handle.object = NULL;
      this.spareHandles.push(...kept);
    }
  }

  *initialize(className: string): Routine<JavaClass> {
    const { classes, initialization, scheduler } = this.machine;
    const type = classes.load(className);
    yield* initialization.initialize(scheduler.current, type);
    return type;
  }

  /** Calls exactly this method, whatever its access. `key` is its name, and as much of its descriptor as is needed. */
  *call(className: string, key: string, ...values: Argument[]): Routine<HostValue> {
    const method = methodOf(yield* this.initialize(className), key);
    return yield call(method, ...this.machine.heap.withCollections(() => values.map((each) => this.valueOf(each))));
  }

  /** `descriptor` need only start that of the constructor. */
  construct(className: string, descriptor: string, ...values: Argument[]): Routine<Address> {
    const { heap } = this.machine;
    const java = this;
    return this.withHandles(function* (keep) {
      const type = yield* java.initialize(className);
      const made = keep(heap.withCollections(() => heap.newInstance(type)));
      yield* java.call(className, `<init>${descriptor}`, made, ...values);
      return made.object;
    });
  }

  /** Reads a field that `className` declares. */
  get(object: Address, className: string, name: string): number {
    if (object === NULL) throw new JavaError('NullPointerException');
    return this.machine.memory.word(object + this.machine.classes.load(className).offsetOf(name));
  }

  /** Writes fields that `className` declares. They are static if `object` is null. */
  set(object: Address, className: string, values: Readonly<Record<string, HostValue | boolean>>): void {
    const type = this.machine.classes.load(className);
    for (const name in values) this.write(object, type.field(name), values[name]);
  }

  /** Makes an object without running a constructor. */
  make(className: string, values: Readonly<Record<string, HostValue | boolean>>): Address {
    const object = this.machine.heap.newInstance(this.machine.classes.load(className));
    this.set(object, className, values);
    return object;
  }

  read(object: Address, field: JavaField): HostValue {
    return readValue(
      this.machine.memory,
      ((field.isStatic ? 0 : object) + field.offset) >>> 2,
      kindOf(field.descriptor),
    );
  }

  write(object: Address, field: JavaField, value: HostValue | boolean): void {
    const { heap, memory } = this.machine;
    if (field.isStatic) writeValue(memory, field.offset >> 2, kindOf(field.descriptor), value);
    else if (field.isReference) heap.setReference(object, field.offset, Number(value));
    else writeValue(memory, (object + field.offset) >>> 2, kindOf(field.descriptor), value);
  }

  /** The class or primitive type that a descriptor means to `from`. */
  typeOf(from: JavaClass, descriptor: string): JavaClass {
    const { classes } = this.machine;
    return descriptor.length === 1
      ? classes.primitive(descriptor)
      : classes.loadFor(from, classOfDescriptor(descriptor));
  }

  classArray(types: readonly JavaClass[]): Address {
    const mirrors = types.map((type) => this.machine.mirrors.of(type));
    return this.machine.heap.newReferenceArray('java/lang/Class', mirrors);
  }

  /** Null stands for an empty array. */
  elementsOf(array: Address): Address[] {
    if (array === NULL) return [];
    const first = (array + ELEMENTS_OFFSET) >>> 2;
    return [...this.machine.memory.words.subarray(first, first + this.machine.heap.lengthOf(array))];
  }

  byteArray(bytes: Uint8Array | undefined): Address {
    if (!bytes) return NULL;
    const { classes, heap, memory } = this.machine;
    const array = heap.newArray(classes.load('[B'), bytes.length);
    memory.bytes.set(bytes, (array + ELEMENTS_OFFSET) >>> 0);
    return array;
  }

  private valueOf(argument: Argument): HostValue {
    if (typeof argument === 'string') return this.machine.strings.make(argument);
    if (argument instanceof JavaClass) return this.machine.mirrors.of(argument);
    return argument instanceof Handle ? argument.object : argument;
  }
}

function methodOf(type: JavaClass, key: string): JavaMethod {
  const prefix = key.includes('(') ? key : `${key}(`;
  for (const [candidate, method] of type.methods) {
    if (candidate.startsWith(prefix)) return method;
  }
  return type.method(key);
}
