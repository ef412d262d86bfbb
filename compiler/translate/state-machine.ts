import type { Token } from '../cpp/preprocess/token.js';
import type { Behavior, Definition, Expression, Statement } from '../sitar/ast.js';
import type { Location } from '../source/source-file.js';
import { cppAt, failure } from './cpp-text.js';
import { literalCount } from './expression.js';
import { literalDelay, type PassPlan, takesTime } from './passes.js';
import { ResumableSequence } from './resumable-sequence.js';
import type { TranslatedThread } from './translation.js';
import type { UserCode } from './user-code.js';

type StatementOf<Kind> = Statement & { kind: Kind };

/** Bits of what a thread returns: it got further; it is blocked where another try could matter. */
const ADVANCED = '::sitar::__ADVANCED';
const RETRY = '::sitar::__RETRY';

/** A wait of up to this many phases takes a state for each. Setting a timer in every cycle would keep a module awake. */
const LONGEST_COUNTED_WAIT = 3;

/** What the threads of one behavior share. */
interface Machine {
  definition: Definition;
  code: UserCode;
  plan: PassPlan;
  /** Whether anybody looks at what the threads return. */
  reportsProgress: boolean;
  threads: Thread[];
}

/**
 * A behavior as data members and member functions. Each thread (the main sequence, and each parallel branch) is a
 * function `__thread_n(bool first)` that gives it one go, and blocks by returning. `first` is true in the first
 * pass of a phase.
 */
export function stateMachine(
  definition: Definition,
  { body, at }: Behavior,
  code: UserCode,
  plan: PassPlan,
): { state: Token[]; functions: Token[]; threads: TranslatedThread[] } {
  const cpp = cppAt(at);
  const isModule = definition.kind === 'module';
  const machine: Machine = { definition, code, plan, reportsProgress: plan.repeats || !isModule, threads: [] };
  new Thread(machine, body, at);
  const { threads } = machine;
  const states = threads.map(({ state, end }) => `unsigned ${end < 256 ? 'char' : 'int'} ${state} = 0;`);
  const timers = threads.flatMap(({ timer, usesTimer }) => (usesTimer ? `unsigned long ${timer} = 0;` : []));
  const reset = cpp`void __reset() { _terminated = false; ${threads.map(({ state }) => `${state} = 0;`).join(' ')} }`;
  return {
    state: cpp`${[...states, ...timers].join(' ')}`,
    functions: [...threads.flatMap((thread) => thread.tokens), ...(isModule ? turn(machine, at) : reset)],
    threads: threads.map(({ state, waits }) => ({ state, waits })),
  };
}

function turn({ definition, plan }: Machine, at: Location): Token[] {
  const cpp = cppAt(at);
  if (!plan.repeats) return cpp`void __turn() { if (!_terminated) __thread_0(true); }`;
  const message = `the behavior of '${definition.name.text}' never settles: it keeps going on, and no time passes`;
  return cpp`void __turn() {
    if (_terminated) return;
    for (unsigned __passes = 0; __thread_0(__passes == 0) == (${ADVANCED} | ${RETRY});)
      if (++__passes >= ::__kernel_loopLimit()) ${failure(message, at)}
  }`;
}

class Thread {
  readonly name: string;
  readonly state: string;
  readonly timer: string;
  readonly tokens: Token[];
  readonly waits: (Location | undefined)[] = [undefined];
  usesTimer = false;
  /** The next free state, which in the end is that of a finished branch. State 0 is the start. */
  end = 1;
  /** Every way to the code being written has set ADVANCED. */
  private hasAdvanced = false;

  constructor(
    private readonly machine: Machine,
    body: readonly Statement[],
    at: Location,
  ) {
    const index = machine.threads.push(this) - 1;
    [this.name, this.state, this.timer] = ['thread', 'state', 'timer'].map((role) => `__${role}_${index}`);
    const code = this.sequence(body, at);
    const finish = index === 0 ? '_terminated = true; return 0;' : `${this.state} = ${this.end}; return __outcome;`;
    this.tokens = cppAt(at)`unsigned ${this.name}(bool __first) {
      unsigned __at = ${this.state};
      unsigned __outcome = 0;
      ${code}
      ${finish}
    }`;
  }

  private sequence(statements: readonly Statement[], at: Location): Token[] {
    const output = new ResumableSequence();
    for (const statement of statements) {
      this.statement(statement, output);
      this.advance(output, statement.at);
    }
    return output.tokens(at);
  }

