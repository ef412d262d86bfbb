// Value numbers, kept as sums so that two addresses can be told apart or seen to be the same.
import { ACCESS_SIZE, type Access, type Value } from '../../ir/ir.js';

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

export interface Cell {
  at: Term;
  access: Access;
  /** Its name, if it is a field of a net or a port. */
  kernelField: string | undefined;
  /** It is named as a member, and isn't part of a copy of bytes. */
  isMember: boolean;
}

const KERNEL_FIELD = /^__(net|count|capacity|front|back|buffer|sleeping\w+)$/;

export const cellAt = (at: Term, access: Access, name: string | undefined): Cell => ({
  at,
  access,
  kernelField: name && KERNEL_FIELD.test(name) ? name : undefined,
  isMember: name !== undefined,
});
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

/** Nothing here rests on types, so a model may look at its memory through any cast. */
export function mayOverlap(a: Cell, b: Cell): boolean {
  const [x, y] = [a.at, b.at];
  if (x.root !== y.root) {
    if ((x.rootKind === 'ring') !== (y.rootKind === 'ring')) return false;
    if ((a.kernelField || b.kernelField) && a.isMember && b.isMember) return a.kernelField === b.kernelField;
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
