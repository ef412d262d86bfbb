// The pass `known-bits` finds which bits of each i32 can be set. It drops the masks and sign extensions that then change
// nothing, as most of those on C's narrow types do, and divides a number that can't be negative as an unsigned one.
import type { Access, Local, Routine, Statement, Value, ValueOf } from '../ir/ir.js';
import { binary, i32, integerIn, isComparison, isSet, not, unary } from '../ir/values.js';
import { assignedBy, eachStatement, localsAssignedIn, mapBodies, mapOperands, mapValues } from '../ir/walk.js';
import type { Region } from './memory/numbering.js';

/** The bits that may be 1, as a signed 32-bit number. So it is negative if the value can be. */
type Bits = number;

const ALL: Bits = -1;
const LOADED: Partial<Record<Access, Bits>> = { u8: 0xff, u16: 0xffff };

export function useKnownBits({ body, parameters }: Routine): Statement[] {
  return new Narrowing(body, parameters).inRegion(body);
}

/** The bits of all numbers from 0 to this one. */
const upTo = (limit: number): Bits => (limit >= 2 ** 31 ? ALL : 2 ** (32 - Math.clz32(limit)) - 1);

class Narrowing {
  /** What holds at any point, since every assignment keeps to it. */
  private always = new Map<Local, Bits>();
  private readonly latest = new Map<Local, { bits: Bits; region: Region }>();
  private region: Region = { isOpen: true };

  constructor(body: Statement[], parameters: Local[]) {
    const always = new Map(parameters.map((local) => [local, ALL]));
    eachStatement(body, (statement) => {
      const local = assignedBy(statement);
      if (local) always.set(local, (always.get(local) ?? 0) | this.bitsAssigned(statement));
    });
    this.always = always;
  }

  readonly inRegion = (body: Statement[]): Statement[] => {
    const outer = this.region;
    this.region = { isOpen: true };
    const result = body.map((statement) => this.visit(statement));
    this.region.isOpen = false;
    this.region = outer;
    return result;
  };

  private visit(original: Statement): Statement {
    if (original.kind === 'loop') for (const local of localsAssignedIn(original.body)) this.latest.delete(local);
    const statement = mapBodies(mapValues(original, this.simplify), this.inRegion);
    const local = assignedBy(statement);
    if (local) this.latest.set(local, { bits: this.bitsAssigned(statement), region: this.region });
    return statement;
  }

  private bitsAssigned(statement: Statement): Bits {
    return statement.kind === 'set' ? this.bitsOf(statement.value) : ALL;
  }

  private readonly simplify = (original: Value): Value => {
    const value = mapOperands(original, this.simplify);
    if (value.kind === 'unary') return this.simplifyUnary(value) ?? value;
    return (value.kind === 'binary' && value.left.type === 'i32' && this.simplifyBinary(value)) || value;
  };

  private simplifyUnary({ operator, operand, type }: ValueOf<'unary'>): Value | undefined {
    if (operator === 'signExtend8') return this.bitsOf(operand) & ~0x7f ? undefined : operand;
    if (operator === 'signExtend16') return this.bitsOf(operand) & ~0x7fff ? undefined : operand;
    const isWidened = operator === 'convert' && type === 'i64' && this.bitsOf(operand) >= 0;
    return isWidened ? unary('convertU', operand, type) : undefined;
  }

  private simplifyBinary({ operator, left, right }: ValueOf<'binary'>): Value | undefined {
    const [first, second] = [asMasked(left), asMasked(right)];
    if ((operator === 'xor' || operator === 'or') && first && first.mask === second?.mask)
      return binary('and', binary(operator, first.operand, second.operand), i32(first.mask));
    if (right.kind !== 'constant') return undefined;
    const known = Number(right.value);
    switch (operator) {
      case 'and':
        if ((this.bitsOf(left) & ~known) === 0) return left;
        return first && binary('and', first.operand, i32(first.mask & known));
      case 'div':
      case 'rem':
        return known > 0 && this.bitsOf(left) >= 0 ? binary(`${operator}U`, left, right) : undefined;
      case 'eq':
      case 'ne':
        if (known !== 1 || this.bitsOf(left) !== 1) return undefined;
        return operator === 'eq' ? isSet(left) : not(left);
      default:
        return undefined;
    }
  }

  private bitsOf(value: Value): Bits {
    if (value.type !== 'i32') return ALL;
    switch (value.kind) {
      case 'constant':
        return Number(value.value);
      case 'local': {
        const latest = this.latest.get(value.local);
        return latest?.region.isOpen ? latest.bits : (this.always.get(value.local) ?? ALL);
      }
      case 'load':
        return LOADED[value.access] ?? ALL;
      case 'choice':
        return this.bitsOf(value.whenTrue) | this.bitsOf(value.whenFalse);
      case 'binary':
        return isComparison(value.operator) ? 1 : this.bitsOfOperation(value);
      default:
        return ALL;
    }
  }

  private bitsOfOperation({ operator, left, right }: ValueOf<'binary'>): Bits {
    const [first, second] = [this.bitsOf(left), this.bitsOf(right)];
    const isByConstant = right.kind === 'constant';
    switch (operator) {
      case 'and':
        return first & second;
      case 'or':
      case 'xor':
        return first | second;
      case 'add':
        return first < 0 || second < 0 ? ALL : upTo(first + second);
      case 'mul':
        return first < 0 || second < 0 ? ALL : upTo(first * second);
      case 'shl':
        return isByConstant ? first << second : ALL;
      case 'shr':
        return isByConstant ? first >> second : ALL;
      case 'shrU':
        return isByConstant ? (first >>> second) | 0 : ALL;
      case 'remU':
        return second < 0 ? ALL : upTo(second);
      default:
        return ALL;
    }
  }
}

function asMasked(value: Value): { operand: Value; mask: number } | undefined {
  if (value.kind !== 'binary' || value.operator !== 'and') return undefined;
  const mask = integerIn(value.right);
  return mask === undefined ? undefined : { operand: value.left, mask: Number(mask) };
}
