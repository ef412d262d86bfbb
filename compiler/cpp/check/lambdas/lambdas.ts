// Turns a lambda into a closure class with an `operator()`, and an object of that class that holds the captures.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { emptyDeclarator, nameOf, specifiersOf } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import type { ClassDecl, Closure, Entity, FunctionDecl, Local } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { AUTO, functionType, referenceTo, type Type } from '../../program/types.js';
import { finishClass, newClass } from '../classes/declare-class.js';
import { addCallable } from '../classes/members.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { addsOnlyQualifiers } from '../conversions/qualifiers.js';
import { ConversionRank, type Conversion } from '../conversions/ranking.js';
import { newFunction, setSource } from '../declarations/declare-function.js';
import { isNonThrowing } from '../declarations/noexcept.js';
import { deduceAuto } from '../deduction/auto.js';
import { checkOperand } from '../expressions/check-expression.js';
import { copyInit } from '../initialization/initialization.js';
import { lookUpUnqualified } from '../lookup/lookup.js';
import { lookUpName } from '../lookup/names.js';
import { lambdaNumber } from '../naming/homes.js';
import { definitionOf, resultTypeOf } from '../statements/function-bodies.js';
import { newFunctionTemplate, specializeForCall } from '../templates/function-templates.js';
import { findPack } from '../templates/packs.js';
import { addCapture, captureLocal, captureThis, thisForOverloads } from './captures.js';
import { outerNamesIn } from './outer-names.js';

export function checkLambda(scope: Scope, lambda: ast.Lambda): Expr {
  const { at, captureDefault, captures } = lambda;
  const { signature, parameters } = inventParameters(lambda.signature);
  const inner = Object.assign((parameters.length > 0 ? scope.snapshot() : scope).child(), { isUnevaluated: false });
  const decl = newClass(inner, 'lambda', at);
  const closure: Closure = {
    scope,
    byDefault: captureDefault,
    captured: new Map(),
    values: [],
    canBePointer: !captureDefault && captures.length === 0,
  };
  decl.closure = closure;
  lambdaNumber(decl);
  decl.state = 'defining';
  for (const capture of captures) captureExplicitly(scope, inner, decl, capture);

  const specifiers = { ...specifiersOf({ kind: 'auto', isDecltype: false }, at), flags: new Set(['constexpr']) };
  const declarator = { ...emptyDeclarator(lambda), name: nameOf('operator()', at), layers: [signature] };
  const member = { declarator, body: lambda.body };
  if (parameters.length > 0) {
    if (captureDefault) captureMentioned(scope, decl, lambda);
    addCallable(
      decl,
      newFunctionTemplate('operator()', { parameters, scope: decl.scope.frozen() }, specifiers, member),
    );
  } else {
    const method = newFunction(decl.scope, specifiers, member, decl);
    setSource(method, decl.scope, member);
    addCallable(decl, method);
    definitionOf(method);
    if (closure.canBePointer) addPointerConversion(decl, method);
  }
  finishClass(decl);
  const elements = decl.fields.map((field, index) => ({ offset: field.offset, field, value: closure.values[index] }));
  return build.prvalue({ kind: 'aggregate', elements }, decl.type, at);
}

function localsOf(entity: Entity | undefined): Local[] {
  if (entity?.kind === 'pack') return entity.items.flatMap(localsOf);
  return (entity?.kind === 'variable' || entity?.kind === 'expression') && entity.body ? [entity] : [];
}

function captureExplicitly(
  scope: Scope,
  inner: Scope,
  decl: ClassDecl,
  { name, byReference, initializer, at }: ast.Capture,
): void {
  if (name === 'this' || name === '*this') {
    captureThis(decl, name === '*this', at);
  } else if (initializer) {
    const operand = checkOperand(scope, initializer);
    const value = operand.kind === 'braces' && operand.items.length === 1 ? operand.items[0] : operand;
    const variable = build.newLocal(
      name,
      deduceAuto(scope, byReference ? referenceTo(AUTO) : AUTO, copyInit(value)),
      at,
    );
    variable.body = inner.forBody(undefined, undefined).body;
    inner.declare(name, variable);
    decl.closure?.captured.set(
      variable,
      addCapture(decl, name, variable.type, convertImplicitly(scope, value, variable.type)),
    );
  } else {
    const [entity] = lookUpName(scope, nameOf(name, at));
    if (entity.kind === 'field')
      throw new CompileError(`'${name}' is a member, not a local; capture 'this' instead`, at);
    for (const local of localsOf(entity)) captureLocal(decl, local, name, byReference, at);
  }
}