  private statement(statement: Statement, output: ResumableSequence): void {
    const cpp = cppAt(statement.at);
    switch (statement.kind) {
      case 'code':
        return output.add(cpp`${this.machine.code.call(statement.code)};`);
      case 'stop-behavior':
        return output.add(cpp`_terminated = true;`);
      case 'stop-simulation':
        return output.add(cpp`::__kernel_stop();`);
      case 'wait':
        return this.wait(statement, output);
      case 'until':
        this.resumePoint(output, statement.at);
        return output.add(cpp`if (!${this.machine.code.call(statement.condition)}) ${this.block(statement)}`);
      case 'run':
        this.resumePoint(output, statement.at);
        return output.add(cpp`
          __outcome |= ${statement.procedure}.__thread_0(__first);
          if (!${statement.procedure}._terminated) ${this.block(statement)}
          ${statement.procedure}.__reset();`);
      case 'if':
        return this.choice(statement, output);
      case 'loop':
        return this.loop(statement, output);
      case 'parallel':
        return this.parallel(statement, output);
      default:
        return undefined;
    }
  }

  private wait(wait: StatementOf<'wait'>, output: ResumableSequence): void {
    const cpp = cppAt(wait.at);
    const { plan, code, reportsProgress } = this.machine;
    const delay = literalDelay(wait);
    if (delay === 0) return;
    this.advance(output, wait.at);
    if (delay !== undefined && delay <= LONGEST_COUNTED_WAIT && !plan.irregular) {
      for (let phase = 0; phase < delay; phase++) {
        this.resumePoint(output, wait.at, 'return __outcome;');
        if (reportsProgress) output.add(cpp`if (!__first) return __outcome;`);
      }
      return;
    }
    const count = (expression: Expression): Token[] => {
      const literal = literalCount(expression);
      return literal === undefined ? code.call(expression) : cpp`${literal}UL`;
    };
    this.usesTimer = true;
    // g++ evaluates the second argument first.
    output.add(cpp`{
      unsigned long __phases = ${count(wait.phases)};
      ${this.timer} = ::__kernel_now() + 2 * ${count(wait.cycles)} + __phases;
    }`);
    this.resumePoint(output, wait.at, delay === undefined ? '' : 'return __outcome;');
    output.add(cpp`if (::__kernel_now() < ${this.timer}) return __outcome;`);
  }

  private choice({ condition, then, otherwise, at }: StatementOf<'if'>, output: ResumableSequence): void {
    const cpp = cppAt(at);
    this.advance(output, at);
    const first = this.end;
    const thenCode = this.sequence(then, at);
    const middle = this.end;
    const elseCode = otherwise.length > 0 ? cpp`else { ${this.sequence(otherwise, at)} }` : [];
    let test = this.machine.code.call(condition);
    if (first < middle && middle < this.end) test = cpp`__at < ${first} ? ${test} : __at < ${middle}`;
    else if (first < middle) test = cpp`__at >= ${first} || ${test}`;
    else if (first < this.end) test = cpp`__at < ${first} && ${test}`;
    output.resumeHere(first, this.end);
    output.add(cpp`if (${test}) { ${thenCode} } ${elseCode}`);
  }

  private loop({ body, condition, at }: StatementOf<'loop'>, output: ResumableSequence): void {
    const cpp = cppAt(at);
    const first = this.end;
    const code = this.sequence(body, at);
    const isCounted = !takesTime(body);
    const message = 'this loop never ends, and no time passes in it; it needs a wait, or a higher loop limit';
    output.resumeHere(first, this.end);
    output.add(cpp`for (${isCounted ? 'unsigned __turns = 0' : ''};;) {
      ${code}
      if (!${this.machine.code.call(condition)}) break;
      ${isCounted ? cpp`if (++__turns >= ::__kernel_loopLimit()) ${failure(message, at)}` : []}
      ${first < this.end ? '__at = 0;' : ''}
    }`);
  }

  private parallel({ branches, at }: StatementOf<'parallel'>, output: ResumableSequence): void {
    const threads = branches.map((branch) => new Thread(this.machine, branch, branch[0].at));
    const isLive = ({ state, end }: Thread): string => `${state} != ${end}`;
    this.resumePoint(output, at);
    output.add(cppAt(at)`
      ${threads.map((thread) => `if (${isLive(thread)}) __outcome |= ${thread.name}(__first);`).join(' ')}
      if (${threads.map(isLive).join(' || ')}) return __outcome;
      ${threads.map(({ state }) => `${state} = 0;`).join(' ')}`);
  }

  /** The state is stored on arrival, so that a thread which stays blocked writes nothing. */
  private resumePoint(output: ResumableSequence, at: Location, onArrival = ''): void {
    const state = this.end++;
    this.waits[state] = at;
    output.add(cppAt(at)`${this.state} = ${state}; ${onArrival}`);
    output.resumeHere(state, this.end);
    this.hasAdvanced = false;
  }

  private block(statement: Statement): string {
    return this.machine.plan.retried.has(statement) ? `return __outcome | ${RETRY};` : 'return __outcome;';
  }

  private advance(output: ResumableSequence, at: Location): void {
    if (this.machine.reportsProgress && !this.hasAdvanced) output.add(cppAt(at)`__outcome |= ${ADVANCED};`);
    this.hasAdvanced = true;
  }
}
