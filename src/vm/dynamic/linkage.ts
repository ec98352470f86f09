// What every bootstrap works with: the call site being linked, a checked cursor over its static arguments, and the
// parts of the class that it generates.

import {
  Access,
  BytecodeError,
  type ClassFile,
  type Constant,
  type DynamicRef,
  type FieldInfo,
  type MethodInfo,
} from '../../bytecode/class-model.js';
import { dottedName, type MethodType, parseMethodType } from '../../bytecode/descriptors.js';
import { CodeBuilder } from './code-builder.js';

export const OBJECT = 'Ljava/lang/Object;';
export const STRING = 'Ljava/lang/String;';
export const ENTRY_NAME = 'invoke';

export interface GeneratedMembers {
  /** The first is the entry: the static method that stands for the call site. */
  readonly methods: readonly MethodInfo[];
  readonly fields?: readonly FieldInfo[];
  readonly interfaces?: readonly string[];
}

export type Bootstrap = (linkage: Linkage) => GeneratedMembers;

type ValueOf<Tag extends Constant['tag']> = (Constant & { readonly tag: Tag })['value'];

export class Linkage {
  /** The call site's own parameters and result. */
  readonly type: MethodType;
  private nextArgument = 0;

  constructor(
    readonly host: ClassFile,
    readonly site: DynamicRef,
    readonly className: string,
  ) {
    this.type = parseMethodType(site.descriptor);
  }

  error(cause: string): BytecodeError {
    const { owner, name } = this.site.bootstrap.member;
    const place = `call site ${this.site.name}${this.site.descriptor} in ${dottedName(this.host.name)}`;
    return new BytecodeError('BootstrapMethodError', `${dottedName(owner)}.${name} cannot link the ${place}: ${cause}`);
  }

  /** Takes the next static argument, which must have this tag. */
  take<Tag extends Constant['tag']>(tag: Tag, meaning: string): ValueOf<Tag> {
    const argument = this.site.bootstrapArguments[this.nextArgument++];
    if (argument?.tag === tag) return argument.value as ValueOf<Tag>;
    const found = argument ? `has type ${argument.tag}` : 'is missing';
    throw this.error(`static argument ${this.nextArgument} should be ${meaning}, of type ${tag}, but ${found}`);
  }

  takeRest(): readonly Constant[] {
    const rest = this.site.bootstrapArguments.slice(this.nextArgument);
    this.nextArgument += rest.length;
    return rest;
  }

  expectNoMoreArguments(): void {
    const { length } = this.site.bootstrapArguments;
    if (length > this.nextArgument) throw this.error(`it has ${length} static arguments, not ${this.nextArgument}`);
  }

  method(access: number, name: string, descriptor: string): CodeBuilder {
    return new CodeBuilder(this.className, { access, name, descriptor });
  }

  entry(name = ENTRY_NAME): CodeBuilder {
    return this.method(Access.public | Access.static, name, this.site.descriptor);
  }
}
