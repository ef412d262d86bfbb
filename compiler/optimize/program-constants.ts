// The pass `program-constants` puts in the values that only the whole program shows to be constant: what is loaded from
// static data that nothing writes, and a parameter for which every caller passes the same constant or address.
import { componentsOf } from '../../common/components.js';
import { getOrCreate } from '../../common/get-or-create.js';
import {
  ACCESS_SIZE,
  type Datum,
  type Local,
  type Routine,
  type Statement,
  type StatementOf,
  type Value,
  type ValueOf,
} from '../ir/ir.js';
import { set } from '../ir/statements.js';
import { constant, isStatic, narrowed, splitAddress } from '../ir/values.js';
import {
  eachPart,
  eachStatement,
  isLocal,
  localsAssignedIn,
  mapOperands,
  mapValues,
  rewrite,
  someStatement,
  someValue,
  valuesOf,
} from '../ir/walk.js';

type Word = Datum['words'][number];

export interface WholeProgram {
  /** Called from outside, with any arguments. */
  entries: Routine[];
  /** All that the entries can call. None calls through a pointer. */
  routines: Routine[];
  data: Iterable<Datum>;
  volatileData: Datum[];
}

export class ProgramConstants {
  /** The data whose address is used for anything but reading. The host sets members, and never a global. */
  private readonly changing: Set<Datum>;
  /** Null once a parameter has been given two values, or one that isn't known. */
  private readonly passed = new Map<Local, Value | null>();
  private readonly wordsByByte = new Map<Datum, Map<number, Word>>();

  constructor({ entries, routines, data, volatileData }: WholeProgram) {
    this.changing = new Set(volatileData);
    for (const { words } of data) for (const { value } of words) this.noteEscapes(value);
    const calls = new Map(routines.map((routine) => [routine, this.survey(routine)]));
    const calleesOf = (routine: Routine): Routine[] => calls.get(routine)?.map(({ callee }) => callee) ?? [];
    for (const members of componentsOf(routines, calleesOf).reverse()) {
      for (const member of members)
        if (members.length > 1 || entries.includes(member))
          for (const own of member.parameters) this.passed.set(own, null);
      for (const member of members) this.noteArguments(member, calls.get(member) ?? []);
    }
  }

  /** Undefined if the routine uses no such constant. */
  putInto({ body, parameters }: Routine): Statement[] | undefined {
    const given = parameters.flatMap((parameter) => {
      const value = this.passed.get(parameter);
      return value ? set(parameter, value) : [];
    });
    const isKnown = (part: Value): boolean => part.kind === 'load' && this.contentsOf(part) !== undefined;
    if (!someStatement(body, (statement) => valuesOf(statement).some((value) => someValue(value, isKnown))))
      return given.length > 0 ? [...given, ...body] : undefined;
    return [...given, ...rewrite(body, (statement) => mapValues(statement, (value) => this.fold(value)))];
  }

  private survey({ body }: Routine): StatementOf<'call'>[] {
    const calls: StatementOf<'call'>[] = [];
    eachStatement(body, (statement) => {
      if (statement.kind === 'call' && !statement.callee.origin) calls.push(statement);
      for (const value of statement.kind === 'copy' ? [statement.to] : valuesOf(statement)) this.noteEscapes(value);
    });
    return calls;
  }

  private noteEscapes(value: Value): void {
    let inLoads = 0;
    eachPart(value, (part) => {
      // The parts of a load's address come straight after the load.
      if (inLoads > 0) inLoads--;
      else if (part.kind === 'load') eachPart(part.address, () => inLoads++);
      else if (part.kind === 'datum' && !part.datum.isText) this.changing.add(part.datum);
    });
  }

  private noteArguments(caller: Routine, calls: StatementOf<'call'>[]): void {
    if (calls.length === 0) return;
    const assigned = localsAssignedIn(caller.body);
    const known = (local: Local): Value | undefined =>
      assigned.has(local) ? undefined : (this.passed.get(local) ?? undefined);
    // A recursion that changes a parameter goes first, so that no other call relies on that parameter's first value.
    for (const { callee, arguments: list } of calls)
      if (callee === caller)
        caller.parameters.forEach((own, index) => {
          if (assigned.has(own) || !isLocal(list[index], own)) this.passed.set(own, null);
        });
    for (const { callee, arguments: list } of calls)
      if (callee !== caller)
        callee.parameters.forEach((parameter, index) => {
          const earlier = this.passed.get(parameter);
          if (earlier === null) return;
          const value = this.fold(list[index], known);
          this.passed.set(parameter, isStatic(value) && isSameStatic(earlier ?? value, value) ? value : null);
        });
  }

  private fold(value: Value, known?: (local: Local) => Value | undefined): Value {
    if (value.kind === 'local') return known?.(value.local) ?? value;
    const folded = mapOperands(value, (operand) => this.fold(operand, known));
    return (folded.kind === 'load' && this.contentsOf(folded)) || folded;
  }

  private contentsOf({ address, access, type, member }: ValueOf<'load'>): Value | undefined {
    const { base, offset } = splitAddress(address);
    if (base.kind !== 'datum' || this.changing.has(base.datum) || member?.isVolatile) return undefined;
    const { datum } = base;
    const size = ACCESS_SIZE[access];
    if (offset < 0 || offset + size > datum.size) return undefined;
    const byByte = getOrCreate(this.wordsByByte, datum, () => wordsByByte(datum));
    const word = byByte.get(offset);
    for (let index = 1; index < size; index++) if (byByte.get(offset + index) !== word) return undefined;
    if (word) return word.offset === offset && word.access === access ? narrowed(access, word.value) : undefined;
    if (!datum.bytes) return constant(type, 0);
    return size === 1 ? narrowed(access, constant(type, datum.bytes[offset] ?? 0)) : undefined;
  }
}

function wordsByByte({ words }: Datum): Map<number, Word> {
  const found = new Map<number, Word>();
  for (const word of words)
    for (let index = 0; index < ACCESS_SIZE[word.access]; index++) found.set(word.offset + index, word);
  return found;
}

function isSameStatic(first: Value, second: Value): boolean {
  const [a, b] = [splitAddress(first), splitAddress(second)];
  if (a.offset !== b.offset) return false;
  if (a.base.kind === 'constant') return b.base.kind === 'constant' && Object.is(a.base.value, b.base.value);
  if (a.base.kind === 'datum') return b.base.kind === 'datum' && a.base.datum === b.base.datum;
  return a.base.kind === 'function' && b.base.kind === 'function' && a.base.routine === b.base.routine;
}
