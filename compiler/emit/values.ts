// Values as AssemblyScript. There a literal takes its type from its surroundings and a comparison is a bool, so both
// are cast wherever that could matter.
import { STATIC_DATA_START } from '../../contract/layout.js';
import {
  type Access,
  type BinaryOperator,
  type Datum,
  isFloat,
  type Local,
  type Routine,
  type Slot,
  type StatementOf,
  type Value,
  type ValueOf,
  type ValueType,
  FRAME_ALIGNMENT,
} from '../ir/ir.js';
import { integerIn, isComparison, splitAddress } from '../ir/values.js';
import { mayTrap, sizeOfValue, someValue } from '../ir/walk.js';
import { nameAt } from './comments.js';

export interface Symbols {
  /** A comment with this text. It is empty, and `text` isn't called, unless the build annotates its source. */
  comment(text: () => string | undefined): string;
  local(local: Local): string;
  slotOffset(slot: Slot): number;
  datum(datum: Datum): string;
  functionNumber(routine: Routine): string;
}

// prettier-ignore
const SYMBOLS: Partial<Record<BinaryOperator, string>> = {
  add: '+', sub: '-', mul: '*', div: '/', rem: '%', and: '&', or: '|', xor: '^', shl: '<<', shr: '>>', shrU: '>>>',
  eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=',
};

const LOADS: Partial<Record<Access, string>> = {
  i8: 'i32.load8_s',
  u8: 'i32.load8_u',
  i16: 'i32.load16_s',
  u16: 'i32.load16_u',
  pointer: 'i32.load',
  lane: 'v128.load32_zero',
};
const STORES: Partial<Record<Access, string>> = {
  i8: 'i32.store8',
  u8: 'i32.store8',
  i16: 'i32.store16',
  u16: 'i32.store16',
  pointer: 'i64.store',
};

/** Both sides of a `select` are worked out, which is cheaper than a wrong guess only if they are small. */
const LARGEST_SELECTED = 8;

const unsignedType = (type: ValueType): string => type.replace('i', 'u');

export class ValuePrinter {
  constructor(private readonly symbols: Symbols) {}

  /** For a place that gives the value its type, and needs no brackets. */
  plain(value: Value): string {
    switch (value.kind) {
      case 'constant':
        return literal(value);
      case 'local':
        return this.symbols.local(value.local);
      case 'slot': {
        const { alignment, name } = value.slot;
        const [offset, note] = [this.symbols.slotOffset(value.slot), this.symbols.comment(() => `&${name}`)];
        if (alignment <= FRAME_ALIGNMENT) return `frame + ${offset}${note}`;
        return `((frame + ${offset + alignment - 1}) & ${-alignment})${note}`;
      }
      case 'datum':
        return this.symbols.datum(value.datum);
      case 'function':
        return this.symbols.functionNumber(value.routine);
      case 'site':
        return 'kernel.lastSite()';
      case 'load':
        return `${LOADS[value.access] ?? `${value.access}.load`}(${this.address(value).join('')})`;
      case 'unary':
        return this.unary(value);
      case 'binary':
        if (isComparison(value.operator)) return `<i32>(${this.binary(value)})`;
        return (
          this.binary(value) +
          this.symbols.comment(() => (splitAddress(value).offset ? nameAt(value)?.replace(/^/, '&') : undefined))
        );
      case 'choice':
        return this.choice(value);
      case 'query':
        return `<${value.type}>kernel.${value.callee.name}(${this.list(value.arguments)})`;
    }
  }

  list(values: Value[]): string {
    return values.map((value) => this.plain(value)).join(', ');
  }

  condition(value: Value): string {
    if (value.kind === 'binary' && isComparison(value.operator)) return this.binary(value);
    if (value.kind !== 'choice') return this.operand(value);
    const part = (inner: Value): string => (inner.kind === 'choice' ? `(${this.condition(inner)})` : this.truth(inner));
    if (integerIn(value.whenFalse) === 0n) return `${part(value.condition)} && ${part(value.whenTrue)}`;
    if (integerIn(value.whenTrue) === 1n) return `${part(value.condition)} || ${part(value.whenFalse)}`;
    return this.truth(value);
  }

