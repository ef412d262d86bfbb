import type { Token } from '../cpp/preprocess/token.js';
import type { Behavior, Definition, Expression, Statement, Timeout } from '../sitar/ast.js';
import type { Location } from '../source/source-file.js';
import { cppAt, failure } from './cpp-text.js';
import { literalCount } from './expression.js';
import { breaks, literalDelay, type PassPlan, takesTime } from './passes.js';
import { ResumableSequence } from './resumable-sequence.js';
import type { TranslatedThread } from './translation.js';
import { PHASE_OF, type UserCode } from './user-code.js';

type StatementOf<Kind> = Statement & { kind: Kind };

/** Bits of what a thread returns: it got further; it is blocked where another try could matter. */
const ADVANCED = '::sitar::__ADVANCED';
const RETRY = '::sitar::__RETRY';

/** A wait of up to this many phases takes a state for each. Setting a timer in every cycle would keep a module awake. */
const LONGEST_COUNTED_WAIT = 3;

/** Aligned as the ports that follow are, so that it leaves no gap after the states. */
const TIMER_TYPE = '[[gnu::packed]] alignas(4) unsigned long';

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
  const timers = threads.flatMap(({ timer, usesTimer }) => (usesTimer ? `${TIMER_TYPE} ${timer} = 0;` : []));
  const reset = cpp`void __reset() { _terminated = false; ${threads.map(({ state }) => `${state} = 0;`).join(' ')} }`;
  return {
    state: cpp`${[...states, ...timers].join(' ')}`,
    functions: [...threads.flatMap((thread) => thread.tokens), ...(isModule ? turn(machine, at) : reset)],
    threads: threads.map(({ state, waits, timed, timer }) => ({ state, waits, timed, timer })),
  };
}

