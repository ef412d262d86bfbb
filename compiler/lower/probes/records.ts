// What a build for the debugger adds to the user's functions: see contract/debug.ts. Each keeps a record in its frame,
// and calls the kernel at each point. The record holds the address of every variable, or of its mirror, which keeps that
// in memory.
import { CALL_RECORD, DEBUG_TABLES } from '../../../contract/debug.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import { sizeOf } from '../../cpp/program/layout.js';
import type { Stmt } from '../../cpp/program/tree.js';
import type { Access, Datum, Routine, Slot, Statement, Value } from '../../ir/ir.js';
import { KERNEL } from '../../ir/kernel.js';
import { call, leave, newLocal, set, store } from '../../ir/statements.js';
import { datumAddress, get, i32, plus, slotAddress } from '../../ir/values.js';
import { rewrite, someValue } from '../../ir/walk.js';
import type { Frame } from '../frame.js';
import { addressOf } from '../places.js';
import { accessOf, livesInMemory } from '../representation.js';
import { canBeJumpedInto } from '../switches.js';
import { FOR_DEBUGGER, withMirrors } from './mirrors.js';
import type { Name, Outline, OutlinedFunction, Point } from './outline.js';
import type { Probe } from './probe.js';

export class Records {
  /** A condition has no record, and counts as part of its thread. */
  readonly functions: OutlinedFunction[];
  /** Each has the number of its place here, plus one. */
  readonly points: Map<Point, number>;
  readonly tables: Datum;
  private readonly numbers: Map<FunctionDecl, number>;

  constructor(functions: OutlinedFunction[]) {
    this.functions = functions.filter(({ kind }) => kind !== 'test');
    this.numbers = new Map(this.functions.map(({ decl }, index) => [decl, index]));
    const points = this.functions.flatMap(({ outline }) => outline.points);
    this.points = new Map(points.map((point, index) => [point, index + 1]));
    this.tables = { name: 'debugTables', size: DEBUG_TABLES.armed + points.length + 1, alignment: 8, words: [] };
  }

  /** Each copy would have all the points, so inlining more than one line would only make the build longer. */
  staysOutOfLine(decl: FunctionDecl): boolean {
    const own = this.functions[this.numbers.get(decl) ?? -1];
    return own?.kind === 'function' && own.outline.points.length > 1;
  }

  probeFor(decl: FunctionDecl, routine: Routine, frame: Frame): Probe | undefined {
    const number = this.numbers.get(decl);
    return number === undefined ? undefined : new Recorder(this, number, routine, frame);
  }
}

class Recorder implements Probe {
  private readonly outline: Outline;
  private readonly record: Value;
  private readonly tables: Value;
  private readonly scalars = new Map<Slot, Access>();

  constructor(
    private readonly records: Records,
    private readonly number: number,
    private readonly routine: Routine,
    private readonly frame: Frame,
  ) {
    this.outline = records.functions[number].outline;
    const size = CALL_RECORD.variables + 4 * this.outline.variables.length;
    this.record = slotAddress({ name: 'record', size, alignment: 4 });
    this.tables = datumAddress(records.tables);
  }

  enter(): void {
    this.frame.emit(call(KERNEL.enterCall, [this.record, i32(this.number)]));
    for (const name of this.outline.given) this.frame.emit(this.noting(name));
    this.pass(this.outline.onEntry);
  }

  before(statement: Stmt): void {
    this.pass(this.outline.arrivals.get(statement));
    const resumed = this.outline.resumptions.get(statement);
    if (resumed)
      this.frame.emit(store('i32', plus(this.record, CALL_RECORD.point), this.numberOf(resumed), FOR_DEBUGGER));
  }

  after(statement: Stmt): void {
    const { frame } = this;
    for (const name of this.outline.declared.get(statement) ?? []) {
      const noting = this.noting(name);
      // A jump can skip a declaration, but only that of a variable whose address is known from the start.
      const isFixed = !someValue(noting.value, ({ kind }) => kind === 'local' || kind === 'load');
      if (isFixed && canBeJumpedInto(frame.block)) frame.onEntry.push(noting);
      else frame.emit(noting);
    }
  }

  repeat(loop: Stmt): void {
    this.pass(this.outline.repeats.get(loop));
  }

  /** An exception or a longjmp leaves a function by a `return` too, so this one way out serves them all. */
  finish(): void {
    const { frame, routine } = this;
    const [label, result] = [{ name: 'call' }, routine.result && newLocal('result', routine.result)];
    const body = rewrite(withMirrors([...frame.onEntry.splice(0), ...frame.output], this.scalars), (statement) => {
      if (statement.kind !== 'return') return statement;
      return result && statement.value ? [set(result, statement.value), leave(label)] : leave(label);
    });
    frame.output = [{ kind: 'block', label, body }];
    const place = result ? this.placeOfResult(get(result)) : frame.resultAddress;
    frame.emit(call(KERNEL.leaveCall, [this.record, place ?? i32(0), this.tables]));
    frame.emit({ kind: 'return', value: result && get(result) });
  }

  private placeOfResult(result: Value): Value {
    const type = this.frame.resultType!;
    if (type.kind === 'reference') return result;
    const place = this.frame.allocate('result', type);
    this.frame.emit(store(accessOf(type), place, result, FOR_DEBUGGER));
    return place;
  }

  private pass(point: Point | undefined): void {
    if (point) this.frame.emit(call(KERNEL.passPoint, [this.record, this.numberOf(point), this.tables]));
  }

  private numberOf(point: Point): Value {
    return i32(this.records.points.get(point) as number);
  }

  /** Puts a variable's address into the record. */
  private noting(name: Name): Statement & { value: Value } {
    const place = plus(this.record, CALL_RECORD.variables + 4 * this.outline.variables.indexOf(name));
    const [value, { type }] = [addressOf(this.frame, name.value), name.value];
    if (value.kind === 'slot' && !livesInMemory(type) && value.slot.size === sizeOf(type))
      this.scalars.set(value.slot, accessOf(type));
    return { kind: 'store', access: 'i32', address: place, value, member: FOR_DEBUGGER };
  }
}
