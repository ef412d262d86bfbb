// The pass `share-failures` leaves a routine one call of each kernel function that fails, at its end. A check then only
// sets the arguments and jumps there. The engine has less to compile, and V8 unrolls a loop only if it holds no call.
//
// The stack then no longer shows which check has failed, so each adds a number of its own to the site that it passes.
import { getOrCreate } from '../../../common/get-or-create.js';
import { SITE_BITS } from '../../../contract/code-map.js';
import type { Label, Local, Provenance, Routine, Statement, StatementOf } from '../../ir/ir.js';
import { isLine, NOWHERE } from '../../ir/provenance.js';
import { call, leave, newLocal, set } from '../../ir/statements.js';
import { binary, constant, get, i32 } from '../../ir/values.js';
import { fallsThrough, rewrite } from '../../ir/walk.js';

interface Exit {
  callee: Routine;
  label: Label;
  passed: Local[];
  failures: Provenance[];
}

const MOST_NUMBERED = 2 ** (31 - SITE_BITS);

/** The last parameter of each of these is a site. One that blames its caller has its line noted beside each call. */
const isShared = ({ origin, name, effects }: Routine): boolean =>
  origin === 'kernel' && name.startsWith('fail') && !!effects?.neverReturns && !effects.blamesCaller;

/** Undefined if nothing in the routine fails. */
export function shareFailures({ body, result: type }: Routine): Statement[] | undefined {
  const exits: Exit[] = [];
  const numbers = new Map<Exit, Map<Provenance, number>>();
  const exitFor = ({ callee, arguments: list }: StatementOf<'call'>): Exit => {
    const found = exits.find((exit) => exit.callee === callee && exit.failures.length < MOST_NUMBERED);
    if (found) return found;
    const passed = list.map(({ type }) => newLocal('blamed', type));
    exits.push({ callee, label: { name: callee.name }, passed, failures: [NOWHERE] });
    return exits[exits.length - 1];
  };
  const numberAt = (exit: Exit, provenance = NOWHERE): number => {
    const known = getOrCreate(numbers, exit, () => new Map<Provenance, number>());
    return provenance.some(isLine) ? getOrCreate(known, provenance, () => exit.failures.push(provenance) - 1) : 0;
  };
  let result = rewrite(body, (statement) => {
    if (statement.kind !== 'call' || !isShared(statement.callee)) return statement;
    const exit = exitFor(statement);
    const site = statement.arguments[statement.arguments.length - 1];
    const list = statement.arguments.with(
      -1,
      binary('or', site, i32(numberAt(exit, statement.provenance) << SITE_BITS)),
    );
    return [...exit.passed.map((local, index) => set(local, list[index])), leave(exit.label)];
  });
  if (exits.length === 0) return undefined;
  if (fallsThrough(result)) result.push({ kind: 'return', value: type && constant(type, 0) });
  for (const { callee, label, passed, failures } of exits) {
    const shared = { ...(call(callee, passed.map(get)) as StatementOf<'call'>), provenance: NOWHERE, failures };
    result = [{ kind: 'block', label, body: result }, shared];
  }
  return result;
}
