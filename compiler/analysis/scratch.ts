// Finds the scratch globals: those that every turn overwrites before it reads them, such as a global `int temp` that
// many modules use. They carry nothing from one turn to another, so each worker can have its own copy.
import { getOrCreate } from '../../common/get-or-create.js';
import { WORKER_GLOBALS_SIZE } from '../../contract/layout.js';
import { hasEffect } from '../cpp/program/effects.js';
import { referencesOf } from '../cpp/program/references.js';
import type { ClassDecl, FunctionDecl, Variable } from '../cpp/program/entities.js';
import { isArithmetic } from '../cpp/program/types.js';
import type { Expr, Stmt } from '../cpp/program/tree.js';
import { childrenOf } from '../cpp/program/walk.js';
import type { CheckedModel } from '../model/checked-model.js';
import { type Count, flatten, type Flow } from '../translate/flow.js';
import type { Behavior } from './behaviors.js';
import type { Targets } from './memory/targets.js';
import { pieceOf, stateMachinesOf } from './pieces.js';
import { hasJumpsInward } from './syntax.js';
import type { Usage } from './usage.js';

/** The copies must fit in each worker's area for globals, with the random generators' states and padding. */
const MOST_COPIED = WORKER_GLOBALS_SIZE / 64;

export function findScratchGlobals(
  model: CheckedModel,
  behaviors: Behavior[],
  targets: Targets,
  usage: Usage,
): Set<Variable> {
  const written = behaviors.flatMap(({ footprint }) => [...footprint.accessed('write').keys()]);
  const candidates = new Set(
    written.flatMap(({ region }) => region.variable ?? []).filter((variable) => isCandidate(variable, usage)),
  );
  if (candidates.size === 0 || candidates.size > MOST_COPIED) return new Set();
  const callers = callersIn(model);
  return new Set(
    [...candidates].filter(
      (variable) =>
        !isSeenOutsideTurns(variable, model, callers) &&
        new Overwrites(variable, callers).alwaysComeFirst(model, targets),
    ),
  );
}

/** A `final` block or the model's own `main` would read its worker's copy, and not what the last turn left. */
function isSeenOutsideTurns(
  variable: Variable,
  { entries, classes }: CheckedModel,
  callers: ReadonlyMap<Named, Named[]>,
): boolean {
  const readers = [entries.main, ...classes.map(({ final }) => final)].filter((reader) => reader !== undefined);
  if (readers.length === 0) return false;
  const machines = stateMachinesOf(classes);
  const users = new Set<Named>([variable]);
  for (const user of users) {
    if (user.kind === 'function' && (machines.has(user) || isSeeder(user))) continue;
    for (const caller of callers.get(user) ?? []) users.add(caller);
  }
  return readers.some((reader) => users.has(reader));
}

/** A function such as `srand` uses no variable but its generator, so if it uses a variable it overwrites it. */
const isSeeder = (decl: FunctionDecl): boolean => hasEffect(decl, 'seeds');

/** Each worker's copy has an address of its own, so the user must never get a pointer to one. */
function isCandidate(variable: Variable, usage: Usage): boolean {
  const { type, at, isLocalStatic, initializer } = variable;
  if (at.file.isLibrary) return hasEffect(variable, 'generator');
  if (usage.isPointedTo(variable)) return false;
  return isArithmetic(type) && !(isLocalStatic && initializer && initializer.kind !== 'constant');
}

type Named = FunctionDecl | Variable;

function callersIn({ functions, globals }: CheckedModel): Map<Named, Named[]> {
  const callers = new Map<Named, Named[]>();
  for (const user of [...functions, ...globals]) {
    const subject = user.kind === 'variable' ? user : user.definition;
    const references = subject && referencesOf(subject);
    for (const used of [...(references?.functions.keys() ?? []), ...(references?.globals.keys() ?? [])])
      getOrCreate(callers, used, () => []).push(user);
  }
  return callers;
}

const mayBreak = (body: Flow[]): boolean => flatten(body).some(({ kind }) => kind === 'break');

interface Outcome {
  readsFirst: boolean;
  overwrites: boolean;
}

/** Walks code in order. Each method takes `done`, whether the variable is surely overwritten, and returns it updated. */
class Overwrites {
  /** The functions, and the initializers of statics, that can reach the variable. */
  private readonly users: Set<Named>;
  private readonly outcomes = new Map<FunctionDecl, Outcome>();
  private outcome: Outcome = { readsFirst: false, overwrites: true };

  constructor(
    private readonly variable: Variable,
    callers: ReadonlyMap<Named, Named[]>,
  ) {
    this.users = new Set(callers.get(variable));
    for (const user of this.users) for (const caller of callers.get(user) ?? []) this.users.add(caller);
  }

  alwaysComeFirst({ classes }: CheckedModel, targets: Targets): boolean {
    // These are called from places that the tree doesn't show, some of them after the run.
    const isCalledUnseen = (decl: FunctionDecl): boolean =>
      decl.role === 'destructor' || decl.isVirtual === true || targets.addressTaken().has(decl);
    if (
      [...this.users].some(
        (decl) => decl.kind === 'function' && isCalledUnseen(decl) && this.outcomeOf(decl).readsFirst,
      )
    )
      return false;
    for (const { decl, summary } of classes) this.flows(decl, summary.behavior ?? [], false);
    return !this.outcome.readsFirst;
  }

