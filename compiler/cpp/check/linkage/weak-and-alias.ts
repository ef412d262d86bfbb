// gcc's `weak` and `alias` attributes on C++'s functions and variables. For C, see c/linkage.ts.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Attribute } from '../../parse/ast.js';
import { hasAttribute } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import type { FunctionDecl, Linked, Variable } from '../../program/entities.js';
import type { Program } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { referenceTo } from '../../program/types.js';
import { callByName } from '../calls/calls.js';
import { forwardTo, noteStartOrEnd, textOfAttribute } from '../gnu/attributes.js';

export const isDefined = (linked: Linked): boolean =>
  linked.kind === 'function' ? (linked.source ?? linked.definition) !== undefined : linked.isDefined;

/** Call it for each declaration of a function or a variable at namespace scope. */
export function noteLinkAttributes(scope: Scope, linked: Linked, attributes: Attribute[]): void {
  if (attributes.length === 0 || scope.isInTemplate) return;
  const { weakSymbols, afterDeclarations } = scope.program;
  if (hasAttribute(attributes, 'weak')) {
    const { units } = getOrCreate(weakSymbols, linked, () => ({ units: new Set<string>(), isDefinitionWeak: false }));
    units.add(scope.view.unit);
  }
  const target = textOfAttribute(attributes, 'alias');
  if (target !== undefined)
    afterDeclarations.push(() => scope.program.recovering(linked.at, () => makeAlias(scope, linked, target)));
  if (linked.kind === 'function') noteStartOrEnd(scope, linked, attributes, () => build.functionOf(linked, linked.at));
}

/** Whether a new definition is weak and loses to an earlier one. If the earlier is the weak one, it is dropped. */
export function yieldsToEarlier(scope: Scope, linked: Linked): boolean {
  const weakness = scope.program.weakSymbols.get(linked);
  if (!weakness) return false;
  const isWeak = weakness.units.has(scope.view.unit);
  if (isDefined(linked) && isWeak) return true;
  if (weakness.isDefinitionWeak && linked.kind === 'function') linked.source = linked.definition = undefined;
  else if (weakness.isDefinitionWeak)
    Object.assign(linked, { isDefined: false, initializer: undefined, constant: undefined });
  weakness.isDefinitionWeak = isWeak;
  return false;
}

function makeAlias(scope: Scope, alias: Linked, name: string): void {
  if (isDefined(alias)) return;
  const found = [...scope.own(name), scope.program.externC.get(name)];
  const target = found.find((entity): entity is Linked => entity?.kind === alias.kind && isDefined(entity as Linked));
  if (!target) throw new CompileError(`this is an alias of '${name}', which this file doesn't define`, alias.at);
  const weakness = scope.program.weakSymbols.get(alias);
  if (weakness) weakness.isDefinitionWeak = true;
  if (alias.kind === 'function') alias.definition = forwardTo(alias, target as FunctionDecl);
  else bindTo(alias, target as Variable);
}

/** Makes a variable another name for `target`. */
export function bindTo(alias: Variable, target: Variable): void {
  const initializer = build.viewAs(build.variableOf(target, alias.at), alias.type);
  Object.assign(alias, { type: referenceTo(alias.type), initializer, isDefined: true });
}

/** A weak symbol that nothing defines has the address null. */
export function settleWeakSymbols(program: Program): void {
  for (const linked of program.weakSymbols.keys()) {
    if (isDefined(linked)) continue;
    linked.isAbsent = true;
    if (linked.kind === 'variable') {
      linked.isDefined = true;
    } else {
      const parameters = linked.type.parameters.map((type) => build.newLocal('unused', type, linked.at));
      linked.definition = {
        parameters,
        body: [build.evaluate(callByName(program.globalScope, '__absent_function', [], linked.at))],
      };
    }
  }
}
