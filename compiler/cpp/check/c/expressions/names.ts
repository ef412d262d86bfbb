// What a name means in a C expression. A function or a variable with linkage is its definition, seen as the type that
// this file declares.
import { CompileError } from '../../../../source/compile-error.js';
import type { Location } from '../../../../source/source-file.js';
import * as build from '../../../program/build.js';
import type { Entity, Linked } from '../../../program/entities.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr } from '../../../program/tree.js';
import { pointerTo, withoutReference, type Type } from '../../../program/types.js';
import { completeVariable } from '../../declarations/declare-variable.js';
import { functionName } from '../../expressions/function-names.js';
import { lookUpUnqualified } from '../../lookup/lookup.js';
import { undeclared } from '../../lookup/names.js';
import { unitOf } from '../unit.js';
import { viewedAs } from './conversions.js';

/** Undefined for a weak symbol that nothing defines. */
export function definitionBehind(scope: Scope, declared: Linked): Linked | undefined {
  const unit = unitOf(scope);
  const { linkage } = unit;
  if (!linkage || (declared.kind === 'variable' && !declared.isGlobal)) return declared;
  const symbol = unit.symbolOf.get(declared);
  if (symbol) return linkage.resolve(unit, symbol);
  const replacement = linkage.userDefinition(declared.name);
  return replacement?.kind === declared.kind ? replacement : declared;
}

export function checkCName(scope: Scope, text: string, at: Location): Expr {
  const found = lookUpUnqualified(scope, text, at);
  const entity: Entity | undefined = found.find(({ kind }) => kind === 'function') ?? found.at(0);
  if (!entity) {
    const own = functionName(scope, { text: text === '__PRETTY_FUNCTION__' ? '__func__' : text, at });
    if (!own) throw undeclared(scope, undefined, { text, at });
    return own;
  }
  if (entity.kind === 'expression') return { ...entity.value, at };
  if (entity.kind !== 'variable' && entity.kind !== 'function')
    throw new CompileError(
      `'${text}' is a ${entity.kind === 'type' ? 'type' : 'macro'}, but a value is needed here`,
      at,
    );
  // The library's variables may take their types from their values.
  if (entity.kind === 'variable' && entity.at.file.isLibrary) completeVariable(entity, at);
  return seenAs(definitionBehind(scope, entity), withoutReference(entity.type), at);
}

function seenAs(definition: Linked | undefined, type: Type, at: Location): Expr {
  if (!definition) return build.dereference(build.constant(0, pointerTo(type), at), at, true);
  if (definition.kind === 'variable') return viewedAs(build.variableOf(definition, at), type);
  const own = build.functionOf(definition, at);
  return own.type === type ? own : build.dereference(build.convert(build.addressOf(own), pointerTo(type)));
}
