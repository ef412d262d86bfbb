// C's calls. The arguments are converted as the caller's declaration says, or promoted if it has no prototype. The
// definition may have other types or another number of parameters. x86-64 tolerates that, so the call adapts to them.
import { CompileError } from '../../../../source/compile-error.js';
import type { Location } from '../../../../source/source-file.js';
import type * as ast from '../../../parse/ast.js';
import { callOf, memberOf, nameOf, type Syntax } from '../../../parse/syntax.js';
import * as build from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import { isCallable, type Callable, type FunctionDecl } from '../../../program/entities.js';
import { tentatively } from '../../../program/program.js';
import type { Scope } from '../../../program/scope.js';
import { isExpr, type Expr } from '../../../program/tree.js';
import { functionType, INT, NULLPTR, plain, pointerTo, VOID, type FunctionType } from '../../../program/types.js';
import { checkBuiltinCall } from '../../calls/builtins.js';
import { applyCall, callAmong, requireArgumentCount, requireResult } from '../../calls/calls.js';
import { constantInteger } from '../../evaluate/constants.js';
import { checkExpression, checkOperand } from '../../expressions/check-expression.js';
import { lookUpUnqualified } from '../../lookup/lookup.js';
import { undeclared } from '../../lookup/names.js';
import { hasPrototype, withoutPrototype } from '../declarations/compatibility.js';
import { ALLOCA_BLOCKS, isAlloca } from '../declarations/functions.js';
import { libraryMeanings } from '../library.js';
import { unitOf } from '../unit.js';
import {
  cast,
  convertAsIfAssigned,
  convertValue,
  isNullPointerConstant,
  promoteArgument,
  valueOf,
  zeroOf,
} from './conversions.js';
import { definitionBehind } from './names.js';

const BUILTIN = '__builtin_';

export function checkCCall(scope: Scope, { callee, arguments: list, at }: Syntax<'call'>): Expr {
  let inner = callee;
  while (inner.kind === 'parentheses') inner = inner.operand;
  const name = inner.kind === 'name' ? inner.parts[0].text : undefined;
  if (name === '__builtin_choose_expr' && list.length === 3)
    return checkExpression(scope, list[constantInteger(scope, list[0], 'this choice') === 0n ? 2 : 1]);
  if (name !== undefined && isAlloca(name) && lookUpUnqualified(scope, ALLOCA_BLOCKS, at).length > 0) {
    return checkCCall(scope, callOf(memberOf(nameOf(ALLOCA_BLOCKS, at), nameOf('add', at), at), list, at));
  }
  const direct = name === undefined ? undefined : callByItsName(scope, name, list, at);
  if (direct) return direct;
  const target = checkOperand(scope, callee);
  // The library's macros may call its methods.
  if (!isExpr(target)) return applyCall(scope, target, checkAll(scope, list), at);
  return callThroughPointer(scope, valueOf(scope, target), checkAll(scope, list), at);
}

const checkAll = (scope: Scope, list: ast.Expression[]): Expr[] => list.map((item) => checkExpression(scope, item));

/** Undefined if the name isn't a function's. */
function callByItsName(scope: Scope, name: string, list: ast.Expression[], at: Location): Expr | undefined {
  const found = lookUpUnqualified(scope, name, at);
  if (found.length === 0) return callUndeclared(scope, name, checkAll(scope, list), at);
  if (!found.every(isCallable)) return undefined;
  const [declared] = found;
  if (declared.kind !== 'function' || isGeneric(found)) return callGeneric(scope, found, checkAll(scope, list), at);
  const definition = definitionBehind(scope, declared) as FunctionDecl | undefined;
  return definition && callFunction(scope, declared.type, definition, checkAll(scope, list), at);
}

/** Whether a call of these library functions needs C++'s overload resolution, as a type-generic macro does. */
function isGeneric([first, ...others]: Callable[]): boolean {
  if (others.length > 0 || first.kind !== 'function') return true;
  return first.defaults.some(Boolean) || first.type.parameters.some(({ kind }) => kind === 'reference');
}

