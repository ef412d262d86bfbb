// Decides whether a pointer that is sent in a token could be read as something else, as by `pack(t, p)` in one module
// and `unpack(t, number)` in another. Tokens aren't followed from net to net, so this goes by their types: all code
// that reads the payload of such a token must read a pointer at the same offset.
import { hasEffect } from '../cpp/program/effects.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { derivesFrom } from '../cpp/program/layout.js';
import type { Expr } from '../cpp/program/tree.js';
import type { Type } from '../cpp/program/types.js';
import type { CheckedModel } from '../model/checked-model.js';
import { unconverted, visitBody } from './syntax.js';
import { extentOf, holdsPointers, pointeeOf, subobjectsOf } from './type-facts.js';
import type { Usage } from './usage.js';

export function mayShowPackedPointers({ functions }: CheckedModel, usage: Usage): boolean {
  const [packs, unpacks] = (['pack', 'unpack'] as const).map((effect) =>
    [...functions].filter((decl) => hasEffect(decl, effect)).map(layoutOf),
  );
  const exposed = tokensSeenAsBytes(functions);
  return packs.some(({ token, pointers }) => {
    if (pointers.length === 0 || token.kind !== 'class') return false;
    const mayBeIt = (type: Type): boolean =>
      type.kind === 'class' && (derivesFrom(token.decl, type.decl) || derivesFrom(type.decl, token.decl));
    return (
      usage.isRecast(token) ||
      exposed.some(mayBeIt) ||
      unpacks.some((other) => other.token === token && pointers.some((offset) => !other.pointers.includes(offset)))
    );
  });
}

/** The token that `pack` or `unpack` takes, and the offsets in its payload at which the other arguments have pointers. */
function layoutOf({ type }: FunctionDecl): { token: Type; pointers: number[] } {
  const [token, ...values] = type.parameters.map((parameter) => pointeeOf(parameter) ?? parameter);
  let end = 0;
  return { token, pointers: values.flatMap((value) => pointersIn(value, (end += extentOf(value)) - extentOf(value))) };
}

function pointersIn(type: Type, start: number): number[] {
  if (!holdsPointers(type)) return [];
  if (type.kind === 'class')
    return subobjectsOf(type.decl).flatMap((part) => pointersIn(part.type, start + part.offset));
  if (type.kind !== 'array') return [start];
  const { element, length = 0 } = type;
  return Array.from({ length }, (_, index) => pointersIn(element, start + index * extentOf(element))).flat();
}

function tokensSeenAsBytes(functions: ReadonlySet<FunctionDecl>): Type[] {
  const types: Type[] = [];
  const visit = (node: Expr): void => {
    if (node.at.file.isLibrary) return;
    if (node.kind === 'call' && hasEffect(node.callee, 'payload')) types.push(unconverted(node.arguments[0]).type);
    if (node.kind === 'field' && hasEffect(node.field, 'payload')) types.push(node.field.owner.type);
    if (node.kind === 'function' && hasEffect(node.decl, 'payload') && node.decl.owner)
      types.push(node.decl.owner.type);
  };
  for (const decl of functions) if (!decl.at.file.isLibrary) visitBody(decl, visit);
  return types;
}
