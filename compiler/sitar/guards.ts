// What can be told about declarations under an `if`, with and without the values of the parameters.
import { CompileError } from '../source/compile-error.js';
import {
  type Definition,
  type Expression,
  type Guard,
  type Member,
  type Name,
  plainName,
  subexpressions,
} from './ast.js';
import { compileConstant, type Variables } from './constant.js';
import { spell } from './expressions.js';

export function guardsOf(member: Member): Guard[] {
  return ('guards' in member && member.guards) || [];
}

/** Whether its parameters decide what members it has, or what members those have. */
export function isGeneric({ parameters, members }: Definition): boolean {
  const takesType = parameters.some(({ type }) => type === 'type' || type === 'module');
  return takesType || members.some((member) => guardsOf(member).length > 0);
}

/** Undefined if only C++ can tell. */
export function isPresent(member: Member, variables: Variables): boolean | undefined {
  for (const { condition, holds } of guardsOf(member)) {
    const outcome = compileConstant(condition, variables)();
    if (Number.isNaN(outcome)) return undefined;
    if ((outcome !== 0) !== holds) return false;
  }
  return true;
}

/** Whether one of two members is there whenever the other is, since it stands in the same branch or outside it. */
export function goTogether(a: Guard[] = [], b: Guard[] = []): boolean {
  const [outer, inner] = [a, b].sort((x, y) => x.length - y.length);
  return outer.every(({ condition, holds }, at) => inner[at].condition === condition && inner[at].holds === holds);
}

export function definedTwice({ text, at }: Name, first: Name): CompileError {
  return new CompileError(`'${text}' is defined twice`, at, [
    { message: 'its first definition is here', at: first.at },
  ]);
}

/** Whether a condition is made of parameters and literals alone, or is spelt as that of an `if` with declarations. */
export function isStaticCondition(condition: Expression, owner: Definition): boolean {
  const isFixed = (part: Expression): boolean =>
    part.kind === 'reference'
      ? owner.parameters.some(({ name }) => name.text === plainName(part))
      : ['literal', 'group', 'negate', 'not', 'binary'].includes(part.kind);
  const isRepeated = (guard: Guard): boolean => spell(guard.condition) === spell(condition);
  return subexpressions(condition).every(isFixed) || owner.members.flatMap(guardsOf).some(isRepeated);
}
