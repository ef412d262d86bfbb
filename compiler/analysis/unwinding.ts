// Finds the calls through which an exception or a `longjmp` can unwind. Only those are followed by a test of the
// unwinding flag, so code pays only if it can both throw and run under a handler. Anywhere else, a throw finds no
// handler and fails the run at once.
import { getOrCreate } from '../../common/get-or-create.js';
import { hasEffect } from '../cpp/program/effects.js';
import { isNonThrowing } from '../cpp/check/declarations/noexcept.js';
import { tentatively } from '../cpp/program/program.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { innermostElement, type Type } from '../cpp/program/types.js';
import type { Expr, ExprOf, Stmt } from '../cpp/program/tree.js';
import { childrenOf, expressionsOf, statementsInside } from '../cpp/program/walk.js';
import type { Exceptions } from '../exceptions/index.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Obstacle } from './memory/summary.js';
import { Targets } from './memory/targets.js';

type Call = ExprOf<'call' | 'callPointer' | 'construct'>;
type Guarded = Stmt & { kind: 'guarded' };

/** A set of what can unwind: the lowest bit is a longjmp, and the others are the thrown types, by their numbers. */
type Kinds = bigint;
const JUMP: Kinds = 1n;
const ANY_EXCEPTION: Kinds = ~JUMP;
const kindOf = (type: number): Kinds => 2n << BigInt(type);
const stoppedBy = ({ stops }: Guarded): Kinds =>
  stops === 'jumps' ? JUMP : stops.reduce((all, type) => all | kindOf(type), 0n);

/**
 * A node of the call graph: a function, the body or the handlers of a `try`, or all the targets of an indirect call.
 */
class CallNode {
  readonly callees = new Set<CallNode>();
  readonly callers = new Set<CallNode>();
  escaping: Kinds = 0n;

  /** `passes` gives the kinds that propagate through this node when they escape from one of its callees. */
  constructor(readonly passes = (): Kinds => ANY_EXCEPTION | JUMP) {}

  calls(callee: CallNode): void {
    this.callees.add(callee);
    callee.callers.add(this);
  }
}

export interface Escapes {
  throws: boolean;
  jumps: boolean;
}

export class Unwinding {
  /** Set if a handler can take what a behavior throws, so that a turn may end at any of its statements. */
  readonly interruption: Obstacle | undefined;
  private readonly targets: Targets;
  private readonly functions = new Map<FunctionDecl, CallNode>();
  private readonly virtualCalls = new Map<FunctionDecl, CallNode>();
  private readonly pointerCalls = new CallNode();
  private readonly throwing = new Map<Expr, CallNode>();
  private readonly guards: { statement: Guarded; body: CallNode; landing: CallNode }[] = [];
  private readonly underHandler: Set<CallNode>;

  constructor(
    model: CheckedModel,
    private readonly exceptions: Exceptions,
  ) {
    this.targets = new Targets(model);
    for (const decl of this.targets.addressTaken()) this.pointerCalls.calls(this.ofDispatch(decl));
    for (const decl of model.functions) this.readAll(decl.definition?.body ?? [], this.ofFunction(decl));
    // `exit` may run the destructors of globals under a handler.
    const outside = new CallNode();
    for (const { type, initializer } of model.globals) {
      this.addDestructor(type, outside);
      if (initializer) this.read(initializer, new CallNode());
    }
    this.propagate();
    this.underHandler = reach([outside, ...this.guards.map(({ body }) => body)], ({ callees }) => callees);
    this.interruption = this.findInterruption(model);
  }

  /** Whether a handler or a `setjmp` of some caller's may be waiting while this function runs. */
  mayRunUnderHandler(decl: FunctionDecl): boolean {
    return this.underHandler.has(this.ofFunction(decl));
  }

  /** Whether an exception may try to leave a function that is `noexcept`. */
  mustStopExceptions(decl: FunctionDecl): boolean {
    const { callees, passes } = this.ofFunction(decl);
    return [...callees].some(({ escaping }) => (escaping & ANY_EXCEPTION) !== 0n) && passes() === JUMP;
  }

  escapesFrom(callee: Call | FunctionDecl): Escapes {
    const { escaping } = callee.kind === 'function' ? this.ofFunction(callee) : this.ofCall(callee);
    return {
      throws: this.exceptions.terminate !== undefined && (escaping & ANY_EXCEPTION) !== 0n,
      jumps: (escaping & JUMP) !== 0n,
    };
  }

