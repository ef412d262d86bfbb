// A branch on data is often guessed wrongly, which costs more than doing both of its sides if they are short.
import type { BinaryOperator, Local, Statement, StatementOf, Value } from '../../ir/ir.js';
import { newLocal, set } from '../../ir/statements.js';
import { binary, choice, get } from '../../ir/values.js';
import { mayTrap, readsOnlyLocals, sizeOfValue, someValue, substitute } from '../../ir/walk.js';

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

/** `isRepeatable`: a store of a local that held the same cell's value before the `if`, so it is harmless on any path. */
export function withoutBranch(
  { condition, then, otherwise }: StatementOf<'if'>,
  isRepeatable: (store: Statement) => boolean,
): Statement[] | undefined {
  const comparesData =
    condition.kind === 'binary' && condition.operator in LOOSER && condition.right.kind !== 'constant';
  if (!comparesData || !readsOnlyLocals(condition) || mayTrap(condition) || condition.left.type.startsWith('f'))
    return undefined;
  const stores: StatementOf<'store'>[] = [];
  const outcomes = [then, otherwise].map((branch) => {
    const values = new Map<Local, Value>();
    for (const statement of branch) {
      if (statement.kind === 'store' && isRepeatable(statement)) stores.push(statement);
      else if (
        statement.kind === 'set' &&
        readsOnlyLocals(statement.value) &&
        !mayTrap(statement.value) &&
        sizeOfValue(statement.value) <= MOST_WORK
      )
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
  if (!whenTrue || !whenFalse || stores.length > MOST_STORES) return undefined;
  const assigned = [...new Set([...whenTrue.keys(), ...whenFalse.keys()])];
  const work = [...whenTrue.values(), ...whenFalse.values()].reduce(
    (total, value) => total + sizeOfValue(value),
    assigned.length,
  );
  const movesAddress = stores.some(({ address }) =>
    someValue(address, (part) => part.kind === 'local' && assigned.includes(part.local)),
  );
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

/** V8 keeps a comparison in the flags only if it has one user. Choosing between its two sides, a tie can go either way. */
function ownComparison(condition: Extract<Value, { kind: 'binary' }>, first: Value, second: Value): Value {
  const isSame = (a: Value, b: Value): boolean => a.kind === 'local' && b.kind === 'local' && a.local === b.local;
  const { operator, left, right } = condition;
  return isSame(first, left) && isSame(second, right)
    ? binary(LOOSER[operator] as BinaryOperator, left, right)
    : condition;
}
