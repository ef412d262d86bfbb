import { isScalar } from './types.mjs';

/** What code at one point of a program may use. A variable is `{ code, type }` and the flags that `parts` names. */
export class Scope {
  variables = [];
  functions = [];
  /** Statements that leave from here: `break;`, `continue;` and `goto`s. */
  jumps = [];
  /** What `return` takes: a type, or null for nothing. Undefined where returning isn't allowed. */
  result = undefined;
  /** Changes nothing outside itself, so that a call may stand anywhere in an expression. */
  isPure = false;
  /** How many more levels statements may nest. */
  depth = 0;
  /** How often this point is reached, at most, in one call of its function. */
  repeats = 1;
  /** Statements that one call runs, at most, and how many it may. */
  cost = { spent: 0, limit: 0 };

  constructor(program) {
    this.program = program;
    this.random = program.random;
  }

  inner(changes = {}) {
    const lists = { variables: [...this.variables], functions: [...this.functions] };
    return Object.assign(new Scope(this.program), this, lists, changes);
  }

  /** The scope of a function's body. */
  body({ result, limit, depth, isPure = this.isPure }) {
    const variables = this.variables.map((variable) => (isPure ? { ...variable, isConstant: true } : variable));
    return this.inner({ variables, result, depth, isPure, jumps: [], repeats: 1, cost: { spent: 0, limit } });
  }

  has(feature) {
    return this.program.features.has(feature);
  }

  /** `weight` if the program has the feature, and otherwise 0. */
  weigh(feature, weight) {
    return this.has(feature) ? weight : 0;
  }

  name(prefix) {
    return `${prefix}${++this.program.names}`;
  }

  scalarType() {
    return this.random.pick(this.program.scalars);
  }

  objectType() {
    return (this.random.chance(0.35) && this.random.pick(this.program.records)) || this.scalarType();
  }

  affords(cost) {
    return this.cost.spent + cost * this.repeats <= this.cost.limit;
  }

  spend(cost) {
    this.cost.spent += cost * this.repeats;
  }

  /** A variable or a part of one that `fits`. Recent variables are likelier, so that stores meet loads. */
  place(fits) {
    const options = this.variables.map((variable, index) => [
      index >= this.variables.length - 4 ? 5 : 1,
      () => this.random.pick(parts(variable).filter(fits)),
    ]);
    return this.random.choose(options);
  }
}

/**
 * A variable and all that is inside it. Each array index is left as `@length@`, or as `#length#` if it must be constant.
 * - `isConstant`: never written.
 * - `isPlain`: its address is never taken, so it can live in registers.
 * - `isFleeting`: reached through a pointer that at times points into the stack, so no older pointer may copy it.
 */
export function parts(place) {
  const { code, type } = place;
  if (isScalar(type) || type.kind === 'container') return [place];
  if (type.kind === 'array') {
    const mark = place.isPlain && type.length % 2 === 0 ? '#' : '@';
    const element = { ...place, code: `${code}[${mark}${type.length}${mark}]`, type: type.element };
    return [place, ...parts(element)];
  }
  const fields = type.fields.map((field) => ({
    ...place,
    code: `${code}.${field.name}`,
    type: field.type,
    // Reading another member of a union is only defined through the union itself.
    isPlain: place.isPlain || type.kind === 'union' || field.type.declared !== undefined,
  }));
  return [place, ...fields.flatMap(parts)];
}
