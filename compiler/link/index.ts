// Finds what a model needs once it is optimised, and in what order its globals are made. It takes each routine through
// the passes that passes.ts lists.
import { Checking } from '../checked/index.js';
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import { registersSomething } from '../cpp/check/templates/instantiated.js';
import { innermostElement } from '../cpp/program/types.js';
import type { Datum, Routine, Statement, Value } from '../ir/ir.js';
import { type Checks, PassRunner, verifyFinal } from '../ir/passes.js';
import { call } from '../ir/statements.js';
import { eachPart, eachStatement, fallsThrough, someStatement, valuesOf } from '../ir/walk.js';
import { entryRoutines } from '../lower/entries.js';
import { syntheticRoutine } from '../lower/functions.js';
import { userGlobals } from '../lower/probes/debug-info.js';
import type { Unit } from '../lower/unit.js';
import { initializeGlobal, looksConstant } from '../lower/variables.js';
import { Heat } from '../optimize/heat.js';
import { slownessBy, type Summary, summarize } from '../optimize/inline.js';
import { HotInliner } from '../optimize/inline-hot.js';
import { ProgramConstants } from '../optimize/program-constants.js';
import { Specialiser } from '../optimize/specialise.js';
import { Disturbances } from '../sleep/disturbances.js';
import { Writes } from '../sleep/writes.js';
import { takeConstantStores } from './constant-data.js';
import { ModuleLoops } from './module-loops.js';
import { type Context, FIRST_STEPS, LATER_STAGES, type Stage } from './passes.js';
import { PointerCalls } from './pointer-calls.js';

export interface LinkedProgram {
  /** What the kernel calls, by name. */
  entries: Routine[];
  /** All that are needed, entries and the host's included. */
  routines: Routine[];
  data: Datum[];
  /** The number of each routine whose address is taken. 0 is null. */
  functionNumbers: Map<Routine, number>;
}

export function link(unit: Unit, checks: Checks): LinkedProgram {
  const linker = new Linker(unit, checks);
  const { loops, pointerCalls, functionNumbers } = linker;
  const makeGlobals: Routine = { name: 'makeGlobals', parameters: [], result: undefined, body: [] };
  const entries = [...loops.entries, ...entryRoutines(unit, makeGlobals)];
  linker.entries = entries;
  const eager = [...linker.eager];
  for (const variable of eager.filter(({ isConstexpr }) => isConstexpr)) linker.initialize(variable);
  for (const variable of eager) linker.initialize(variable);
  for (const entry of entries) linker.need(entry);
  // A template's static variable may be there only for what its initializer does, and no optimised code then needs it.
  for (const variable of unit.model.globals) if (registersSomething(variable)) linker.initialize(variable);
  if (unit.records)
    for (const datum of [...userGlobals(unit.model).map((own) => unit.datumOf(own)), unit.records.tables])
      linker.needDatum(datum);
  makeGlobals.body = linker.startUp.map((routine) => call(routine, []));
  if (linker.checking) makeGlobals.body.unshift(linker.checking.guardGlobals(linker.data));

  const turns = loops.types.map(({ turn }) => turn);
  // Inlining and the choice of targets leave some routines with no caller.
  let live = [...linker.routines];
  const stillCalled = (): Routine[] => {
    const reached = calledFrom(entries);
    return (live = [...linker.routines, ...pointerCalls.switches].filter((own) => own.origin ?? reached.has(own)));
  };
  const choices: Record<Stage['routines'], () => Iterable<Routine>> = {
    all: () => live.filter(({ origin }) => !origin),
    hot: () => {
      const isLive = new Set(live);
      return linker.heat.hot.filter((routine) => isLive.has(routine));
    },
    drivers: () => linker.disturbances.findDrivers(live, entries),
    turns: () => turns,
    checked: () => (linker.checking ? choices.all() : []),
    loops: () => loops.types.map(({ loop }) => loop),
  };
  LATER_STAGES.forEach(({ routines, steps, dropsCalls }, index) => {
    for (const routine of choices[routines]()) linker.runner.run(steps, routine, String(index + 2));
    if (dropsCalls) stillCalled();
  });
  const routines = live.filter((routine) => !turns.includes(routine));
  for (const routine of routines) if (!routine.origin) verifyFinal(routine);
  return { entries, routines, data: [...linker.data], functionNumbers };
}

function calledFrom(roots: Routine[]): Set<Routine> {
  const reached = new Set(roots);
  for (const { body } of reached)
    eachStatement(body, (statement) => statement.kind === 'call' && reached.add(statement.callee));
  return reached;
}

const neverReturns = (body: Statement[]): boolean =>
  !fallsThrough(body) && !someStatement(body, ({ kind }) => kind === 'return');

class Linker implements Context {
  readonly routines = new Set<Routine>();
  readonly data = new Set<Datum>();
  readonly functionNumbers = new Map<Routine, number>();
  readonly pointedTo = new Set<Routine>();
  readonly startUp: Routine[] = [];
  /** The user's globals are made in the order of the text. Any other is made before the first that needs it. */
  readonly eager: Set<Variable>;
  readonly pointerCalls = new PointerCalls(this);
  readonly specialiser = new Specialiser(
    (callee) => this.prepare(callee),
    (copy, original) => this.declareAs(copy, original),
  );
  entries: Routine[] = [];
  readonly loops: ModuleLoops;
  readonly disturbances = new Disturbances();
  readonly hasVectors: boolean;
  readonly checking: Checking | undefined;
  readonly runner: PassRunner<Context>;
  /** Undefined while a routine is on its way through the passes. */
  private readonly summaries = new Map<Routine, { summary: Summary; body: Statement[] } | undefined>();
  private knownConstants: ProgramConstants | undefined;
  private knownInliner: HotInliner | undefined;
  private knownHeat: Heat | undefined;
  private readonly initialized = new Set<Variable>();

