// The classes around the random methods: Box, the hierarchy under Shape, and an exception.

import { type Code, optional } from './code.js';
import { emptyScope, type Heading, method, randomMethod } from './methods.js';
import { signatureOf } from './objects.js';
import { ALWAYS, type Member, type ProgramClass } from './program.js';
import type { Field, World } from './scope.js';
import { BOX, isReference, prefixOf, sizeOf } from './types.js';

/** Each subclass of Shape, and its superclass. */
export const SUPERCLASSES: Readonly<Record<string, string>> = {
  Round: 'Shape',
  Square: 'Shape',
  Oval: 'Round',
  Cube: 'Square',
  Star: 'Shape',
};

const CALL_OBJECT = ['aload_0', 'invokespecial java/lang/Object/<init>()V'];

export function field(flags: string, { name, type }: Field): Member {
  return { key: `${name} `, code: `.field ${flags} ${name.split('/')[1]} ${type}` };
}

function initializer(owner: string, parameters: string, body: Code): Member {
  return method('public', `<init>(${parameters})V`, 3, [body, 'return'], `${owner}/<init>`);
}

/** References start out as the static of their type, so that few are null. */
function dataMembers({ fields, statics }: World, owner: string, parameters: string): Member[] {
  const own = fields.filter(({ name }) => name.startsWith(`${owner}/`));
  const stores = own.map(({ name, type }, position) => {
    const shared = statics.find((each) => each.type === type);
    if (position > 0 && !isReference(type)) return [];
    const value = position === 0 ? 'iload_1' : name === 'Box/next' ? 'aload_2' : `getstatic ${shared?.name} ${type}`;
    return optional(['aload_0', value, `putfield ${name} ${type}`]);
  });
  return [...own.map((each) => field('public', each)), initializer(owner, parameters, [CALL_OBJECT, stores])];
}

export function plainClasses(world: World): ProgramClass[] {
  const exception = 'java/lang/RuntimeException';
  return [
    {
      name: 'Box',
      header: ['.class public final Box', '.super java/lang/Object'],
      members: dataMembers(world, 'Box', `I${BOX}`),
    },
    {
      name: 'Oops',
      header: ['.class public Oops', `.super ${exception}`],
      members: [initializer('Oops', '', ['aload_0', `invokespecial ${exception}/<init>()V`])],
    },
  ];
}

/** Shape, its interface and its subclasses, which gain virtual methods as the program grows. */
export class Hierarchy {
  private readonly members = new Map<string, Member[]>();

  constructor(private readonly world: World) {
    this.members.set('Sided', []).set('Shape', dataMembers(world, 'Shape', 'I'));
    for (const [name, parent] of Object.entries(SUPERCLASSES)) {
      const members = [initializer(name, 'I', ['aload_0', 'iload_1', `invokespecial ${parent}/<init>(I)V`])];
      if (world.lateShapes.includes(name) && world.dice.chance(50)) members.push(this.staticInitializer());
      this.members.set(name, members);
    }
  }

  /** Returns the cost of the slowest version. */
  addMethod(heading: Heading): number {
    const { dice } = this.world;
    const signature = signatureOf(heading);
    const declaration = [`.method public abstract ${signature}`, '.end method'];
    this.members.get('Sided')?.push({ key: `Sided/${signature}`, code: declaration });
    const costs = ['Shape', ...Object.keys(SUPERCLASSES).filter(() => dice.chance(60))].map((name) => {
      const prologue = name !== 'Shape' && dice.chance(15) ? superCall(SUPERCLASSES[name], heading) : [];
      const [member, cost] = randomMethod(this.world, heading, dice.pick([1, 1, 2, 4]), prologue);
      this.members.get(name)?.push(member);
      return cost;
    });
    return Math.max(...costs);
  }

  classes(): ProgramClass[] {
    const headers: Record<string, string[]> = {
      Sided: ['.interface public abstract Sided', '.super java/lang/Object'],
      Shape: ['.class public Shape', '.super java/lang/Object', '.implements Sided'],
    };
    return [...this.members].map(([name, members]) => {
      return { name, header: headers[name] ?? [`.class public ${name}`, `.super ${SUPERCLASSES[name]}`], members };
    });
  }

  /** Loading the class changes a static, perhaps under a loop that reads it. */
  private staticInitializer(): Member {
    const scope = emptyScope(this.world, 0);
    const { name, type } = scope.staticOf(scope.anyType());
    const store = optional([scope.expression(type), `putstatic ${name} ${type}`]);
    return method('static', '<clinit>()V', 0, [store, 'return'], ALWAYS);
  }
}

function superCall(parent: string, heading: Heading): Code {
  let slot = 1;
  const operands = heading.parameters.map((type) => {
    slot += sizeOf(type);
    return `${prefixOf(type)}load ${slot - sizeOf(type)}`;
  });
  const drop = heading.result === 'V' ? [] : sizeOf(heading.result) === 2 ? 'pop2' : 'pop';
  return optional(['aload_0', operands, `invokespecial ${parent}/${signatureOf(heading)}`, drop]);
}
