// Writes a behavior's flow as a resumable state machine in C++. Each thread (the main sequence, and each parallel
// branch) becomes a state variable `__state_n` and a function `__thread_n(bool first)`, which runs the thread for one
// pass and blocks by returning. `first` is true in the first pass of a phase.
import type { Token } from '../cpp/preprocess/token.js';
import type { Location } from '../source/source-file.js';
import { cppAt, failure, GLUE, withRole } from './cpp-text.js';
import { breaks, canBlock, type Count, flatten, type Flow, type FlowOf, type TimeoutFlow } from './flow.js';
import { when } from './guards.js';
import { literalDelay, type PassPlan, takesTime } from './passes.js';
import { ResumableSequence } from './resumable-sequence.js';
import type { LoweredBehavior } from './statements.js';
import type { TranslatedThread } from './translation.js';

/**
 * The bits that a thread returns. It has made progress; it is blocked where another pass could matter; and it is blocked
 * by a condition that changes nothing, so that another pass matters only once some other thread has made progress.
 */
const ADVANCED = '::sitar::__ADVANCED';
const RETRY = '::sitar::__RETRY';
const WAITING = '::sitar::__WAITING';

/** A wait of at most this many phases has a state for each. Setting a timer each cycle would keep a module awake. */
const LONGEST_COUNTED_WAIT = 3;

/** Beyond this many timed waits, finding the wait is as quick as testing for each. */
const MOST_SHORTCUTS = 4;

/** Aligned as the ports that follow are, so that it leaves no gap after the states. */
const TIMER_TYPE = '[[gnu::packed]] alignas(4) unsigned long';

/** What the threads of one behavior share. */
interface Machine {
  behavior: LoweredBehavior;
  plan: PassPlan;
  /** Whether any caller uses what the threads return. */
  reportsProgress: boolean;
  marksStatements: boolean;
  threads: Thread[];
}

export function stateMachine(
  behavior: LoweredBehavior,
  at: Location,
  plan: PassPlan,
  marksStatements: boolean,
): { state: Token[]; functions: Token[]; threads: TranslatedThread[] } {
  const cpp = cppAt(at);
  const isModule = behavior.definition.kind === 'module';
  const machine: Machine = { behavior, plan, reportsProgress: plan.repeats || !isModule, marksStatements, threads: [] };
  new Thread(machine, behavior.flow, at);
  const { threads } = machine;
  const states = threads.map(({ state, end }) => `unsigned ${end < 256 ? 'char' : 'int'} ${state} = 0;`);
  const timers = threads.flatMap(({ timer, usesTimer }) => (usesTimer ? `${TIMER_TYPE} ${timer} = 0;` : []));
  const reset = cpp`${GLUE} void __reset() { _terminated = false; ${threads.map(({ state }) => `${state} = 0;`).join(' ')} }`;
  return {
    state: cpp`${[...states, ...timers].join(' ')}`,
    functions: [...threads.flatMap((thread) => thread.tokens), ...(isModule ? turn(machine, at) : reset)],
    threads: threads.map(({ state, waits, timed, timer, polls, nests }) => ({
      state,
      waits,
      timed,
      timer,
      polls,
      nests,
    })),
  };
}

function turn({ behavior: { definition, flow }, plan, threads }: Machine, at: Location): Token[] {
  const cpp = cppAt(at);
  const isIdle = `_terminated || ${threads[0].awaitsTimer ?? 'false'}`;
  if (!plan.repeats) return cpp`[[sitar::fragment]] void __turn() { if (!(${isIdle})) __thread_0(true); }`;
  const message = `the behavior of '${definition.name.text}' never settles: it keeps going on, and no time passes`;
  // With one thread, only a condition's own effect can release it. Without such a condition, the loop folds away.
  const reasons = flatten(flow).flatMap((own) => {
    if (own.kind === 'until' && plan.retried.has(own)) return mayWrite(own);
    return own.kind === 'parallel' || own.kind === 'run' || plan.retried.has(own) ? 'true' : [];
  });
  const mayRepeat = reasons.includes('true') || reasons.length === 0 ? 'true' : reasons.join(' | ');
  return cpp`[[sitar::fragment]] void __turn() {
    if (${isIdle}) return;
    for (unsigned __passes = 0;;) {
      unsigned __outcome = __thread_0(__passes == 0);
      if (!(${mayRepeat}) || (__outcome & ~${WAITING}) != (${ADVANCED} | ${RETRY})) break;
      if (++__passes >= ::__kernel_loopLimit()) ${failure(message, at)}
    }
  }`;
}

