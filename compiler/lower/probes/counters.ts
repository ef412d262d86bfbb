// What a build for coverage adds to the user's functions: a counter for each call, each point and each outcome of a
// decision. contract/coverage.ts says how they are described.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { CoverageInfo } from '../../../contract/coverage.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import type { Expr, Stmt } from '../../cpp/program/tree.js';
import { statementListsIn } from '../../cpp/program/walk.js';
import type { Arm, Value } from '../../ir/ir.js';
import { KERNEL } from '../../ir/kernel.js';
import { call, leave } from '../../ir/statements.js';
import { binary, i32, not } from '../../ir/values.js';
import type { Location } from '../../source/source-file.js';
import type { Frame } from '../frame.js';
import type { Sites } from '../sites.js';
import type { Case } from '../switches.js';
import { type Decision, decisionsOf } from './decisions.js';
import { lineOf, type Outline, type OutlinedFunction, type Point } from './outline.js';
import type { Probe } from './probe.js';
import type { UserFunction } from './user-functions.js';

/** The numbers of one function's counters. A decision has its first. */
interface Plan {
  outline: Outline;
  calls?: number;
  counters: Map<Point | Decision, number>;
}

export class Counters {
  readonly info: CoverageInfo = { counters: 0, functions: [], lines: [], decisions: [] };
  private readonly plans = new Map<FunctionDecl, Plan>();
  /** By line, for each function. A behavior counts as one function, although it has many threads and pieces. */
  private readonly lines = new Map<object, Map<string, CoverageInfo['lines'][number]>>();

  /** `unchecked` are the members of templates that nothing has needed, and whose statements are therefore unknown. */
  constructor(
    functions: OutlinedFunction[],
    unchecked: UserFunction[],
    private readonly sites: Sites,
  ) {
    // The built-in parts have no files on the disk.
    for (const own of functions) if (!own.at.file.isPart) this.plans.set(own.decl, this.plan(own));
    for (const { decl, name, at } of unchecked) if (!at.file.isPart) this.addFunction(decl, name, at);
  }

  probeFor(decl: FunctionDecl, frame: Frame): Probe | undefined {
    const plan = this.plans.get(decl);
    return plan && new Counting(plan, frame);
  }

  private plan(own: OutlinedFunction): Plan {
    const { decl, kind, name, outline, at } = own;
    const whole = kind === 'function' ? decl : decl.owner!;
    const plan: Plan = { outline, counters: new Map() };
    // A module's `init` blocks, or its `final` blocks, have no heading.
    if (kind === 'function') plan.calls = this.addFunction(decl, name, decl.marks?.role ? outline.points[0].at : at);
    if (outline.start) plan.calls = this.addFunction(whole, `${name}::behavior`, outline.start.at);
    const repeats = new Map([...outline.repeats].map(([loop, point]) => [point, loop]));
    const lastOnLine = new Map<string, number>();
    for (const point of outline.points) {
      // A loop's line counts once for its start, and once for each further test.
      const loop = repeats.get(point);
      const shared = loop?.kind === 'loop' && loop.testsFirst ? lastOnLine.get(lineOf(point.at)) : undefined;
      const counter = shared ?? this.addToLine(whole, point.at);
      plan.counters.set(point, counter);
      lastOnLine.set(lineOf(point.at), counter);
    }
    const orders = new Map<number, number>();
    for (const decision of decisionsOf(own)) {
      const site = this.sites.of(decision.at);
      const outcomes = decision.kind === 'switch' ? outcomesOf(decision).length : 2;
      const counter = this.take(outcomes);
      orders.set(site, (orders.get(site) ?? -1) + 1);
      plan.counters.set(decision, counter);
      this.info.decisions.push([site, orders.get(site)!, counter, outcomes]);
    }
    return plan;
  }

  private addFunction(whole: object, name: string, at: Location): number {
    const counter = this.addToLine(whole, at);
    this.info.functions.push([this.sites.of(at), counter, name]);
    return counter;
  }

  private addToLine(whole: object, at: Location): number {
    const counter = this.take(1);
    const newLine = (): CoverageInfo['lines'][number] => this.info.lines[this.info.lines.push([this.sites.of(at)]) - 1];
    const lines = getOrCreate(this.lines, whole, () => new Map());
    getOrCreate(lines, lineOf(at), newLine).push(counter);
    return counter;
  }

  private take(count: number): number {
    return (this.info.counters += count) - count;
  }
}

/** The labels that stand together. Without a `default`, the last outcome has no label. */
function outcomesOf({ body }: Stmt & { kind: 'switch' }): Case[][] {
  const outcomes: Case[][] = [];
  const visit = (list: Stmt[]): void =>
    list.forEach((statement, index) => {
      if (statement.kind === 'case' && list[index - 1]?.kind !== 'case') outcomes.push([]);
      if (statement.kind === 'case') outcomes[outcomes.length - 1].push(statement);
      else if (statement.kind !== 'switch') statementListsIn(statement).forEach(visit);
    });
  visit(body);
  return outcomes.flat().some(({ value }) => value === undefined) ? outcomes : [...outcomes, []];
}

class Counting implements Probe {
  constructor(
    private readonly plan: Plan,
    private readonly frame: Frame,
  ) {}

  enter(): void {
    const { outline, calls } = this.plan;
    if (!outline.start) this.count(calls);
    this.pass(outline.onEntry);
  }

  before(statement: Stmt): void {
    const { outline, calls } = this.plan;
    if (statement === outline.start) this.count(calls);
    this.pass(outline.arrivals.get(statement));
  }

  repeat(loop: Stmt): void {
    this.pass(this.plan.outline.repeats.get(loop));
  }

  /** The outcome `true` comes first. */
  evaluated(expr: Expr, value: Value): Value {
    const first = this.plan.counters.get(expr);
    if (first === undefined) return value;
    const kept = this.frame.keep(value);
    this.frame.emit(call(KERNEL.count, [binary('add', not(kept), i32(first))]));
    return kept;
  }

  /** A switch of its own does the counting, since the real one's arms are also entered from the arms before them. */
  chooses(statement: Stmt & { kind: 'switch' }, value: Value, numberOf: (item: Case) => number | undefined): Value {
    const first = this.plan.counters.get(statement);
    if (first === undefined) return value;
    const [kept, label] = [this.frame.keep(value), { name: 'outcome' }];
    const arms = outcomesOf(statement).map((cases, index): Arm => {
      const values = cases.length > 0 ? cases.map(numberOf) : [undefined];
      return { values, body: [call(KERNEL.count, [i32(first + index)]), leave(label)] };
    });
    this.frame.emit({ kind: 'switch', label, value: kept, arms });
    return kept;
  }

  private pass(point: Point | undefined): void {
    this.count(point && this.plan.counters.get(point));
  }

  private count(counter: number | undefined): void {
    if (counter !== undefined) this.frame.emit(call(KERNEL.count, [i32(counter)]));
  }
}
