// The state of lowering one function: the statements so far, the addresses of its locals, and the destructors that are
// pending. The other files of this folder are functions that take a `Frame` and emit statements into it.
import type { Variable } from '../cpp/program/entities.js';
import { alignmentOf, sizeOf } from '../cpp/program/layout.js';
import type { Stmt } from '../cpp/program/tree.js';
import type { Type } from '../cpp/program/types.js';
import type { Label, Local, Provenance, Routine, Statement, Value } from '../ir/ir.js';
import { NOWHERE } from '../ir/provenance.js';
import { newLocal, set, when } from '../ir/statements.js';
import { get, i32, slotAddress } from '../ir/values.js';
import { attribute, readsOnlyLocals } from '../ir/walk.js';
import type { Location } from '../source/source-file.js';
import type { MemoryChecks } from './checks/memory.js';
import { partNames } from './part-names.js';
import type { Probe } from './probes/probe.js';
import type { Unit } from './unit.js';
import { Unwinder, type UnwindAction } from './unwinding.js';

/** What must be done when a block or a full expression is left, whichever way. */
interface Cleanup {
  run(): void;
  /** The block that it belongs to. */
  block: Stmt[] | undefined;
  /** The same work, for when an exception leaves the block. */
  action?: UnwindAction;
}

/** Where `break` or `continue` goes, and how many cleanups stay pending there. */
export interface Exit {
  depth: number;
  jump(): void;
}

interface FullExpression {
  temporaries: Pick<Cleanup, 'run' | 'action'>[];
  /** Set for each temporary that only some paths make. */
  flags: Local[];
  conditionalDepth: number;
}

const EFFECTS = new Set(['store', 'copy', 'zero', 'call', 'callPointer']);

export class Frame {
  output: Statement[] = [];
  /** What must come before all of `output`. */
  readonly onEntry: Statement[] = [];
  /** Each local's address, or the address that a reference is bound to. */
  readonly addresses = new Map<Variable, Value>();
  readonly cleanups: Cleanup[] = [];
  readonly labels = new Map<string, Label>();
  /** For each label that has been passed: the cleanups that were pending there. */
  readonly cleanupsAtLabel = new Map<string, Cleanup[]>();
  block: Stmt[] | undefined;
  self: Value | undefined;
  resultAddress: Value | undefined;
  resultType: Type | undefined;
  namedResult: Variable | undefined;
  variadicArguments: Value | undefined;
  /** The operands of the innermost compound assignment. One that lives in memory is given by its address. */
  update: { oldValue: Value; operand: Value } | undefined;
  onBreak: Exit | undefined;
  onContinue: Exit | undefined;
  /** The labels of the innermost switch's cases that stand inside other statements. */
  caseLabels: Map<Stmt, Label> | undefined;
  /** Only with `--checked`. */
  readonly checks: MemoryChecks | undefined;
  readonly unwinder = new Unwinder(this);
  probes: Probe[] = [];
  /** In a build with probes: it is part of a global's constant initializer, which has none. */
  isConstant = false;
  lastLine = '';
  private effects = 0;
  private expression: FullExpression = { temporaries: [], flags: [], conditionalDepth: 0 };

  constructor(
    readonly unit: Unit,
    private readonly routine: Routine,
  ) {
    this.checks = unit.checksFor?.(this);
  }

  emit(statement: Statement): void {
    if (EFFECTS.has(statement.kind)) this.effects++;
    // A call may stand on a later line than its statement starts on.
    if ('site' in statement && statement.site)
      statement.provenance = this.lineAt(this.unit.sites.places[statement.site]);
    this.output.push(statement);
  }

  /** The provenance of code at this place in the user's source. */
  lineAt({ file, offset }: Location): Provenance {
    return [{ file, offset, owner: this.routine }];
  }

  /** The finished routine's statements. */
  body(): Statement[] {
    const body = [...this.onEntry, ...this.output];
    attribute(body, NOWHERE);
    return body;
  }

  /** The statements that `lower` emits. */
  collect(lower: () => void): Statement[] {
    const outer = this.output;
    const inner = (this.output = []);
    lower();
    this.output = outer;
    return inner;
  }

