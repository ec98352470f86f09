// Assembles Jasmin text into the class model; docs/jasmin.md gives the syntax. This file handles the directives that
// describe the class and its fields. The result has passed the checks that the class reader makes, so the VM can
// run it without writing it out first.

import { checkClassAccess, checkFieldAccess } from './access-rules.js';
import { Access, type ClassFile, type Constant, type FieldInfo, type MethodInfo } from './class-model.js';
import { checkSupertypes, checkVersion, type Draft } from './class-reader.js';
import { didYouMean } from './jasmin/assembly-error.js';
import { CLASS_FLAGS, FIELD_FLAGS, INNER_CLASS_FLAGS, parseFlags, SUPER_FLAG } from './jasmin/flags.js';
import { IGNORED_DIRECTIVES, skipIgnoredDirective } from './jasmin/ignored-directives.js';
import { METHOD_DIRECTIVES, parseMethod } from './jasmin/method-parser.js';
import { parseNumber } from './jasmin/numbers.js';
import {
  parseClassName,
  parseFieldDescriptor,
  parseFieldName,
  parseString,
  splitMethod,
} from './jasmin/operand-parser.js';
import { type Token, TokenStream } from './jasmin/tokenizer.js';
import { fieldConstantTag } from './static-constraints.js';

export { AssemblyError } from './jasmin/assembly-error.js';

/** The last version whose verifier needs no `.stack` frames. */
const DEFAULT_VERSION = 49;
const OBJECT = 'java/lang/Object';

/** Throws an AssemblyError at the first fault. */
export function assemble(text: string, fileName: string): ClassFile {
  return new ClassParser(new TokenStream(text, fileName)).parse();
}

/** Like `assemble`, for text in which another class may follow each `.end class`. */
export function assembleClasses(text: string, fileName: string): ClassFile[] {
  const tokens = new TokenStream(text, fileName);
  const files: ClassFile[] = [];
  do files.push(new ClassParser(tokens).parse(true));
  while (tokens.nextStatement());
  return files;
}

interface Directive {
  readonly parse: (start: Token) => void;
  /** Whether a class may have only one. */
  readonly once?: boolean;
  /** The first class version that has the attribute. */
  readonly since?: number;
}

export class ClassParser {
  private readonly fields: FieldInfo[] = [];
  private readonly methods: MethodInfo[] = [];
  private readonly interfaces = new Set<string>();
  private readonly memberLines = new Map<string, number>();
  private readonly seen = new Map<string, Token>();
  private readonly file: Draft<ClassFile>;

  private readonly directives: ReadonlyMap<string, Directive> = new Map([
    ['.bytecode', { parse: (start: Token) => this.parseVersion(start), once: true }],
    ['.source', { parse: () => this.parseSource(), once: true }],
    ['.class', { parse: (start: Token) => this.parseHeader(start, 0) }],
    ['.interface', { parse: (start: Token) => this.parseHeader(start, Access.interface) }],
    ['.super', { parse: () => this.parseSupertype('super'), once: true }],
    ['.implements', { parse: () => this.parseSupertype('implements') }],
    ['.field', { parse: (start: Token) => this.parseField(start) }],
    ['.method', { parse: (start: Token) => this.addMethod(start) }],
    ['.inner', { parse: () => this.parseInner() }],
    ['.enclosing', { parse: () => this.parseEnclosing(), once: true, since: 49 }],
    ['.nesthost', { parse: (start: Token) => this.parseNest(start, 'host'), once: true, since: 55 }],
    ['.nestmember', { parse: (start: Token) => this.parseNest(start, 'member'), since: 55 }],
    ['.record', { parse: () => this.parseRecord(), since: 60 }],
    ['.permits', { parse: (start: Token) => this.parsePermits(start), since: 61 }],
    ['.end', { parse: () => this.tokens.keyword(['field', 'class']) }],
  ]);

  constructor(private readonly tokens: TokenStream) {
    this.file = {
      majorVersion: DEFAULT_VERSION,
      minorVersion: 0,
      access: 0,
      name: '',
      superName: undefined,
      interfaces: [],
      fields: this.fields,
      methods: this.methods,
      sourceFile: tokens.fileName.split(/[/\\]/).pop(),
    };
  }

