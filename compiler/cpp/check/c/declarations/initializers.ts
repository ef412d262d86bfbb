// C's initializers. A list's items may come in any order, name parts at any depth, leave out inner braces, and replace
// what an earlier item gave. So they are first placed in a tree of the object's parts, which is then read in order.
import { getOrCreate } from '../../../../../common/get-or-create.js';
import { CompileError } from '../../../../source/compile-error.js';
import type { Location } from '../../../../source/source-file.js';
import type * as ast from '../../../parse/ast.js';
import * as build from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import type { Field } from '../../../program/entities.js';
import { sizeOf, visibleFields } from '../../../program/layout.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr, ExprOf, Stmt } from '../../../program/tree.js';
import { arrayOf, isObject, plain, type ClassType, type Type } from '../../../program/types.js';
import { hasSideEffect, someNode } from '../../../program/walk.js';
import { requireComplete } from '../../classes/completion.js';
import { constantInteger } from '../../evaluate/constants.js';
import { checkExpression } from '../../expressions/check-expression.js';
import { unitSizeOf, unitsOf } from '../../expressions/code-units.js';
import { isZero } from '../../initialization/initialization.js';
import { undeclared } from '../../lookup/names.js';
import { isComplex } from '../expressions/complex.js';
import { convertAsIfAssigned, zeroOf } from '../expressions/conversions.js';

/** The object or a subobject. It has either a whole `value`, or values for its own `parts`, by index. */
interface Part {
  type: Type;
  value?: Expr;
  parts?: Map<number, Part>;
}

/** An aggregate, and the index in it that the next item fills. A cursor has one `Level` for each depth of nesting. */
interface Level {
  part: Part;
  index: number;
}

/** The prvalue that initialises an object. Its type has an array's length. `onlyShape` leaves scalars unchecked. */
export function checkInitializer(scope: Scope, type: Type, syntax: ast.Expression, onlyShape = false): Expr {
  const { at } = syntax;
  requireComplete(type.kind === 'array' ? type.element : type, at);
  const [filler, whole] = [new Filler(scope, onlyShape), { type }];
  if (syntax.kind === 'braces') filler.fillFromList(whole, syntax.items);
  else if (!filler.fillWhole(whole, syntax)) {
    if (type.kind === 'array')
      throw new CompileError(`'${describeType(type)}' must be initialised with a braced list`, at);
    convertAsIfAssigned(scope, checkExpression(scope, syntax), type);
  }
  const value = valueOfPart(whole, at);
  return filler.shared.length > 0 ? build.sequence(filler.shared, value, at) : value;
}

const hasParts = (type: Type): boolean => isObject(type) && !isComplex(type);

const membersOf = ({ decl }: ClassType): Field[] => decl.fields.filter(({ name, bits }) => name || !bits);

function lengthOf(type: Type): number {
  return type.kind === 'array' ? (type.length ?? Infinity) : membersOf(type as ClassType).length;
}

/** The subobject at a level's index. Entering it discards the aggregate's whole value, and a union's other members. */
function partAt({ part, index }: Level): Part {
  const { type } = part;
  part.value = undefined;
  if (!part.parts || (type.kind === 'class' && type.decl.isUnion && !part.parts.has(index))) part.parts = new Map();
  return getOrCreate(part.parts, index, () => ({
    type: type.kind === 'array' ? type.element : membersOf(type as ClassType)[index].type,
  }));
}

function advance(level: Level): void {
  const { type } = level.part;
  level.index = type.kind === 'class' && type.decl.isUnion ? Infinity : level.index + 1;
}

class Filler {
  /** Statements that evaluate, just once, each value with side effects that a range such as `[0 ... 9]` repeats. */
  readonly shared: Stmt[] = [];
  private readonly values = new Map<ast.Expression, Expr>();
  private isInRange = false;

  constructor(
    private readonly scope: Scope,
    private readonly onlyShape: boolean,
  ) {}

  /** Items that are left over are dropped, as gcc drops them with a warning. */
  fillFromList(part: Part, items: ast.Expression[]): void {
    part.value = part.parts = undefined;
    const first = items.at(0);
    if (!hasParts(part.type)) {
      if (first?.kind === 'braces') this.fillFromList(part, first.items);
      else if (first) this.fillWhole(part, first);
      return;
    }
    const isText = part.type.kind === 'array' && part.type.element.kind === 'integer';
    if (isText && first && first.kind !== 'braces' && first.kind !== 'designation' && this.fillWhole(part, first))
      return;
    let cursor: Level[] = [{ part, index: 0 }];
    for (const item of items) {
      if (item.kind === 'designation') cursor = this.designate([], part, item.path, item.value);
      else this.place(cursor, item);
    }
  }

  /**
   * Gives a part the value of an expression. False if braces were left out, so the value is for its first subobject.
   */
  fillWhole(part: Part, syntax: ast.Expression): boolean {
    const { type } = part;
    if (this.onlyShape && !hasParts(type)) return true;
    const given = this.valueOf(syntax);
    if (type.kind === 'array' && given.kind === 'string') return fillFromString(part, given);
    if (hasParts(type) && !isValueFor(type, given)) return false;
    const contents = hasParts(type) === hasParts(given.type) ? contentsOf(given) : undefined;
    const value = contents ?? (type.kind === 'array' ? undefined : given);
    if (!value) return false;
    part.parts = undefined;
    part.value = type.kind === 'array' ? value : convertAsIfAssigned(this.scope, value, type);
    return true;
  }

