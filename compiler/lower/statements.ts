// Lowers statements, and runs the pending destructors at each jump out of a scope.
import { getOrCreate } from '../../common/get-or-create.js';
import { someStatement } from '../analysis/syntax.js';
import type { Expr, Stmt } from '../cpp/program/tree.js';
import { KERNEL } from '../ir/kernel.js';
import { call, goTo, leave, when } from '../ir/statements.js';
import { not } from '../ir/values.js';
import { attribute } from '../ir/walk.js';
import type { Label } from '../ir/ir.js';
import type { Frame } from './frame.js';
import { destroy, discard, lowerInto } from './objects.js';
import { addressOf } from './places.js';
import { lowerScalar } from './scalars.js';
import { lowerSwitch } from './switches.js';
import type { UnwindAction } from './unwinding.js';
import { declareLocal, needsDestroying } from './variables.js';

export type StmtOf<Kind> = Stmt & { kind: Kind };

/** Runs `lower`, and then the cleanups that arose in it. */
export function scoped(frame: Frame, block: Stmt[], lower: () => void): void {
  const [outer, depth] = [frame.block, frame.cleanups.length];
  frame.block = block;
  lower();
  frame.end(frame.cleanups.splice(depth));
  frame.block = outer;
}

export function lowerBlock(frame: Frame, body: Stmt[]): void {
  scoped(frame, body, () => body.forEach((statement) => lowerStatement(frame, statement)));
}

export function lowerStatement(frame: Frame, statement: Stmt): void {
  const { at } = statement;
  if (statement.kind === 'block' || at.file.isLibrary) return lowerByKind(frame, statement);
  const line = `${at.file.position(at.offset).line}:${at.file.path}`;
  const start = frame.output.length;
  if (line !== frame.lastLine) frame.emit({ kind: 'line', at });
  frame.lastLine = line;
  for (const probe of frame.probes) probe.before(statement);
  lowerByKind(frame, statement);
  for (const probe of frame.probes) probe.after?.(statement);
  attribute(frame.output, frame.lineAt(at), start);
}

function lowerByKind(frame: Frame, statement: Stmt): void {
  switch (statement.kind) {
    case 'block':
      return lowerBlock(frame, statement.body);
    case 'expression':
      return frame.fullExpression(() => discard(frame, statement.value));
    case 'declare':
      return declareLocal(frame, statement.variable);
    case 'defer':
      return frame.atEndOfBlock(() => frame.fullExpression(() => discard(frame, statement.value)));
    case 'undo': {
      const { value } = statement;
      return value && frame.untilEndOfBlock(frame.unwinder.open(() => discard(frame, value)));
    }
    case 'guarded':
      return frame.unwinder.guard(
        statement,
        (action) =>
          scoped(
            frame,
            statement.body,
            () => (action && frame.untilEndOfBlock(action), lowerBlock(frame, statement.body)),
          ),
        () => lowerScalar(frame, statement.lands),
        () => lowerBlock(frame, statement.landing),
      );
    case 'if': {
      const condition = frame.fullExpression(() => lowerScalar(frame, statement.condition));
      const [then, otherwise] = [statement.then, statement.otherwise].map((body) =>
        frame.collect(() => lowerBlock(frame, body)),
      );
      const expected = expectedOf(statement.condition);
      if (expected !== undefined) (expected ? otherwise : then).unshift(call(KERNEL.seldom, []));
      return frame.emit(when(condition, then, otherwise));
    }
    case 'loop':
      return lowerLoop(frame, statement);
    case 'switch':
      return lowerSwitch(frame, statement);
    case 'case':
      return frame.emit({ kind: 'target', label: frame.caseLabels?.get(statement) as Label });
    case 'label':
      frame.cleanupsAtLabel.set(statement.label, [...frame.cleanups]);
      return frame.emit({ kind: 'target', label: labelNamed(frame, statement.label) });
    case 'goto':
      return statement.skipsCleanups
        ? frame.emit(goTo(labelNamed(frame, statement.label)))
        : lowerGoto(frame, statement.label);
    case 'break':
    case 'continue': {
      const exit = statement.kind === 'break' ? frame.onBreak : frame.onContinue;
      frame.unwind(exit?.depth ?? 0);
      return exit?.jump();
    }
    case 'return':
      return lowerReturn(frame, statement);
  }
}

