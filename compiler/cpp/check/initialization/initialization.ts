// Initialises an object of any type in any style ([dcl.init]). For a class, that means choosing a constructor.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import * as build from '../../program/build.js';
import { describeClass, describeType } from '../../program/describe.js';
import { isCopyOrMove, isTrivialMember, type Callable, type ClassDecl } from '../../program/entities.js';
import { hasTrait } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import { BOOL, LONG, plain, VOID, type ArrayType, type ClassType, type Type } from '../../program/types.js';
import { argumentsOf } from '../calls/calls.js';
import { withSoleFunctions } from '../calls/overload-sets.js';
import {
  bestCandidate,
  chooseCandidate,
  viableCandidates,
  type CallContext,
  type Candidate,
} from '../calls/overloads.js';
import { checkSpecialAccess } from '../classes/access.js';
import { findBase, requireComplete } from '../classes/completion.js';
import { constructorOwners, inheritConstructor } from '../classes/construction.js';
import { checkImplicitUse, requireUsable } from '../classes/deleted-members.js';
import { requireConcrete } from '../classes/virtuals.js';
import { convertImplicitly, findConversion } from '../conversions/implicit.js';
import { toBool } from '../conversions/standard.js';
import { findUserConversion, isConverting } from '../conversions/user-defined.js';
import { checkOperands } from '../expressions/check-expression.js';
import { forgivingQualifiers } from '../leniency/dropped-qualifiers.js';
import { isStrict } from '../leniency/leniency.js';
import { initializeFromString } from './aggregates.js';
import { initializeFromList } from './lists.js';

export interface Init {
  /** Nothing, `= x` (which may be a braced list), `(a, b)`, or `{a, b}` (one braced list). */
  style: 'default' | 'copy' | 'direct' | 'list';
  values: Operand[];
  at: Location;
}

export function copyInit(value: Operand): Init {
  return { style: 'copy', values: [value], at: value.at };
}

export function initializerOf(scope: Scope, initializer: ast.Initializer | undefined, at: Location): Init {
  if (!initializer) return { style: 'default', values: [], at };
  const style = initializer.style === 'parentheses' ? 'direct' : initializer.style === 'braces' ? 'list' : 'copy';
  return { style, values: checkOperands(scope, initializer.values), at };
}

/** The prvalue that makes an object, or the glvalue that a reference binds. Undefined if nothing need be done. */
export function initializeObject(scope: Scope, type: Type, init: Init): Expr | undefined {
  const { style, values, at } = init;
  if (type.kind !== 'reference') requireComplete(type, at);
  if (style === 'default') {
    if (hasTrait(type, 'hasTrivialDefault')) {
      checkImplicitUse(scope, type, 'default', at);
      return undefined;
    }
    if (type.kind === 'array') return repeated(type, initializeObject(scope, type.element, init) as Expr);
    return constructClass(scope, type as ClassType, init);
  }
  if (values.length === 0) return valueInitialize(scope, type, at);
  const [value] = values;
  if (value.kind === 'braces' && values.length === 1 && (style !== 'direct' || type.kind !== 'class'))
    return forgivingQualifiers(scope, [value], VOID, ([list]) =>
      initializeFromList(scope, type, list, style === 'list'),
    );
  if (type.kind === 'class' && style !== 'copy') return constructClass(scope, type, init);
  if (values.length > 1) throw new CompileError(`'${describeType(type)}' takes one value, not ${values.length}`, at);
  if (type.kind === 'array') return initializeArray(scope, type, value);
  if (style === 'direct' && isExpr(value)) {
    const mayBeExplicit =
      value.type.kind === 'class' && (type.kind !== 'reference' || !findConversion(scope, value, type));
    const explicit = mayBeExplicit ? findUserConversion(scope, value, plain(type), true) : undefined;
    if (explicit) return explicit.apply();
    if (value.type.kind === 'nullptr' && plain(type) === BOOL) return toBool(scope, value);
  }
  return convertImplicitly(scope, value, type);
}

/** `T object(value)`. */
export function initializeDirectly(scope: Scope, type: Type, value: Operand, at: Location): Expr {
  return initializeObject(scope, type, { style: 'direct', values: [value], at }) as Expr;
}

export function repeated(type: Type, value: Expr): Expr {
  return isZero(value) ? build.zeroed(type, value.at) : build.prvalue({ kind: 'repeat', value }, type, value.at);
}

export function isZero(value: Expr): boolean {
  if (value.kind === 'aggregate') return value.elements.length === 0;
  return value.kind === 'constant' && (value.value === 0n || Object.is(value.value, 0));
}

