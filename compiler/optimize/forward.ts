// The pass `forward` puts a value that is used once, by the very next statement, into that statement.
import type { Statement } from '../ir/ir.js';
import { mapBodies, mapValues, readCounts, readsLocal, replaceLocal, sizeOfValue, valuesOf } from '../ir/walk.js';

/** Deeper expressions would be hard to read, and could overflow a later stage's stack. */
const LARGEST_VALUE = 24;

export function forwardTemporaries(body: Statement[]): Statement[] {
  const reads = readCounts(body);
  const visit = (list: Statement[]): Statement[] => {
    const result: Statement[] = [];
    for (const original of list) {
      let statement = mapBodies(original, visit);
      for (let last = result.at(-1); last?.kind === 'set'; last = result.at(-1)) {
        const { local, value } = last;
        if (reads.get(local) !== 1) break;
        const isUsedHere = valuesOf(statement).some((own) => readsLocal(own, local));
        if (!isUsedHere || sizeOfValue(value) > LARGEST_VALUE) break;
        statement = mapValues(statement, (own) => replaceLocal(own, local, value));
        result.pop();
      }
      result.push(statement);
    }
    return result;
  };
  return visit(body);
}
