// Tells a tagged union from one that is used to read a pointer's bits. C++ allows reading only the member that was last
// written. A function that loads an integer beside the union, as in `if (v.kind == NUMBER) use(v.as.number)`, is
// assumed to obey that rule. Any other function may rely on g++, which allows type punning.
import type { ClassDecl, FunctionDecl } from '../../cpp/program/entities.js';
import { integerOf } from '../../cpp/program/types.js';
import type { Expr } from '../../cpp/program/tree.js';
import { unconverted, visitBody } from '../syntax.js';
import { isModuleClass } from '../type-facts.js';

/** A function's uses of union members that can't observe a pointer: assignments, and reads that come with a tag. */
export function activeMemberUses(decl: FunctionDecl): Set<Expr> {
  const uses = new Set<Expr>();
  const tagged = new Set<ClassDecl>();
  const holders = new Map<Expr, ClassDecl>();
  visitBody(decl, (node, parent) => {
    if (node.kind !== 'field') return;
    const { owner, type } = node.field;
    const union = unconverted(node.object);
    if (!owner.isUnion) {
      if (parent?.kind === 'load' && integerOf(type) && !isModuleClass(owner.type)) tagged.add(owner);
    } else if (parent?.kind === 'assign' && parent.target === node) {
      uses.add(node);
    } else if (union.kind === 'field') {
      holders.set(node, union.field.owner);
    }
  });
  for (const [node, holder] of holders) if (tagged.has(holder)) uses.add(node);
  return uses;
}
