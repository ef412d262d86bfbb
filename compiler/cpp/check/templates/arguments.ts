// A template's arguments: reads them as written, fits them to the parameters, and binds the two in a scope.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { lastPart } from '../../parse/syntax.js';
import type { Entity, Template, TemplateHead } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import {
  OPAQUE,
  isDependentArgument,
  isType,
  newType,
  referenceTo,
  type Argument,
  type ParameterType,
  type Type,
} from '../../program/types.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { checkOperand } from '../expressions/check-expression.js';
import { checkName } from '../expressions/identifiers.js';
import { lookUpUnqualified } from '../lookup/lookup.js';
import { lookUpName, resolveQualifier, typeNamedBy } from '../lookup/names.js';
import { expansionScopes, namesIn, patternOfElement } from './packs.js';
import { fitValue, writtenValue } from './value-arguments.js';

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
    const expansionOf = (where: Scope): Argument =>
      newType({ kind: 'expansion', pattern: tentatively(() => resolveIn(where)) ?? OPAQUE }, true);
    const scopes = isExpansion ? expansionScopes(scope, value, value.at) : [scope];
    if (!scopes) throw new CompileError("there is no pack for this '...' to expand", value.at);
    if (scopes === 'pattern') resolved.push(expansionOf(scope));
    else
      for (const inner of scopes) {
        const element = isExpansion ? patternOfElement(inner) : undefined;
        resolved.push(element ? expansionOf(element) : resolveIn(inner));
      }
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
  if (value.kind !== 'name') return writtenValue(scope, checkOperand(scope, value));
  // The parser takes a name for a value when it can't tell, as with an element of a pack.
  const qualifier = resolveQualifier(scope, value);
  const type = typeNamedBy(scope, lookUpName(scope, value, undefined, qualifier)[0], lastPart(value));
  return type ?? writtenValue(scope, checkName(scope, value, qualifier));
}

function entityFor(argument: Argument, role: ast.TemplateParameter['kind']): Entity {
  if (argument.kind === 'pack')
    return { kind: 'pack', items: argument.items.map((item) => entityFor(item, role)), role };
  if (argument.kind === 'value') {
    const { value } = argument;
    return {
      kind: 'expression',
      value,
      declaredType: value.category === 'lvalue' ? referenceTo(value.type) : undefined,
    };
  }
  if (argument.kind === 'template') return argument.template;
  return role === 'type' ? { kind: 'type', type: argument } : { kind: 'placeholder', role, pattern: argument };
}

/** The template head of a constructor's deduction guide: the class's parameters, then the constructor's own. */
export interface GuideHead extends TemplateHead {
  classParameterCount?: number;
  /** Declares the members of the class that the constructor's signature names. */
  declareMembers?: (scope: Scope) => void;
}

/** A scope in which the first parameters of `head` mean these arguments. */
export function bindArguments(head: GuideHead, list: Argument[]): Scope {
  const scope = head.scope.child('template');
  scope.isPattern = list.some(isDependentArgument);
  scope.head = head;
  list.forEach((argument, index) => {
    const { name, kind } = head.parameters[index];
    if (name) scope.declare(name, entityFor(argument, kind));
  });
  head.declareMembers?.(scope);
  return scope;
}

/** A scope in which each parameter stands for itself. */
export function bindPlaceholders(head: GuideHead): { scope: Scope; parameters: ParameterType[] } {
  const scope = head.scope.child('template');
  scope.isPattern = true;
  scope.head = head;
  const parameters = head.parameters.map(({ name, kind, isPack, valueType: written }, index) => {
    const isDependent = name && written && [...namesIn(written, false)].some((used) => scope.table.names.has(used));
    const valueType = isDependent ? tentatively(() => resolveTypeId(scope, written)) : undefined;
    const isOfClass = index < (head.classParameterCount ?? 0);
    const pattern = newType({ kind: 'parameter', index, isPack, valueType, isOfClass }, true);
    if (name) scope.declare(name, { kind: 'placeholder', role: kind, pattern });
    return pattern;
  });
  head.declareMembers?.(scope);
  return { scope, parameters };
}

/** Gives each parameter one argument of a flat list, and a pack all the rest. The result is short if the list is. */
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

/** The arguments that are written after a function template's name, each as its parameter takes it. */
export function explicitArguments(template: Template, written: Argument[], at: Location): Argument[] {
  const fitted: Argument[] = [];
  for (const argument of groupArguments(template, written, at))
    fitted.push(fitArgument(template.name, template.heads[0], fitted, argument, at));
  return fitted;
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
  const what = (): string => `template argument ${earlier.length + 1} of '${name}'`;
  let declared: { scope: Scope; types: Type[] } | undefined;
  const declare = (written: ast.TypeId): { scope: Scope; types: Type[] } => {
    const scope = bindArguments(head, earlier);
    // In `T... values`, where `T` is the enclosing template's pack, each value has its own type.
    const each = written.declarator.isPack ? expansionScopes(scope, written.specifiers, at) : undefined;
    return { scope, types: (Array.isArray(each) ? each : [scope]).map((inner) => resolveTypeId(inner, written)) };
  };
  const fit = (item: Argument, position: number): Argument => {
    if (isDependentArgument(item)) return item;
    if ((isType(item) ? 'type' : item.kind) !== kind) throw new CompileError(`${what()} must be a ${kind}`, at);
    if (item.kind !== 'value' || !valueType) return item;
    const { scope, types } = (declared ??= declare(valueType));
    const type = types.at(types.length === 1 ? 0 : position);
    if (!type) throw new CompileError(`${what()} has more values than types`, at);
    return fitValue(scope, item, type, what, at);
  };
  return argument.kind === 'pack' ? { kind: 'pack', items: argument.items.map(fit) } : fit(argument, 0);
}
