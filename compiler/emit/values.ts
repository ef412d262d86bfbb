// Prints values as AssemblyScript. In that language a literal takes its type from its context and a comparison is a
// bool, so both are cast wherever that could matter.
import { STATIC_DATA_START } from '../../contract/layout.js';
import { SYMBOLS } from '../ir/arithmetic.js';
import {
  type Access,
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
  /** A 32-bit constant that is only passed on or assigned, as a site is, so that `asc` needn't know it. */
  number(value: number): string;
  slotOffset(slot: Slot): number;
  datum(datum: Datum): string;
  functionNumber(routine: Routine): string;
}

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

/** A `select` evaluates both of its operands, which is cheaper than a mispredicted branch only if they are small. */
const LARGEST_SELECTED = 8;

const unsignedType = (type: ValueType): string => type.replace('i', 'u');

export class ValuePrinter {
  constructor(private readonly symbols: Symbols) {}

  /** Prints the value without a cast or brackets, for a context that fixes its type, such as an argument. */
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
    return values.map((value) => this.passed(value)).join(', ');
  }

  /** As `plain`, for a value that is only passed on or assigned. */
  passed(value: Value): string {
    const isNumber = value.kind === 'constant' && value.type === 'i32' && value.value > 1;
    return isNumber ? this.symbols.number(Number(value.value)) : this.plain(value);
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

  /**
   * Splits an address into a base and the instruction's immediate offset. Wasm adds those without wrapping, so the base
   * mustn't be negative. It can't be if the offset is below STATIC_DATA_START, since no object lies there.
   */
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

  private binary(value: ValueOf<'binary'>): string {
    const { operator, left, right } = value;
    const known = integerIn(right);
    if (operator === 'add' && known !== undefined && known < 0n && known > -(2n ** 31n))
      return `${this.operand(left)} - ${-known}`;
    // asc takes `a < (…` for the start of a generic call.
    if (/^ltU?$/.test(operator) && right.kind !== 'local' && right.kind !== 'constant')
      return this.binary({ ...value, operator: operator === 'lt' ? 'gt' : 'gtU', left: right, right: left });
    const symbol = operator === 'shrU' ? '>>>' : SYMBOLS[operator];
    const isBare = right.kind === 'constant' && Number.isFinite(Number(right.value));
    if (symbol) return `${this.operand(left)} ${symbol} ${isBare ? literal(right) : this.operand(right)}`;
    const cast = (part: Value): string => `<${unsignedType(left.type)}>${this.operand(part)}`;
    const text = `${cast(left)} ${SYMBOLS[operator.slice(0, -1)]} ${known !== undefined && known >= 0n ? known : cast(right)}`;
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
    const isSmall = (part: Value): boolean =>
      !mayTrap(part) && sizeOfValue(part) <= LARGEST_SELECTED && !someValue(part, ({ kind }) => kind === 'query');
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
