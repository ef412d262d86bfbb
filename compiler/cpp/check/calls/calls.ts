// Function calls: finds the candidates, by argument-dependent lookup too, lets overloads.ts choose one, and builds the
// call with its converted and default arguments.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { lastPart, nameOf, typeIdOf, type Syntax } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import { isCallable, isTrivialMember, type Callable, type FunctionDecl } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Naming, type Operand, type Overloads } from '../../program/tree.js';
import { decayed, plain, VOID, withoutReference, type FunctionType, type Type } from '../../program/types.js';
import { checkAccess, enclosingDerivedClass } from '../classes/access.js';
import { requireComplete, tryToComplete } from '../classes/completion.js';
import { requireUsable } from '../classes/deleted-members.js';
import { needsDispatch } from '../classes/virtuals.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { ConversionRank } from '../conversions/ranking.js';
import { follow, toBase, toScalar, toValue } from '../conversions/standard.js';
import { conversionsOf, convertToAnyScalar } from '../conversions/user-defined.js';
import { blockDeclarations } from '../declarations/block-default-arguments.js';
import { checkDestructorCall } from '../expressions/allocation.js';
import { checkConstruction } from '../expressions/casts.js';
import { checkExpression, checkOperand, checkOperands, requireExpr } from '../expressions/check-expression.js';
import { forDefaultArgument } from '../expressions/function-names.js';
import { lookUpValue, operandFor } from '../expressions/identifiers.js';
import { callThroughMember } from '../expressions/member-pointers.js';
import { implicitObject, thisForOverloads } from '../lambdas/captures.js';
import { forgivingTextTemplates, namesLibraryFunction } from '../leniency/char-forms.js';
import { forgivingQualifiers } from '../leniency/dropped-qualifiers.js';
import { declaredLater, lookUpByArguments, lookUpMember, lookUpUnqualified, seesStd } from '../lookup/lookup.js';
import { lookUpPart, resolveQualifier, undeclared } from '../lookup/names.js';
import { resultTypeOf } from '../statements/function-bodies.js';
import { checkBuiltinCall } from './builtins.js';
import { withSoleFunctions } from './overload-sets.js';
import { bestCandidate, chooseCandidate, variadicArgument, viableCandidates, type Candidate } from './overloads.js';

export function checkCall(scope: Scope, { callee, arguments: list, at }: Syntax<'call'>): Expr {
  if (callee.kind === 'name') return checkNamedCall(scope, callee, list);
  if (callee.kind === 'member' && lastPart(callee.name).text.startsWith('~')) return checkDestructorCall(scope, callee);
  let inner = callee;
  while (inner.kind === 'parentheses') inner = inner.operand as typeof inner;
  if (inner.kind === 'binary' && (inner.operator === '.*' || inner.operator === '->*')) {
    const left = checkExpression(scope, inner.left);
    const object = inner.operator === '.*' ? left : follow(toScalar(scope, left), at);
    return callThroughMember(
      scope,
      object,
      toScalar(scope, checkExpression(scope, inner.right)),
      checkOperands(scope, list),
      at,
    );
  }
  return applyCall(
    scope,
    checkOperand(scope, callee),
    checkOperands(scope, list),
    callee.kind === 'member' ? callee.at : at,
  );
}

