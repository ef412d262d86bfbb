// The properties of types and operations that only the traits ask about.
import { isCopyOrMove, isTrivialMember, type FunctionDecl } from '../../program/entities.js';
import { isEmptyClass, partTypesOf, sizeOf } from '../../program/layout.js';
import type { Expr } from '../../program/tree.js';
import { innermostElement, type Type } from '../../program/types.js';
import { expressionsIn, someNode } from '../../program/walk.js';
import { definitionOf } from '../statements/function-bodies.js';

/** Whether an operation is trivial. A class's own copy constructor doesn't keep its defaulted move from being so. */
export function runsNoCode(value: Expr): boolean {
  const isTrivial = (callee: FunctionDecl): boolean =>
    isTrivialMember(callee) ||
    (/copy|move/.test(callee.generated ?? '') &&
      callee.owner?.virtuals.length === 0 &&
      expressionsIn(definitionOf(callee)?.body ?? []).every(runsNoCode));
  return !someNode(value, (node) => (node.kind === 'call' || node.kind === 'construct') && !isTrivial(node.callee));
}

export function isLiteral(type: Type): boolean {
  if (type.kind !== 'class') return type.kind !== 'function';
  const { traits, constructors, closure } = type.decl;
  const makesConstants = constructors.some((made) =>
    made.kind === 'function' ? made.isConstexpr && !isCopyOrMove(made) : made.specifiers.flags.has('constexpr'),
  );
  const canBeMade = traits.isAggregate || closure !== undefined || makesConstants;
  return traits.hasTrivialDestructor && canBeMade && partTypesOf(type.decl).every(isLiteral);
}

/** Whether equal values have equal bytes, which padding and floating point rule out. */
export function hasOneRepresentation(type: Type): boolean {
  if (type.kind !== 'class') return type.kind !== 'float' && type.kind !== 'nullptr';
  const { bases, fields, isUnion, size } = type.decl;
  const filled = bases.filter(({ decl }) => !isEmptyClass(decl)).map(({ decl }) => decl.type);
  const widths = [
    ...filled.map((base) => sizeOf(base) * 8),
    ...fields.map(({ bits, name, type: held }) => (bits ? (name ? bits.width : 0) : sizeOf(held) * 8)),
  ];
  const used = isUnion && widths.length > 0 ? Math.min(...widths) : widths.reduce((sum, width) => sum + width, 0);
  const parts = [...filled, ...fields.map((field) => innermostElement(field.type))];
  return used === size * 8 && parts.every(hasOneRepresentation);
}