  private flows(owner: ClassDecl, flows: Flow[], before: boolean): boolean {
    const run = (piece: Count, done: boolean): boolean =>
      typeof piece === 'string' ? this.call(pieceOf(owner, piece), done) : done;
    return flows.reduce((done, flow) => {
      switch (flow.kind) {
        case 'code':
          return run(flow.code, done);
        case 'if': {
          const tested = run(flow.condition, done);
          return [flow.then, flow.otherwise].map((branch) => this.flows(owner, branch, tested)).every(Boolean);
        }
        case 'loop':
          return run(flow.condition, this.flows(owner, flow.body, false)) && !mayBreak(flow.body);
        case 'while': {
          const tested = run(flow.condition, false);
          this.flows(owner, flow.body, tested);
          return tested && !mayBreak(flow.body);
        }
        case 'until':
        case 'transfer': {
          const tested = run(flow.condition, false);
          // A transfer evaluates its operands only when it succeeds.
          if (!flow.timeout) return tested && flow.kind === 'until';
          const { cycles, then, otherwise } = flow.timeout;
          run(cycles, false);
          return [then, otherwise].map((branch) => this.flows(owner, branch, false)).every(Boolean);
        }
        case 'wait':
          run(flow.cycles, run(flow.phases, done));
          return false;
        case 'parallel':
          for (const branch of flow.branches) this.flows(owner, branch, false);
          return false;
        case 'run':
          return false;
        case 'nothing':
        case 'break':
        case 'stop-behavior':
        case 'stop-simulation':
          return done;
      }
    }, before);
  }

  private call(decl: FunctionDecl, done: boolean): boolean {
    if (!this.users.has(decl)) return done;
    const { readsFirst, overwrites } = this.outcomeOf(decl);
    if (readsFirst && !done) this.outcome.readsFirst = true;
    return done || overwrites;
  }

  private outcomeOf(decl: FunctionDecl): Outcome {
    if (isSeeder(decl)) return { readsFirst: false, overwrites: true };
    const known = this.outcomes.get(decl);
    if (known) return known;
    // The worst case stands while the body is read, for recursion, and afterwards if it has jumps.
    this.outcomes.set(decl, { readsFirst: true, overwrites: false });
    const body = decl.definition?.body ?? [];
    if (hasJumpsInward(body)) return this.outcomeOf(decl);
    const outer = this.outcome;
    const outcome = (this.outcome = { readsFirst: false, overwrites: true as boolean });
    if (!this.statements(body, false, false)) outcome.overwrites = false;
    this.outcome = outer;
    this.outcomes.set(decl, outcome);
    return outcome;
  }

  private statements(body: Stmt[], before: boolean, atSwitch: boolean): boolean {
    return body.reduce((done, statement) => {
      switch (statement.kind) {
        case 'block':
          return this.statements(statement.body, done, atSwitch);
        case 'expression':
          return this.expression(statement.value, done);
        case 'guarded':
          for (const list of [statement.body, statement.landing]) this.statements(list, done, atSwitch);
          return done;
        case 'defer':
        case 'undo':
          this.expression(statement.value, done);
          return done;
        case 'declare': {
          const after = this.expression(statement.variable.initializer, done);
          return statement.variable.isGlobal ? done : after;
        }
        case 'if': {
          const tested = this.expression(statement.condition, done);
          return [statement.then, statement.otherwise]
            .map((list) => this.statements(list, tested, atSwitch))
            .every(Boolean);
        }
        case 'loop':
          for (const list of [statement.setup, statement.body]) this.statements(list, done, atSwitch);
          for (const part of [statement.condition, statement.step]) this.expression(part, done);
          return done;
        case 'switch': {
          const tested = this.expression(statement.value, done);
          this.statements(statement.body, tested, tested);
          return tested;
        }
        case 'case':
          return atSwitch;
        case 'return':
          if (!this.expression(statement.value, done)) this.outcome.overwrites = false;
          return true;
        default:
          return true;
      }
    }, before);
  }

  private expression(expr: Expr | undefined, done: boolean): boolean {
    if (!expr) return done;
    const isIt = (node: Expr): boolean => node.kind === 'variable' && node.variable === this.variable;
    if (isIt(expr) && !done) this.outcome.readsFirst = true;
    switch (expr.kind) {
      case 'comma':
        return this.expression(expr.right, this.expression(expr.left, done));
      case 'conditional': {
        const tested = this.expression(expr.condition, done);
        return [expr.whenTrue, expr.whenFalse].map((branch) => this.expression(branch, tested)).every(Boolean);
      }
      case 'statements':
        return this.expression(expr.result, this.statements(expr.body, done, false));
      case 'assign':
        if (!isIt(expr.target)) break;
        this.expression(expr.value, done);
        return true;
    }
    // Operands may be evaluated in any order.
    const after = childrenOf(expr).reduce((any, child) => this.expression(child, done) || any, done);
    const isDirect = expr.kind === 'construct' || (expr.kind === 'call' && !expr.isVirtual);
    return isDirect ? this.call(expr.callee, after) : after;
  }
}