/** A generic lambda's body is checked only when it is called, so its captures are read from its text. */
function captureMentioned(
  scope: Scope,
  decl: ClassDecl,
  { body, signature, captures, captureDefault }: ast.Lambda,
): void {
  const closure = decl.closure as Closure;
  const own = new Set([
    ...captures.map(({ name }) => name),
    ...signature.parameters.map(({ type }) => type.declarator.name?.parts[0].text),
  ]);
  for (const { text, at } of outerNamesIn(body.statements)) {
    if (own.has(text)) continue;
    own.add(text);
    const found = tentatively(() => lookUpUnqualified(scope, text, at)) ?? [];
    const isMember = found.some(
      (entity) =>
        entity.kind !== 'variable' && 'owner' in entity && entity.owner && thisForOverloads(scope, entity.owner, at),
    );
    if ((text === 'this' || isMember) && !closure.capturedThis) tentatively(() => captureThis(decl, false, at));
    // A name may only look like a use of a local, so a failure to capture that local is ignored.
    for (const local of [found.at(0), findPack(scope, text, at)].flatMap(localsOf))
      if (!closure.captured.has(local) && (local.kind !== 'variable' || !local.type.isDependent))
        tentatively(() => captureLocal(decl, local, text, captureDefault === '&', at));
  }
}

/** Gives each `auto` parameter a template parameter. */
function inventParameters(written: ast.FunctionLayer): {
  signature: ast.FunctionLayer;
  parameters: ast.TemplateParameter[];
} {
  const parameters: ast.TemplateParameter[] = [];
  const renamed = written.parameters.map((parameter): ast.Parameter => {
    const { specifiers, declarator, at } = parameter.type;
    if (specifiers.type?.kind !== 'auto') return parameter;
    const name = `__auto${parameters.length}`;
    parameters.push({ kind: 'type', name, isPack: declarator.isPack, at });
    return { ...parameter, type: { ...parameter.type, specifiers: { ...specifiers, type: nameOf(name, at) } } };
  });
  return { signature: { ...written, parameters: renamed }, parameters };
}

function pointerToCaller(decl: ClassDecl, method: FunctionDecl, at: Location): Expr {
  const { result, parameters: types } = method.type;
  const [parameters, value] = build.forwardingCall(method, build.glvalue(build.zeroed(decl.type, at)), at);
  const caller = build.writtenFunction('lambda', functionType({ result, parameters: types }), parameters, value);
  return build.addressOf({
    ...build.functionOf(caller, at),
    type: functionType({ ...caller.type, isNoexcept: isNonThrowing(method) }),
  });
}

function addPointerConversion(decl: ClassDecl, method: FunctionDecl): void {
  const pointer = pointerToCaller(decl, method, decl.at);
  const type = functionType({ result: pointer.type, parameters: [], isConstMethod: true });
  addCallable(decl, {
    ...build.writtenFunction('operator', type, [], pointer),
    role: 'conversion',
    owner: decl,
    isMethod: true,
  });
}

export function genericClosureToPointer({ type, at }: Expr, target: Type): Conversion | undefined {
  if (
    type.kind !== 'class' ||
    !type.decl.closure?.canBePointer ||
    target.kind !== 'pointer' ||
    target.target.kind !== 'function'
  )
    return undefined;
  const [template] = type.decl.scope.own('operator()');
  const operands = target.target.parameters.map((parameter) =>
    build.ofDeclaredType({ kind: 'oldValue' }, parameter, at),
  );
  const method = template.kind === 'functionTemplate' && specializeForCall(template, undefined, operands, at);
  if (!method) return undefined;
  const own = functionType({
    result: resultTypeOf(method, at),
    parameters: method.type.parameters,
    isNoexcept: isNonThrowing(method),
  });
  if (!addsOnlyQualifiers(own, target.target)) return undefined;
  return {
    conversionRank: ConversionRank.UserDefined,
    via: method,
    apply: () => build.convert(pointerToCaller(type.decl, method, at), target),
  };
}
