// Overload resolution ([over.match]): finds the viable functions for a call, and the best of them.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { describeFunction, describeOperand } from '../../program/describe.js';
import { hasEffect } from '../../program/effects.js';
import { hasSameParameters, type Callable, type ClassDecl, type FunctionDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand, type Overloads } from '../../program/tree.js';
import { DOUBLE, FLOAT, LONG, objectTypeOf, plain, referenceTo } from '../../program/types.js';
import { findBase, isPassedAsBytes } from '../classes/completion.js';
import { isDeletedMove } from '../classes/deleted-members.js';
import { convertImplicitly, findConversion } from '../conversions/implicit.js';
import { bindsRvalues, hasQualifiersOf } from '../conversions/qualifiers.js';
import { ConversionRank, compareConversions, type Conversion } from '../conversions/ranking.js';
import { convertScalar, promote, toValue } from '../conversions/standard.js';
import { defaultsOf } from '../declarations/block-default-arguments.js';
import { compareSpecialization } from '../deduction/ordering.js';
import { requireExpr } from '../expressions/check-expression.js';
import { specializeForCall } from '../templates/function-templates.js';

/** A viable function, with the conversion of each argument. */
export interface Candidate {
  decl: FunctionDecl;
  /** The conversion of a method's object. Applying it gives the object as written, not yet converted to a base. */
  object?: Conversion;
  conversions: Conversion[];
  /** The default arguments that the call sees, if they aren't just the function's. */
  defaults?: FunctionDecl['defaults'];
  /** For a conversion function: the standard conversion from its result to the target type. */
  after?: Conversion;
  isInherited?: boolean;
}

export interface CallContext {
  at: Location;
  object?: Expr;
  templateArguments?: Overloads['templateArguments'];
  allowsUser?: boolean;
  /** The declarations in a block through which the call finds its functions. */
  inBlock?: FunctionDecl[];
}

export function objectConversion(object: Expr, { type }: FunctionDecl): Conversion | undefined {
  const { refQualifier } = type;
  const wanted = objectTypeOf(plain(object.type), type);
  if (!hasQualifiersOf(wanted, object.type)) return undefined;
  if (object.category === 'lvalue' ? refQualifier === '&&' : refQualifier === '&' && !bindsRvalues(wanted))
    return undefined;
  const reference = referenceTo(wanted, refQualifier === '&&');
  return { conversionRank: ConversionRank.Exact, reference, ignoresCategory: !refQualifier, apply: () => object };
}

export function variadicArgument(scope: Scope, operand: Operand): Expr {
  const value = toValue(scope, requireExpr(operand));
  if (value.type.kind === 'class' || value.type.kind === 'void') {
    if (scope.isUnevaluated) return value;
    // `printf("%ld", hits)` gets the statistic's value, and none of its other fields.
    if (value.type.kind === 'class' && hasEffect(value.type.decl, 'counter'))
      return convertImplicitly(scope, operand, LONG);
    if (value.type.kind === 'class' && hasEffect(value.type.decl, 'formula'))
      return convertImplicitly(scope, operand, DOUBLE);
    if (isPassedAsBytes(value.type, value.at)) return convertImplicitly(scope, value, plain(value.type));
    const hint = value.type.kind === 'class' && /string/.test(value.type.decl.name) ? '; use .c_str()' : '';
    throw new CompileError(`'${describeOperand(value)}' can't be passed through '...'${hint}`, value.at);
  }
  return value.type === FLOAT ? convertScalar(value, DOUBLE) : promote(value);
}

function tryCandidate(
  scope: Scope,
  decl: FunctionDecl,
  operands: Operand[],
  context: CallContext,
): Candidate | undefined {
  const { parameters, isVariadic } = decl.type;
  if (operands.length > parameters.length && !isVariadic) return undefined;
  const defaults = defaultsOf(decl, context.inBlock);
  if (operands.length < parameters.length && !defaults[operands.length]) return undefined;
  let object: Conversion | undefined;
  if (context.object && decl.isMethod) {
    object = objectConversion(context.object, decl);
    if (!object) return undefined;
  }
  const conversions: Conversion[] = [];
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    const conversion =
      index < parameters.length
        ? findConversion(scope, operand, parameters[index], context.allowsUser)
        : { conversionRank: ConversionRank.Ellipsis, apply: () => variadicArgument(scope, operand) };
    if (!conversion) return undefined;
    conversions.push(conversion);
  }
  return isDeletedMove(decl, context.at) ? undefined : { decl, object, conversions, defaults };
}

/** Whether every argument matches exactly. No template can beat such a function, so none need be deduced. */
function isPerfect({ object, conversions }: Candidate, operands: Operand[], context: CallContext): boolean {
  const takesAsItIs = (
    { conversionRank, requalified, reference, ignoresCategory }: Conversion,
    operand: Operand | undefined,
  ): boolean => {
    if (conversionRank !== ConversionRank.Exact || requalified || !operand || !isExpr(operand)) return false;
    return (
      !reference ||
      (reference.target === operand.type &&
        (ignoresCategory === true || reference.isRvalue === (operand.category !== 'lvalue')))
    );
  };
  return (
    (!object || takesAsItIs(object, context.object)) &&
    conversions.every((conversion, index) => takesAsItIs(conversion, operands[index]))
  );
}

