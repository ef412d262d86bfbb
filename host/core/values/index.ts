// The debugger's view of a model's values: it evaluates expressions, and shows and opens their results. It only reads
// memory. docs/reference/expressions.md describes the language. A mistake throws a `DebugError`.
import type { Extent } from '../design/memory.js';
import { wholeOf } from './data/classes.js';
import { Context, recovering, unwrapped, type Child, type Scope, type TypedValue } from './data/context.js';
import { findExtents } from './data/extents.js';
import { isScalar, numberOf } from './data/scalars.js';
import type { TypeTable } from './data/types.js';
import { findCompletions } from './evaluate/completions.js';
import { declaredValueOf, parseIn } from './evaluate/evaluate.js';
import { truthOf } from './evaluate/operands.js';
import { findChildren, someChildren } from './show/children.js';
import { formatOf } from './show/scalars.js';
import { Printer, USUAL_LENGTH } from './show/show.js';
import { parse } from './syntax/parser.js';
import type { Node } from './syntax/tree.js';

export type { Child, Scope, TypedValue };

export interface Expression {
  readonly text: string;
  /** Whether `(a) - b` is a cast depends on the model, so the tree is made when it is first evaluated. */
  parsed?: { types: TypeTable; tree: Node };
}

/** It checks only the syntax. */
export function parseExpression(text: string): Expression {
  parse(text, () => false);
  return { text };
}

/** A result that is in memory follows later changes to it: see `settled`. */
export function evaluate(scope: Scope, expression: Expression): TypedValue {
  const context = new Context(scope);
  const { types } = context;
  if (expression.parsed?.types !== types) expression.parsed = { types, tree: parseIn(context, expression.text) };
  const value = declaredValueOf(context, expression.parsed.tree);
  const { size } = context.typeOf(value);
  if (value.address !== undefined && size > 0) context.view(value.address, value.bitField ? 1 : size);
  return value;
}

/** For the history: a number, a pointer or a time as it is now. Anything larger stays a place in memory. */
export function settled(scope: Scope, given: TypedValue): TypedValue {
  const context = new Context(scope);
  const value = unwrapped(context, given);
  return isScalar(context.typeOf(value)) ? { ...value, number: numberOf(context, value) } : value;
}

export function isTrue(scope: Scope, value: TypedValue): boolean {
  const context = new Context(scope);
  return truthOf(context, unwrapped(context, value), 'the condition');
}

/** One line of about `length` characters at most. Only a wrong `format` throws: what can't be read is said in the text. */
export function show(scope: Scope, value: TypedValue, format?: string, length = USUAL_LENGTH): string {
  return new Printer(new Context(scope), formatOf(format)).text(value, length);
}

/** For an object with virtual functions, or a module, it is the type that the object really has. */
export function typeNameOf(scope: Scope, value: TypedValue): string {
  const context = new Context(scope);
  return context.typeOf(
    recovering(
      () => wholeOf(context, value),
      () => value,
    ),
  ).name;
}

export function countChildren(scope: Scope, value: TypedValue): number {
  return findChildren(new Context(scope), value).length;
}

/** Whether its children are the elements of an array, a container or a net, rather than members. */
export function hasElements(scope: Scope, value: TypedValue): boolean {
  return !Array.isArray(findChildren(new Context(scope), value));
}

export function childrenOf(scope: Scope, value: TypedValue, start = 0, count = Infinity): Child[] {
  return someChildren(new Context(scope), value, start, count);
}

/** All the memory that shows the value at present. It throws for a value that is computed, or has very many parts. */
export function extentsOf(scope: Scope, value: TypedValue): Extent[] {
  const context = new Context(scope);
  return findExtents(context, unwrapped(context, value));
}

/** The names that could stand in the place of the one with which `text` ends. A method's has its parenthesis. */
export function completions(scope: Scope, text: string): string[] {
  return findCompletions(new Context(scope), text);
}
