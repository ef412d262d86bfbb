// Analyses a function's body. Memory is treated flow-insensitively. Control flow only narrows the phases in which a
// statement can run, so that the pull in `if (this_phase == 0) rx.pull(t);` counts in phase 0 alone.
import { variableOf } from '../../cpp/program/build.js';
import type { Definition, FunctionDecl, Variable } from '../../cpp/program/entities.js';
import { isObject } from '../../cpp/program/types.js';
import type { Expr, Stmt } from '../../cpp/program/tree.js';
import type { ClockArguments } from '../phases/clock.js';
import { EITHER, NEVER, phasesWhere, type PhaseSet } from '../phases/phase-set.js';
import { hasJumpsInward } from '../syntax.js';
import { hasUserDestructor } from '../type-facts.js';
import { ExpressionAnalyser } from './expressions.js';
import { widenAll } from './places.js';
import type { Summaries } from './summaries.js';
import type { Summary } from './summary.js';

type StmtOf<Kind> = Stmt & { kind: Kind };

export class BodyAnalyser extends ExpressionAnalyser {
  private readonly definition: Definition;
  /**
   * Whether a `goto` or a `case` can jump past a condition, which then proves nothing about the statements it guards.
   */
  private readonly jumpsInward: boolean;
  private innermostSwitch: { statement: StmtOf<'switch'>; phases: PhaseSet } | undefined;

  constructor(summaries: Summaries, summary: Summary, decl: FunctionDecl, clockArguments: ClockArguments) {
    super(summaries, summary, decl, clockArguments);
    this.definition = decl.definition ?? { parameters: [], body: [] };
    this.jumpsInward = hasJumpsInward(this.definition.body);
  }

  analyseBody(): void {
    const { parameters, body, namedResult } = this.definition;
    this.phases = EITHER;
    parameters.forEach((parameter, index) => {
      const given = [this.summary.parameters[index + Number(this.decl.isMethod)].base];
      if (isObject(parameter.type)) this.locals.set(parameter, given);
      else this.storeScalar(this.storageOf(parameter), parameter.type, given, parameter.at);
    });
    if (namedResult) this.locals.set(namedResult, [this.summary.result.base]);
    this.analyseStatements(body);
  }

  protected analyseStatements(body: Stmt[]): void {
    for (const statement of body) {
      if (this.jumpsInward) this.phases = EITHER;
      this.analyseStatement(statement);
    }
  }

  private analyseStatement(statement: Stmt): void {
    switch (statement.kind) {
      case 'block':
        return this.analyseStatements(statement.body);
      case 'expression':
      case 'defer':
      case 'undo':
        return void (statement.value && this.evaluate(statement.value));
      case 'guarded':
        return this.guard(statement);
      case 'declare':
        return this.declare(statement.variable);
      case 'if':
        return this.branch(statement);
      case 'loop':
        return this.loop(statement);
      case 'switch':
        return this.select(statement);
      case 'case':
        this.phases |= this.phasesOfCase(statement.value);
        return;
      case 'label':
        this.phases = EITHER;
        return;
      case 'return':
        if (statement.value) this.returns(statement.value);
    }
    this.phases = NEVER;
  }

  private declare(variable: Variable): void {
    const { summary, memory } = this;
    const { initializer, type, at } = variable;
    if (this.phases === NEVER || (variable.isGlobal && !memory.isGuarded(variable))) return;
    // This static gets the same value from any module, while no other runs. So it is treated as a new block, not a
    // write.
    if (memory.statics.orderIndependent.has(variable))
      return initializer && this.initialize(memory.allocatedBy(initializer), type, initializer);
    const storage = this.storageOf(variable);
    if (initializer) this.initialize(storage, type, initializer);
    if (variable.isGlobal) {
      summary.access(widenAll(storage), 'write', at);
      if (hasUserDestructor(type)) summary.access(memory.service('exitHandlers'), 'write', at);
    } else if (isObject(type) && variable !== this.definition.namedResult) {
      this.destroy(storage, type, variableOf(variable, at));
    }
  }

  private returns(value: Expr): void {
    const { result } = this.decl.type;
    if (isObject(result)) this.initialize([this.summary.result.base], result, value);
    else this.summary.returns(this.evaluate(value));
  }

  private branch({ condition, then, otherwise }: StmtOf<'if'>): void {
    const { phases } = this;
    this.evaluate(condition);
    this.phases = phases & this.clock.allows(condition, true);
    this.analyseStatements(then);
    const afterThen = this.phases;
    this.phases = phases & this.clock.allows(condition, false);
    this.analyseStatements(otherwise);
    this.phases |= afterThen;
  }

  private loop({ setup, condition, testsFirst, body, step }: StmtOf<'loop'>): void {
    const { phases } = this;
    this.analyseStatements(setup);
    this.phases = phases;
    if (condition) this.evaluate(condition);
    if (condition && testsFirst && !this.jumpsInward) this.phases &= this.clock.allows(condition, true);
    if (step) this.evaluate(step);
    this.analyseStatements(body);
    this.phases = phases;
  }

  private guard({ body, lands, landing }: StmtOf<'guarded'>): void {
    const { phases } = this;
    this.evaluate(lands);
    for (const list of [body, landing]) {
      this.analyseStatements(list);
      this.phases = phases;
    }
  }

  private select(statement: StmtOf<'switch'>): void {
    const { phases, innermostSwitch } = this;
    this.evaluate(statement.value);
    this.innermostSwitch = { statement, phases };
    this.phases = NEVER;
    this.analyseStatements(statement.body);
    this.innermostSwitch = innermostSwitch;
    this.phases = phases;
  }

  private phasesOfCase(label: bigint | undefined): PhaseSet {
    if (!this.innermostSwitch) return EITHER;
    const { statement, phases } = this.innermostSwitch;
    const leadsHere = phasesWhere((phase) => {
      const value = this.clock.valueOf(statement.value, phase);
      if (typeof value !== 'bigint') return true;
      if (label !== undefined) return BigInt.asUintN(32, value) === BigInt.asUintN(32, label);
      return !statement.body.some((other) => other.kind === 'case' && other.value === value);
    });
    return phases & leadsHere;
  }
}