export function valueInitialize(scope: Scope, type: Type, at: Location): Expr {
  if (type.kind === 'reference') throw new CompileError(`'${describeType(type)}' must be bound to something`, at);
  if (type.kind === 'array') return repeated(type, valueInitialize(scope, type.element, at));
  if (type.kind !== 'class') return build.constant(0, type, at);
  requireComplete(type, at);
  if (type.decl.traits.hasTrivialDefault) {
    checkImplicitUse(scope, type, 'default', at);
    return build.zeroed(type, at);
  }
  const made = constructClass(scope, type, { style: 'direct', values: [], at });
  if (made.kind === 'construct' && made.callee.generated) made.zeroesFirst = true;
  return made;
}

/** Initialises an array from a string, or from another array, as a capture or a structured binding does. */
function initializeArray(scope: Scope, type: ArrayType, value: Operand): Expr {
  const text = initializeFromString(type, value);
  if (text) return text;
  if (!isExpr(value) || plain(value.type) !== plain(type))
    throw new CompileError(`'${describeType(type)}' must be initialised with a braced list`, value.at);
  if (value.category === 'prvalue') return value;
  if (hasTrait(type, 'hasTrivialCopy')) return build.prvalue({ kind: 'copy', operand: value }, type, value.at);
  const items = Array.from({ length: type.length ?? 0 }, (_, index) =>
    build.elementOf(value, build.constant(index, LONG, value.at)),
  );
  return initializeFromList(scope, type, { kind: 'braces', items, designators: [], at: value.at }, false);
}

export function constructorCandidates(
  scope: Scope,
  decl: ClassDecl,
  operands: Operand[],
  context: CallContext,
  isConsidered?: (constructor: Callable) => boolean,
): Candidate[] {
  const [only] = operands;
  return constructorOwners(decl).flatMap((owner) => {
    const constructors = isConsidered ? owner.constructors.filter(isConsidered) : owner.constructors;
    if (owner === decl) {
      // A template never makes a constructor that takes its own class by value.
      return viableCandidates(scope, constructors, operands, context).filter(
        (candidate) => operands.length !== 1 || candidate.decl.type.parameters[0] !== decl.type,
      );
    }
    const isCopy = operands.length === 1 && isExpr(only) && findBase(only.type, decl.type, context.at);
    if (operands.length === 0 || isCopy) return [];
    return viableCandidates(scope, constructors, operands, context)
      .filter((candidate) => operands.length > 1 || !isCopyOrMove(candidate.decl))
      .map((candidate) => ({ ...candidate, isInherited: true }));
  });
}

export function constructClass(scope: Scope, type: ClassType, init: Init): Expr {
  return forgivingQualifiers(scope, init.values, VOID, (values) => constructStrictly(scope, type, { ...init, values }));
}

function constructStrictly(scope: Scope, type: ClassType, { style, values, at }: Init): Expr {
  requireComplete(type, at);
  const { decl } = type;
  const operands = withSoleFunctions(values);
  const only = operands.length === 1 ? operands[0] : undefined;
  if (only?.kind === 'braces' && style === 'copy') return initializeFromList(scope, type, only, false);
  if (only && isExpr(only) && only.category === 'prvalue' && plain(only.type) === plain(type)) return only;
  const viable = constructorCandidates(scope, decl, operands, { at }, style === 'copy' ? isConverting : undefined);
  if (only && isExpr(only) && only.type.kind === 'class' && !bestCandidate(viable, at)) {
    const converted = findUserConversion(scope, only, plain(type), style !== 'copy');
    if (converted?.after) return converted.apply();
  }
  return buildConstruction(
    scope,
    type,
    chooseCandidate(describeClass(decl), decl.constructors, viable, operands, { at }),
    at,
  );
}

export function buildConstruction(
  scope: Scope,
  type: Type,
  candidate: Candidate,
  at: Location,
  isLeftToRight = false,
): Expr {
  requireUsable(scope, candidate.decl, at);
  checkSpecialAccess(scope, candidate.decl, (type as ClassType).decl, at);
  if (isStrict(scope)) requireConcrete(type, at);
  const callee = candidate.isInherited ? inheritConstructor((type as ClassType).decl, candidate.decl) : candidate.decl;
  const values = argumentsOf(scope, candidate, at);
  // As g++ does, the result of a conversion function is the object itself, and is not copied.
  const [source] = values;
  if (
    candidate.conversions[0]?.after &&
    isCopyOrMove(callee) &&
    source.kind === 'materialize' &&
    plain(source.type) === plain(type)
  )
    return source.operand;
  if (!isTrivialMember(callee))
    return build.prvalue({ kind: 'construct', callee, arguments: values, isLeftToRight }, type, at);
  return values.length === 0 ? build.zeroed(type, at) : build.prvalue({ kind: 'copy', operand: values[0] }, type, at);
}
