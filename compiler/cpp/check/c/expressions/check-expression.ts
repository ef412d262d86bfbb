// Checks the expressions that have their own meaning in C, and leaves the others to the code shared with C++.
import { CompileError } from '../../../../source/compile-error.js';
import type * as ast from '../../../parse/ast.js';
import type { Syntax } from '../../../parse/syntax.js';
import * as build from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import { alignmentOf, sizeOf } from '../../../program/layout.js';
import type { Scope } from '../../../program/scope.js';
import { isExpr, type Expr, type Operand, type Stmt } from '../../../program/tree.js';
import { CHAR, INT, SIZE, decayed, innermostElement, plain, type Type } from '../../../program/types.js';
import { requireComplete } from '../../classes/completion.js';
import { convertScalar, follow } from '../../conversions/standard.js';
import { checkExpression } from '../../expressions/check-expression.js';
import { operandFor, requireClass } from '../../expressions/identifiers.js';
import { checkLiteral } from '../../expressions/literals.js';
import { typedefAlignment } from '../../gnu/typedef-alignment.js';
import { isVarying, sizeAtRunTime } from '../../gnu/variable-array-types.js';
import { lookUpMember } from '../../lookup/lookup.js';
import { undeclared } from '../../lookup/names.js';
import { checkUnevaluated } from '../../queries/queries.js';
import { areCompatible } from '../declarations/compatibility.js';
import { checkInitializer } from '../declarations/initializers.js';
import { resolveCType } from '../declarations/resolve-type.js';
import { unnamedStatic } from '../declarations/static-data.js';
import { checkCCall } from './calls.js';
import { makeComplex } from './complex.js';
import { checkCConditional } from './conditional.js';
import { cast, valueOf } from './conversions.js';
import { checkCName } from './names.js';
import { applyCBinary, applyCIndex, applyCUnary } from './operators.js';

/** Undefined for an expression that means the same in C++. */
export function checkCOperand(scope: Scope, syntax: ast.Expression): Operand | undefined {
  const { at } = syntax;
  const check = (part: ast.Expression): Expr => checkExpression(scope, part);
  switch (syntax.kind) {
    case 'name':
      return checkCName(scope, syntax.parts[0].text, at);
    case 'literal':
      return checkCLiteral(scope, syntax);
    case 'prefix':
    case 'postfix':
      return applyCUnary(scope, syntax.operator, check(syntax.operand), syntax.kind === 'postfix', at);
    case 'binary':
      return applyCBinary(scope, syntax.operator, check(syntax.left), check(syntax.right), at);
    case 'conditional':
      return checkCConditional(scope, syntax);
    case 'call':
      return checkCCall(scope, syntax);
    case 'index':
      return applyCIndex(scope, check(syntax.object), check(syntax.index), at);
    case 'member':
      return checkMember(scope, syntax);
    case 'cast':
      return withType(scope, syntax.type, (type) => cast(scope, check(syntax.operand), type, at));
    case 'construct':
      return withType(scope, syntax.type, (type) => compoundLiteral(scope, type, syntax.initializer.values[0]));
    case 'sizeof':
    case 'alignof':
      return checkMeasure(scope, syntax);
    case 'generic':
      return checkGeneric(scope, syntax);
    case 'trait':
      return syntax.trait === '__builtin_types_compatible_p' ? checkCompatibility(scope, syntax) : undefined;
    default:
      return undefined;
  }
}

function checkCLiteral(scope: Scope, { tokens, at }: Syntax<'literal'>): Expr {
  const [first] = tokens;
  if (first.kind === 'number' && /[ij]/i.test(first.text)) {
    const imaginary = checkLiteral(scope, [{ ...first, text: first.text.replace(/[ij]/i, '') }]);
    return makeComplex(scope, build.constant(0, imaginary.type, at), imaginary);
  }
  const literal = checkLiteral(scope, tokens);
  if (literal.kind === 'string') return { ...literal, type: plain(literal.type) };
  return literal.type === CHAR ? convertScalar(literal, INT) : literal;
}

