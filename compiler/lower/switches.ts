import type { Stmt } from '../cpp/check/tree.js';
import type { Arm, Label, Value } from '../ir/ir.js';
import { leave } from '../ir/statements.js';
import { binary, choice, i32, i64, unary } from '../ir/values.js';
import { CompileError } from '../source/compile-error.js';
import type { Frame } from './frame.js';
import { isWide } from './representation.js';
import { lowerScalar } from './scalars.js';
import { lowerBlock, lowerStatement, scoped, type StmtOf } from './statements.js';

type Case = StmtOf<'case'>;

function inside(statement: Stmt): Stmt[] {
  if (statement.kind === 'if') return [...statement.then, ...statement.otherwise];
  return 'body' in statement ? statement.body : [];
}

export function holds(body: Stmt[], test: (statement: Stmt) => boolean): boolean {
  return body.some((statement) => test(statement) || holds(inside(statement), test));
}

function casesIn(body: Stmt[]): Case[] {
  return body.flatMap((statement) =>
    statement.kind === 'case' ? [statement] : statement.kind === 'switch' ? [] : casesIn(inside(statement)),
  );
}

const hasNestedCases = (body: Stmt[]): boolean =>
  casesIn(body).length > body.filter(({ kind }) => kind === 'case').length;
const isJumpedInto = (statement: Stmt): boolean =>
  statement.kind === 'label' || (statement.kind === 'switch' && hasNestedCases(statement.body));

export function lowerSwitch(frame: Frame, { value: tested, body, at }: StmtOf<'switch'>): void {
  if (isWide(tested.type)) throw new CompileError("a switch can't test an __int128; cast it to long, or use if", at);
  const cases = casesIn(body);
  const { value, numberOf } = selector(
    frame,
    frame.fullExpression(() => lowerScalar(frame, tested)),
    cases,
  );
  const label = { name: 'switch' };
  const [outerBreak, outerLabels] = [frame.onBreak, frame.caseLabels];
  frame.onBreak = { depth: frame.cleanups.length, jump: () => frame.emit(leave(label)) };
  if (!hasNestedCases(body) && !holds(body, isJumpedInto)) {
    frame.emit({ kind: 'switch', label, value, arms: plainArms(frame, body, numberOf) });
  } else {
    const labels = (frame.caseLabels = new Map(cases.map((item): [Stmt, Label] => [item, { name: 'case' }])));
    const arms = cases.map((item): Arm => ({
      values: [numberOf(item)],
      body: [{ kind: 'goto', label: labels.get(item) as Label }],
    }));
    const statements = frame.collect(() => lowerBlock(frame, body));
    frame.emit({
      kind: 'block',
      label,
      body: [{ kind: 'switch', label: { name: 'switch' }, value, arms }, leave(label), ...statements],
    });
  }
  [frame.onBreak, frame.caseLabels] = [outerBreak, outerLabels];
}

function plainArms(frame: Frame, body: Stmt[], numberOf: (item: Case) => number | undefined): Arm[] {
  const arms: Arm[] = [];
  const outer = frame.output;
  frame.output = [];
  scoped(frame, body, () =>
    body.forEach((statement, index) => {
      if (statement.kind !== 'case') return lowerStatement(frame, statement);
      if (body[index - 1]?.kind !== 'case') arms.push({ values: [], body: (frame.output = []) });
      arms[arms.length - 1].values.push(numberOf(statement));
    }),
  );
  frame.output = outer;
  return arms;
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
