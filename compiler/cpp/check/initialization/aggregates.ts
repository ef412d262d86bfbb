// Initialises an array or an aggregate class from a braced list or a string ([dcl.init.aggr]).
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Field } from '../../program/entities.js';
import { sizeOf, visibleFields } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import type { Braces, Element, Expr, Operand } from '../../program/tree.js';
import { arrayOf, type ArrayType, type ClassType, type Type } from '../../program/types.js';
import { someNode } from '../../program/walk.js';
import { requireComplete } from '../classes/completion.js';
import { defaultValueOf } from '../classes/construction.js';
import { findConversion } from '../conversions/implicit.js';
import { checkNarrowing } from '../conversions/narrowing.js';
import { unitsFor } from '../expressions/code-units.js';
import { copyInit, initializeObject, isZero, repeated } from './initialization.js';
import { initializeFromList } from './lists.js';

/** The next item of a list. An inner aggregate without braces of its own takes as many items as it needs. */
interface Cursor {
  list: Braces;
  next: number;
}

const hasMore = ({ list, next }: Cursor): boolean => next < list.items.length;

export function initializeFromString(type: ArrayType, value: Operand): Expr | undefined {
  const { element, length = 0 } = type;
  const units = unitsFor(element, value);
  if (!units) return undefined;
  if (units.length > length)
    throw new CompileError(
      `this string needs ${units.length} characters with its '\\0', and the array has ${length}`,
      value.at,
    );
  const elements = units.slice(0, -1).map((unit, index) => ({
    offset: index * sizeOf(element),
    value: build.constant(unit, element, value.at),
  }));
  return build.prvalue({ kind: 'aggregate', elements }, type, value.at);
}

export function initializeAggregate(scope: Scope, type: ArrayType | ClassType, list: Braces): Expr {
  const cursor = { list, next: 0 };
  const value = fill(scope, type, cursor);
  if (hasMore(cursor)) {
    const name = list.designators[cursor.next];
    const problem = name ? `has no member '${name}' after those already named` : 'is given too many values';
    throw new CompileError(`'${describeType(type)}' ${problem}`, list.items[cursor.next].at);
  }
  return value;
}

export function countElements(scope: Scope, element: Type, list: Braces): number {
  if (element.kind !== 'array' && element.kind !== 'class') return list.items.length;
  const cursor = { list, next: 0 };
  let count = 0;
  for (; hasMore(cursor); count++) {
    if (list.items[cursor.next].kind === 'braces') cursor.next++;
    else takePart(scope, element, cursor);
  }
  return count;
}

function takePart(scope: Scope, type: Type, cursor: Cursor): Expr {
  const item = cursor.list.items[cursor.next];
  if (type.kind === 'class') requireComplete(type, item.at);
  const hasParts =
    type.kind === 'array'
      ? Boolean(type.length)
      : type.kind === 'class' && type.decl.traits.isAggregate && type.decl.dataSize > 0;
  if (hasParts && item.kind !== 'braces') {
    const isWhole = type.kind === 'array' ? initializeFromString(type, item) : findConversion(scope, item, type);
    if (!isWhole) return fill(scope, type as ArrayType | ClassType, cursor);
  }
  checkNarrowing(scope, item, type);
  cursor.next++;
  return initializeObject(scope, type, copyInit(item)) as Expr;
}

function omitted(scope: Scope, type: Type, at: Location): Expr {
  if (type.kind === 'reference') throw new CompileError(`this list leaves a '${describeType(type)}' unbound`, at);
  return initializeFromList(scope, type, { kind: 'braces', items: [], designators: [], at }, false);
}

function fill(scope: Scope, type: ArrayType | ClassType, cursor: Cursor): Expr {
  const elements = type.kind === 'array' ? fillArray(scope, type, cursor) : fillClass(scope, type, cursor);
  return build.prvalue(
    { kind: 'aggregate', elements: elements.filter(({ value }) => !isZero(value)) },
    type,
    cursor.list.at,
  );
}

function fillArray(scope: Scope, { element, length = 0 }: ArrayType, cursor: Cursor): Element[] {
  const { at } = cursor.list;
  requireComplete(element, at);
  const size = sizeOf(element);
  const elements: Element[] = [];
  while (elements.length < length && hasMore(cursor))
    elements.push({ offset: elements.length * size, value: takePart(scope, element, cursor) });
  const rest = length - elements.length;
  if (rest > 0)
    elements.push({
      offset: elements.length * size,
      value: repeated(arrayOf(element, rest), omitted(scope, element, at)),
    });
  return elements;
}

function fillClass(scope: Scope, { decl }: ClassType, cursor: Cursor): Element[] {
  const { at, designators } = cursor.list;
  const holds = (field: Field, name: string): boolean =>
    field.name === name ||
    (!field.name && field.type.kind === 'class' && visibleFields(field.type.decl).some((inner) => inner.name === name));
  const isGiven = (field: Field | undefined): boolean => {
    const name = designators[cursor.next];
    return hasMore(cursor) && (name === undefined || (field !== undefined && holds(field, name)));
  };
  const elements: Element[] = decl.bases.map(({ decl: base, offset }) => ({
    offset,
    value: isGiven(undefined) ? takePart(scope, base.type, cursor) : omitted(scope, base.type, at),
  }));
  let fields = decl.fields.filter((field) => field.name || !field.bits);
  if (decl.isUnion && fields.length > 0)
    fields = [fields.find(isGiven) ?? fields.find(({ defaultValue }) => defaultValue) ?? fields[0]];
  for (const field of fields) {
    const { offset, type } = field;
    if (isGiven(field)) {
      const isNamedInside = !field.name && designators[cursor.next] !== undefined;
      elements.push({
        offset,
        field,
        value: isNamedInside ? fill(scope, type as ClassType, cursor) : takePart(scope, type, cursor),
      });
    } else if (type.kind !== 'array' || type.length !== undefined) {
      const value = defaultValueOf(field) ?? omitted(scope, type, at);
      elements.push({
        offset,
        field,
        value,
        usesOwnThis: field.defaultValue && someNode(value, ({ kind }) => kind === 'this'),
      });
    }
  }
  return elements;
}
