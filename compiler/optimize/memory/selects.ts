// Replaces a short `if` by `select`s. A mispredicted branch costs more than evaluating both of its arms. Stores are
// repeated only if the `if` compares data, since such a branch is mispredicted most often.
import { type BinaryOperator, isFloat, type Local, type Statement, type StatementOf, type Value } from '../../ir/ir.js';
import { newLocal, set } from '../../ir/statements.js';
import { binary, choice, get } from '../../ir/values.js';
import { mayTrap, readsLocal, readsOnlyLocals, sizeOfValue, substitute } from '../../ir/walk.js';

const MOST_WORK = 6;
const MOST_STORES = 2;
const LOOSER: Partial<Record<BinaryOperator, BinaryOperator>> = {
  lt: 'le',
  gt: 'ge',
  ltU: 'leU',
  gtU: 'geU',
  le: 'lt',
  ge: 'gt',
  leU: 'ltU',
  geU: 'gtU',
};

/** Whether it is an assignment that neither reads memory nor can trap. */
export function isSpeculable(statement: Statement): statement is Extract<Statement, { kind: 'set' }> {
  return statement.kind === 'set' && readsOnlyLocals(statement.value) && !mayTrap(statement.value);
}

/** `isRepeatable` accepts a store that is harmless on any path: its local held the cell's value before the `if`. */
export function withoutBranch(
  { condition, then, otherwise }: StatementOf<'if'>,
  isRepeatable: (store: Statement) => boolean,
): Statement[] | undefined {
  const comparesData =
    condition.kind === 'binary' && condition.operator in LOOSER && condition.right.kind !== 'constant';
  if (condition.kind !== 'binary' || isFloat(condition.left.type)) return undefined;
  if (!readsOnlyLocals(condition) || mayTrap(condition)) return undefined;
  const stores: StatementOf<'store'>[] = [];
  const outcomes = [then, otherwise].map((branch) => {
    const values = new Map<Local, Value>();
    for (const statement of branch) {
      if (statement.kind === 'store' && isRepeatable(statement)) stores.push(statement);
      else if (isSpeculable(statement) && sizeOfValue(statement.value) <= MOST_WORK)
        values.set(
          statement.local,
          substitute(statement.value, (part) => (part.kind === 'local' ? values.get(part.local) : undefined)),
        );
      else if (statement.kind !== 'line') return undefined;
      if (values.size > MOST_WORK) return undefined;
    }
    return values;
  });
  const [whenTrue, whenFalse] = outcomes;
  if (!whenTrue || !whenFalse || stores.length > (comparesData ? MOST_STORES : 0)) return undefined;
  const assigned = [...new Set([...whenTrue.keys(), ...whenFalse.keys()])];
  const work = [...whenTrue.values(), ...whenFalse.values()].reduce(
    (total, value) => total + sizeOfValue(value),
    assigned.length,
  );
  const movesAddress = stores.some(({ address }) => assigned.some((local) => readsLocal(address, local)));
  if (work > MOST_WORK || movesAddress) return undefined;
  const results = assigned.map((local) => {
    const [first, second] = [whenTrue, whenFalse].map((values) => values.get(local) ?? get(local));
    return {
      local,
      held: newLocal(local.name, local.type),
      value: choice(ownComparison(condition, first, second), first, second),
    };
  });
  return [
    ...results.map(({ held, value }) => set(held, value)),
    ...results.map(({ local, held }) => set(local, get(held))),
    ...stores,
  ];
}

/**
 * V8 keeps a comparison in the processor's flags only if it has one user. In `a < b ? a : b` a tie can go either way, so
 * that choice gets a comparison of its own, `a <= b`, which V8 can't merge with the other choices' `a < b`.
 */
function ownComparison(condition: Extract<Value, { kind: 'binary' }>, first: Value, second: Value): Value {
  const isSame = (a: Value, b: Value): boolean => a.kind === 'local' && b.kind === 'local' && a.local === b.local;
  const { operator, left, right } = condition;
  return operator in LOOSER && isSame(first, left) && isSame(second, right)
    ? binary(LOOSER[operator] as BinaryOperator, left, right)
    : condition;
}
