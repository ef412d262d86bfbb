// `explicit(condition)`, which g++ accepts in C++17 too. The library's wrappers, such as `pair` and `optional`, use it
// to be explicit where their elements are. An implicit conversion through one of those is tolerated: see leniency/.
import type { FunctionDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { constantCondition } from '../evaluate/constants.js';
import { isStrict } from '../leniency/leniency.js';

export function isExplicit({ isExplicit: isAlways, explicitIf }: FunctionDecl): boolean {
  return explicitIf ? constantCondition(explicitIf.scope, explicitIf.condition, "explicit's condition") : !!isAlways;
}

/** Whether code in this scope may use a constructor or a conversion function without naming it. */
export function convertsImplicitly(scope: Scope, decl: FunctionDecl): boolean {
  return (decl.explicitIf !== undefined && decl.at.file.isLibrary && !isStrict(scope)) || !isExplicit(decl);
}
