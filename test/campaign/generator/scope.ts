// What the generator knows at one point of a method: the variables in reach, where it may jump, and how often the
// point may run. Productions make code through a scope, and so need not know of one another.

import type { Dice } from '../dice.js';
import { type Code, linesOf, optional, Part } from './code.js';
import { isReference, numberConstant, prefixOf, sizeOf, type Type, zeroOf } from './types.js';

export interface Production<Make> {
  readonly weight: number;
  /** Returns undefined where it does not apply. */
  readonly make: Make;
}
export type ExpressionRule = Production<(scope: Scope, type: Type) => Code | undefined>;
export type StatementRule = Production<(scope: Scope) => Code | undefined>;

export interface Field {
  /** Such as `Box/next`. */
  readonly name: string;
  readonly type: Type;
}

export interface Callee {
  readonly name: string;
  readonly isVirtual: boolean;
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** Its first parameter is how much deeper it may go. */
  readonly isRecursive: boolean;
  readonly cost: number;
}

/** What all the methods of a program share. */
export interface World {
  readonly dice: Dice;
  readonly expressions: readonly ExpressionRule[];
  readonly statements: readonly StatementRule[];
  /** Those that variables may have. The common ones are repeated. */
  readonly types: readonly Type[];
  readonly fields: readonly Field[];
  /** There is one of each type. */
  readonly statics: readonly Field[];
  /** The subclasses of Shape that occur from the start, and those that only a rare path makes. */
  readonly earlyShapes: readonly string[];
  readonly lateShapes: readonly string[];
  readonly rounds: number;
  /** The length of most arrays. */
  readonly arrayLength: number;
  /** The methods made so far, which later ones may call. */
  readonly callees: Callee[];
}

/** What changes as one method is made. */
export interface Tally {
  labels: number;
  slots: number;
  /** How many more expressions and statements the method should get. */
  room: number;
  /** An upper estimate of how many of them one call runs. */
  cost: number;
}

export class Variable {
  constructor(
    readonly type: Type,
    readonly slot: number,
    /** Only a plain variable may be assigned. A counter is also small enough to be an index. */
    readonly role: 'plain' | 'fixed' | 'counter',
  ) {}

  get load(): string {
    return this.instruction('load');
  }

  get store(): string {
    return this.instruction('store');
  }

  private instruction(verb: string): string {
    return `${prefixOf(this.type)}${verb}${this.slot < 4 ? '_' : ' '}${this.slot}`;
  }
}

/** A way out of the enclosing statements. */
export interface Exit {
  /** The subroutine calls and unlockings on the way. */
  readonly cleanup: Code;
  readonly leave: (scope: Scope) => Code;
}

export interface Subroutine {
  readonly label: string;
  readonly cost: number;
}

const MAX_COST = 1500;
const MAX_REPEATS = 50;
const ATTEMPTS = 12;

export class Scope {
  readonly variables: readonly Variable[] = [];
  readonly freeSlot: number = 0;
  readonly exits: readonly Exit[] = [];
  readonly subroutines: readonly Subroutine[] = [];
  /** Earlier expressions, to be repeated. */
  readonly seen: { readonly type: Type; readonly code: Code }[] = [];
  readonly repeats: number = 1;
  /** How much deeper expressions and statements may nest. */
  readonly depth: number = 3;
  readonly nesting: number = 3;
  /** Handlers and jumps need an empty stack. */
  readonly isStackEmpty: boolean = true;
  /** The code that takes an int off the stack and mixes it into the program's result. */
  readonly absorb: Code = [];

  constructor(
    readonly world: World,
    readonly tally: Tally,
  ) {}

  get dice(): Dice {
    return this.world.dice;
  }

  with(changes: Partial<Scope>): Scope {
    return Object.assign(new Scope(this.world, this.tally), this, changes);
  }

  label(): string {
    return `L${this.tally.labels++}`;
  }

