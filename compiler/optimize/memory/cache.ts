// The pass `cache-loads` keeps what is in memory in locals as well, so that it needn't be loaded again. Stores are still
// made, and so memory is right at any call or failure.
import type { Label, Local, Routine, Statement, StatementOf, Value, ValueOf } from '../../ir/ir.js';
import { newLocal, set, store, when } from '../../ir/statements.js';
import { withLocalsSet } from '../../ir/unset-locals.js';
import { choice, get, not } from '../../ir/values.js';
import {
  append,
  fallsThrough,
  inherit,
  isLocal,
  isStateStore,
  localsAssignedIn,
  mapBodies,
  mapOperands,
  mapValues,
  readsLocal,
  someStatement,
} from '../../ir/walk.js';
import { firstLoads, type Survey, updatedLoads } from './loop-survey.js';
import { Numbering, type Region } from './numbering.js';
import { isSpeculable, withoutBranch } from './selects.js';
import { cannotTrap, type Cell, isSameCell, mayOverlap } from './terms.js';

/** While its region is open, `holder` has the cell's value. */
interface Copy {
  cell: Cell;
  holder: Local;
  region: Region;
}

/** A cell whose value goes from each iteration of a loop to the next in `holder`. */
interface Carried {
  load: ValueOf<'load'>;
  holder: Local;
}

/** More would not fit in registers. */
const MOST_COPIES = 16;

/** `self` holds the address of an object, so a load at a fixed distance from it can't trap. */
export function cacheLoads({ body, parameters, self }: Routine): Statement[] {
  const cache = new Cache(self);
  const cached = cache.visitAll(body);
  return withLocalsSet(cached, cache.readEarly, parameters);
}

/** A name for the local that holds a copy of this memory. */
function nameOf({ address, member }: ValueOf<'load'> | StatementOf<'store'>): string {
  return member?.name ?? (address.kind === 'slot' ? address.slot.name : 't');
}

class Cache {
  /** Locals that are now read on paths that don't need their value, and may not have set it. */
  readonly readEarly = new Set<Local>();
  private readonly numbering: Numbering;
  private copies: Copy[] = [];
  private output: Statement[] = [];
  /** Set during a trial run. */
  private survey: Survey | undefined;
  private depthInSurvey = 0;
  /** The copies that are valid at every `break` to a label so far. */
  private readonly atBreaks = new Map<Label, Copy[]>();
  private readonly carried = new Map<Label, Carried[]>();
  /** The latest store, which is dropped if its cell is written again before anything can read it or trap. */
  private lastStore: { holder: Local; output: Statement[]; index: number } | undefined;
  private readonly mirrored = new Map<Statement, Copy>();

  constructor(self: Local | undefined) {
    this.numbering = new Numbering(self);
    if (self) this.numbering.assign(self);
  }

  visitAll(body: Statement[], atEnd?: () => void): Statement[] {
    const outer = this.output;
    const output: Statement[] = (this.output = []);
    this.numbering.inRegion(() => {
      for (const statement of body) {
        // One earlier store may be dropped meanwhile, which moves the new statements up.
        const start = Math.max(0, output.length - 1);
        this.visit(statement);
        inherit(statement, output, start);
      }
      atEnd?.();
    });
    this.output = outer;
    return output;
  }

  private visit(original: Statement): void {
    const statement = mapValues(original, (value) => this.read(value, true, original.kind !== 'if'));
    switch (statement.kind) {
      case 'set':
        return this.assign(statement.local, statement.value);
      case 'store':
        return this.visitStore(statement);
      case 'if':
        return this.visitIf(statement);
      case 'loop':
        return this.visitLoop(statement);
      case 'block':
      case 'switch':
        this.output.push(mapBodies(statement, (body) => this.visitAll(body)));
        return this.joinBreaks(statement.label);
      case 'break':
        this.atBreaks.set(statement.label, this.goodAtBreaks(statement.label));
        break;
      case 'continue':
        this.handOn(statement.label);
        break;
      case 'call':
        this.visitCall(statement);
    }
    this.output.push(statement);
  }