  private ofFunction(decl: FunctionDecl): CallNode {
    let code = this.functions.get(decl);
    if (code) return code;
    let passes: Kinds | undefined;
    code = new CallNode(() => (passes ??= tentatively(() => isNonThrowing(decl)) ? JUMP : ANY_EXCEPTION | JUMP));
    this.functions.set(decl, code);
    code.escaping = hasEffect(decl, 'raises') ? ANY_EXCEPTION : hasEffect(decl, 'jumps') ? JUMP : 0n;
    return code;
  }

  private ofDispatch(method: FunctionDecl): CallNode {
    if (!method.isVirtual) return this.ofFunction(method);
    let code = this.virtualCalls.get(method);
    if (code) return code;
    this.virtualCalls.set(method, (code = new CallNode()));
    for (const { decl } of this.targets.ofVirtual(method)) code.calls(this.ofFunction(decl));
    return code;
  }

  private ofCall(call: Call): CallNode {
    // C converts pointers to functions freely, so their types are not relied on.
    if (call.kind === 'callPointer') return this.pointerCalls;
    const type = this.exceptions.thrown.get(call);
    if (type === undefined)
      return call.kind === 'call' && call.isVirtual ? this.ofDispatch(call.callee) : this.ofFunction(call.callee);
    const code = getOrCreate(this.throwing, call, () => new CallNode(() => kindOf(type) | JUMP));
    code.calls(this.ofFunction(call.callee));
    return code;
  }

  private readAll(body: Stmt[], code: CallNode): void {
    for (const statement of body) {
      if (statement.kind === 'declare') this.addDestructor(statement.variable.type, code);
      for (const expr of expressionsOf(statement)) this.read(expr, code);
      if (statement.kind === 'guarded') this.readGuarded(statement, code);
      else this.readAll(statementsInside(statement), code);
    }
  }

  private readGuarded(statement: Guarded, outer: CallNode): void {
    // A longjmp may be meant for a function further out.
    const passes = ~stoppedBy(statement) | JUMP;
    const [body, landing] = [new CallNode(() => passes), new CallNode()];
    this.readAll(statement.body, body);
    this.readAll(statement.landing, landing);
    outer.calls(body);
    outer.calls(landing);
    this.guards.push({ statement, body, landing });
  }

  private read(node: Expr, code: CallNode): void {
    if (node.category === 'prvalue') this.addDestructor(node.type, code);
    if (node.kind === 'destroy') this.addDestructor(node.operand.type, code);
    if (node.kind === 'call' || node.kind === 'callPointer' || node.kind === 'construct') code.calls(this.ofCall(node));
    if (node.kind !== 'statements') return childrenOf(node).forEach((child) => this.read(child, code));
    this.readAll(node.body, code);
    if (node.result) this.read(node.result, code);
  }

  private addDestructor(whole: Type, code: CallNode): void {
    const type = innermostElement(whole);
    if (type.kind === 'class' && type.decl.destructor?.definition) code.calls(this.ofFunction(type.decl.destructor));
  }

  private propagate(): void {
    const changed = new Set([...this.functions.values()].filter(({ escaping }) => escaping !== 0n));
    for (const code of changed) {
      changed.delete(code);
      for (const caller of code.callers) {
        const escaping = caller.escaping | (code.escaping & caller.passes());
        if (escaping !== caller.escaping) changed.add(caller);
        caller.escaping = escaping;
      }
    }
  }

  /** A behavior that runs inside a handler counts too, since it can throw that handler's exception again. */
  private findInterruption({ classes }: CheckedModel): Obstacle | undefined {
    const turns = classes.flatMap(({ turn }) => (turn ? this.ofFunction(turn) : []));
    const thrown = turns.reduce((all, { escaping }) => all | escaping, 0n);
    const steps = [...this.functions].flatMap(([decl, code]) => (hasEffect(decl, 'runs_behaviors') ? code : []));
    const stepping = reach(steps, ({ callers }) => callers);
    const guard = this.guards.find(
      ({ statement, body, landing }) =>
        stepping.has(landing) || (stepping.has(body) && (thrown & stoppedBy(statement)) !== 0n),
    );
    const wayOut = 'catch it in the behavior, or let it end the run';
    return guard && { reason: 'can catch what a behavior throws', wayOut, at: guard.statement.at };
  }
}

function reach(starts: CallNode[], next: (code: CallNode) => Set<CallNode>): Set<CallNode> {
  const reached = new Set(starts);
  for (const code of reached) for (const other of next(code)) reached.add(other);
  return reached;
}
