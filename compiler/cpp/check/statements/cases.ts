// The labels of a switch. A short range, such as gcc's `case 1 ... 5`, becomes a label for each value. A long one
// becomes a label for its first value, and the switch maps every value in the range to that one.
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import * as build from '../../program/build.js';
import type { Scope, SwitchContext } from '../../program/scope.js';
import type { Expr, Stmt } from '../../program/tree.js';
import { integerOf, wrapInteger, type IntegerType } from '../../program/types.js';
import { constantInteger } from '../evaluate/constants.js';

const LONGEST_LISTED_RANGE = 256n;

export function checkCase(scope: Scope, { value, last, at }: Extract<ast.Label, { kind: 'case' }>): Stmt[] {
  const enclosing = scope.enclosingSwitch;
  if (!enclosing) throw new CompileError('this label has no switch around it', at);
  const { seen, ranges, type } = enclosing;
  const refuse = (label: bigint | undefined): never => {
    throw new CompileError(`the switch already has ${label === undefined ? 'a default' : `case ${label}`}`, at);
  };
  const labelFor = (label: bigint | undefined): Stmt => {
    if (seen.has(label) || ranges.some((range) => holds(range, label))) refuse(label);
    seen.add(label);
    return { kind: 'case', value: label, at };
  };
  if (!value) return [labelFor(undefined)];
  const valueOf = (bound: ast.Expression): bigint =>
    wrapInteger(constantInteger(scope, bound, "a case's value"), integerOf(type) as IntegerType);
  const first = valueOf(value);
  const range = { first, last: last ? valueOf(last) : first };
  const count = range.last - first + 1n;
  if (count <= LONGEST_LISTED_RANGE)
    return Array.from({ length: Math.max(0, Number(count)) }, (_, index) => labelFor(first + BigInt(index)));
  for (const label of seen) if (holds(range, label)) refuse(label);
  const label = labelFor(first);
  ranges.push(range);
  return [label];
}

const holds = ({ first, last }: SwitchContext['ranges'][number], label: bigint | undefined): boolean =>
  label !== undefined && first <= label && label <= last;

/** What a switch with these long ranges tests in place of `value`. */
export function withRangesFolded(value: Expr, { ranges }: SwitchContext): Expr {
  if (ranges.length === 0) return value;
  const { type, at } = value;

  const number = (bound: bigint): Expr => build.constant(bound, type, at);
  const ascending = ranges.toSorted((a, b) => (a.first < b.first ? -1 : 1));
  return build.holding('tested', value, at, (held) =>
    ascending.reduce((lower, { first, last }) => {
      const fromFirst = build.choose(build.compare('<=', held, number(last)), number(first), held);
      return build.choose(build.compare('>=', held, number(first)), fromFirst, lower);
    }, held),
  );
}