function checkNamedCall(scope: Scope, name: ast.Name, list: ast.Expression[]): Expr {
  const part = lastPart(name);
  const { at } = name;
  const qualifier = resolveQualifier(scope, name);
  let found = lookUpValue(scope, qualifier, part);
  if (
    found.length === 0 &&
    /^__(builtin|sync|atomic)_/.test(part.text) &&
    scope.program.lateHeaders?.declare(part.text)
  )
    found = lookUpValue(scope, qualifier, part);
  if (found.length === 0 && part.text.startsWith('__builtin_'))
    return checkBuiltinCall(scope, part.text, checkOperands(scope, list), at);
  if (['type', 'classTemplate', 'aliasTemplate'].includes(found.at(0)?.kind ?? ''))
    return checkConstruction(scope, typeIdOf(name, at), { style: 'parentheses', values: list }, at);
  const { lateHeaders } = scope.program;
  const headerCount = lateHeaders?.declared.size;
  const operands = checkOperands(scope, list);
  // An argument may have brought a header with more overloads, as in `std::get<0>(makesTuple())`.
  if (lateHeaders?.declared.size !== headerCount) found = lookUpValue(scope, qualifier, part);
  const usesArguments = !qualifier && found.every((entity) => isCallable(entity) && !entity.owner);
  let all = usesArguments ? withArgumentLookup(scope, part.text, found as Callable[], operands) : found;
  if (all.length === 0 && usesArguments && mayMeanStd(scope, operands) && lateHeaders?.declare(part.text))
    all = withArgumentLookup(scope, part.text, lookUpValue(scope, undefined, part).filter(isCallable), operands);
  if (all.length === 0) throw undeclared(scope, qualifier, part);
  return applyCall(scope, operandFor(scope, all, name, { qualifier }), operands, at);
}

/** The `begin` of a range-for and the `get` of a structured binding, which no member or local of that name hides. */
export function callByArguments(scope: Scope, name: ast.Name, operands: Operand[]): Expr {
  const { text, at } = lastPart(name);
  const lookUp = (): Callable[] => {
    const free = lookUpUnqualified(scope, text, at, (entity) => isCallable(entity) && !entity.owner);
    return withArgumentLookup(scope, text, free as Callable[], operands);
  };
  let found = lookUp();
  if (found.length === 0 && mayMeanStd(scope, operands) && scope.program.lateHeaders?.declare(text)) found = lookUp();
  if (found.length === 0) throw undeclared(scope, undefined, lastPart(name));
  return applyCall(scope, operandFor(scope, found, name), operands, at);
}

function mayMeanStd(scope: Scope, operands: Operand[]): boolean {
  const isFromLibrary = (type: Type): boolean =>
    type.kind === 'pointer' ? isFromLibrary(type.target) : type.kind === 'class' && type.decl.at.file.isLibrary;
  return seesStd(scope) || operands.some((operand) => isExpr(operand) && isFromLibrary(operand.type));
}

/**
 * Adds what argument-dependent lookup finds. Outside a template, a function that is declared later in the unit is added
 * only if the call would otherwise be an error. `hasOtherMeaning` says that it would not be, even with no function, as
 * with `&x`.
 */
export function withArgumentLookup(
  scope: Scope,
  name: string,
  found: Callable[],
  operands: Operand[],
  hasOtherMeaning = false,
): Callable[] {
  const types = operands.flatMap((operand): Type[] => {
    if (operand.kind === 'braces') return [];
    if (operand.kind === 'overloads')
      return operand.candidates.flatMap((named) => (named.kind === 'function' ? named.type : []));
    const object = operand.type.kind === 'pointer' ? operand.type.target : operand.type;
    // A pointer to an instance that can't be completed is still a good argument.
    if (object.kind === 'class' && object !== operand.type) tentatively(() => tryToComplete(object.decl, operand.at));
    else if (object.kind === 'class') tryToComplete(object.decl, operand.at);
    return [operand.type];
  });
  const more = lookUpByArguments(name, types, scope.view);
  if (more.length === 0) return found;
  const all = [...new Set([...found, ...more])];
  if (scope.isInTemplate || scope.view.unit === undefined) return all;
  const later = declaredLater(name, types, scope.view);
  if (later.size === 0) return all;
  const earlier = all.filter((callable) => found.includes(callable) || !later.has(callable));
  const { at } = operands[0];
  return hasOtherMeaning || viableCandidates(scope, earlier, operands, { at }).length > 0 ? earlier : all;
}

/** Calls a free function as if the program had, with operands that are already checked. */
export function callByName(scope: Scope, text: string, operands: Operand[], at: Location): Expr {
  const name = nameOf(text, at);
  const own = lookUpPart(scope, undefined, lastPart(name));
  const found = own.length > 0 ? own : scope.program.globalScope.table.all(text);
  if (found.length === 0) throw undeclared(scope, undefined, lastPart(name));
  return applyCall(scope, operandFor(scope, found, name), operands, at);
}

