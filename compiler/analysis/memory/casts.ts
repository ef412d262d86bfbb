// The casts with which the user's code can hide a pointer in plain data, or forge one. The library's casts are trusted.
import { derivesFrom, POINTER_SIZE } from '../../cpp/program/layout.js';
import type { Expr, ExprOf } from '../../cpp/program/tree.js';
import { BOOL, innermostElement, integerOf, plain, type Type } from '../../cpp/program/types.js';
import type { Location } from '../../source/source-file.js';
import { unconverted } from '../syntax.js';
import { isModuleClass, pointeeOf, subobjectsOf } from '../type-facts.js';
import { isNew } from '../usage.js';
import { isPlainData, mayHoldPointers } from './copying.js';
import { ANY_TYPE, widenAll, mapPlaces, NOWHERE, union, type Places } from './places.js';
import type { Summary } from './summary.js';
import type { AbstractMemory } from './abstract-memory.js';

/** The points-to set of a conversion, given that of its operand. */
export function converted(summary: Summary, memory: AbstractMemory, cast: ExprOf<'convert'>, places: Places): Places {
  const { operand, type, at } = cast;
  const isObject = cast.category !== 'prvalue';
  const [from, to] = [operand.type, type].map((each) => (isObject ? plain(each) : pointeeOf(each)));
  if (at.file.isLibrary || from === to) return to ? places : NOWHERE;
  if (from && to) return viewedAs(summary, memory, cast, from, to, places);
  if (to) return integerOf(operand.type) && !isZero(operand) ? memory.unknown : NOWHERE;
  if (integerOf(type) && plain(type) !== BOOL) summary.convertToData(places, at);
  return NOWHERE;
}

/**
 * Recognises C's `(Outer*)((char*)p - offsetof(Outer, member))`, if `Outer` has a member of `p`'s type at that offset.
 * Like a downcast, it only moves the pointer within its object, so the cast to `char*` exposes nothing.
 */
export function containerOf({
  operand,
  type,
  category,
}: ExprOf<'convert'>): { member: Expr; offset: number } | undefined {
  if (category !== 'prvalue' || type.kind !== 'pointer' || type.target.kind !== 'class') return undefined;
  const step = unconverted(operand);
  if (step.kind !== 'offset' || Math.abs(step.scale) !== 1 || isModuleClass(type.target)) return undefined;
  const [member, distance] = [unconverted(step.pointer), constantOf(step.index)];
  if (distance === undefined || member.category !== 'prvalue' || member.type.kind !== 'pointer') return undefined;
  const offset = -distance * step.scale;
  return hasMemberAt(type.target, offset, plain(member.type.target)) ? { member, offset } : undefined;
}

function constantOf(index: Expr): number | undefined {
  const value = unconverted(index);
  if (value.kind === 'negate') {
    const magnitude = constantOf(value.operand);
    return magnitude && -magnitude;
  }
  return value.kind === 'constant' && typeof value.value === 'bigint'
    ? Number(BigInt.asIntN(64, value.value))
    : undefined;
}

function hasMemberAt(whole: Type, offset: number, member: Type): boolean {
  if (whole.kind !== 'class' || whole.decl.isUnion || whole.decl.virtualBases.length > 0) return false;
  return subobjectsOf(whole.decl).some(
    (part) =>
      (part.offset === offset && plain(part.type) === member) ||
      (part.offset <= offset && hasMemberAt(part.type, offset - part.offset, member)),
  );
}

/** Records that memory is accessed as plain data, so that the pointers in it can be read as numbers, or overwritten. */
export function exposePointersIn(
  summary: Summary,
  memory: AbstractMemory,
  places: Places,
  { isRead, isWritten }: { isRead: boolean; isWritten: boolean },
  at: Location,
): void {
  const holders = widenAll(places).filter(({ region }) => region.kind !== 'bytes');
  const pointers = summary.load(holders, ANY_TYPE);
  summary.access(pointers, 'exposed', at);
  if (isRead) summary.access(pointers, 'observed', at);
  if (isWritten) summary.store(holders, ANY_TYPE, memory.forged, at);
}

/** The points-to set of a cast from a pointer to `from` to a pointer to `to`. */
function viewedAs(
  summary: Summary,
  memory: AbstractMemory,
  cast: ExprOf<'convert'>,
  from: Type,
  to: Type,
  places: Places,
): Places {
  const { at, type } = cast;
  if (
    from.kind === 'class' &&
    to.kind === 'class' &&
    (derivesFrom(from.decl, to.decl) || derivesFrom(to.decl, from.decl))
  )
    return places;
  const isFromMember = to.kind === 'class' && from.kind === 'integer' && unconverted(cast.operand).kind === 'offset';
  if (isFromMember && isModuleClass(to)) {
    const wayOut = 'store a pointer to the module in init';
    summary.obstacle ??= { reason: "calculates a module's address", wayOut, at };
  }
  const viewed = isFromMember && goesBack(cast.operand) ? mapPlaces(places, (place) => place.enclosing()) : places;
  if ((from.kind === 'void' && isNeverPunnedPointer(to)) || (to.kind === 'void' && isNeverPunnedPointer(from)))
    return places;
  if (isPlainData(from)) return isPlainData(to) ? viewed : union(viewed, memory.bytes);
  // In `(B*)(void*)a`, no one cast has both `A` and `B`, so each type is marked by itself.
  if (!isPlainData(to) && innermostElement(from) !== innermostElement(to) && !isNew(cast.operand))
    for (const each of [from, to]) memory.markTypePunned(each);
  const target = type.kind === 'pointer' && cast.category === 'prvalue' ? type.target : type;
  if (isPlainData(to) && !isNew(cast.operand))
    exposePointersIn(
      summary,
      memory,
      places,
      { isRead: mayHoldPointers(from, memory), isWritten: !target.isConst },
      at,
    );
  return viewed;
}

/**
 * Whether a `void*` to this plain type is trusted to point to just that. Bytes and 8-byte integers could hold a
 * pointer.
 */
function isNeverPunnedPointer(type: Type): boolean {
  const element = innermostElement(type);
  if (!isPlainData(element)) return false;
  if (element.kind === 'class')
    return subobjectsOf(element.decl).every((part) => part.type.kind !== 'array' || isNeverPunnedPointer(part.type));
  return element.kind !== 'integer' || (element.size !== 1 && element.size !== POINTER_SIZE);
}

/** Whether the pointer is moved backwards, as in `(char*)member - offsetof(…)`. */
function goesBack(pointer: Expr): boolean {
  const step = unconverted(pointer);
  if (step.kind !== 'offset') return false;
  const index = unconverted(step.index);
  return step.scale < 0 || index.kind === 'negate' || (index.kind === 'constant' && index.value < 0);
}

export function isZero(expr: Expr): boolean {
  const value = unconverted(expr);
  return value.kind === 'constant' && value.value === 0n;
}