  /** The same, for part of an expression that may not be evaluated. */
  collectConditional(lower: () => void): Statement[] {
    this.expression.conditionalDepth++;
    const statements = this.collect(lower);
    this.expression.conditionalDepth--;
    return statements;
  }

  /** Evaluates a value now, into a local if need be, so that later statements can't change it. */
  keep(value: Value, name = 't'): Value {
    if (value.kind !== 'binary' && value.kind !== 'choice' && readsOnlyLocals(value)) return value;
    const local = newLocal(name, value.type);
    this.emit(set(local, value));
    return get(local);
  }

  /** Lowers operands in order, keeping any whose value a later one's effects could change. */
  inOrder(operands: (() => Value)[]): Value[] {
    const lowered = operands.map((lower) => ({ value: lower(), position: this.output.length, effects: this.effects }));
    for (const operand of lowered.toReversed()) {
      if (operand.effects === this.effects || readsOnlyLocals(operand.value)) continue;
      const local = newLocal('t', operand.value.type);
      this.output.splice(operand.position, 0, set(local, operand.value));
      operand.value = get(local);
    }
    return lowered.map(({ value }) => value);
  }

  allocate(name: string, type: Type, alignment = 1): Value {
    const layout = { size: sizeOf(type), alignment: Math.max(alignment, alignmentOf(type)) };
    return slotAddress({ name, ...layout, partAt: partNames(type) });
  }

  /** Lowers a full expression, and then destroys its temporaries. */
  fullExpression<Result extends Value | void>(lower: () => Result): Result {
    const [outer, start] = [this.expression, this.output.length];
    const { temporaries, flags } = (this.expression = {
      temporaries: [],
      flags: [],
      conditionalDepth: 0,
    } as FullExpression);
    let result = lower();
    if (result && temporaries.length > 0) result = this.keep(result) as Result;
    this.end(temporaries);
    this.output.splice(start, 0, ...flags.map((flag) => set(flag, i32(0))));
    this.expression = outer;
    return result;
  }

  atEndOfExpression(destroy: () => void): void {
    this.expression.temporaries.push(this.onAnyExit(this.ifReached(destroy)));
  }

  /** For a temporary that may be made in only one arm of a conditional: runs `destroy` only if this arm was taken. */
  ifReached(destroy: () => void): () => void {
    const { flags, conditionalDepth } = this.expression;
    if (conditionalDepth === 0) return destroy;
    const flag = newLocal('isMade');
    flags.push(flag);
    this.emit(set(flag, i32(1)));
    return () => this.emit(when(get(flag), this.collect(destroy)));
  }

  /** Lowers the `block` of a statement expression. A jump out of it also leaves the full expression around it. */
  withinExpression(block: Stmt[], lower: () => void): void {
    const { temporaries } = this.expression;
    const made = temporaries.splice(0);
    this.cleanups.push({ block, run: () => made.toReversed().forEach(({ run }) => run()) });
    lower();
    this.cleanups.pop();
    temporaries.unshift(...made);
  }

  atEndOfBlock(run: () => void): void {
    this.cleanups.push({ ...this.onAnyExit(run), block: this.block });
  }

  /** Until the block is left, an exception runs this action. A normal exit doesn't. */
  untilEndOfBlock(action: UnwindAction): void {
    this.cleanups.push({ run: () => this.unwinder.release(action), action, block: this.block });
  }

  /** Emits the cleanups of a scope that ends normally, the last first. */
  end(cleanups: Pick<Cleanup, 'run' | 'action'>[]): void {
    for (const { run } of cleanups.toReversed()) run();
    for (const { action } of cleanups.toReversed()) if (action) this.unwinder.close(action);
  }

  /** Emits the cleanups beyond the first `depth`. They stay pending for other paths. */
  unwind(depth: number): void {
    this.unwinder.onOnePath(() =>
      this.cleanups
        .slice(depth)
        .reverse()
        .forEach(({ run }) => run()),
    );
  }

  /** The place to blame for a failure at `at`. */
  site(at: Location): Value {
    return at.file.isLibrary ? { kind: 'site', type: 'i32' } : i32(this.unit.sites.of(at));
  }

  private onAnyExit(destroy: () => void): Pick<Cleanup, 'run' | 'action'> {
    const action = this.unwinder.open(destroy);
    return { action, run: () => (this.unwinder.release(action), destroy()) };
  }
}
