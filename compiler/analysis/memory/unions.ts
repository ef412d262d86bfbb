// Tells a tagged union from one that shows a pointer's bits. C++ allows reading only the member that was last written, and
// a function that looks at a tag beside the union is taken to keep to that. Any other may rely on g++, which allows more.
import type { ClassDecl, FunctionDecl } from '../../cpp/program/entities.js';
import { integerOf } from '../../cpp/program/types.js';
import type { Expr } from '../../cpp/program/tree.js';
import { unconverted, visitBody } from '../syntax.js';
import { isModuleClass } from '../type-facts.js';

/** The uses of unions' members in a function that only overwrite the member, or that read it in the light of a tag. */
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