  private goodAtBreaks(label: Label): Copy[] {
    const earlier = this.atBreaks.get(label);
    return earlier ? this.copies.filter((copy) => earlier.includes(copy)) : this.copies;
  }

  private joinBreaks(label: Label): void {
    this.copies = this.goodAtBreaks(label);
    this.atBreaks.delete(label);
  }

  private assign(local: Local, value: Value, term = this.numbering.of(value)): void {
    this.numbering.assign(local, term);
    this.output.push(set(local, value));
  }

  /** `isCertain`: it is evaluated whenever its statement is. */
  private read(value: Value, isCertain: boolean, mayLoadEarly: boolean): Value {
    if (value.kind === 'choice') {
      const arm = (part: Value): Value => this.read(part, false, mayLoadEarly);
      return choice(this.read(value.condition, isCertain, mayLoadEarly), arm(value.whenTrue), arm(value.whenFalse));
    }
    const result = mapOperands(value, (operand) => this.read(operand, isCertain, mayLoadEarly));
    if (result.kind !== 'load' || result.member?.isVolatile) return result;
    const cell = this.cellOf(result);
    if (this.depthInSurvey === 0 && value.kind === 'load') this.survey?.loaded.push({ cell, load: value });
    const copy =
      this.find(cell) ?? (isCertain || (mayLoadEarly && cannotTrap(cell)) ? this.load(result, cell) : undefined);
    return copy ? get(copy.holder) : result;
  }

  private cellOf({ address, access, member }: ValueOf<'load'> | StatementOf<'store'>): Cell {
    return { at: this.numbering.of(address), access, member };
  }

  private find(cell: Cell): Copy | undefined {
    return this.copies.find((copy) => copy.region.isOpen && isSameCell(copy.cell, cell));
  }

  private load(load: ValueOf<'load'>, cell: Cell): Copy {
    const holder = newLocal(nameOf(load), load.type);
    this.assign(holder, load, this.numbering.fresh(load.member?.pointsToRing ? 'ring' : undefined));
    return this.remember(cell, holder);
  }

  private remember(cell: Cell, holder: Local): Copy {
    const copy = { cell, holder, region: this.numbering.region };
    this.copies = [...this.copies.filter(({ region }) => region.isOpen).slice(1 - MOST_COPIES), copy];
    return copy;
  }

  private visitStore(statement: StatementOf<'store'>): void {
    const { access, address, value, member } = statement;
    const cell = this.cellOf(statement);
    this.survey?.stored.push(cell);
    const earlier = this.find(cell);
    this.copies = this.copies.filter((copy) => copy === earlier || !mayOverlap(copy.cell, cell));
    const { holder } = earlier ?? this.remember(cell, newLocal(nameOf(statement), value.type));
    if (readsLocal(address, holder)) {
      // The cell holds its own address, which must be used before it changes.
      const held = newLocal('t', value.type);
      this.assign(held, value);
      this.output.push(store(access, address, get(held), member));
      return this.assign(holder, get(held));
    }
    this.assign(holder, value);
    const mirror = store(access, address, get(holder), member);
    if (earlier) this.mirrored.set(mirror, earlier);
    const last = this.lastStore;
    if (last?.holder === holder && last.output === this.output) {
      const isHarmless = (inner: Statement): boolean => inner.kind === 'line' || isSpeculable(inner);
      if (this.output.slice(last.index + 1).every(isHarmless)) this.output.splice(last.index, 1);
    }
    this.lastStore = { holder, output: this.output, index: this.output.push(mirror) - 1 };
  }

  private visitCall({ callee, result }: StatementOf<'call'>): void {
    if (result) this.numbering.assign(result);
    if (callee.effects?.neverReturns || callee.effects?.keepsMemory) return;
    this.copies = [];
    if (this.survey) this.survey.hasCall = true;
  }