/** The outcome that `__builtin_expect` says a condition mostly has. */
function expectedOf(condition: Expr): boolean | undefined {
  if (condition.kind === 'convert') return condition.isExpected ?? expectedOf(condition.operand);
  if (condition.kind !== 'compare' || condition.right.kind !== 'constant' || condition.right.value !== 0n)
    return undefined;
  const expected = expectedOf(condition.left);
  if (expected === undefined || condition.operator === '!=') return expected;
  return condition.operator === '==' ? !expected : undefined;
}

function lowerLoop(frame: Frame, loop: StmtOf<'loop'>): void {
  const { setup, condition, testsFirst, step } = loop;
  const label = { name: 'loop', isOverData: loop.isOverRange ?? loop.at.file.isLibrary };
  const iteration = { name: 'iteration' };
  const [outerBreak, outerContinue, depth] = [frame.onBreak, frame.onContinue, frame.cleanups.length];
  const test = (): void => {
    if (!condition) return;
    const isOver = not(frame.fullExpression(() => lowerScalar(frame, condition)));
    frame.emit(when(isOver, [...frame.collect(() => frame.unwind(depth)), leave(label)]));
  };
  const body = frame.collect(() =>
    scoped(frame, [loop], () => {
      for (const statement of setup) lowerStatement(frame, statement);
      if (testsFirst) test();
      frame.onBreak = { depth, jump: () => frame.emit(leave(label)) };
      frame.onContinue = { depth: frame.cleanups.length, jump: () => frame.emit(leave(iteration)) };
      frame.emit({ kind: 'block', label: iteration, body: frame.collect(() => lowerBlock(frame, loop.body)) });
      // As in g++, a jump in the step or the test belongs to the statement around the loop.
      [frame.onBreak, frame.onContinue] = [outerBreak, outerContinue];
      for (const probe of frame.probes) probe.repeat(loop);
      if (step) frame.fullExpression(() => discard(frame, step));
      if (!testsFirst) test();
    }),
  );
  frame.emit({ kind: 'loop', label, body });
}

function labelNamed(frame: Frame, name: string): Label {
  return getOrCreate(frame.labels, name, () => ({ name }));
}

function lowerGoto(frame: Frame, name: string): void {
  const pendingThere = frame.cleanupsAtLabel.get(name);
  const isTarget = (statement: Stmt): boolean => statement.kind === 'label' && statement.label === name;
  // The jump leaves the scopes inside the innermost one that holds its label. Only that scope is looked for, since the
  // search doesn't enter statement expressions, and so could miss the label from further out.
  const lastPending = frame.cleanups.findLastIndex((cleanup) =>
    pendingThere ? pendingThere.includes(cleanup) : someStatement(cleanup.block ?? [], isTarget),
  );
  frame.unwind(lastPending + 1);
  frame.emit(goTo(labelNamed(frame, name)));
}

function lowerReturn(frame: Frame, { value }: StmtOf<'return'>): void {
  const { resultAddress, resultType } = frame;
  let undoing: UnwindAction | undefined;
  let result = frame.fullExpression(() => {
    if (!value) return undefined;
    if (resultAddress) {
      lowerInto(frame, value, resultAddress);
      // The destructor of a temporary or of a local may yet throw.
      if (needsDestroying(value.type))
        undoing = frame.unwinder.open(() => destroy(frame, value.type, resultAddress, value.at));
      return undefined;
    }
    if (resultType?.kind === 'void') return discard(frame, value);
    return resultType?.kind === 'reference' ? addressOf(frame, value) : lowerScalar(frame, value);
  });
  if (result && frame.cleanups.length > 0) result = frame.keep(result);
  frame.unwind(0);
  frame.emit({ kind: 'return', value: result ?? undefined });
  if (undoing) frame.unwinder.close(undoing);
}
