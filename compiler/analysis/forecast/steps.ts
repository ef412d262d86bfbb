// A behavior and its procedures as one graph, in which every way that a thread can go on is a path.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { ClassDecl, FunctionDecl } from '../../cpp/program/entities.js';
import type { ModuleClass } from '../../model/checked-model.js';
import type { Location } from '../../source/source-file.js';
import type { Count, Flow } from '../../translate/flow.js';
import type { Waits } from '../phases/waits.js';
import { pieceOf, procedureNamed } from '../pieces.js';

/** A distance in phases that stands for never. Longer waits are cut to it. */
export const FAR = 2 ** 30;

export interface Step {
  /** The user's code that it runs. */
  piece?: { decl: FunctionDecl; runner: Runner };
  /** The least number of phases that pass before the next. */
  delay: number;
  next: Step[];
}

/** A module, or one instance of a procedure inside it. */
export interface Runner {
  owner: ModuleClass;
  /** In bytes, from the start of the module. */
  offset: number;
  start: Step;
  end: Step;
  /** By the statement at which a thread waits. A `run` or a parallel block is left out, as it waits for threads. */
  waits: Map<Location, { step: Step; isDelay: boolean }>;
  procedures: Map<string, Runner>;
}

export class Steps {
  /** Most steps come after those that they lead to, so distances settle in few rounds. */
  readonly all: Step[] = [];
  /** The module's own comes first. */
  readonly runners: Runner[] = [];

  constructor(
    module: ModuleClass,
    private readonly classes: ReadonlyMap<ClassDecl, ModuleClass>,
    private readonly waits: Waits,
  ) {
    this.addRunner(module, 0);
  }

  /** For each step, the least number of phases from reaching it to reaching a goal. */
  distancesTo(isGoal: (step: Step) => boolean): Map<Step, number> {
    const distances = new Map(this.all.map((step) => [step, isGoal(step) ? 0 : FAR]));
    for (let fell = true; fell;) {
      fell = false;
      for (const step of this.all) {
        const distance = step.delay + Math.min(...step.next.map((next) => distances.get(next) ?? FAR));
        if (distance >= (distances.get(step) ?? FAR)) continue;
        distances.set(step, distance);
        fell = true;
      }
    }
    return distances;
  }

  private addRunner(owner: ModuleClass, offset: number): Runner {
    const end = this.step([]);
    const runner: Runner = { owner, offset, start: end, end, waits: new Map(), procedures: new Map() };
    this.runners.push(runner);
    runner.start = this.sequence(owner.summary.behavior ?? [], runner, end, end);
    return runner;
  }

  private sequence(flows: Flow[], runner: Runner, after: Step, afterLoop: Step): Step {
    return flows.reduceRight((next, flow) => this.statement(flow, runner, next, afterLoop), after);
  }

  private statement(flow: Flow, runner: Runner, after: Step, afterLoop: Step): Step {
    const each = (branches: Flow[][]): Step[] =>
      branches.map((flows) => this.sequence(flows, runner, after, afterLoop));
    switch (flow.kind) {
      case 'code':
        return this.running(flow.code, runner, [after]);
      case 'wait': {
        const step = this.step([after], Math.min(FAR, this.waits.leastDelay(flow, runner.owner.decl)));
        runner.waits.set(flow.at, { step, isDelay: true });
        return this.running(flow.cycles, runner, [this.running(flow.phases, runner, [step])]);
      }
      case 'until':
      case 'transfer': {
        const { condition, timeout, at } = flow;
        const step = this.running(condition, runner, timeout ? each([timeout.then, timeout.otherwise]) : [after]);
        runner.waits.set(at, { step, isDelay: false });
        return this.running(timeout?.cycles, runner, [step]);
      }
      case 'if':
        return this.running(flow.condition, runner, each([flow.then, flow.otherwise]));
      case 'loop':
      case 'while': {
        const test = this.running(flow.condition, runner, [after]);
        const body = this.sequence(flow.body, runner, test, after);
        test.next.push(body);
        return flow.kind === 'loop' ? body : test;
      }
      case 'break':
        return afterLoop;
      // Any branch may be the last to end.
      case 'parallel':
        return this.step(each(flow.branches));
      case 'run': {
        const procedure = this.procedure(flow.procedure.text, runner);
        procedure.end.next.push(after);
        return procedure.start;
      }
      case 'stop-behavior':
        return this.step([after, runner.end]);
      case 'nothing':
      case 'stop-simulation':
        return after;
    }
  }

  private procedure(name: string, caller: Runner): Runner {
    const { procedure, offset } = procedureNamed(caller.owner.decl, name, this.classes);
    return getOrCreate(caller.procedures, name, () => this.addRunner(procedure, caller.offset + offset));
  }

  /** A literal has no function to run. */
  private running(name: Count | undefined, runner: Runner, next: Step[]): Step {
    const step = this.step(next);
    if (typeof name === 'string') step.piece = { decl: pieceOf(runner.owner.decl, name), runner };
    return step;
  }

  private step(next: Step[], delay = 0): Step {
    const step = { delay, next };
    this.all.push(step);
    return step;
  }
}