  private visitIf(statement: StatementOf<'if'>): void {
    const before = this.copies.filter(({ region }) => region.isOpen);
    const then = this.visitAll(statement.then);
    const afterThen = this.copies;
    // The copies that the first branch invalidated are still valid in the second.
    this.copies = before;
    const otherwise = this.visitAll(statement.otherwise);
    if (fallsThrough(then)) this.copies = this.copies.filter((copy) => afterThen.includes(copy));
    const visited = { ...statement, then, otherwise };
    const isRepeatable = (inner: Statement): boolean =>
      [before, this.copies].every((list) => list.includes(this.mirrored.get(inner) as Copy));
    const selects = withoutBranch(visited, isRepeatable);
    for (const inner of selects ?? []) if (inner.kind === 'set') this.readEarly.add(inner.local);
    append(this.output, selects ?? visited);
  }

  private visitLoop(loop: StatementOf<'loop' | 'block'>): void {
    const assigned = localsAssignedIn(loop.body);
    const outer = this.copies;
    for (const local of assigned) this.numbering.assign(local);
    this.copies = [];
    if (this.survey) {
      this.depthInSurvey++;
      this.visitAll(loop.body);
      this.depthInSurvey--;
    } else if (someStatement(loop.body, isStateStore)) {
      // A loop that waits seldom repeats within one turn, so nothing is worth carrying.
      this.emitLoop(loop, []);
    } else {
      const survey = this.surveyLoop(loop);
      this.copies = outer;
      const carried = [...this.loadUpdated(survey, assigned), ...this.loadHandedOn(survey, loop)];
      this.emitLoop(loop, carried);
    }
    this.atBreaks.delete(loop.label);
    this.copies = [];
  }

  private surveyLoop(loop: StatementOf<'loop' | 'block'>): Survey {
    const survey: Survey = (this.survey = { stored: [], loaded: [], handedOn: [], hasCall: false });
    const wasJustWritten = (cell: Cell): boolean =>
      this.find(cell) !== undefined && survey.stored.some((other) => isSameCell(other, cell));
    this.visitAll(
      loop.body,
      () => (survey.handedOn = firstLoads(loop).filter((load) => wasJustWritten(this.cellOf(load)))),
    );
    this.survey = undefined;
    return survey;
  }

  private loadUpdated(survey: Survey, assigned: Set<Local>): Carried[] {
    return updatedLoads(survey, assigned, (cell) => this.find(cell) !== undefined).map((load) => {
      const holder = newLocal(nameOf(load), load.type);
      this.assign(holder, this.read(load, true, false));
      return { load, holder };
    });
  }

  private loadHandedOn({ handedOn }: Survey, { body: [test] }: StatementOf<'loop' | 'block'>): Carried[] {
    const carried = handedOn.map((load) => ({ load, holder: newLocal(nameOf(load), load.type) }));
    for (const { holder } of carried) this.readEarly.add(holder);
    const loads = carried.map(({ load, holder }) => set(holder, load));
    if (loads.length > 0 && test.kind === 'if') this.output.push(when(not(test.condition), loads));
    return carried;
  }

  private emitLoop(loop: StatementOf<'loop' | 'block'>, carried: Carried[]): void {
    this.copies = [];
    const body = this.numbering.inRegion(() => {
      const distinct = carried.filter(
        ({ load, holder }) => !this.find(this.cellOf(load)) && this.remember(this.cellOf(load), holder),
      );
      for (const { holder } of distinct) this.numbering.assign(holder);
      this.carried.set(loop.label, distinct);
      return this.visitAll(loop.body, () => this.handOn(loop.label));
    });
    this.carried.delete(loop.label);
    this.output.push({ ...loop, body });
  }

  /** Before a loop's next iteration, brings each carried local up to date, by a load if its copy has been invalidated. */
  private handOn(label: Label): void {
    const next = (this.carried.get(label) ?? []).map(({ load, holder }) => ({
      holder,
      held: newLocal('t', holder.type),
      value: this.read(load, false, false),
    }));
    const moved = next.filter(({ holder, value }) => !isLocal(value, holder));
    for (const { held, value } of moved) this.assign(held, value);
    for (const { holder, held } of moved) this.assign(holder, get(held));
  }
}