/** Calls the best of these free functions, with no further lookup. */
export function callAmong(scope: Scope, name: string, candidates: Callable[], operands: Operand[], at: Location): Expr {
  return applyCall(scope, { kind: 'overloads', name, candidates, isQualified: true, at }, operands, at);
}

export function applyCall(scope: Scope, callee: Operand, operands: Operand[], at: Location): Expr {
  const name = callee.kind === 'overloads' && namesLibraryFunction(callee) ? callee.name : undefined;
  return forgivingTextTemplates(scope, name, operands, at, (given) =>
    forgivingQualifiers(scope, [callee, ...given], VOID, ([target, ...values]) =>
      callStrictly(scope, target, values, at),
    ),
  );
}

function callStrictly(scope: Scope, callee: Operand, operands: Operand[], at: Location): Expr {
  if (callee.kind === 'overloads') return callOverloads(scope, callee, operands, at);
  let target: Expr | undefined = requireExpr(callee);
  const { type } = target;
  if (type.kind === 'class') {
    requireComplete(type, at);
    const candidates = lookUpMember(type.decl, 'operator()', at).filter(isCallable);
    const converted = convertToCallee(scope, target, candidates, operands, at);
    if (!converted && candidates.length > 0)
      return callOverloads(
        scope,
        { kind: 'overloads', name: 'operator()', candidates, object: target, isQualified: false, at },
        operands,
        at,
      );
    target = converted ?? convertToAnyScalar(scope, target, (result) => result.kind === 'pointer');
  }
  const pointer = target && toValue(scope, target);
  if (pointer?.type.kind !== 'pointer' || pointer.type.target.kind !== 'function')
    throw new CompileError(`'${describeType(type)}' is not a function, so it can't be called`, at);
  return callPointer(scope, pointer, pointer.type.target, operands, at);
}

/** Converts an object to a pointer to a function, if that takes the arguments better than its `operator()`. */
function convertToCallee(
  scope: Scope,
  object: Expr,
  operators: Callable[],
  operands: Operand[],
  at: Location,
): Expr | undefined {
  if (object.type.kind === 'class' && object.type.decl.closure) return undefined;
  const surrogates = new Map<FunctionDecl, Type>();
  for (const conversion of conversionsOf(object)) {
    if (conversion.kind !== 'function' || conversion.isExplicit) continue;
    const pointer = decayed(withoutReference(conversion.type.result));
    if (pointer.kind === 'pointer' && pointer.target.kind === 'function')
      surrogates.set({ ...conversion, type: pointer.target, isMethod: false, defaults: [] }, pointer);
  }
  if (surrogates.size === 0) return undefined;
  const viable = viableCandidates(scope, [...operators, ...surrogates.keys()], operands, { at, object });
  const best = bestCandidate(viable, at);
  const wanted = best && surrogates.get(best.decl);
  return wanted && convertToAnyScalar(scope, object, (result) => result === wanted);
}

export function requireArgumentCount({ parameters, isVariadic }: FunctionType, given: Operand[], at: Location): void {
  if (given.length < parameters.length || (given.length > parameters.length && !isVariadic))
    throw new CompileError(`this function takes ${parameters.length} arguments, not ${given.length}`, at);
}

export function callPointer(
  scope: Scope,
  pointer: Expr,
  signature: FunctionType,
  operands: Operand[],
  at: Location,
): Expr {
  const { parameters, result } = signature;
  requireArgumentCount(signature, operands, at);
  const values = operands.map((operand, index) =>
    index < parameters.length ? convertImplicitly(scope, operand, parameters[index]) : variadicArgument(scope, operand),
  );
  requireResult(scope, result, at);
  return build.ofDeclaredType({ kind: 'callPointer', pointer, signature, arguments: values }, result, at);
}

