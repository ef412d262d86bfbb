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
  /** Where its body starts. */
  at: Location;
}

/** With those that nothing calls, so that their lines are known to hold code. */
export function userFunctions({ functions, program }: CheckedModel): UserFunction[] {
  return [...new Set([...functions, ...program.userFunctions])].flatMap((decl) => {
    const [at, kind] = [decl.source?.body.at, kindOf(decl)];
    return decl.definition && at && !at.file.isLibrary && kind ? { decl, kind, name: nameOf(decl), at } : [];
  });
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
