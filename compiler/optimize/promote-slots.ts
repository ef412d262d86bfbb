// The pass `promote-slots`: a slot that is only ever read and written at known offsets needs no memory, and each part of it
// becomes a local.
import { marksScope } from '../ir/checks.js';
import {
  type Access,
  ACCESS_SIZE,
  type Local,
  type Piece,
  type Slot,
  type Statement,
  type StatementOf,
  typeOfAccess,
  type Value,
} from '../ir/ir.js';
import { newLocal, set, store } from '../ir/statements.js';
import { withLocalsSet } from '../ir/unset-locals.js';
import { asBits, binary, constant, get, load, narrowed, plus, splitAddress, unary } from '../ir/values.js';
import { eachStatement, mapOperands, mapValues, rewrite, someValue, substitute, valuesOf } from '../ir/walk.js';

const MOST_PARTS = 24;

/** A part of a slot. If it is accessed in several ways, as in a union, it has no `access` and its local has raw bits. */
interface Part {
  offset: number;
  size: number;
  access: Access | undefined;
  local: Local;
}

/** Undefined if no slot can be promoted. */
export function promoteSlots(body: Statement[]): Statement[] | undefined {
  const promoted = new Map<Slot, Part[]>();
  for (const [slot, pieces] of findUses(body)) {
    const parts = pieces && divide(slot, pieces);
    if (parts) promoted.set(slot, parts);
  }
  if (promoted.size === 0) return undefined;
  // Memory may be read before it is written: its padding is copied, and a bit-field keeps the bits beside it.
  const locals = new Set([...promoted.values()].flat().map(({ local }) => local));
  return withLocalsSet(new Promotion(promoted).apply(body), locals);
}

/** How each slot is accessed; undefined for one whose address is needed. */
function findUses(body: Statement[]): Map<Slot, Piece[] | undefined> {
  const uses = new Map<Slot, Piece[] | undefined>();
  const zeroed: { slot: Slot; start: number; size: number }[] = [];
  const accessed = (address: Value, pieces: Piece[] | undefined): void => {
    const { base, offset } = splitAddress(address);
    if (base.kind !== 'slot' || !pieces) return used(address);
    if (!uses.has(base.slot)) uses.set(base.slot, []);
    uses.get(base.slot)?.push(...pieces.map((piece) => ({ offset: offset + piece.offset, access: piece.access })));
  };
  const used = (value: Value): void => {
    if (value.kind === 'slot') uses.set(value.slot, undefined);
    else if (value.kind === 'load') accessed(value.address, [{ offset: 0, access: value.access }]);
    else if (someValue(value, ({ kind }) => kind === 'slot')) mapOperands(value, (operand) => (used(operand), operand));
  };
  eachStatement(body, (statement) => {
    if (statement.kind === 'store') {
      accessed(statement.address, [{ offset: 0, access: statement.access }]);
      used(statement.value);
    } else if (statement.kind === 'copy') {
      accessed(statement.to, statement.pieces);
      accessed(statement.from, statement.pieces);
    } else if (statement.kind === 'zero') {
      const { base, offset } = splitAddress(statement.to);
      accessed(statement.to, []);
      if (base.kind === 'slot') zeroed.push({ slot: base.slot, start: offset, size: statement.size });
    } else if (!marksScope(statement)) {
      valuesOf(statement).forEach(used);
    }
  });
  for (const { slot, start, size } of zeroed) {
    const isCut = ({ offset, access }: Piece): boolean =>
      [start, start + size].some((edge) => offset < edge && edge < offset + ACCESS_SIZE[access]);
    if (uses.get(slot)?.some(isCut)) uses.set(slot, undefined);
  }
  return uses;
}