/** C++ for whether a wait's condition can change anything. The back end makes it a constant. */
const mayWrite = ({ condition }: FlowOf<'until'>): string => `__builtin_sitar_writes(${condition}())`;

/** Whether getting past it always counts as a change: it moves a token, or ends and resets a procedure. */
function keepsAwake(flow: Flow): boolean {
  return flow.kind === 'run' || (flow.kind === 'transfer' && !flow.timeout);
}

/** Whether it is over within a few phases, whatever else happens. */
function isBrief(flow: Flow): boolean {
  if (flow.kind === 'wait') return (literalDelay(flow) ?? Infinity) <= LONGEST_COUNTED_WAIT;
  return flow.kind === 'until' ? flow.phase !== undefined : flow.kind === 'if' || !canBlock([flow]);
}

/** A code block has the points of its own C++. */
const hasPoint = (flow: Flow): boolean => flow.kind !== 'code' && !(flow.kind === 'nothing' && flow.isSection);

class Thread {
  readonly name: string;
  readonly state: string;
  readonly timer: string;
  readonly tokens: Token[];
  readonly waits: (Location | undefined)[] = [undefined];
  readonly timed: number[] = [];
  readonly polls: number[] = [];
  readonly nests: number[] = [];
  usesTimer = false;
  /** The next free state. Once all is written, it is the state of a finished branch. State 0 is the start. */
  end = 1;
  /** Whether every path to the code being written has already set ADVANCED. */
  private hasAdvanced = false;
  /** The label after each loop that is being written, the innermost last. */
  private readonly exits: string[] = [];
  private loops = 0;
  private hasTimeout = false;

  constructor(
    private readonly machine: Machine,
    body: readonly Flow[],
    at: Location,
    /** Whether the code being written can't be part of what an idle module repeats. */
    private isBusy = true,
  ) {
    const index = machine.threads.push(this) - 1;
    [this.name, this.state, this.timer] = ['thread', 'state', 'timer'].map((role) => `__${role}_${index}`);
    const start = index === 0 ? this.mark('start', at) : [];
    const code = this.sequence(body, at);
    const finish = index === 0 ? '_terminated = true; return 0;' : `${this.state} = ${this.end}; return __outcome;`;
    // A procedure can be run from many places.
    const isProcedure = index === 0 && machine.behavior.definition.kind === 'procedure';
    const hasShortcut = isProcedure && this.awaitsTimer !== undefined;
    const name = hasShortcut ? '__resume' : this.name;
    const shortcut = `[[sitar::fragment]] unsigned ${this.name}(bool __first) {
      return ${this.awaitsTimer} ? 0 : ${name}(__first);
    }`;
    this.tokens = cppAt(at)`${hasShortcut ? shortcut : ''}
    ${isProcedure ? '' : '[[sitar::fragment]]'} ${withRole('thread')} unsigned ${name}(bool __first) {
      unsigned __at = ${this.state};
      unsigned __outcome = 0;
      ${this.hasTimeout ? 'bool __expired = false;' : ''}
      ${start.length > 0 ? cppAt(at)`if (__at == 0) ${start}` : []}
      ${code}
      ${finish}
    }`;
  }

  /** C++ for whether it is in a wait that goes on. It then needn't be called, nor find its way to that wait. */
  get awaitsTimer(): string | undefined {
    if (this.timed.length === 0 || this.timed.length > MOST_SHORTCUTS) return undefined;
    const isTimed = this.timed.map((state) => `${this.state} == ${state}`).join(' || ');
    return `((${isTimed}) && ${this.clock(this.polls.length > 0)} < ${this.timer})`;
  }

  /** In a loop that may poll, setting the timer is no change, so that a deadlock can be proved all the same. */
  private clock(mayPoll = !this.isBusy): string {
    return mayPoll ? '::__kernel_pauseClock()' : '::__kernel_now()';
  }

  /** Whether the end of a wait must be noted as a change. In a loop, the few phases of a brief one aren't worth that. */
  private endsInChange(flow: Flow, next: Flow | undefined): boolean {
    if (!this.isBusy || !canBlock([flow]) || keepsAwake(flow) || next?.kind === 'code') return false;
    return this.exits.length === 0 || !isBrief(flow);
  }

