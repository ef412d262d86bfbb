// Structured bindings of an array, a tuple-like class or a plain struct ([dcl.struct.bind]).
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { callOf, memberOf, nameOf } from '../../parse/syntax.js';
import type { Token } from '../../preprocess/token.js';
import { constant, declare, elementOf, fieldOf, newLocal, variableOf, viewAs } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Entity, Variable } from '../../program/entities.js';
import { allBases } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Stmt } from '../../program/tree.js';
import { LONG, plain, qualified, referenceTo, SIZE, type Type } from '../../program/types.js';
import { callByArguments } from '../calls/calls.js';
import { requireComplete, tryToComplete } from '../classes/completion.js';
import { toBase } from '../conversions/standard.js';
import { checkExpression } from '../expressions/check-expression.js';
import { copyInit, type Init } from '../initialization/initialization.js';
import { libraryEntity, withHiddenValues } from '../lookup/internal-names.js';
import { lookUpMember } from '../lookup/lookup.js';
import { instantiateClass } from '../templates/type-templates.js';
import { constantArgument } from '../templates/value-arguments.js';
import { initializeVariable } from './declare-variable.js';

type Binding = Entity & { kind: 'expression' };

/** `auto [a, b] = …`, where `whole` is the unnamed variable that holds the value. */
export function declareBindings(scope: Scope, whole: Variable, names: Token[], init: Init): Stmt[] {
  const { at } = whole;
  whole.isLocalStatic = whole.isGlobal && scope.kind === 'block';
  const source = init.values.at(0);
  if (whole.type.kind !== 'reference' && source && isExpr(source) && source.type.kind === 'array')
    whole.type = qualified(source.type, whole.type);
  initializeVariable(scope, whole, init);
  const object = variableOf(whole, at);
  const variables = [whole];
  let parts: Binding[];
  if (object.type.kind === 'array') {
    parts = Array.from({ length: object.type.length ?? 0 }, (_, index) =>
      named(elementOf(object, constant(index, LONG, at))),
    );
  } else if (isTupleLike(scope, object.type, at)) {
    const isOwned = whole.type.kind !== 'reference' || whole.type.isRvalue;
    parts = names.map((name, index) => {
      const declaredType = elementType(scope, object.type, index, at);
      const variable = tupleElement(
        scope,
        whole,
        isOwned ? viewAs(object, object.type, 'xvalue') : object,
        index,
        name,
        declaredType,
      );
      variables.push(variable);
      return { kind: 'expression', value: variableOf(variable, at), declaredType };
    });
  } else {
    parts = membersOf(object).map(named);
  }
  if (parts.length !== names.length)
    throw new CompileError(`'${describeType(object.type)}' has ${parts.length} parts, not ${names.length}`, at);
  names.forEach(({ text }, index) => scope.declare(text, parts[index]));
  const bindings = names.map(({ text }, index) => ({ name: text, value: parts[index].value }));
  // A tuple's elements have variables of their own.
  whole.bindings = variables.length > 1 ? [] : bindings;
  variables.slice(1).forEach((variable, index) => (variable.bindings = [bindings[index]]));
  if (scope.kind === 'block') return variables.map(declare);
  scope.program.eagerGlobals.push(...variables);
  return [];
}

const named = (value: Expr): Binding => ({
  kind: 'expression',
  value,
  declaredType: value.kind === 'field' && value.field.type.kind === 'reference' ? value.field.type : value.type,
});

function isTupleLike(scope: Scope, type: Type, at: Location): boolean {
  const template = libraryEntity(scope, 'std', 'tuple_size');
  return template?.kind === 'classTemplate' && tryToComplete(instantiateClass(template, [plain(type)], at), at);
}

function elementType(scope: Scope, whole: Type, index: number, at: Location): Type {
  const template = libraryEntity(scope, 'std', 'tuple_element');
  const position = constantArgument(index, SIZE, at);
  const traits = template?.kind === 'classTemplate' && instantiateClass(template, [position, plain(whole)], at);
  const found = traits && tryToComplete(traits, at) ? lookUpMember(traits, 'type', at).at(0) : undefined;
  if (found?.kind !== 'type')
    throw new CompileError(`std::tuple_element gives no type for part ${index} of '${describeType(whole)}'`, at);
  return qualified(found.type, whole);
}

function tupleElement(
  outer: Scope,
  { isGlobal, isLocalStatic }: Variable,
  object: Expr,
  index: number,
  { text, at }: Token,
  type: Type,
): Variable {
  const scope = withHiddenValues(outer, { __object: object, __index: constant(index, SIZE, at) });
  const get = nameOf('get', at, [{ value: nameOf('__index', at), isExpansion: false }]);
  const members = object.type.kind === 'class' ? lookUpMember(object.type.decl, 'get', at) : [];
  const isMember = members.some(
    (member) => member.kind === 'functionTemplate' && member.heads[0].parameters.at(0)?.kind === 'value',
  );

  const value = isMember
    ? checkExpression(scope, callOf(memberOf(nameOf('__object', at), get, at), [], at))
    : callByArguments(scope, get, [object]);
  const variable = { ...newLocal(text, referenceTo(type, value.category !== 'lvalue'), at), isGlobal, isLocalStatic };
  initializeVariable(scope, variable, copyInit(value));
  return variable;
}

function membersOf(object: Expr): Expr[] {
  const { type, at } = object;
  if (type.kind !== 'class') throw new CompileError(`'${describeType(type)}' has no parts to bind`, at);
  requireComplete(type, at);
  const holder = [type.decl, ...allBases(type.decl).map(({ decl }) => decl)].find(({ fields }) => fields.length > 0);
  return (
    holder?.fields.filter(({ name }) => name).map((field) => fieldOf(toBase(object, holder.type), field, at)) ?? []
  );
}
