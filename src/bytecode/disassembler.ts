// Prints a class as Jasmin text, which the assembler takes back to an equivalent class.

import {
  Access,
  type ClassFile,
  type Code,
  type Constant,
  type DeclaredFrame,
  type DeclaredType,
  type DynamicRef,
  type FieldInfo,
  type InnerClass,
  type Instruction,
  type InstructionIndex,
  type MemberRef,
  type MethodInfo,
} from './class-model.js';
import { primitiveNames, slotsOf } from './descriptors.js';
import { instructionTable } from './instruction-table.js';
import { didYouMean } from './jasmin/assembly-error.js';
import { CLASS_FLAGS, FIELD_FLAGS, formatFlags, INNER_CLASS_FLAGS, METHOD_FLAGS, SUPER_FLAG } from './jasmin/flags.js';
import { TYPE_WORDS } from './jasmin/frame-parser.js';
import {
  bootstrapParts,
  formatConstant,
  formatFieldRef,
  formatMethodRef,
  formatName,
  formatSignature,
} from './jasmin/operand-printer.js';
import { argumentSlots } from './name-rules.js';
import { Op } from './opcodes.js';
import { constantKind } from './stack-effect.js';

export type LabelOf = (target: InstructionIndex) => string;

const INDENT = '    ';

/** Given a `methodName`, with or without a descriptor, prints only the methods that match, and throws if none does. */
export function disassemble(file: ClassFile, methodName?: string): string {
  const sections =
    methodName === undefined
      ? [headerLines(file), file.fields.map(fieldLine), ...file.methods.map(methodLines)]
      : methodsNamed(file, methodName).map(methodLines);
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** One instruction on one line, for listings. A switch shows its cases in braces, and a call site just its name. */
export function formatInstruction(instruction: Instruction, labelOf: LabelOf): string {
  const { written, cases, target, callSite } = instruction;
  if (callSite) return `${Op[written]} ${formatSignature(callSite.name, callSite.descriptor)}`;
  if (!cases) return instructionLines(instruction, labelOf)[0];
  const entries = [...cases.map((entry) => `${entry.key}: ${labelOf(entry.target)}`), `default: ${labelOf(target)}`];
  return `${Op[written]} { ${entries.join(', ')} }`;
}

function methodsNamed(file: ClassFile, wanted: string): MethodInfo[] {
  const methods = file.methods.filter(({ name, descriptor }) => name === wanted || name + descriptor === wanted);
  if (methods.length > 0) return methods;
  const names = file.methods.map(({ name }) => name);
  throw new Error(`${file.name} has no method ${wanted}${didYouMean(wanted, names)}`);
}

function headerLines(file: ClassFile): string[] {
  const isInterface = (file.access & Access.interface) !== 0;
  const access = isInterface ? file.access & ~Access.interface : file.access ^ SUPER_FLAG;
  const lines = [
    `.bytecode ${file.majorVersion}.${file.minorVersion}`,
    file.sourceFile === undefined ? '.source' : `.source ${formatName(file.sourceFile)}`,
    [isInterface ? '.interface' : '.class', ...formatFlags(access, CLASS_FLAGS), formatName(file.name)].join(' '),
  ];
  if (file.superName !== undefined) lines.push(`.super ${formatName(file.superName)}`);
  for (const name of file.interfaces) lines.push(`.implements ${formatName(name)}`);
  if (file.enclosingMethod) lines.push(enclosingLine(file.enclosingMethod));
  if (file.nestHost !== undefined) lines.push(`.nesthost ${formatName(file.nestHost)}`);
  const components = file.recordComponents?.map(
    ({ name, descriptor }) => `${formatName(name)} ${formatName(descriptor)}`,
  );
  return lines.concat(
    listLines('.nestmember', file.nestMembers, formatName),
    listLines('.permits', file.permittedSubclasses, formatName),
    listLines('.record', components, String),
    file.innerClasses?.map(innerLine) ?? [],
  );
}

/** A directive on its own stands for a list that is present but empty. */
function listLines(
  directive: string,
  items: readonly string[] | undefined,
  format: (item: string) => string,
): string[] {
  if (items?.length === 0) return [directive];
  return items?.map((item) => `${directive} ${format(item)}`) ?? [];
}

function enclosingLine({ owner, name, descriptor }: NonNullable<ClassFile['enclosingMethod']>): string {
  if (name === undefined || descriptor === undefined) return `.enclosing class ${formatName(owner)}`;
  return `.enclosing method ${formatSignature(`${owner}/${name}`, descriptor)}`;
}

function innerLine({ name, outer, simpleName, access }: InnerClass): string {
  const kind = access & Access.interface ? 'interface' : 'class';
  const words = ['.inner', kind, ...formatFlags(access & ~Access.interface, INNER_CLASS_FLAGS)];
  if (simpleName !== undefined) words.push(formatName(simpleName, ['inner', ...INNER_CLASS_FLAGS.keys()]));
  words.push('inner', formatName(name));
  if (outer !== undefined) words.push('outer', formatName(outer));
  return words.join(' ');
}

function fieldLine({ access, name, descriptor, constantValue }: FieldInfo): string {
  const words = [
    '.field',
    ...formatFlags(access, FIELD_FLAGS),
    formatName(name, ['signature']),
    formatName(descriptor),
  ];
  if (constantValue) words.push('=', formatConstant(constantValue, false));
  return words.join(' ');
}

function methodLines(method: MethodInfo): string[] {
  return [
    ['.method', ...formatFlags(method.access, METHOD_FLAGS), formatSignature(method.name, method.descriptor)].join(' '),
    ...method.exceptions.map((name) => `${INDENT}.throws ${formatName(name)}`),
    ...(method.code ? codeLines(method.code()) : []),
    '.end method',
  ];
}

function codeLines(code: Code): string[] {
  const { instructions } = code;
  // A label is named for its pc, as javap would show it, or for its index in code that has never been encoded.
  const encoded = instructions[instructions.length - 1].pc > 0;
  const labels = new Map<InstructionIndex, string>();
  function labelOf(index: InstructionIndex): string {
    const label = index === instructions.length ? 'End' : `L${encoded ? instructions[index].pc : index}`;
    labels.set(index, label);
    return label;
  }

  const directives = [`.limit stack ${code.maxStack}`, `.limit locals ${code.maxLocals}`];
  for (const { local, name, descriptor, start, end } of code.variables) {
    const range = `from ${labelOf(start)} to ${labelOf(end)}`;
    directives.push(`.var ${local} is ${formatName(name)} ${formatName(descriptor)} ${range}`);
  }
  for (const { catchType, start, end, target } of code.handlers) {
    const caught = catchType === undefined ? 'all' : formatName(catchType, ['all']);
    directives.push(`.catch ${caught} from ${labelOf(start)} to ${labelOf(end)} using ${labelOf(target)}`);
  }
  const before: string[][] = instructions.map(() => []);
  for (const { start, line } of code.lines) before[start].push(`.line ${line}`);
  for (const frame of code.declaredFrames?.() ?? []) before[frame.at].push(frameLine(frame, labelOf));
  const blocks = instructions.map((instruction, index) => before[index].concat(instructionLines(instruction, labelOf)));

  // Only now is it known which labels are used. The empty block gives the end of the code a place for one.
  const lines = directives.map((directive) => INDENT + directive);
  [...blocks, []].forEach((block, index) => {
    if (labels.has(index)) lines.push(`${labels.get(index)}:`);
    for (const line of block) lines.push(INDENT + line);
  });
  return lines;
}

function frameLine({ locals, stack }: DeclaredFrame, labelOf: LabelOf): string {
  function formatType(type: DeclaredType): string {
    if (type.tag === 'object') return `${TYPE_WORDS.object} ${formatName(type.className)}`;
    return type.tag === 'uninitialized' ? `${TYPE_WORDS.uninitialized} ${labelOf(type.created)}` : TYPE_WORDS[type.tag];
  }
  const stackWords = stack.length > 0 ? ['stack', ...stack.map(formatType)] : [];
  return ['.stack locals', ...locals.map(formatType), ...stackWords].join(' ');
}

function instructionLines(instruction: Instruction, labelOf: LabelOf): string[] {
  const { written, cases, target, callSite } = instruction;
  if (callSite) return callSiteLines(callSite);
  if (!cases) return [[Op[written], ...operandWords(instruction, labelOf)].join(' ')];
  const isTable = written === Op.tableswitch;
  return [
    isTable ? `${Op[written]} ${cases[0].key} ${cases[cases.length - 1].key}` : Op[written],
    ...cases.map((entry) => INDENT + (isTable ? '' : `${entry.key} : `) + labelOf(entry.target)),
    `${INDENT}default : ${labelOf(target)}`,
  ];
}

function callSiteLines(site: DynamicRef): string[] {
  const opening = `${Op[Op.invokedynamic]} ${formatSignature(site.name, site.descriptor)} {`;
  return [opening, ...bootstrapParts(site).map((part) => INDENT + part), '}'];
}

function operandWords(instruction: Instruction, labelOf: LabelOf): (string | number)[] {
  const { written, local, count } = instruction;
  // The format says which of these is present.
  const constant = instruction.constant as Constant;
  const member = instruction.member as MemberRef;
  const className = instruction.className as string;
  switch (instructionTable[written].operands) {
    case 'byte':
    case 'short':
    case 'constant8':
    case 'constant16':
      // Generated code may load a long or a double with plain `ldc`, which the suffix then explains.
      return [formatConstant(constant, written !== Op.ldc2_w && slotsOf(constantKind(constant)) === 2)];
    case 'local':
      return [local];
    case 'localAndDelta':
      return [local, count];
    case 'branch16':
    case 'branch32':
      return [labelOf(instruction.target)];
    case 'field':
      return [formatFieldRef(member)];
    case 'method':
      return [formatMethodRef(member, false)];
    case 'interfaceMethod':
      return [formatMethodRef(member, true), argumentSlots(member.descriptor, 1)];
    case 'class':
      return [formatName(className)];
    case 'classAndDimensions':
      return [formatName(className), count];
    case 'primitiveType':
      return [primitiveNames[className]];
    default:
      return [];
  }
}