  /** The slot is free again after the returned scope, so it holds values of many kinds in turn. */
  declare(type: Type, role: Variable['role'] = 'plain'): [Variable, Scope] {
    const variable = new Variable(type, this.freeSlot, role);
    const freeSlot = this.freeSlot + sizeOf(type);
    this.tally.slots = Math.max(this.tally.slots, freeSlot);
    return [variable, this.with({ variables: [...this.variables, variable], freeSlot, seen: [...this.seen] })];
  }

  /** A slot that other productions know nothing of. */
  reserve(type: Type): [Variable, Scope] {
    const [variable, inner] = this.declare(type);
    return [variable, inner.with({ variables: this.variables })];
  }

  /** Prefers those declared last. */
  variable(accepts: (variable: Variable) => boolean): Variable | undefined {
    const found = this.variables.filter(accepts);
    return found.length === 0 ? undefined : this.dice.pick(this.dice.chance(50) ? found.slice(-2) : found);
  }

  anyType(accepts: (type: Type) => boolean = () => true): Type {
    return this.dice.pick(this.world.types.filter(accepts));
  }

  /** Counts work that is done elsewhere, unless the method would get too slow. */
  afford(cost: number): boolean {
    const fits = this.tally.cost + cost * this.repeats <= MAX_COST;
    if (fits) this.tally.cost += cost * this.repeats;
    return fits;
  }

  /** The scope of a loop's body, if there is time for the loop. */
  looping(trips: number): Scope | undefined {
    const repeats = this.repeats * trips;
    return this.nesting > 0 && repeats <= MAX_REPEATS ? this.with({ repeats }) : undefined;
  }

  withCleanup(code: Code): Scope {
    return this.with({ exits: this.exits.map(({ cleanup, leave }) => ({ cleanup: [code, cleanup], leave })) });
  }

  expression(type: Type): Code {
    const inner = this.with({ depth: this.depth - 1, isStackEmpty: false, exits: [], subroutines: [] });
    const isLeaf = this.depth <= 0 || this.tally.room <= 0 || this.dice.chance(isReference(type) ? 45 : 25);
    const code = isLeaf ? undefined : this.produce(this.world.expressions, ({ make }) => make(inner, type));
    const leaf = this.leaf(type);
    if (code === undefined) return new Part(leaf, [zeroOf(type)]);
    const part = new Part(code, [zeroOf(type), leaf]);
    // Labels and slots cannot be used twice, and a call would not be paid for.
    if (this.depth <= 2 && !/:|store[ _]|invoke/.test(linesOf(code).join())) this.seen.push({ type, code: part });
    return part;
  }

  /** An expression that is seldom more than a variable. */
  operand(type: Type): Code {
    return this.with({ depth: Math.min(this.depth, 1) }).expression(type);
  }

  statement(): Code {
    return this.produce(this.world.statements, ({ make }) => make(this)) ?? [];
  }

  /** The statements nested in another. */
  block(most = 3): Code {
    const inner = this.with({ nesting: this.nesting - 1 });
    const count = this.tally.room > 0 ? this.dice.between(1, most) : 1;
    return optional(Array.from({ length: count }, () => optional(inner.statement())));
  }

  staticOf(type: Type): Field {
    return this.dice.pick(this.world.statics.filter((field) => field.type === type));
  }

  private leaf(type: Type): Code {
    const variable = this.variable((each) => each.type === type);
    if (!isReference(type) && this.dice.chance(variable ? 30 : 60)) return numberConstant(this.dice, type);
    return variable && this.dice.chance(85) ? variable.load : `getstatic ${this.staticOf(type).name} ${type}`;
  }

  private produce<Rule extends Production<unknown>>(
    rules: readonly Rule[],
    apply: (rule: Rule) => Code | undefined,
  ): Code | undefined {
    this.tally.room--;
    this.tally.cost += this.repeats;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const code = apply(this.dice.weighted(rules));
      if (code !== undefined) return code;
    }
    return undefined;
  }

  /** Whether another compound statement may start here. */
  get canNest(): boolean {
    return this.nesting > 0 && this.tally.room > 0;
  }
}