  constructor(
    private readonly unit: Unit,
    checks: Checks,
  ) {
    this.eager = new Set(unit.model.program.eagerGlobals);
    this.loops = new ModuleLoops(unit);
    const writes = new Writes((routine) => this.prepare(routine) !== undefined);
    unit.mayWrite = (routine) => writes.ofRoutine(routine);
    this.hasVectors = (unit.options.target ?? 'default') === 'default';
    const turns = this.loops.types.map(({ turn }) => turn);
    if (unit.options.checked) this.checking = new Checking(unit, turns, (datum) => this.needDatum(datum));
    this.runner = new PassRunner<Context>(this, checks);
  }

  prepare(routine: Routine): Summary | undefined {
    if (routine.lower && !this.summaries.has(routine)) {
      this.summaries.set(routine, undefined);
      this.runner.run(FIRST_STEPS, routine, '1');
      if (!routine.isFragment && neverReturns(routine.body))
        routine.effects = { ...routine.effects, neverReturns: true };
      this.summarize(routine);
    }
    return this.summaries.get(routine)?.summary;
  }

  /** Of a routine as it is now. */
  private summaryOf(routine: Routine): Summary | undefined {
    if (routine.origin) return undefined;
    const known = this.summaries.get(routine);
    return known?.body === routine.body ? known.summary : this.summarize(routine);
  }

  private summarize(routine: Routine): Summary {
    const earlier = this.summaries.get(routine)?.summary;
    const fresh = summarize(routine, (callee) => this.summaries.get(callee)?.summary);
    // A function isn't slow just because one of the targets of its virtual call is.
    const summary = earlier ? { ...fresh, isSlow: earlier.isSlow } : fresh;
    this.summaries.set(routine, { summary, body: routine.body });
    return summary;
  }

  get constants(): ProgramConstants {
    return (this.knownConstants ??= new ProgramConstants({
      entries: this.entries,
      routines: [...calledFrom(this.entries)],
      data: this.data,
      volatileData: [...this.unit.globals].flatMap(([{ type }, datum]) =>
        innermostElement(type).isVolatile ? datum : [],
      ),
    }));
  }

  get hotInliner(): HotInliner {
    return (this.knownInliner ??= new HotInliner(this.heat, (callee) => this.summaryOf(callee)));
  }

  get heat(): Heat {
    const { classes, entries } = this.unit.model;
    const needed = (decl: FunctionDecl | undefined): Routine[] =>
      decl ? [this.unit.routineOf(decl)].filter((routine) => this.routines.has(routine)) : [];
    return (this.knownHeat ??= new Heat(
      [...this.loops.types.map(({ turn }) => turn), ...classes.flatMap(({ turn }) => needed(turn))],
      needed(entries.main),
      slownessBy((callee) => this.prepare(callee)),
    ));
  }

  adopt(routine: Routine, original: Routine): void {
    this.routines.add(routine);
    this.declareAs(routine, original);
  }

  private declareAs(routine: Routine, original: Routine): void {
    const decl = this.unit.declarations.get(original);
    if (decl) this.unit.declarations.set(routine, decl);
  }

  need(routine: Routine): void {
    if (routine.origin === 'kernel' || this.routines.has(routine)) return;
    this.routines.add(routine);
    this.prepare(routine);
    this.scan(routine.body);
  }

  initialize(variable: Variable): void {
    if (this.initialized.has(variable)) return;
    this.initialized.add(variable);
    const datum = this.unit.datumOf(variable);
    const routine = syntheticRoutine(this.unit, `make_${variable.name}`, [], (frame) => {
      frame.isConstant = this.unit.hasProbes && looksConstant(variable);
      initializeGlobal(frame, variable);
    });
    this.prepare(routine);
    routine.body = takeConstantStores(routine.body, datum);
    if (this.data.has(datum)) this.scanWords(datum);
    if (routine.body.length === 0) return;
    this.unit.declarations.set(routine, variable);
    this.need(routine);
    this.startUp.push(routine);
  }

  private scan(body: Statement[]): void {
    eachStatement(body, (statement) => {
      for (const value of valuesOf(statement)) this.scanValue(value);
      if (statement.kind === 'call') this.need(statement.callee);
    });
  }

  private scanWords({ words, methods }: Datum): void {
    for (const { value } of words) this.scanValue(value, methods !== undefined);
  }

  private scanValue(value: Value, isInVirtualTable = false): void {
    eachPart(value, (part) => {
      if (part.kind === 'datum') this.needDatum(part.datum);
      if (part.kind !== 'function') return;
      if (!isInVirtualTable) this.pointedTo.add(part.routine);
      if (this.functionNumbers.has(part.routine)) return;
      this.functionNumbers.set(part.routine, this.functionNumbers.size + 1);
      this.need(part.routine);
    });
  }

  needDatum(datum: Datum): void {
    if (this.data.has(datum)) return;
    this.data.add(datum);
    this.scanWords(datum);
    const variable = this.unit.madeAtStart.get(datum);
    if (variable && (!this.eager.has(variable) || variable.isConstexpr)) this.initialize(variable);
  }
}