function divide(slot: Slot, pieces: Piece[]): Part[] | undefined {
  const ranges: Omit<Part, 'local'>[] = [];
  for (const { offset, access } of pieces.sort((a, b) => a.offset - b.offset)) {
    const [last, size] = [ranges.at(-1), ACCESS_SIZE[access]];
    if (offset < 0 || offset + size > slot.size) return undefined;
    if (!last || offset >= last.offset + last.size) {
      ranges.push({ offset, size, access });
    } else if (offset !== last.offset || access !== last.access) {
      last.access = undefined;
      last.size = Math.max(last.size, offset + size - last.offset);
    }
  }
  if (ranges.length > MOST_PARTS || ranges.some(({ size }) => size > 8)) return undefined;
  return ranges.map((range) => {
    const type = range.access ? typeOfAccess(range.access) : range.size > 4 ? 'i64' : 'i32';
    const part = slot.partAt?.(range.offset, range.size) ?? (range.offset ? `_${range.offset}` : '');
    return { ...range, local: newLocal(slot.name + part, type) };
  });
}

class Promotion {
  constructor(private readonly promoted: Map<Slot, Part[]>) {}

  apply(body: Statement[]): Statement[] {
    const replaceLoads = (value: Value): Value =>
      substitute(value, (part) => (part.kind === 'load' ? this.read(part.access, part.address) : undefined));
    return rewrite(body, (original) => {
      const statement = mapValues(original, replaceLoads);
      if (statement.kind === 'store')
        return this.write(statement.access, statement.address, statement.value) ?? statement;
      if (statement.kind === 'copy') return this.copy(statement);
      if (marksScope(statement) && this.partsAt(statement.arguments[0])) return [];
      return statement.kind === 'zero' ? this.zero(statement) : statement;
    });
  }

  private partsAt(address: Value): Part[] | undefined {
    const { base } = splitAddress(address);
    return base.kind === 'slot' ? this.promoted.get(base.slot) : undefined;
  }

  /** The part at an address, and how many of its bits lie below that. */
  private find(address: Value): { part: Part; shift: number } | undefined {
    const { offset } = splitAddress(address);
    const part = this.partsAt(address)?.findLast((candidate) => candidate.offset <= offset);
    return part && { part, shift: 8 * (offset - part.offset) };
  }

  private read(access: Access, address: Value): Value | undefined {
    const found = this.find(address);
    if (!found) return undefined;
    const { local, access: own } = found.part;
    if (own) return get(local);
    const type = typeOfAccess(access);
    const bits = unary(
      'convert',
      binary('shrU', get(local), constant(local.type, found.shift)),
      type.endsWith('64') ? 'i64' : 'i32',
    );
    return narrowed(access, unary('reinterpret', bits, type));
  }

  private write(access: Access, address: Value, value: Value): Statement | undefined {
    const found = this.find(address);
    if (!found) return undefined;
    const { local, size, access: own } = found.part;
    if (own) return set(local, value);
    const bits = unary('convertU', asBits(value), local.type);
    if (ACCESS_SIZE[access] === size) return set(local, bits);
    const mask = ((1n << BigInt(8 * ACCESS_SIZE[access])) - 1n) << BigInt(found.shift);
    const moved = binary('and', binary('shl', bits, constant(local.type, found.shift)), constant(local.type, mask));
    return set(local, binary('or', binary('and', get(local), constant(local.type, ~mask)), moved));
  }

  private copy(statement: StatementOf<'copy'>): Statement | Statement[] {
    const { to, from, pieces = [] } = statement;
    if (!this.partsAt(to) && !this.partsAt(from)) return statement;
    const target = this.partsAt(to) ? undefined : newLocal('t');
    const held = pieces.map(({ access }) => newLocal('t', typeOfAccess(access)));
    const loads = pieces.map(({ offset, access }, index) =>
      set(held[index], this.read(access, plus(from, offset)) ?? load(access, plus(from, offset))),
    );
    const stores = pieces.map(({ offset, access }, index) =>
      target
        ? store(access, plus(get(target), offset), get(held[index]))
        : (this.write(access, plus(to, offset), get(held[index])) as Statement),
    );
    return [...(target ? [set(target, to)] : []), ...loads, ...stores];
  }

  private zero(statement: StatementOf<'zero'>): Statement | Statement[] {
    const parts = this.partsAt(statement.to);
    if (!parts) return statement;
    const { offset } = splitAddress(statement.to);
    const covered = parts.filter((part) => part.offset >= offset && part.offset < offset + statement.size);
    return covered.map(({ local }) => set(local, constant(local.type, 0)));
  }
}