function callOverloads(scope: Scope, overloads: Overloads, given: Operand[], at: Location): Expr {
  const { name, candidates, templateArguments, isQualified, naming } = overloads;
  const operands = withSoleFunctions(given);
  const object = overloads.object ?? (candidates[0].owner && thisForOverloads(scope, candidates[0].owner, at));
  const inBlock = isQualified || candidates[0].owner ? undefined : blockDeclarations(scope, name);
  const context = { at, object, templateArguments, inBlock };
  const best = chooseCandidate(
    name,
    candidates,
    viableCandidates(scope, candidates, operands, context),
    operands,
    context,
  );
  const { decl } = best;
  if (decl.isMethod && decl.owner && !overloads.object) {
    const owner = overloads.namedIn ?? decl.owner;
    const whole = implicitObject(scope, owner, name, at);
    const self = isQualified ? toBase(whole, owner.type) : whole;
    return buildCall(scope, { ...best, object: { conversionRank: ConversionRank.Exact, apply: () => self } }, at, {
      isQualified,
      naming,
    });
  }
  const call = buildCall(scope, best, at, { isQualified, naming });
  return overloads.object && !decl.isMethod ? afterEvaluating(overloads.object, call) : call;
}

/** Evaluates `object` for its side effects before `value`, as `f().member` must if the member is static. */
export function afterEvaluating(object: Expr, value: Expr): Expr {
  const isInert = (expr: Expr): boolean =>
    expr.kind === 'variable' ||
    expr.kind === 'this' ||
    (expr.kind === 'field' && isInert(expr.object)) ||
    (expr.kind === 'load' && isInert(expr.operand)) ||
    (expr.kind === 'dereference' && isInert(expr.pointer));
  return isInert(object) ? value : build.comma(object, value);
}

/** The arguments for a function's parameters, with the defaults. */
export function argumentsOf(
  scope: Scope,
  { decl, conversions, defaults = decl.defaults }: Candidate,
  at: Location,
): Expr[] {
  const values = conversions.map((conversion) => conversion.apply());
  for (let index = values.length; index < decl.type.parameters.length; index++) {
    const fallback = defaults[index];
    if (!fallback)
      throw new CompileError(`parameter ${index + 1} of '${decl.name}' needs a default value too`, decl.at);
    const inner = forDefaultArgument(fallback.scope, scope, at);
    values.push(convertImplicitly(inner, checkOperand(inner, fallback.value), decl.type.parameters[index]));
  }
  return values;
}

export function requireResult(scope: Scope, type: Type, at: Location): void {
  if (type.kind === 'class' && !scope.isUnevaluated) requireComplete(type, at);
}

export function buildCall(
  scope: Scope,
  candidate: Candidate,
  at: Location,
  options: { naming?: Naming; isQualified?: boolean; isLeftToRight?: boolean } = {},
): Expr {
  const { decl } = candidate;
  requireUsable(scope, decl, at);
  const values = argumentsOf(scope, candidate, at);
  const result = resultTypeOf(decl, at);
  requireResult(scope, result, at);
  if (isCastFunction(decl) && values.length === 1)
    return build.ofDeclaredType({ kind: 'convert', operand: values[0] }, result, at);
  const written = candidate.object?.apply();
  if (decl.owner) {
    const named = written?.type.kind === 'class' ? written.type.decl : decl.owner;
    // A generated member assigns its bases as parts of its own object.
    const object = (scope.body?.decl?.generated && enclosingDerivedClass(scope, named)) ?? named;
    checkAccess(options.naming ?? { scope, named, object }, decl.name, decl, at);
  }
  if (written && decl.owner) values.unshift(toBase(written, decl.owner.type));
  if (isTrivialMember(decl) && values.length === 2)
    return { ...build.assign(values[0], values[1]), type: plain(values[0].type), at };
  const isVirtual = written && !options.isQualified && needsDispatch(decl, written);
  return build.ofDeclaredType(
    { kind: 'call', callee: decl, arguments: values, isVirtual, isLeftToRight: options.isLeftToRight },
    result,
    at,
  );
}

/** `std::move` and `std::forward` become casts, as they are too common to be worth a function for each type. */
function isCastFunction({ name, at, owner, type }: FunctionDecl): boolean {
  return (name === 'move' || name === 'forward') && at.file.isLibrary && !owner && type.result.kind === 'reference';
}
