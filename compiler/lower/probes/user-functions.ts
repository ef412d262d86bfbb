// Finds the functions that the user sees as code of their own, and names them. That leaves out the library, the special
// members that the compiler writes, and what the translation adds around a behavior.
import { homeOfClass } from '../../cpp/check/naming/homes.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import { nameOfFunction, nameOfType, nameWithin } from '../../describe/whole/names.js';
import type { CheckedModel } from '../../model/checked-model.js';
import type { Location } from '../../source/source-file.js';

export interface UserFunction {
  decl: FunctionDecl;
  /** A `block` is a code block of a behavior, and a `test` the condition of one of its `if`s or loops. */
  kind: 'function' | 'thread' | 'block' | 'test';
  name: string;
  /** Where its definition has its name. */
  at: Location;
}

/** With those that nothing calls, so that their lines are known to hold code. */
export function userFunctions({ functions, program }: CheckedModel): UserFunction[] {
  return [...new Set([...functions, ...program.userFunctions])].flatMap((decl) => {
    // One that only the compiler has called has no code.
    const mayBeEvaluated = decl.isConstexpr && !decl.owner?.closure && !functions.has(decl);
    return decl.definition && !mayBeEvaluated ? asUserFunction(decl) : [];
  });
}

/** The methods of the user's class templates that no instance needs. They have never been checked. */
export function uncheckedMethods({ classes }: CheckedModel, checked: UserFunction[]): UserFunction[] {
  const owners = new Set([...classes.map(({ decl }) => decl), ...checked.flatMap(({ decl }) => decl.owner ?? [])]);
  const placeOf = ({ at }: UserFunction): string => `${at.offset}:${at.file.path}`;
  const known = new Set(checked.map(placeOf));
  return [...owners]
    .flatMap(({ methods }) => methods.filter(({ definition }) => !definition).flatMap(asUserFunction))
    .filter((own) => own.kind === 'function' && !known.has(placeOf(own)) && known.add(placeOf(own)));
}

function asUserFunction(decl: FunctionDecl): UserFunction[] {
  const [at, kind] = [decl.source?.at, kindOf(decl)];
  return at && !at.file.isLibrary && kind ? [{ decl, kind, name: nameOf(decl), at }] : [];
}

function kindOf({ marks = {} }: FunctionDecl): UserFunction['kind'] | undefined {
  const { role, isBlock, isFragment } = marks;
  if (isBlock) return 'block';
  if (role === 'thread' || role === 'test') return role;
  return role === 'glue' || isFragment ? undefined : 'function';
}

function nameOf(decl: FunctionDecl): string {
  const { owner, marks } = decl;
  if (owner?.closure) {
    const home = homeOfClass(owner);
    return home?.kind === 'function' ? `${nameOf(home)}::lambda` : nameWithin(home, 'lambda');
  }
  if (marks?.role === 'init' || marks?.role === 'final') return nameWithin(owner?.type, marks.role);
  return owner && kindOf(decl) !== 'function' ? nameOfType(owner.type) : nameOfFunction(decl);
}