  parse(stopsAtEnd = false): ClassFile {
    const { tokens } = this;
    for (let isOver = false; !isOver && tokens.nextStatement(); ) {
      isOver = stopsAtEnd && tokens.sees('.end') && tokens.sees('class', 1);
      if (!skipIgnoredDirective(tokens)) this.parseDirective(tokens.take('a directive'));
      tokens.endLine();
    }
    if (this.file.name === '') throw tokens.error(tokens.peek(), 'there is no .class or .interface directive');
    return this.file;
  }

  private parseDirective(start: Token): void {
    const { tokens, file } = this;
    const name = start.text.toLowerCase();
    const directive = this.directives.get(name);
    if (!directive) throw tokens.error(start, this.explainUnknown(name, start.text));
    if (file.name === '' && !['.bytecode', '.source', '.class', '.interface'].includes(name)) {
      throw tokens.error(start, `${name} must come after .class or .interface`);
    }
    const earlier = this.seen.get(name);
    if (earlier && directive.once) throw tokens.error(start, `there is already a ${name} on line ${earlier.line}`);
    if (directive.since) tokens.requireVersion(start, name, directive.since, file.majorVersion);
    this.seen.set(name, start);
    directive.parse(start);
  }

  private explainUnknown(name: string, written: string): string {
    const known = [...this.directives.keys(), ...IGNORED_DIRECTIVES];
    if (METHOD_DIRECTIVES.includes(name)) return `${name} belongs between .method and .end method`;
    if (name[0] === '.') return `unknown directive ${written}${didYouMean(name, known)}`;
    const hint = didYouMean(`.${name}`, known) || '; instructions and labels belong between .method and .end method';
    return `expected a directive, but found ${JSON.stringify(written)}${hint}`;
  }

  private parseVersion(start: Token): void {
    const { tokens, file } = this;
    if (this.memberLines.size > 0) throw tokens.error(start, '.bytecode must come before the fields and methods');
    const token = tokens.take('a class version such as 49.0');
    const [, major, minor = '0'] = /^(\d+)(?:\.(\d+))?$/.exec(token.text) ?? [];
    if (!major || Number(minor) > 0xffff) throw tokens.unexpected(token, 'a class version such as 49.0');
    file.majorVersion = Number(major);
    file.minorVersion = Number(minor);
    tokens.check(token, () => checkVersion(file.majorVersion, file.minorVersion));
    tokens.check(token, () => checkClassAccess(file.access, file.majorVersion));
  }

  private parseSource(): void {
    this.file.sourceFile = this.tokens.atLineEnd() ? undefined : this.tokens.take('a file name').text;
  }

  private parseHeader(start: Token, implied: number): void {
    const { tokens, file } = this;
    if (file.name !== '') throw tokens.error(start, `write .end class after ${file.name}, before another class`);
    const written = parseFlags(tokens, CLASS_FLAGS, 1) | implied;
    // ACC_SUPER is the default for a class, so its word, `nosuper`, clears the bit.
    const access = written & Access.interface ? written | Access.abstract : written ^ SUPER_FLAG;
    file.access = tokens.check(start, () => checkClassAccess(access, file.majorVersion));
    const nameToken = tokens.peek();
    file.name = parseClassName(tokens);
    file.superName = file.name === OBJECT ? undefined : OBJECT;
    tokens.check(nameToken, () => checkSupertypes(file));
  }

  private parseSupertype(relation: 'super' | 'implements'): void {
    const { tokens, file } = this;
    const token = tokens.peek();
    const name = parseClassName(tokens);
    if (relation === 'super') file.superName = name;
    else if (this.interfaces.has(name)) throw tokens.error(token, `duplicate interface ${name}`);
    const added = relation === 'super' ? [] : [name];
    tokens.check(token, () => checkSupertypes({ ...file, interfaces: added }));
    if (relation === 'implements') this.interfaces.add(name);
    file.interfaces = extended(file.interfaces, added);
  }

