import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { requireConstant } from '../constants.js';
import { checkExpression, checkOperand } from '../expressions/check-expression.js';
import { convertImplicitly } from '../expressions/conversions.js';
import { toScalar } from '../expressions/values.js';
import { tentatively } from '../program.js';
import { resolveTypeId } from '../resolve-type.js';
import type { Entity, FunctionDecl, Template, TemplateHead, Variable } from '../symbols/entities.js';
import { lookUpUnqualified } from '../symbols/lookup.js';
import { lastPart, lookUpName, typeNamedBy } from '../symbols/names.js';
import type { Scope } from '../symbols/scope.js';
import {
  OPAQUE,
  freshId,
  integerOf,
  isDependentArgument,
  isType,
  newType,
  plain,
  type Argument,
  type ParameterType,
  type Type,
} from '../symbols/types.js';
import type { Expr } from '../tree.js';
import { expansionScopes, namesIn } from './packs.js';

function isDependentEntity(entity: Entity): boolean {
  if (entity.kind === 'pack') return entity.items.some(isDependentEntity);
  return (
    entity.kind === 'placeholder' || ((entity.kind === 'type' || entity.kind === 'variable') && entity.type.isDependent)
  );
}

/** What a value stands for in a pattern, if it depends on a parameter that has no value yet. */
export function valuePattern(scope: Scope, expression: ast.Expression): Type | undefined {
  if (!scope.isPattern) return undefined;
  const entities = [...namesIn(expression, false)].flatMap(
    (name) => tentatively(() => lookUpUnqualified(scope, name, expression.at)) ?? [],
  );
  if (!entities.some(isDependentEntity)) return undefined;
  const isBareName =
    expression.kind === 'name' && expression.parts.length === 1 && !expression.parts[0].templateArguments;
  const [entity] = entities;
  if (isBareName && entity.kind === 'placeholder') return entity.pattern;
  return isBareName && entity.kind === 'type' ? entity.type : OPAQUE;
}

/** Resolves arguments as they are written, with packs expanded. `parameters` say what kind each must be. */
export function resolveArguments(
  scope: Scope,
  list: ast.TemplateArgument[],
  parameters: ast.TemplateParameter[] = [],
): Argument[] {
  const resolved: Argument[] = [];
  for (const { value, isExpansion } of list) {
    const resolveIn = (where: Scope): Argument =>
      resolveArgument(where, value, parameters[Math.min(resolved.length, parameters.length - 1)]?.kind);
    const scopes = isExpansion ? expansionScopes(scope, value, value.at) : [scope];
    if (!scopes) throw new CompileError("there is no pack for this '...' to expand", value.at);
    if (scopes === 'pattern')
      resolved.push(newType({ kind: 'expansion', pattern: tentatively(() => resolveIn(scope)) ?? OPAQUE }, true));
    else for (const inner of scopes) resolved.push(resolveIn(inner));
  }
  return resolved;
}

function resolveArgument(
  scope: Scope,
  value: ast.TypeId | ast.Expression,
  expected: ast.TemplateParameter['kind'] | undefined,
): Argument {
  const name = value.kind === 'type' && value.declarator.layers.length === 0 ? value.specifiers.type : value;
  if (expected === 'template' && name?.kind === 'name') {
    const [entity] = lookUpName(scope, name);
    if (entity.kind === 'placeholder') return entity.pattern;
    const template = entity.kind === 'type' ? entity.template : entity;
    if (template?.kind === 'classTemplate' || template?.kind === 'aliasTemplate') return { kind: 'template', template };
  }
  if (value.kind === 'type') return resolveTypeId(scope, value);
  const pattern = valuePattern(scope, value);
  if (pattern) return pattern;
  // The parser takes a name for a value when it can't tell, as with an element of a pack.
  const type = value.kind === 'name' && typeNamedBy(scope, lookUpName(scope, value)[0], lastPart(value));
  if (type) return type;
  const operand = checkOperand(scope, value);
  const isAddressable = operand.kind === 'variable' && operand.variable.isGlobal && operand.type.kind === 'class';
  return valueArgument(scope, isAddressable ? operand : toScalar(scope, checkExpression(scope, value)));
}

const addressIds = new WeakMap<FunctionDecl | Variable, number>();

function valueArgument(scope: Scope, value: Expr): Argument {
  let target = value;
  while (target.kind === 'address' || (target.kind === 'convert' && !integerOf(target.type))) target = target.operand;
  const symbol =
    target.kind === 'function'
      ? target.decl
      : target.kind === 'variable' && target.variable.isGlobal && target.variable;
  if (symbol) {
    if (!addressIds.has(symbol)) addressIds.set(symbol, freshId());
    return { kind: 'value', value, key: `&${addressIds.get(symbol)}` };
  }
  if (value.type.kind === 'class')
    throw new CompileError("a template's argument must be a number, an enum or an address", value.at);
  const folded = requireConstant(scope, value, "a template's argument");
  return { kind: 'value', value: folded, key: Object.is(folded.value, -0) ? '-0' : String(folded.value) };
}

