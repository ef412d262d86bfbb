// The pass `share-failures` leaves a routine one call of each kernel function that fails, at its end. A check then only
// sets the arguments and jumps there. The engine has less to compile, and V8 unrolls a loop only if it holds no call.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Label, Local, Routine, Statement } from '../../ir/ir.js';
import { call, leave, newLocal, set } from '../../ir/statements.js';
import { constant, get } from '../../ir/values.js';
import { fallsThrough, rewrite } from '../../ir/walk.js';

/** Undefined if nothing in the routine fails. */
export function shareFailures({ body, result: type }: Routine): Statement[] | undefined {
  const exits = new Map<Routine, { label: Label; passed: Local[] }>();
  let result = rewrite(body, (statement) => {
    if (statement.kind !== 'call') return statement;
    const { callee, arguments: list } = statement;
    // The line of a function that blames its caller is noted beside each call.
    if (callee.origin !== 'kernel' || !callee.effects?.neverReturns || callee.effects.blamesCaller) return statement;
    const { label, passed } = getOrCreate(exits, callee, () => ({
      label: { name: callee.name },
      passed: list.map(({ type }) => newLocal('blamed', type)),
    }));
    return [...passed.map((local, index) => set(local, list[index])), leave(label)];
  });
  if (exits.size === 0) return undefined;
  if (fallsThrough(result)) result.push({ kind: 'return', value: type && constant(type, 0) });
  for (const [callee, { label, passed }] of exits)
    result = [{ kind: 'block', label, body: result }, call(callee, passed.map(get))];
  return result;
}
