// Lowers `switch`. A case that stands inside another statement, as in Duff's device, becomes a target that its arm jumps to.
import { someStatement } from '../analysis/syntax.js';
import type { Stmt } from '../cpp/program/tree.js';
import { statementsInside } from '../cpp/program/walk.js';
import type { Arm, Label, Value } from '../ir/ir.js';
import { goTo, leave } from '../ir/statements.js';
import { binary, choice, i32, i64, unary } from '../ir/values.js';
import { hasTarget } from '../ir/walk.js';
import { CompileError } from '../source/compile-error.js';
import type { Frame } from './frame.js';
import { isWide } from './representation.js';
import { lowerScalar } from './scalars.js';
import { lowerStatement, scoped, type StmtOf } from './statements.js';

export type Case = StmtOf<'case'>;

function casesIn(body: Stmt[]): Case[] {
  return body.flatMap((statement) =>
    statement.kind === 'case' ? [statement] : statement.kind === 'switch' ? [] : casesIn(statementsInside(statement)),
  );
}

const entered = new WeakMap<Stmt[], boolean>();

/** Whether these statements can be entered other than at their top. */
export function canBeJumpedInto(block: Stmt[] | undefined): boolean {
  if (!block) return false;
  if (!entered.has(block))
    entered.set(block, casesIn(block).length > 0 || someStatement(block, ({ kind }) => kind === 'label'));
  return entered.get(block) === true;
}

export function lowerSwitch(frame: Frame, statement: StmtOf<'switch'>): void {
  const { value: tested, body, at } = statement;
  if (isWide(tested.type)) throw new CompileError("a switch can't test an __int128; cast it to long, or use if", at);
  const cases = casesIn(body);
  const { value: selected, numberOf } = selector(
    frame,
    frame.fullExpression(() => lowerScalar(frame, tested)),
    cases,
  );
  const value = frame.probes.reduce((kept, probe) => probe.chooses?.(statement, kept, numberOf) ?? kept, selected);
  const label = { name: 'switch' };
  const [outerBreak, outerLabels] = [frame.onBreak, frame.caseLabels];
  frame.onBreak = { depth: frame.cleanups.length, jump: () => frame.emit(leave(label)) };
  const outermost = new Set(body);
  const nested = cases.filter((item) => !outermost.has(item));
  const labels = (frame.caseLabels = new Map(nested.map((item): [Stmt, Label] => [item, { name: 'case' }])));
  const jumps = nested.map((item): Arm => ({ values: [numberOf(item)], body: [goTo(labels.get(item) as Label)] }));
  frame.emit({ kind: 'switch', label, value, arms: [...jumps, ...lowerArms(frame, body, numberOf)] });
  [frame.onBreak, frame.caseLabels] = [outerBreak, outerLabels];
}

function lowerArms(frame: Frame, body: Stmt[], numberOf: (item: Case) => number | undefined): Arm[] {
  const outer = frame.output;
  // What precedes the first case can only be jumped into.
  const arms: Arm[] = [{ values: [], body: (frame.output = []) }];
  scoped(frame, body, () =>
    body.forEach((statement, index) => {
      if (statement.kind !== 'case') return lowerStatement(frame, statement);
      if (body[index - 1]?.kind !== 'case') arms.push({ values: [], body: (frame.output = []) });
      arms[arms.length - 1].values.push(numberOf(statement));
    }),
  );
  frame.output = outer;
  return arms.filter((arm) => arm.values.length > 0 || hasTarget(arm.body));
}

/** An i32 to switch on, and the number that each case has in it. */
function selector(
  frame: Frame,
  tested: Value,
  cases: Case[],
): { value: Value; numberOf: (item: Case) => number | undefined } {
  const own = ({ value }: Case): number | undefined =>
    value === undefined ? undefined : Number(BigInt.asIntN(32, value));
  if (tested.type === 'i32') return { value: tested, numberOf: own };
  const kept = frame.keep(tested);
  const values = cases.flatMap(({ value }) => value ?? []);
  const limit = 2n ** 31n;
  if (values.every((value) => value >= 0n && value < limit))
    return { value: choice(binary('ltU', kept, i64(limit)), unary('convert', kept, 'i32'), i32(-1)), numberOf: own };
  return {
    value: values.reduce((rest, value, index) => choice(binary('eq', kept, i64(value)), i32(index), rest), i32(-1)),
    numberOf: ({ value }) => (value === undefined ? undefined : values.indexOf(value)),
  };
}
