// The pass `unroll` writes out loops that count between constants. A loop over a module's ports then has fixed addresses,
// and a branch of its own for each port, which is easier to predict.
import type { Local, Statement, StatementOf, Value } from '../ir/ir.js';
import { integerIn } from '../ir/values.js';
import { append, assignedBy, mapBodies, readsOnlyLocals, someStatement, substitute } from '../ir/walk.js';
import { sizeOfBody } from './inline.js';

const MOST_TURNS = 8;

/** A loop may grow by no more than `budget`. Undefined if none was written out. */
export function unrollLoops(body: Statement[], budget: number): Statement[] | undefined {
  if (!someStatement(body, ({ kind }) => kind === 'loop')) return undefined;
  let isChanged = false;
  const visit = (list: Statement[]): Statement[] => {
    const result: Statement[] = [];
    for (const original of list) {
      const statement = mapBodies(original, visit);
      const start = statement.kind === 'loop' ? result.findLast(({ kind }) => kind !== 'line') : undefined;
      const isCounted = statement.kind === 'loop' && start?.kind === 'set' && start.value.kind === 'constant';
      const written = isCounted ? unroll(statement, start.local, start.value, budget) : undefined;
      isChanged ||= written !== undefined;
      result.push(written ?? statement);
    }
    return result;
  };
  const result = visit(body);
  return isChanged ? result : undefined;
}

function unroll(
  { label, body }: StatementOf<'loop' | 'block'>,
  counter: Local,
  first: Value,
  budget: number,
): Statement | undefined {
  const [test, ...turn] = body;
  const step = turn.at(-1);
  const isTest =
    test?.kind === 'if' &&
    test.otherwise.length === 0 &&
    test.then.length === 1 &&
    test.then[0].kind === 'break' &&
    test.then[0].label === label;
  if (!isTest || !readsOnlyLocals(test.condition)) return undefined;
  const given = (value: Value, count: Value): Value =>
    substitute(value, (part) => (part.kind === 'local' && part.local === counter ? count : undefined));
  const isIrregular = (inner: Statement): boolean =>
    (inner !== step && assignedBy(inner) === counter) || (inner.kind === 'continue' && inner.label === label);
  const written: Statement[] = [];
  let count = first;
  for (let turns = 0; ; turns++) {
    const isOver = integerIn(given(test.condition, count));
    if (isOver === undefined) return undefined;
    if (isOver) return { kind: 'block', label, body: written };
    if (step?.kind !== 'set' || step.local !== counter || turns === MOST_TURNS) return undefined;
    if (turns * sizeOfBody(turn, budget) > budget || someStatement(turn, isIrregular)) return undefined;
    append(written, turn);
    count = given(step.value, count);
  }
}