export function viableCandidates(
  scope: Scope,
  callables: Callable[],
  operands: Operand[],
  context: CallContext,
): Candidate[] {
  const viable: Candidate[] = [];
  const consider = (decl: FunctionDecl | undefined): void => {
    const candidate = decl && tryCandidate(scope, decl, operands, context);
    if (candidate) viable.push(candidate);
  };
  if (!context.templateArguments)
    for (const callable of callables) if (callable.kind === 'function') consider(callable);
  if (hasPerfect(viable, operands, context)) return viable;
  for (const callable of callables)
    if (callable.kind === 'functionTemplate')
      consider(specializeForCall(callable, context.templateArguments, operands, context.at));
  return viable;
}

export function hasPerfect(candidates: Candidate[], operands: Operand[], context: CallContext): boolean {
  return candidates.some((candidate) => !candidate.decl.instanceOf && isPerfect(candidate, operands, context));
}

/** When a base's method competes with a free operator, its object is ranked as a conversion to that base. */
function objectAsArgument({ decl, object }: Candidate, at: Location): Conversion {
  const conversion = object as Conversion;
  const owner = (decl.owner as ClassDecl).type;
  const distance = findBase(conversion.apply().type, owner, at)?.depth;
  const reference = referenceTo(objectTypeOf(owner, decl.type));
  return distance ? { ...conversion, conversionRank: ConversionRank.Conversion, distance, reference } : conversion;
}

/** Negative if `a` is the better, and 0 if neither is. */
function compareCandidates(a: Candidate, b: Candidate, at: Location): number {
  // An operator's object lines up with a free function's first argument, and a static member has nothing for it.
  const listOf = (own: Candidate, other: Candidate): Conversion[] => {
    if (own.object && other.object) return [own.object, ...own.conversions];
    const isOperator = own.object && other.conversions.length > own.conversions.length;
    return isOperator ? [objectAsArgument(own, at), ...own.conversions] : own.conversions;
  };
  const [first, second] = [listOf(a, b), listOf(b, a)];
  let verdict = 0;
  for (let index = 0; index < first.length; index++) {
    const sign = Math.sign(compareConversions(first[index], second[index]));
    if (sign * verdict < 0) return 0;
    verdict ||= sign;
  }
  if (verdict === 0 && a.after && b.after) verdict = compareConversions(a.after, b.after);
  return verdict || breakTie(a, b, at);
}

function breakTie({ decl: a, isInherited, conversions }: Candidate, other: Candidate, at: Location): number {
  const b = other.decl;
  if (Boolean(a.instanceOf) !== Boolean(b.instanceOf)) return a.instanceOf ? 1 : -1;
  const count = Math.max(conversions.length, other.conversions.length);
  const specialization =
    a.instanceOf && b.instanceOf ? compareSpecialization(a.instanceOf, b.instanceOf, count, at) : 0;
  if (specialization !== 0) return -specialization;
  if (Boolean(isInherited) !== Boolean(other.isInherited)) return isInherited ? 1 : -1;
  // A class's own function hides the one that a using-declaration brought in.
  if (a.owner && b.owner && a.owner !== b.owner && hasSameParameters(a, b))
    return findBase(a.owner.type, b.owner.type, at) ? -1 : findBase(b.owner.type, a.owner.type, at) ? 1 : 0;
  // The library is shared by all units, so it may offer what this unit never included.
  return Number(a.at.file.isLibrary) - Number(b.at.file.isLibrary);
}

export function bestCandidate(candidates: Candidate[], at: Location): Candidate | undefined {
  if (candidates.length <= 1) return candidates[0];
  const best = candidates.reduce((leader, next) => (compareCandidates(next, leader, at) < 0 ? next : leader));
  // Each unit has its own copy of a header's static function.
  const isCopy = ({ decl }: Candidate): boolean =>
    decl.at.file === best.decl.at.file && decl.at.offset === best.decl.at.offset && decl.type === best.decl.type;
  return candidates.every((other) => other === best || isCopy(other) || compareCandidates(best, other, at) < 0)
    ? best
    : undefined;
}

const MAX_NOTES = 6;

function notesOf(callables: Callable[]): CompileError['notes'] {
  return callables
    .filter((callable) => callable.kind !== 'function' || !callable.generated)
    .slice(0, MAX_NOTES)
    .map((callable) => ({
      message: `there is ${describeFunction(callable)}`,
      at: callable.at.file.isLibrary ? undefined : callable.at,
    }));
}

export function ambiguity(what: string, candidates: Candidate[], at: Location): CompileError {
  return new CompileError(`${what} is ambiguous`, at, notesOf(candidates.map(({ decl }) => decl)));
}

/** The best of the viable functions, or the error that says why there is none. */
export function chooseCandidate(
  name: string,
  callables: Callable[],
  viable: Candidate[],
  operands: Operand[],
  context: CallContext,
): Candidate {
  const { at, object } = context;
  const best = bestCandidate(viable, at);
  if (best) return best;
  const call = `${name}(${operands.map(describeOperand).join(', ')})`;
  if (viable.length > 0) throw ambiguity(`the call '${call}'`, viable, at);
  throw new CompileError(
    `no function matches the call '${call}'${object?.type.isVolatile ? ' on a volatile object' : object?.type.isConst ? ' on a const object' : ''}`,
    at,
    notesOf(callables),
  );
}
