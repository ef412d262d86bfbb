// The type that a class or alias template gives for a list of arguments, or its pattern if they have no values yet.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { TemplateArgument } from '../../parse/ast.js';
import type { AliasTemplate, ClassDecl, ClassTemplate, Entity, Template } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import * as types from '../../program/types.js';
import { defineClass, newClass } from '../classes/declare-class.js';
import { marksOf } from '../declarations/attributes.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { bindArguments, completeArguments, groupArguments, resolveArguments } from './arguments.js';
import { applyOuterTemplate } from './outer-members.js';
import { chooseSpecialization } from './specializations.js';

/** `entity<list>`, if that is a type. */
export function applyTemplate(
  scope: Scope,
  entity: Entity,
  list: TemplateArgument[],
  at: Location,
): types.Type | undefined {
  if (entity.kind === 'placeholder') {
    if (entity.pattern.kind !== 'parameter') return types.OPAQUE;
    return types.newType(
      { kind: 'instance', template: entity.pattern, arguments: resolveArguments(scope, list) },
      true,
    );
  }
  const template = entity.kind === 'type' ? entity.template : entity;
  if (template?.kind !== 'classTemplate' && template?.kind !== 'aliasTemplate') return undefined;
  const written = resolveArguments(scope, list, template.heads[0].parameters);
  if (template.kind === 'aliasTemplate') return instantiateAlias(template, written, at);
  if (written.some(types.isDependentArgument))
    return types.newType({ kind: 'instance', template, arguments: patternWithDefaults(template, written, at) }, true);
  return instantiateClass(template, written, at).type;
}

/** A pattern's arguments with the default ones, as far as they can be told yet. */
export function patternWithDefaults(template: Template, written: types.Argument[], at: Location): types.Argument[] {
  if (written.length >= template.heads[0].parameters.length || written.some(({ kind }) => kind === 'expansion'))
    return written;
  const complete = tentatively(() => argumentsFor(template, written, at));
  return complete ? types.flattenPacks(complete) : written;
}

export function argumentsFor(template: Template, written: types.Argument[], at: Location): types.Argument[] {
  return completeArguments(template.name, template.heads, groupArguments(template, written, at), at);
}

function instantiateAlias(template: AliasTemplate, written: types.Argument[], at: Location): types.Type {
  const [head] = template.heads;
  const packStart = head.parameters.findIndex(({ isPack }) => isPack);
  const expansionAt = written.findIndex(({ kind }) => kind === 'expansion');
  if (expansionAt >= 0 && (packStart < 0 || expansionAt < packStart)) return types.OPAQUE;
  const key = written.map(types.argumentKey).join();
  let type = template.instances.get(key);
  if (!type) {
    const resolve = (): types.Type =>
      resolveTypeId(bindArguments(head, argumentsFor(template, written, at)), template.type);
    type = head.scope.program.instantiating(() => `'${template.name}'`, at, resolve);
    template.instances.set(key, type);
  }
  return type;
}

/** The class for these arguments. Its members are read only when it must be complete. */
export function instantiateClass(template: ClassTemplate, written: types.Argument[], at: Location): ClassDecl {
  const list = argumentsFor(template, written, at);
  const key = list.map(types.argumentKey).join();
  const known = template.instances.get(key);
  if (known) return known;
  const decl = newClass(template.heads[0].scope, template.name, template.at);
  decl.instance = { template, arguments: list };
  decl.marks = marksOf(template.definition?.body.attributes ?? []);
  decl.pending = (use) => {
    const isLate = !template.definition && template.at.file.isLibrary && !isFullySpecialized(template, list, use);
    if (isLate) decl.scope.program.lateHeaders?.declare(template.name);
    applyOuterTemplate(template);
    decl.marks ??= marksOf(template.definition?.body.attributes ?? []);
    const chosen = chooseSpecialization(template, template.specializations, list, use);
    const { definition } = template;
    decl.instance = { template, arguments: list, specialization: chosen?.specialization };
    if (chosen?.body.body) defineClass(decl, chosen.scope, chosen.body);
    else if (!chosen && definition) defineClass(decl, bindArguments(definition.head, list), definition.body);
  };
  if (template.instances.size >= MAX_INSTANCES)
    throw new CompileError(
      `'${template.name}' has more than ${MAX_INSTANCES} instances; does it use itself without end?`,
      at,
    );
  template.instances.set(key, decl);
  return decl;
}

/**
 * Whether there is a full specialization, such as `basic_filebuf<char>`, so that the template's header isn't needed.
 */
function isFullySpecialized(template: ClassTemplate, list: types.Argument[], at: Location): boolean {
  const full = template.specializations.filter(({ head, body }) => head.parameters.length === 0 && body.body);
  return chooseSpecialization(template, full, list, at) !== undefined;
}

const MAX_INSTANCES = 50_000;
