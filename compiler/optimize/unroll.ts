// The pass `unroll` writes out loops that count between constants. A loop over a module's ports then has fixed addresses,
// and a branch of its own for each port, which is easier to predict.
import type { Local, Statement, StatementOf, Value } from '../ir/ir.js';
import { integerIn } from '../ir/values.js';
import { append, asExitTest, assignedBy, mapBodies, replaceLocal, someStatement } from '../ir/walk.js';
import { sizeOfBody } from './inline.js';

const MOST_ITERATIONS = 8;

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
  const [test, ...iteration] = body;
  const step = iteration.at(-1);
  const exit = asExitTest(test);
  if (exit?.label !== label) return undefined;
  const isIrregular = (inner: Statement): boolean =>
    (inner !== step && assignedBy(inner) === counter) || (inner.kind === 'continue' && inner.label === label);
  const written: Statement[] = [];
  let count = first;
  for (let iterations = 0; ; iterations++) {
    const isOver = integerIn(replaceLocal(exit.condition, counter, count));
    if (isOver === undefined) return undefined;
    if (isOver) return { kind: 'block', label, body: written };
    if (step?.kind !== 'set' || step.local !== counter || iterations === MOST_ITERATIONS) return undefined;
    if (iterations * sizeOfBody(iteration, budget) > budget || someStatement(iteration, isIrregular)) return undefined;
    append(written, iteration);
    count = replaceLocal(step.value, counter, count);
  }
}