  /** `test` is where the condition stands, if the sequence is a loop's body. */
  private sequence(flows: readonly Flow[], at: Location, test?: Location): Token[] {
    const output = new ResumableSequence();
    const wasBusy = this.isBusy;
    // Only a loop's body ends in a test, and only a loop can be repeated.
    this.isBusy = (wasBusy && !test) || flows.some(keepsAwake);
    for (const [index, flow] of flows.entries()) {
      if (this.isBusy && flow.kind === 'code' && flows[index - 1]?.kind !== 'code')
        output.add(cppAt(flow.at)`::__kernel_noteProgress();`);
      if (hasPoint(flow)) output.add(this.mark('arrival', flow.at));
      this.statement(flow, output);
      if (this.endsInChange(flow, flows[index + 1])) output.add(cppAt(flow.at)`::__kernel_noteAdvance();`);
      this.advance(output, flow.at);
    }
    if (test) {
      output.add(this.mark('arrival', test));
      this.retryPoint(output, at, test);
      this.advance(output, at);
    }
    this.isBusy = wasBusy;
    return output.tokens(at);
  }

  private statement(flow: Flow, output: ResumableSequence): void {
    const cpp = cppAt(flow.at);
    switch (flow.kind) {
      case 'code':
        if (this.machine.plan.isInterruptible) this.newState(output, flow.at);
        return output.add(cpp`${this.value(flow.code)};`);
      case 'stop-behavior':
        return output.add(cpp`_terminated = true;`);
      case 'stop-simulation':
        return output.add(cpp`::__kernel_stop();`);
      case 'wait':
        return this.wait(flow, output);
      case 'until':
      case 'transfer':
        return this.attempts(flow, output);
      case 'break':
        this.advance(output, flow.at);
        // C++'s `break` would only leave a sequence's `switch`.
        return output.add(cpp`goto ${this.exits[this.exits.length - 1]};`);
      case 'run':
        this.nests.push(this.end);
        this.resumePoint(output, flow.at);
        return output.add(
          when(
            flow,
            cpp`
          __outcome |= ${flow.procedure}.__thread_0(__first);
          if (!${flow.procedure}._terminated) ${this.block(flow)}
          ${flow.procedure}.__reset();`,
          ),
        );
      case 'if':
        this.retryPoint(output, flow.at);
        return this.choice(flow, cpp`${this.value(flow.condition)}`, flow.at, output);
      case 'loop':
      case 'while':
        return this.loop(flow, output);
      case 'parallel':
        return this.parallel(flow, output);
      default:
        flow.kind satisfies 'nothing';
    }
  }

  private wait(wait: FlowOf<'wait'>, output: ResumableSequence): void {
    const cpp = cppAt(wait.at);
    const { plan, reportsProgress } = this.machine;
    const delay = literalDelay(wait);
    if (delay === 0) return;
    this.advance(output, wait.at);
    if (delay !== undefined && delay <= LONGEST_COUNTED_WAIT && !plan.isIrregular) {
      for (let phase = 0; phase < delay; phase++) {
        this.resumePoint(output, wait.at, 'return __outcome;');
        if (reportsProgress) output.add(cpp`if (!__first) return __outcome;`);
      }
      return;
    }
    this.usesTimer = true;
    this.retryPoint(output, wait.at);
    // The phases come first, since g++ evaluates the reference's `time(cycles, phases)` from right to left.
    output.add(cpp`{
      unsigned long __phases = ${this.value(wait.phases)};
      ${this.timer} = ${this.clock()} + 2 * ${this.value(wait.cycles)} + __phases;
    }`);
    if (!this.isBusy) this.polls.push(this.end);
    this.timed.push(this.end);
    this.resumePoint(output, wait.at, delay === undefined ? '' : 'return __outcome;');
    output.add(cpp`if (${this.clock()} < ${this.timer}) return __outcome;`);
  }

  /** Tries in each pass, until it succeeds or its time runs out. A transfer does either only in its port's phase. */
  private attempts(flow: FlowOf<'until' | 'transfer'>, output: ResumableSequence): void {
    const { timeout, at } = flow;
    const cpp = cppAt(at);
    const attempt = this.value(flow.condition);
    const hasTimer = timeout !== undefined && timeout.cycles !== 0;
    if (hasTimer) {
      this.usesTimer = true;
      this.retryPoint(output, at);
      this.advance(output, at);
      output.add(cpp`${this.timer} = ${this.clock()} + 2 * ${this.value(timeout.cycles)};`);
      if (!this.isBusy) this.polls.push(this.end);
    }
    this.resumePoint(output, at);
    if (flow.kind === 'transfer')
      output.add(cpp`if (::sitar::time(::__kernel_now()).phase() != ${flow.phase}) return __outcome;`);
    if (!timeout) return output.add(cpp`if (!${attempt}) ${this.block(flow)}`);
    this.hasTimeout = true;
    output.add(cpp`__expired = !${attempt};`);
    if (hasTimer) output.add(cpp`if (__expired && ${this.clock()} < ${this.timer}) ${this.block(flow)}`);
    output.add(this.mark('decision', at, '__expired'));
    if (timeout.then.length > 0) this.choice(timeout, cpp`__expired`, at, output);
  }

