// Finds what a model needs once it is optimised, and in what order its globals are made.
import type { Variable } from '../cpp/check/symbols/entities.js';
import type { Datum, Routine, Statement, Value } from '../ir/ir.js';
import { call } from '../ir/statements.js';
import { eachPart, eachStatement, valuesOf } from '../ir/walk.js';
import { entryRoutines } from '../lower/entries.js';
import { syntheticRoutine } from '../lower/functions.js';
import type { Unit } from '../lower/unit.js';
import { initializeGlobal } from '../lower/variables.js';
import { expandCopies } from '../optimize/expand-copies.js';
import { Optimizer, simplifyLocals } from '../optimize/index.js';
import { useLanes } from '../optimize/lanes.js';
import { cacheLoads } from '../optimize/memory/cache.js';
import { takeConstantStores } from './constant-data.js';
import { hotRoutines, unrollHot } from './hot-code.js';
import { ModuleLoops } from './module-loops.js';
import { resolvePointerCalls } from './pointer-calls.js';

export interface LinkedProgram {
  /** What the kernel calls, by name. */
  entries: Routine[];
  /** All that are needed, entries and the host's included. */
  routines: Routine[];
  data: Datum[];
  /** The number of each routine whose address is taken. 0 is null. */
  functionNumbers: Map<Routine, number>;
}

export function link(unit: Unit): LinkedProgram {
  const linker = new Linker(unit);
  const makeGlobals: Routine = { name: 'makeGlobals', parameters: [], result: undefined, body: [] };
  const loops = new ModuleLoops(unit);
  const entries = [...loops.entries, ...entryRoutines(unit, makeGlobals)];
  const eager = [...linker.eager];
  for (const variable of eager.filter(({ isConstexpr }) => isConstexpr)) linker.initialize(variable);
  for (const variable of eager) linker.initialize(variable);
  for (const entry of entries) linker.need(entry);
  makeGlobals.body = linker.startUp.map((routine) => call(routine, []));
  const { functionNumbers } = linker;
  const routines = resolvePointerCalls([...linker.routines], functionNumbers);
  const turns = unit.model.classes.flatMap(({ turn }) => (turn ? unit.routineOf(turn) : []));
  const roots = [...loops.entries, ...turns.filter((turn) => linker.routines.has(turn))];
  const hot = hotRoutines(roots, (routine) => linker.optimizer.prepare(routine)?.isSlow === true);
  hot.forEach(unrollHot);
  for (const routine of routines) routine.body = expandCopies(routine.body);
  loops.addDozing();
  for (const routine of hot) routine.body = expandCopies(simplifyLocals(cacheLoads(routine.body, routine.self)));
  loops.close();
  // Some of the engines that embed a model lack vectors.
  if (unit.options.target !== 'embed')
    for (const routine of hot) routine.body = useLanes(routine.body, routine.parameters);
  return { entries, routines, data: [...linker.data], functionNumbers };
}

class Linker {
  readonly routines = new Set<Routine>();
  readonly data = new Set<Datum>();
  readonly functionNumbers = new Map<Routine, number>();
  readonly startUp: Routine[] = [];
  /** The user's globals are made in the order of the text. Any other is made before the first that needs it. */
  readonly eager: Set<Variable>;
  readonly optimizer = new Optimizer();
  private readonly initialized = new Set<Variable>();

  constructor(private readonly unit: Unit) {
    this.eager = new Set(unit.model.program.eagerGlobals);
  }

  need(routine: Routine): void {
    if (routine.origin === 'kernel' || this.routines.has(routine)) return;
    this.routines.add(routine);
    this.optimizer.prepare(routine);
    this.scan(routine.body);
  }

  initialize(variable: Variable): void {
    if (this.initialized.has(variable)) return;
    this.initialized.add(variable);
    const datum = this.unit.datumOf(variable);
    const routine = syntheticRoutine(this.unit, `make_${variable.name}`, [], (frame) =>
      initializeGlobal(frame, variable),
    );
    this.optimizer.prepare(routine);
    routine.body = takeConstantStores(routine.body, datum);
    if (this.data.has(datum)) this.scanWords(datum);
    if (routine.body.length === 0) return;
    this.need(routine);
    this.startUp.push(routine);
  }

  private scan(body: Statement[]): void {
    eachStatement(body, (statement) => {
      for (const value of valuesOf(statement)) this.scanValue(value);
      if (statement.kind === 'call') this.need(statement.callee);
    });
  }

  private scanWords({ words }: Datum): void {
    for (const { value } of words) this.scanValue(value);
  }

  private scanValue(value: Value): void {
    eachPart(value, (part) => {
      if (part.kind === 'datum') this.needDatum(part.datum);
      if (part.kind !== 'function' || this.functionNumbers.has(part.routine)) return;
      this.functionNumbers.set(part.routine, this.functionNumbers.size + 1);
      this.need(part.routine);
    });
  }

  private needDatum(datum: Datum): void {
    if (this.data.has(datum)) return;
    this.data.add(datum);
    this.scanWords(datum);
    const variable = this.unit.madeAtStart.get(datum);
    if (variable && (!this.eager.has(variable) || variable.isConstexpr)) this.initialize(variable);
  }
}
