// Value numbering: says which values are equal, as a pass goes forwards through a routine.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Local, Value } from '../../ir/ir.js';
import { keyOf, opaque, sum, type Term } from './terms.js';

/** Statements that are entered only from the top. What is learnt in them is forgotten at their end. */
export interface Region {
  isOpen: boolean;
}

export class Numbering {
  region: Region = { isOpen: true };
  private readonly ofLocal = new Map<Local, { term: Term; region: Region }>();
  private readonly names = new Map<string | object, string>();
  private count = 0;

  constructor(private readonly self: Local | undefined) {}

  inRegion<Result>(visit: () => Result): Result {
    const outer = this.region;
    this.region = { isOpen: true };
    const result = visit();
    this.region.isOpen = false;
    this.region = outer;
    return result;
  }

  /** Without a term, the local is taken to differ from every other value. */
  assign(local: Local, term: Term = this.fresh(local === this.self ? 'self' : undefined)): Term {
    this.ofLocal.set(local, { term, region: this.region });
    return term;
  }

  fresh(kind?: Term['rootKind']): Term {
    return opaque(String(++this.count), kind);
  }

  of(value: Value): Term {
    switch (value.kind) {
      case 'local': {
        const known = this.ofLocal.get(value.local);
        return known?.region.isOpen ? known.term : this.assign(value.local);
      }
      case 'constant':
        return value.type === 'i32'
          ? { ...opaque(''), offset: Number(value.value) }
          : this.named(`${value.type} ${value.value}`);
      case 'slot':
        return this.named(value.slot, 'slot');
      case 'datum':
        return this.named(value.datum, 'datum');
      case 'unary':
        return value.operator === 'bounded'
          ? this.of(value.operand)
          : this.named(`${value.operator} ${value.type} ${keyOf(this.of(value.operand))}`);
      case 'binary':
        return this.ofOperation(value);
      default:
        return this.fresh();
    }
  }

  private ofOperation({ operator, type, left, right }: Extract<Value, { kind: 'binary' }>): Term {
    const [first, second] = [this.of(left), this.of(right)];
    if (type === 'i32' && left.type === 'i32') {
      if (operator === 'add' && first.root !== '')
        return sum(first, second, right.kind === 'unary' ? right.bounds : undefined);
      const factor = operator === 'mul' ? second.offset : operator === 'shl' ? 2 ** (second.offset & 31) : 0;
      const scale = second.root === '' ? factor : 0;
      const offset = first.offset * scale;
      // So that `a[i + 1]` in one iteration is seen to be `a[i]` in the next.
      if (scale && Math.abs(offset) < 2 ** 30)
        return { ...this.named(`${first.root}+${first.variable}*${scale}`), offset };
    }
    return this.named(`${operator} ${type} ${keyOf(first)} ${keyOf(second)}`);
  }

  private named(key: string | object, kind?: Term['rootKind']): Term {
    const name = getOrCreate(this.names, key, () => String(++this.count));
    return opaque(name, kind);
  }
}