function entityFor(argument: Argument, role: ast.TemplateParameter['kind']): Entity {
  if (argument.kind === 'pack')
    return { kind: 'pack', items: argument.items.map((item) => entityFor(item, role)), role };
  if (argument.kind === 'value') return { kind: 'expression', value: argument.value };
  if (argument.kind === 'template') return argument.template;
  return role === 'type' ? { kind: 'type', type: argument } : { kind: 'placeholder', role, pattern: argument };
}

/** A scope in which the first parameters of `head` mean these arguments. */
export function bindArguments(head: TemplateHead, list: Argument[]): Scope {
  const scope = head.scope.child('template');
  scope.isPattern = list.some(isDependentArgument);
  list.forEach((argument, index) => {
    const { name, kind } = head.parameters[index];
    if (name) scope.declare(name, entityFor(argument, kind));
  });
  return scope;
}

/** A scope in which each parameter stands for itself. */
export function bindPlaceholders(head: TemplateHead): { scope: Scope; parameters: ParameterType[] } {
  const scope = head.scope.child('template');
  scope.isPattern = true;
  const parameters = head.parameters.map(({ name, kind, isPack }, index) => {
    const pattern = newType({ kind: 'parameter', index, isPack }, true);
    if (name) scope.declare(name, { kind: 'placeholder', role: kind, pattern });
    return pattern;
  });
  return { scope, parameters };
}

/** Gives each parameter its share of a flat list. The result is shorter than `parameters` if the list runs out. */
export function groupArguments(template: Template, list: Argument[], at: Location): Argument[] {
  const { parameters } = template.heads[0];
  const packIndex = parameters.findIndex(({ isPack }) => isPack);
  if (packIndex >= 0 && list.length > packIndex)
    return [...list.slice(0, packIndex), { kind: 'pack', items: list.slice(packIndex) }];
  if (list.length > parameters.length)
    throw new CompileError(
      `'${template.name}' takes at most ${parameters.length} template arguments, not ${list.length}`,
      at,
    );
  return list;
}

/** Checks each argument against its parameter, and takes the default for any that is missing. */
export function completeArguments(
  name: string,
  heads: TemplateHead[],
  given: (Argument | undefined)[],
  at: Location,
): Argument[] {
  const complete: Argument[] = [];
  heads[0].parameters.forEach((parameter, index) => {
    let argument = given[index];
    const source = argument ? undefined : heads.find((head) => head.parameters[index].defaultValue);
    const defaultValue = source?.parameters[index].defaultValue;
    if (source && defaultValue)
      argument = resolveArgument(bindArguments(source, complete), defaultValue, parameter.kind);
    if (!argument && parameter.isPack) argument = { kind: 'pack', items: [] };
    if (!argument)
      throw new CompileError(
        `'${name}' needs an argument for its template parameter '${parameter.name ?? index + 1}'`,
        at,
      );
    complete.push(fitArgument(name, heads[0], complete, argument, at));
  });
  return complete;
}

function fitArgument(
  name: string,
  head: TemplateHead,
  earlier: Argument[],
  argument: Argument,
  at: Location,
): Argument {
  const { kind, valueType } = head.parameters[earlier.length];
  if (argument.kind === 'pack')
    return { kind: 'pack', items: argument.items.map((item) => fitArgument(name, head, earlier, item, at)) };
  if (isDependentArgument(argument)) return argument;
  if ((isType(argument) ? 'type' : argument.kind) !== kind)
    throw new CompileError(`template argument ${earlier.length + 1} of '${name}' must be a ${kind}`, at);
  if (argument.kind !== 'value' || !valueType) return argument;
  const scope = bindArguments(head, earlier);
  const type = plain(resolveTypeId(scope, valueType));
  if (type.isDependent) return { ...argument, key: `${argument.key}:${argument.value.type.id}` };
  if (type === argument.value.type) return argument;
  if (argument.value.type.kind === 'float' && type.kind !== 'float')
    throw new CompileError(`template argument ${earlier.length + 1} of '${name}' must be a whole number`, at);
  const converted = valueArgument(scope, convertImplicitly(scope, argument.value, type));
  if (converted.kind === 'value' && converted.key !== argument.key.split(':')[0])
    throw new CompileError(`template argument ${earlier.length + 1} of '${name}' can't be ${argument.key}`, at);
  return converted;
}
