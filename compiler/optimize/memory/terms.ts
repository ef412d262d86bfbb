// Value numbers, kept as sums so that two addresses can be told apart or seen to be the same.
import { ACCESS_SIZE, type Access, type Member, type Value } from '../../ir/ir.js';

/** `root + variable + offset`, where the variable part is known to lie from `low` to `high`. */
export interface Term {
  /** Equal roots are equal values. */
  root: string;
  /** `self`: the object whose method this is. `ring`: a net's tokens. */
  rootKind?: 'self' | 'slot' | 'datum' | 'ring';
  variable: string;
  low: number;
  high: number;
  offset: number;
}

/** A scalar in memory. */
export interface Cell {
  at: Term;
  access: Access;
  /** Undefined for an access through a pointer, or as part of a copy of bytes. */
  member: Member | undefined;
}

export const opaque = (root: string, rootKind?: Term['rootKind']): Term => ({
  root,
  rootKind,
  variable: '',
  low: 0,
  high: 0,
  offset: 0,
});
export const keyOf = ({ root, variable, offset }: Term): string => `${root}+${variable}+${offset}`;

export function sum(base: Term, addend: Term, bounds: Extract<Value, { kind: 'unary' }>['bounds']): Term {
  if (addend.root === '') return { ...base, offset: base.offset + addend.offset };
  const [low, high] = bounds ?? [-Infinity, Infinity];
  return {
    ...base,
    variable: `${base.variable}(${addend.root}+${addend.variable})`,
    low: base.low + low - addend.offset,
    high: base.high + high - addend.offset,
    offset: base.offset + addend.offset,
  };
}

export function isSameCell(a: Cell, b: Cell): boolean {
  return (
    a.access === b.access && a.at.offset === b.at.offset && a.at.root === b.at.root && a.at.variable === b.at.variable
  );
}

const isObject = ({ rootKind }: Term): boolean => rootKind === 'slot' || rootKind === 'datum';

/** This makes no use of types, so a model may access its memory through any cast. */
export function mayOverlap(a: Cell, b: Cell): boolean {
  const [x, y] = [a.at, b.at];
  if (x.root !== y.root) {
    if ((x.rootKind === 'ring') !== (y.rootKind === 'ring')) return false;
    if (a.member && b.member && (a.member.isUnaliased || b.member.isUnaliased)) return a.member === b.member;
    return !(isObject(x) && isObject(y));
  }
  const isInStep = x.variable === y.variable;
  const start = (term: Term): number => term.offset + (isInStep ? 0 : term.low);
  const end = (term: Term, access: Access): number => term.offset + (isInStep ? 0 : term.high) + ACCESS_SIZE[access];
  return start(x) < end(y, b.access) && start(y) < end(x, a.access);
}

export function cannotTrap({ at }: Cell): boolean {
  return at.rootKind !== undefined && at.rootKind !== 'ring' && at.variable === '' && at.offset >= 0;
}