  /** Puts an item where the cursor is, and advances the cursor. */
  private place(cursor: Level[], item: ast.Expression): void {
    for (;;) {
      const level = cursor[cursor.length - 1];
      if (level.index >= lengthOf(level.part.type)) {
        if (cursor.length === 1) return;
        cursor.pop();
        advance(cursor[cursor.length - 1]);
        continue;
      }
      const part = partAt(level);
      if (item.kind === 'braces') this.fillFromList(part, item.items);
      if (item.kind === 'braces' || this.fillWhole(part, item) || lengthOf(part.type) === 0) return advance(level);
      cursor.push({ part, index: 0 });
    }
  }

  /**
   * Puts an item in each subobject that the designators select in `part`. Returns the cursor after the last of them.
   */
  private designate(
    outer: Level[],
    part: Part,
    [designator, ...rest]: ast.Designator[],
    item: ast.Expression,
  ): Level[] {
    const { first, last, isInside } = this.placesOf(part.type, designator);
    const path = isInside ? [designator, ...rest] : rest;
    const wasInRange = this.isInRange;
    this.isInRange ||= last > first;
    let cursor = outer;
    for (let index = first; index <= last; index++) {
      const level = { part, index };
      cursor = [...outer.map((above) => ({ ...above })), level];
      if (path.length > 0) cursor = this.designate(cursor, partAt(level), path, item);
      else this.place(cursor, item);
    }
    this.isInRange = wasInRange;
    return cursor;
  }

  /** The indexes that a designator selects. With `isInside`, the member is inside the anonymous one at that index. */
  private placesOf(type: Type, designator: ast.Designator): { first: number; last: number; isInside?: boolean } {
    const { at } = designator;
    if ('field' in designator) {
      const { field } = designator;
      const members = type.kind === 'class' ? membersOf(type) : [];
      const namesIn = (member: Field): Field[] =>
        !member.name && member.type.kind === 'class' ? visibleFields(member.type.decl) : [member];
      const index = members.findIndex((member) => namesIn(member).some(({ name }) => name === field));
      if (index < 0) throw undeclared(this.scope, type, { text: field, at });
      return { first: index, last: index, isInside: !members[index].name };
    }
    if (type.kind !== 'array') throw new CompileError(`'${describeType(type)}' is not an array`, at);
    const bounds = [designator.first, designator.last ?? designator.first];
    const [first, last] = bounds.map((bound) => Number(constantInteger(this.scope, bound, 'an index')));
    if (first < 0 || last < first || last >= (type.length ?? MAX_LENGTH))
      throw new CompileError(`'${describeType(type)}' has no such element`, at);
    return { first, last };
  }

  /** An item is checked once, however many parts are tried or filled with it. */
  private valueOf(syntax: ast.Expression): Expr {
    let value = this.values.get(syntax);
    if (value) return value;
    value = checkExpression(this.scope, syntax);
    if (this.isInRange && someNode(value, hasSideEffect) && value.type.kind !== 'array') {
      const held = build.newLocal(
        'value',
        plain(value.type),
        value.at,
        convertAsIfAssigned(this.scope, value, value.type),
      );
      this.shared.push(build.declare(held));
      value = build.variableOf(held, value.at);
    }
    this.values.set(syntax, value);
    return value;
  }
}

const MAX_LENGTH = 2 ** 31;

function isValueFor(type: Type, { type: given }: Expr): boolean {
  if (type.kind !== 'array' || given.kind !== 'array') return plain(type) === plain(given);
  return plain(type.element) === plain(given.element) && (type.length ?? given.length) === given.length;
}

/** gcc treats a compound literal in an initializer as its list, so that a static's value is still a constant. */
function contentsOf(value: Expr): Expr | undefined {
  if (value.kind === 'materialize') return value.operand;
  return value.kind === 'variable' && value.variable.isLiteral ? value.variable.initializer : undefined;
}

/** In C the array may lack room for the final zero, as in `char a[2] = "ab"`. */
function fillFromString(part: Part, literal: ExprOf<'string'>): boolean {
  if (part.type.kind !== 'array') return false;
  const { element, length = Infinity } = part.type;
  if (element.kind !== 'integer' || element.size !== unitSizeOf(literal)) return false;
  part.value = undefined;
  part.parts = new Map();
  for (const [index, unit] of unitsOf(literal).slice(0, length).entries())
    part.parts.set(index, { type: element, value: build.constant(unit, element, literal.at) });
  return true;
}

function valueOfPart({ type, value, parts = new Map<number, Part>() }: Part, at: Location): Expr {
  if (value)
    return type.kind === 'array' && value.type.kind === 'array'
      ? { ...value, type: arrayOf(type.element, value.type.length) }
      : value;
  if (!hasParts(type)) return zeroOf(type, at);
  const filled = [...parts].sort(([a], [b]) => a - b);
  const members = type.kind === 'class' ? membersOf(type) : undefined;
  const elements = filled.map(([index, part]) => {
    const field = members?.[index];
    return { offset: field?.offset ?? index * sizeOf(part.type), field, value: valueOfPart(part, at) };
  });
  // A flexible member's length is known only from its value.
  const isNeeded = ({ field, value }: (typeof elements)[number]): boolean =>
    !isZero(value) || (field?.type.kind === 'array' && field.type.length === undefined);
  const sized =
    type.kind === 'array' ? arrayOf(type.element, type.length ?? (filled.at(-1)?.[0] ?? -1) + 1) : plain(type);
  return build.prvalue({ kind: 'aggregate', elements: elements.filter(isNeeded) }, sized, at);
}