  /** A literal, or a call of a piece. */
  private value(operand: Count): string | Token[] {
    if (typeof operand === 'number') return `${operand}UL`;
    return cppAt(this.machine.behavior.pieces.get(operand)!.at)`${operand}()`;
  }

  private choice(
    { then, otherwise }: Omit<TimeoutFlow, 'cycles'>,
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

  private loop({ kind, body, condition, at }: FlowOf<'loop' | 'while'>, output: ResumableSequence): void {
    const cpp = cppAt(at);
    if (kind === 'while') this.retryPoint(output, at);
    if (kind === 'while') this.advance(output, at);
    const first = this.end;
    const exit = `__after_loop_${this.loops++}`;
    this.exits.push(exit);
    const code = this.sequence(body, at, kind === 'while' ? at : this.machine.behavior.pieces.get(condition)!.at);
    this.exits.pop();
    const test = cpp`if (!${this.value(condition)}) break;`;
    const isCounted = !takesTime(body);
    const message = 'this loop never ends, and no time passes in it; it needs a wait, or a higher loop limit';
    output.resumeHere(first, this.end);
    output.add(cpp`for (${isCounted ? 'unsigned __iterations = 0' : ''};;) {
      ${kind === 'while' ? cpp`if (__at < ${first}) { ${test} } ${code}` : cpp`${code} ${test}`}
      ${isCounted ? cpp`if (++__iterations >= ::__kernel_loopLimit()) ${failure(message, at)}` : []}
      ${first < this.end ? '__at = 0;' : ''}
    } ${breaks(body) ? `${exit}:;` : ''}`);
  }

  private parallel({ branches, at }: FlowOf<'parallel'>, output: ResumableSequence): void {
    const threads = branches.map((branch) => new Thread(this.machine, branch, branch[0].at, this.isBusy));
    const isLive = ({ state, end }: Thread): string => `${state} != ${end}`;
    const run = ({ name }: Thread, index: number): string =>
      index > 0 && this.machine.plan.repeats
        ? `__outcome = ::sitar::__after_branch(__outcome, ${name}(__first));`
        : `__outcome |= ${name}(__first);`;
    this.nests.push(this.end);
    this.resumePoint(output, at);
    output.add(cppAt(at)`
      ${threads.map((thread, index) => `if (${isLive(thread)}) ${run(thread, index)}`).join(' ')}
      if (${threads.map(isLive).join(' || ')}) return __outcome;
      ${threads.map(({ state }) => `${state} = 0;`).join(' ')}`);
  }

  private resumePoint(output: ResumableSequence, at: Location, onArrival = ''): void {
    this.newState(output, at, onArrival);
    output.add(this.mark('resumption', at));
  }

  /** The state is stored on arrival, so that a thread which stays blocked writes nothing. */
  private newState(output: ResumableSequence, at: Location, onArrival = ''): void {
    const state = this.end++;
    this.waits[state] = at;
    output.add(cppAt(at)`${this.state} = ${state}; ${onArrival}`);
    output.resumeHere(state, this.end);
    this.hasAdvanced = false;
  }

  /** Goes before the user's code. If that throws and the model's own main goes on, the reference runs it again. */
  private retryPoint(output: ResumableSequence, at: Location, point = at): void {
    if (!this.machine.plan.isInterruptible) return;
    this.newState(output, at);
    output.add(this.mark('resumption', point));
  }

  private mark(kind: 'start' | 'arrival' | 'resumption' | 'decision', at: Location, operand = ''): Token[] {
    return this.machine.marksStatements ? cppAt(at)`__builtin_sitar_${kind}(${operand});` : [];
  }

  private block(flow: Flow): string {
    if (!this.machine.plan.retried.has(flow)) return 'return __outcome;';
    if (flow.kind !== 'until') return `return __outcome | ${RETRY};`;
    const isTried = flow.phase === undefined ? 'true' : `(::__kernel_now() & 1) == ${flow.phase}`;
    return `return __outcome | (${mayWrite(flow)} ? (${isTried} ? ${RETRY} : 0) : ${WAITING});`;
  }

  private advance(output: ResumableSequence, at: Location): void {
    if (this.machine.reportsProgress && !this.hasAdvanced) output.add(cppAt(at)`__outcome |= ${ADVANCED};`);
    this.hasAdvanced = true;
  }
}