  store(statement: StatementOf<'store'>): string {
    const { access, value } = statement;
    const [base, offset] = this.address(statement);
    if (access === 'lane') return `v128.store32_lane(${base}, ${this.plain(value)}, 0${offset})`;
    const stored = access === 'pointer' ? `<i64><u32>${this.operand(value)}` : this.plain(value);
    return `${STORES[access] ?? `${access}.store`}(${base}, ${stored}${offset})`;
  }

  private truth(value: Value): string {
    return value.kind === 'binary' && isComparison(value.operator) ? this.binary(value) : `${this.operand(value)} != 0`;
  }

  /** No object lies below STATIC_DATA_START, so an address less a smaller offset than that can't have wrapped. */
  private address({ address, access, member }: ValueOf<'load'> | StatementOf<'store'>): [base: string, offset: string] {
    const { base, offset } = splitAddress(address);
    const note = this.symbols.comment(() => nameAt(address, access, member));
    if (base.kind === 'slot' && base.slot.alignment <= FRAME_ALIGNMENT && offset >= 0)
      return ['frame', `, ${this.symbols.slotOffset(base.slot) + offset}${note}`];
    if (offset <= 0 || offset >= STATIC_DATA_START) return [this.plain(address), note];
    return [this.plain(base), `, ${offset}${note}`];
  }

  private operand(value: Value): string {
    if (value.kind === 'constant') return `<${value.type}>${literal(value)}`;
    const isCompound =
      value.kind === 'slot' ||
      value.kind === 'choice' ||
      (value.kind === 'binary' && !isComparison(value.operator)) ||
      (value.kind === 'unary' && value.operator === 'negate');
    return isCompound ? `(${this.plain(value)})` : this.plain(value);
  }

  private binary({ operator, left, right }: ValueOf<'binary'>): string {
    const known = integerIn(right);
    if (operator === 'add' && known !== undefined && known < 0n && known > -(2n ** 31n))
      return `${this.operand(left)} - ${-known}`;
    // asc takes `a < (…` for the start of a generic call.
    if (/^ltU?$/.test(operator) && right.kind !== 'local' && right.kind !== 'constant')
      return this.binary({
        kind: 'binary',
        type: 'i32',
        operator: operator === 'lt' ? 'gt' : 'gtU',
        left: right,
        right: left,
      });
    const symbol = SYMBOLS[operator];
    const isBare = right.kind === 'constant' && Number.isFinite(Number(right.value));
    if (symbol) return `${this.operand(left)} ${symbol} ${isBare ? literal(right) : this.operand(right)}`;
    const cast = (side: Value): string => `<${unsignedType(left.type)}>${this.operand(side)}`;
    const text = `${cast(left)} ${SYMBOLS[operator.slice(0, -1) as BinaryOperator]} ${known !== undefined && known >= 0n ? known : cast(right)}`;
    return isComparison(operator) ? text : `<${left.type}>(${text})`;
  }

  private unary({ operator, operand, type }: ValueOf<'unary'>): string {
    const text = this.operand(operand);
    switch (operator) {
      case 'bounded':
        return text;
      case 'negate':
        return `-${text}`;
      // asc leaves out the narrowing in `<i8>(x << 27)`.
      case 'signExtend8':
        return `<i32>((${text} << 24) >> 24)`;
      case 'signExtend16':
        return `<i32>((${text} << 16) >> 16)`;
      case 'convert':
        return `<${type}>${text}`;
      case 'convertU':
        return `<${type}><${unsignedType(isFloat(operand.type) ? type : operand.type)}>${text}`;
      default:
        return `${operator === 'popcount' ? 'popcnt' : operator}<${type}>(${text})`;
    }
  }

  private choice({ type, condition, whenTrue, whenFalse }: ValueOf<'choice'>): string {
    const isSmall = (side: Value): boolean =>
      !mayTrap(side) && sizeOfValue(side) <= LARGEST_SELECTED && !someValue(side, ({ kind }) => kind === 'query');
    if (isSmall(whenTrue) && isSmall(whenFalse))
      return `select<${type}>(${this.list([whenTrue, whenFalse])}, ${this.condition(condition)})`;
    return `(${this.condition(condition)}) ? ${this.operand(whenTrue)} : ${this.operand(whenFalse)}`;
  }
}

function literal({ value }: ValueOf<'constant'>): string {
  if (typeof value === 'bigint') return String(value);
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}
