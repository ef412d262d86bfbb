// Conversions that go through a constructor or an `operator T()`.
import { ofDeclaredType } from '../../program/build.js';
import type { Callable, ClassDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import { decayed, isScalar, withoutReference, type Type } from '../../program/types.js';
import { buildCall } from '../calls/calls.js';
import { ambiguity, bestCandidate, objectConversion, type Candidate } from '../calls/overloads.js';
import { findBase, tryToComplete } from '../classes/completion.js';
import { convertsImplicitly, isExplicit } from '../declarations/explicitness.js';
import { buildConstruction, constructorCandidates } from '../initialization/initialization.js';
import { genericClosureToPointer } from '../lambdas/lambdas.js';
import { resultTypeOf } from '../statements/function-bodies.js';
import { specializeConversion } from '../templates/function-templates.js';
import { findConversion } from './implicit.js';
import { ConversionRank, type Conversion } from './ranking.js';

export function conversionFunctions(decl: ClassDecl): Callable[] {
  const isHidden = (inherited: Callable): boolean =>
    inherited.kind === 'function' &&
    decl.conversions.some((own) => own.kind === 'function' && own.type.result === inherited.type.result);
  return [
    ...decl.conversions,
    ...decl.bases.flatMap((base) => conversionFunctions(base.decl)).filter((inherited) => !isHidden(inherited)),
  ];
}

export function conversionsOf({ type, at }: Expr): Callable[] {
  return type.kind === 'class' && tryToComplete(type.decl, at) ? conversionFunctions(type.decl) : [];
}

function conversionCandidates(scope: Scope, operand: Expr, target: Type, allowsExplicit: boolean): Candidate[] {
  const { at } = operand;
  const candidates = conversionsOf(operand).flatMap((callable): Candidate[] => {
    const decl = callable.kind === 'function' ? callable : specializeConversion(callable, target, at);
    const object = decl && objectConversion(operand, decl);
    if (!decl || !object) return [];
    const result = ofDeclaredType({ kind: 'oldValue' }, resultTypeOf(decl, at), at);
    // Here a reference must bind the conversion function's result directly, never a converted copy of it.
    if (
      target.kind === 'reference' &&
      decayed(result.type) !== decayed(target.target) &&
      !findBase(result.type, target.target, at)
    )
      return [];
    const after = findConversion(scope, result, target, false);
    if (!after || (isExplicit(decl) && !(allowsExplicit && after.conversionRank === ConversionRank.Exact))) return [];
    return [{ decl, object, conversions: [], after }];
  });
  if (target.kind !== 'reference' || target.isRvalue) return candidates;
  // An lvalue reference binds a temporary only if no conversion gives it an lvalue.
  const lvalues = candidates.filter(({ decl: { type } }) => type.result.kind === 'reference' && !type.result.isRvalue);
  return lvalues.length > 0 ? lvalues : candidates;
}

/** Only converting constructors are candidates in a copy-initialization, so an explicit one can't hide a template. */
export function isConverting(constructor: Callable): boolean {
  return constructor.kind === 'function' ? !constructor.isExplicit : !constructor.specifiers.flags.has('explicit');
}

export function findUserConversion(
  scope: Scope,
  operand: Operand,
  target: Type,
  allowsExplicit = false,
): Conversion | undefined {
  const { at } = operand;
  const candidates = isExpr(operand) ? conversionCandidates(scope, operand, target, allowsExplicit) : [];
  if (target.kind === 'class' && tryToComplete(target.decl, at))
    candidates.push(
      ...constructorCandidates(scope, target.decl, [operand], { at, allowsUser: false }, isConverting).filter(
        ({ decl }) => convertsImplicitly(scope, decl),
      ),
    );
  if (candidates.length === 0) return isExpr(operand) ? genericClosureToPointer(operand, target) : undefined;
  const best = bestCandidate(candidates, at);
  const apply = (): Expr => {
    if (!best) throw ambiguity('this conversion', candidates, at);
    if (best.decl.role === 'constructor') return buildConstruction(scope, target, best, at);
    return (findConversion(scope, buildCall(scope, best, at), target, false) as Conversion).apply();
  };
  const isViolation = (): boolean => best?.decl.role === 'constructor' && isExplicit(best.decl);
  return {
    conversionRank: ConversionRank.UserDefined,
    via: best?.after ? best.decl : target,
    after: best?.after,
    apply,
    isViolation,
  };
}

/** Calls the conversion that gives a scalar for which `accepts` holds. */
export function convertToAnyScalar(
  scope: Scope,
  operand: Expr,
  accepts: (type: Type) => boolean = isScalar,
): Expr | undefined {
  const { at } = operand;
  const candidates = conversionsOf(operand).flatMap((decl): Candidate[] => {
    const object = decl.kind === 'function' && !isExplicit(decl) && objectConversion(operand, decl);
    if (!object || !accepts(decayed(withoutReference(resultTypeOf(decl, at))))) return [];
    return [{ decl, object, conversions: [] }];
  });
  if (candidates.length === 0) return undefined;
  const best = bestCandidate(candidates, at);
  if (!best) throw ambiguity('this conversion', candidates, at);
  return buildCall(scope, best, at);
}