/** Evaluates the variable lengths in a type's name, as in `sizeof(int[n])`, before the expression that uses it. */
function withType(scope: Scope, syntax: ast.TypeId, use: (type: Type) => Expr): Expr {
  const lengths: Stmt[] = [];
  const value = use(resolveCType(scope, syntax, lengths));
  return lengths.length > 0 ? build.sequence(lengths, value, syntax.at) : value;
}

function checkMember(scope: Scope, { object, isArrow, name, at }: Syntax<'member'>): Operand {
  const written = checkExpression(scope, object);
  const pointer = isArrow ? valueOf(scope, written) : undefined;
  if (pointer && pointer.type.kind !== 'pointer')
    throw new CompileError(`'->' needs a pointer, not '${describeType(written.type)}'`, at);
  // The old way to write `offsetof` names a member of what null points to.
  const whole = !pointer ? written : pointer.kind === 'constant' ? build.dereference(pointer, at) : follow(pointer, at);
  const [{ type }, [part]] = [whole, name.parts];
  requireClass(type, part.text, at);
  requireComplete(type, at);
  const found = lookUpMember(type.decl, part.text, at);
  if (found.length === 0) throw undeclared(scope, type, part);
  const member = operandFor(scope, found, name, { object: whole });
  // An array in a struct that a call returns can be indexed, as if it were a variable's.
  return isExpr(member) && member.type.kind === 'array' ? { ...member, category: 'lvalue' } : member;
}

/** An unnamed variable, which lasts as long as the block that it is in. */
function compoundLiteral(scope: Scope, written: Type, list: ast.Expression): Expr {
  const value = checkInitializer(scope, written, list);
  const type = written.kind === 'array' ? value.type : written;
  if (!scope.body && !scope.isUnevaluated) return build.variableOf(unnamedStatic(type, value), list.at);
  return build.make({ kind: 'materialize', operand: value, home: 'block' }, type, 'lvalue', list.at);
}

function checkMeasure(scope: Scope, { kind, operand, at }: Syntax<'sizeof' | 'alignof' | 'typeid'>): Expr {
  const measure = (type: Type, value?: Expr): Expr => {
    // gcc gives these types the size 1, so that pointers to them can be stepped by bytes.
    if (type.kind === 'void' || type.kind === 'function') return build.constant(1, SIZE, at);
    if (kind === 'sizeof' && isVarying(type)) {
      const size = sizeAtRunTime(scope, type, at);
      return value ? build.comma(value, size) : size;
    }
    requireComplete(kind === 'sizeof' ? type : innermostElement(type), at);
    if (kind === 'sizeof') return build.constant(sizeOf(type), SIZE, at);
    const own = operand.kind === 'type' ? typedefAlignment(scope, operand.specifiers, operand.declarator) : undefined;
    const declared = value?.kind === 'variable' ? value.variable : value?.kind === 'field' ? value.field : undefined;
    return build.constant(Math.max(own ?? alignmentOf(type), declared?.alignment ?? 1), SIZE, at);
  };
  if (operand.kind === 'type') return withType(scope, operand, measure);
  const value = checkUnevaluated(scope, operand);
  // Only an operand whose length varies is evaluated, and a null pointer to one isn't followed.
  return measure(value.type, value.kind === 'dereference' ? { ...value, mayBeNull: false } : value);
}

function checkGeneric(scope: Scope, { subject, associations, at }: Syntax<'generic'>): Expr {
  const type = decayed(checkUnevaluated(scope, subject).type);
  const chosen =
    associations.find((candidate) => candidate.type && areCompatible(resolveCType(scope, candidate.type), type)) ??
    associations.find((candidate) => !candidate.type);
  if (!chosen) throw new CompileError(`this _Generic has no case for '${describeType(type)}'`, at);
  return checkExpression(scope, chosen.value);
}

function checkCompatibility(scope: Scope, { trait, operands, at }: Syntax<'trait'>): Expr {
  const types = operands.flatMap(({ value }) => (value.kind === 'type' ? plain(resolveCType(scope, value)) : []));
  if (types.length !== 2 || operands.length !== 2) throw new CompileError(`${trait} takes two types`, at);
  return build.constant(areCompatible(types[0], types[1]), INT, at);
}