function callGeneric(scope: Scope, candidates: Callable[], operands: Expr[], at: Location): Expr {
  const values = operands.map((operand) => {
    if (operand.type.kind === 'pointer' && isNullPointerConstant(operand))
      return build.constant(0, NULLPTR, operand.at);
    return operand.type.kind === 'enum' ? valueOf(scope, operand) : operand;
  });
  return callAmong(scope, candidates[0].name, candidates, values, at);
}

/** C's implicit declaration. It is allowed only for a function that exists, so a misspelt name is still an error. */
function callUndeclared(scope: Scope, name: string, operands: Expr[], at: Location): Expr {
  const isBuiltin = name.startsWith(BUILTIN);
  const primitive = isBuiltin ? tentatively(() => checkBuiltinCall(scope, name, operands, at)) : undefined;
  if (primitive) return primitive;
  const unit = unitOf(scope);
  if (isBuiltin) unit.library.declare(name);
  const linkName = isBuiltin && libraryMeanings(scope.program, name).length === 0 ? name.slice(BUILTIN.length) : name;
  const later = isBuiltin ? undefined : unit.symbols.get(name);
  const definition = later ? definitionBehind(scope, later.declared) : unit.linkage?.find(linkName);
  if (!definition || definition.at.file.isLibrary) {
    const inLibrary = libraryMeanings(scope.program, linkName).filter(isCallable);
    if (inLibrary.length > 0 && isGeneric(inLibrary)) return callGeneric(scope, inLibrary, operands, at);
  }
  if (definition?.kind === 'function') {
    const { type } = definition;
    return callFunction(
      scope,
      definition.at.file.isLibrary ? type : withoutPrototype(type.result),
      definition,
      operands,
      at,
    );
  }
  // Before the files are linked, the call can only be in a `sizeof` or the like, where just its type matters.
  if (!unit.linkage && scope.isUnevaluated) return build.constant(0, INT, at);
  if (isBuiltin) return checkBuiltinCall(scope, name, operands, at);
  throw undeclared(scope, undefined, { text: name, at });
}

function argumentsFor(scope: Scope, signature: FunctionType, operands: Expr[], at: Location): Expr[] {
  const { parameters } = signature;
  requireArgumentCount(signature, operands, at);
  return operands.map((operand, index) =>
    index < parameters.length
      ? convertAsIfAssigned(scope, operand, parameters[index])
      : promoteArgument(scope, operand),
  );
}

function callFunction(
  scope: Scope,
  declared: FunctionType,
  callee: FunctionDecl,
  operands: Expr[],
  at: Location,
): Expr {
  const given = argumentsFor(scope, declared, operands, at);
  const { parameters, isVariadic, result } = callee.type;
  const fixed = parameters.map((type, index) =>
    index < given.length ? convertAsIfAssigned(scope, given[index], type) : zeroOf(type, at),
  );
  const rest = given.slice(parameters.length).map((value) => promoteArgument(scope, value));
  if (rest.length > 0 && !isVariadic && !callee.source && !callee.definition)
    throw new CompileError(`'${callee.name}' is never defined; if the host supplies it, declare its parameters`, at);
  requireResult(scope, result, at);
  const call = build.ofDeclaredType(
    { kind: 'call', callee, arguments: isVariadic ? [...fixed, ...rest] : fixed },
    result,
    at,
  );
  const whole = isVariadic ? call : rest.reduce((after, unused) => build.comma(unused, after), call);
  if (plain(result) === declared.result) return whole;
  if (result === VOID) return build.comma(whole, zeroOf(declared.result, at));
  return cast(scope, whole, declared.result, at);
}

function callThroughPointer(scope: Scope, value: Expr, operands: Expr[], at: Location): Expr {
  const declared = value.type.kind === 'pointer' ? value.type.target : undefined;
  if (declared?.kind !== 'function')
    throw new CompileError(`'${describeType(value.type)}' is not a function, so it can't be called`, at);
  const { result } = declared;
  const given = argumentsFor(scope, declared, operands, at);
  const signature = hasPrototype(declared)
    ? declared
    : functionType({ result, parameters: given.map(({ type }) => plain(type)) });
  requireResult(scope, result, at);
  const pointer = convertValue(value, pointerTo(signature));
  return build.ofDeclaredType({ kind: 'callPointer', pointer, signature, arguments: given }, result, at);
}