  private parseField(start: Token): void {
    const { tokens, file } = this;
    const rest = tokens.restOfLine();
    const equals = rest.findIndex((token) => token.kind === 'mark' && token.text === '=');
    const declaration = equals < 0 ? rest : rest.slice(0, equals);
    const [keyword, signature] = declaration.slice(-2);
    const signed =
      declaration.length >= 4 && keyword.text === 'signature' && keyword.kind === 'word' && signature.kind === 'string';
    const access = parseFlags(tokens, FIELD_FLAGS, rest.length - declaration.length + (signed ? 4 : 2));
    tokens.check(start, () => checkFieldAccess(access, (file.access & Access.interface) !== 0, file.majorVersion));
    const name = parseFieldName(tokens);
    const descriptor = parseFieldDescriptor(tokens);
    if (tokens.accept('signature')) tokens.take('a signature');
    const value = tokens.accept('=') ? this.parseInitialValue(descriptor) : undefined;
    this.declare(start, `field ${name} ${descriptor}`);
    // The JVM ignores the initial value of an instance field.
    this.fields.push({ access, name, descriptor, constantValue: access & Access.static ? value : undefined });
  }

  private parseInitialValue(descriptor: string): Constant {
    const { tokens } = this;
    const tag = fieldConstantTag(descriptor);
    if (!tag) throw tokens.error(tokens.peek(), `a field of type ${descriptor} cannot have an initial value`);
    return tag === 'string' ? { tag, value: parseString(tokens) } : parseNumber(tokens, tag);
  }

  private addMethod(start: Token): void {
    const method = parseMethod(this.tokens, start, this.file);
    this.declare(start, `method ${method.name}${method.descriptor}`);
    this.methods.push(method);
  }

  private declare(start: Token, member: string): void {
    const earlier = this.memberLines.get(member);
    if (earlier !== undefined) throw this.tokens.error(start, `the ${member} is already defined on line ${earlier}`);
    this.memberLines.set(member, start.line);
  }

  /** Parses `.inner class|interface flags [simpleName] inner name [outer name]`. */
  private parseInner(): void {
    const { tokens, file } = this;
    let access = tokens.keyword(['class', 'interface']) === 'interface' ? Access.interface : 0;
    access |= parseFlags(tokens, INNER_CLASS_FLAGS);
    const simpleName = tokens.sees('inner') ? undefined : tokens.take('a simple name').text;
    tokens.keyword(['inner']);
    const name = parseClassName(tokens);
    const outerToken = tokens.peek();
    const outer = tokens.accept('outer') ? parseClassName(tokens) : undefined;
    if (outer === name) throw tokens.error(outerToken, `${name} cannot be its own outer class`);
    file.innerClasses = extended(file.innerClasses, [{ name, outer, simpleName, access }]);
  }

  private parseEnclosing(): void {
    const { tokens, file } = this;
    const isMethod = tokens.keyword(['method', 'class']) === 'method';
    file.enclosingMethod = isMethod ? splitMethod(tokens) : { owner: parseClassName(tokens) };
  }

  private parseNest(start: Token, role: 'host' | 'member'): void {
    const { tokens, file } = this;
    if (role === 'host') file.nestHost = parseClassName(tokens);
    else file.nestMembers = extended(file.nestMembers, this.parseClassNames());
    if (file.nestHost && file.nestMembers) {
      throw tokens.error(start, 'a class cannot have both .nesthost and .nestmember');
    }
  }

  private parsePermits(start: Token): void {
    const { tokens, file } = this;
    if (file.access & Access.final) throw tokens.error(start, 'a final class cannot permit subclasses');
    file.permittedSubclasses = extended(file.permittedSubclasses, this.parseClassNames());
  }

  private parseClassNames(): string[] {
    const names: string[] = [];
    while (!this.tokens.atLineEnd()) names.push(parseClassName(this.tokens));
    return names;
  }

  private parseRecord(): void {
    const { tokens, file } = this;
    const added = tokens.atLineEnd()
      ? []
      : [{ name: parseFieldName(tokens), descriptor: parseFieldDescriptor(tokens) }];
    file.recordComponents = extended(file.recordComponents, added);
  }
}

/** Adds to one of the parser's own lists in place, since a copy for each directive would take quadratic time. */
function extended<Item>(list: readonly Item[] | undefined, added: readonly Item[]): readonly Item[] {
  const items = (list ?? []) as Item[];
  for (const item of added) items.push(item);
  return items;
}