function turn({ definition, plan }: Machine, at: Location): Token[] {
  const cpp = cppAt(at);
  if (!plan.repeats) return cpp`[[sitar::fragment]] void __turn() { if (!_terminated) __thread_0(true); }`;
  const message = `the behavior of '${definition.name.text}' never settles: it keeps going on, and no time passes`;
  return cpp`[[sitar::fragment]] void __turn() {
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
  readonly timed: number[] = [];
  usesTimer = false;
  /** The next free state, which in the end is that of a finished branch. State 0 is the start. */
  end = 1;
  /** Every way to the code being written has set ADVANCED. */
  private hasAdvanced = false;
  /** The label after each loop that is being written, the innermost last. */
  private readonly exits: string[] = [];
  private loops = 0;
  private hasTimeout = false;

  constructor(
    private readonly machine: Machine,
    body: readonly Statement[],
    at: Location,
  ) {
    const index = machine.threads.push(this) - 1;
    [this.name, this.state, this.timer] = ['thread', 'state', 'timer'].map((role) => `__${role}_${index}`);
    const code = this.sequence(body, at);
    const finish = index === 0 ? '_terminated = true; return 0;' : `${this.state} = ${this.end}; return __outcome;`;
    // A procedure can be run from many places.
    const isCalledOnce = index > 0 || machine.definition.kind === 'module';
    this.tokens = cppAt(at)`${isCalledOnce ? '[[sitar::fragment]]' : ''} unsigned ${this.name}(bool __first) {
      unsigned __at = ${this.state};
      unsigned __outcome = 0;
      ${this.hasTimeout ? 'bool __expired = false;' : ''}
      ${code}
      ${finish}
    }`;
  }

  private sequence(statements: readonly Statement[], at: Location, endsInTest = false): Token[] {
    const output = new ResumableSequence();
    for (const statement of statements) {
      this.statement(statement, output);
      this.advance(output, statement.at);
    }
    if (endsInTest) this.retryPoint(output, at);
    if (endsInTest) this.advance(output, at);
    return output.tokens(at);
  }

  private statement(statement: Statement, output: ResumableSequence): void {
    const cpp = cppAt(statement.at);
    switch (statement.kind) {
      case 'code':
        this.retryPoint(output, statement.at);
        return output.add(cpp`${this.machine.code.call(statement.code)};`);
      case 'stop-behavior':
        return output.add(cpp`_terminated = true;`);
      case 'stop-simulation':
        return output.add(cpp`::__kernel_stop();`);
      case 'wait':
        return this.wait(statement, output);
      case 'until':
      case 'send':
      case 'receive':
        return this.attempts(statement, output);
      case 'break':
        this.advance(output, statement.at);
        // A `break` would only leave a sequence's `switch`.
        return output.add(cpp`goto ${this.exits[this.exits.length - 1]};`);
      case 'run':
        this.resumePoint(output, statement.at);
        return output.add(cpp`
          __outcome |= ${statement.procedure}.__thread_0(__first);
          if (!${statement.procedure}._terminated) ${this.block(statement)}
          ${statement.procedure}.__reset();`);
      case 'if':
        this.retryPoint(output, statement.at);
        return this.choice(statement, this.machine.code.call(statement.condition), statement.at, output);
      case 'loop':
      case 'while':
        return this.loop(statement, output);
      case 'parallel':
        return this.parallel(statement, output);
      default:
        return undefined;
    }
  }

  private wait(wait: StatementOf<'wait'>, output: ResumableSequence): void {
    const cpp = cppAt(wait.at);
    const { plan, reportsProgress } = this.machine;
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
    this.usesTimer = true;
    this.retryPoint(output, wait.at);
    // g++ evaluates the second argument first.
    output.add(cpp`{
      unsigned long __phases = ${this.count(wait.phases)};
      ${this.timer} = ::__kernel_now() + 2 * ${this.count(wait.cycles)} + __phases;
    }`);
    this.timed.push(this.end);
    this.resumePoint(output, wait.at, delay === undefined ? '' : 'return __outcome;');
    output.add(cpp`if (::__kernel_now() < ${this.timer}) return __outcome;`);
  }

  /** Tries again and again, until it succeeds or its time runs out. A transfer does either only in its port's phase. */
  private attempts(statement: StatementOf<'until' | 'send' | 'receive'>, output: ResumableSequence): void {
    const { timeout, at } = statement;
    const cpp = cppAt(at);
    const attempt = this.machine.code.call(statement.kind === 'until' ? statement.condition : statement.port);
    const hasTimer = timeout !== undefined && literalCount(timeout.cycles) !== 0;
    if (hasTimer) {
      this.usesTimer = true;
      this.retryPoint(output, at);
      this.advance(output, at);
      output.add(cpp`${this.timer} = ::__kernel_now() + 2 * ${this.count(timeout.cycles)};`);
    }
    this.resumePoint(output, at);
    if (statement.kind !== 'until')
      output.add(cpp`if (::sitar::time(::__kernel_now()).phase() != ${PHASE_OF[statement.kind]}) return __outcome;`);
    if (!timeout) return output.add(cpp`if (!${attempt}) ${this.block(statement)}`);
    this.hasTimeout = true;
    output.add(cpp`__expired = !${attempt};`);
    if (hasTimer) output.add(cpp`if (__expired && ::__kernel_now() < ${this.timer}) ${this.block(statement)}`);
    if (timeout.then.length > 0) this.choice(timeout, cpp`__expired`, at, output);
  }

  private count(expression: Expression): Token[] {
    const literal = literalCount(expression);
    return literal === undefined ? this.machine.code.call(expression) : cppAt(expression.at)`${literal}UL`;
  }

  private choice(
    { then, otherwise }: Pick<Timeout, 'then' | 'otherwise'>,
    condition: Token[],
    at: Location,
    output: ResumableSequence,
  ): void {
    const cpp = cppAt(at);
    this.advance(output, at);
    const first = this.end;
    const thenCode = this.sequence(then, at);
    const middle = this.end;
    const elseCode = otherwise.length > 0 ? cpp`else { ${this.sequence(otherwise, at)} }` : [];
    let test = condition;
    if (first < middle && middle < this.end) test = cpp`__at < ${first} ? ${test} : __at < ${middle}`;
    else if (first < middle) test = cpp`__at >= ${first} || ${test}`;
    else if (first < this.end) test = cpp`__at < ${first} && ${test}`;
    output.resumeHere(first, this.end);
    output.add(cpp`if (${test}) { ${thenCode} } ${elseCode}`);
  }

  private loop({ kind, body, condition, at }: StatementOf<'loop' | 'while'>, output: ResumableSequence): void {
    const cpp = cppAt(at);
    if (kind === 'while') this.retryPoint(output, at);
    if (kind === 'while') this.advance(output, at);
    const first = this.end;
    const exit = `__after_loop_${this.loops++}`;
    this.exits.push(exit);
    const code = this.sequence(body, at, true);
    this.exits.pop();
    const test = cpp`if (!${this.machine.code.call(condition)}) break;`;
    const isCounted = !takesTime(body);
    const message = 'this loop never ends, and no time passes in it; it needs a wait, or a higher loop limit';
    output.resumeHere(first, this.end);
    output.add(cpp`for (${isCounted ? 'unsigned __turns = 0' : ''};;) {
      ${kind === 'while' ? cpp`if (__at < ${first}) { ${test} } ${code}` : cpp`${code} ${test}`}
      ${isCounted ? cpp`if (++__turns >= ::__kernel_loopLimit()) ${failure(message, at)}` : []}
      ${first < this.end ? '__at = 0;' : ''}
    } ${breaks(body) ? `${exit}:;` : ''}`);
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

  /** Precedes code of the user's. If that throws and the model's own main goes on, the reference runs it again. */
  private retryPoint(output: ResumableSequence, at: Location): void {
    if (this.machine.plan.isInterruptible) this.resumePoint(output, at);
  }

  private block(statement: Statement): string {
    return this.machine.plan.retried.has(statement) ? `return __outcome | ${RETRY};` : 'return __outcome;';
  }

  private advance(output: ResumableSequence, at: Location): void {
    if (this.machine.reportsProgress && !this.hasAdvanced) output.add(cppAt(at)`__outcome |= ${ADVANCED};`);
    this.hasAdvanced = true;
  }
}
