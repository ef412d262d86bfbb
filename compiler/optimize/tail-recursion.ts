// The pass `tail-recursion` turns a routine's call of itself into a loop, where it only returns that call's result. The
// loop counts its iterations, so that a recursion without end still fails as a stack overflow.
import type { Label, Local, Routine, Statement, StatementOf, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal, set, when } from '../ir/statements.js';
import { binary, get, i32, plus } from '../ir/values.js';
import {
  eachValue,
  fallsThrough,
  inherit,
  localsAssignedIn,
  mapBodies,
  mapValues,
  rewrite,
  someStatement,
  substitute,
  testsUnwinding,
} from '../ir/walk.js';

/** As many of the smallest frames as the stack holds. */
const DEEPEST = 2 ** 18;

/** All that is left to do is to return this local, or nothing. */
type Tail = { local: Local | undefined };

/** Undefined if the routine has no such call. */
export function loopOnTailCalls(routine: Routine): Statement[] | undefined {
  const { body, parameters } = routine;
  if (!someStatement(body, (own) => own.kind === 'call' && own.callee === routine) || !canRepeat(routine))
    return undefined;
  const [label, depth] = [{ name: routine.name }, newLocal('depth')];
  // The parameters keep their values, since other passes take `self` to be one object.
  const copies = parameters.map((local) => ({ ...local }));
  const toCopy = (part: Value): Value | undefined =>
    part.kind === 'local' && parameters.includes(part.local) ? get(copies[parameters.indexOf(part.local)]) : undefined;
  let isChanged = false;
  const repeat = ({ arguments: list, site }: StatementOf<'call'>): Statement[] => {
    isChanged = true;
    const held = list.map(({ type }) => newLocal('next', type));
    const blamed: Value = site ? i32(site) : { kind: 'site', type: 'i32' };
    return [
      ...held.map((local, index) => set(local, list[index])),
      ...held.map((local, index) => set(copies[index], get(local))),
      set(depth, plus(get(depth), 1)),
      when(binary('eq', get(depth), i32(DEEPEST)), [call(KERNEL.failStack, [blamed])]),
      { kind: 'continue', label },
    ];
  };
  const renamed = rewrite(body, (statement) => mapValues(statement, (value) => substitute(value, toCopy)));
  if (!routine.result && fallsThrough(renamed)) renamed.push({ kind: 'return', value: undefined });
  const repeated = replaceTailCalls(renamed, routine, repeat);
  if (!isChanged) return undefined;
  return [
    ...copies.map((copy, index) => set(copy, get(parameters[index]))),
    set(depth, i32(0)),
    { kind: 'loop', label, body: repeated },
  ];
}

/** A callee may be given the address of a slot, so it needs slots of its own. */
function canRepeat({ body, parameters }: Routine): boolean {
  let hasSlot = false;
  eachValue(body, ({ kind }) => (hasSlot ||= kind === 'slot'));
  const assigned = localsAssignedIn(body);
  return !hasSlot && !parameters.some((local) => assigned.has(local));
}

/** It goes backwards from each `return`. */
function replaceTailCalls(
  body: Statement[],
  routine: Routine,
  replace: (statement: StatementOf<'call'>) => Statement[],
): Statement[] {
  const atBreaks = new Map<Label, Tail | undefined>();
  const visit = (list: Statement[], atEnd: Tail | undefined): Statement[] => {
    let [result, tail]: [Statement[], Tail | undefined] = [[], atEnd];
    for (let index = list.length - 1; index >= 0; index--) {
      const [statement, after] = [list[index], tail];
      if (statement.kind === 'call' && statement.callee === routine && after && returns(after, statement, routine)) {
        result = replace(statement).reverse();
        inherit(statement, result, 0);
        tail = undefined;
        continue;
      }
      if (statement.kind === 'block' || statement.kind === 'loop' || statement.kind === 'switch')
        atBreaks.set(statement.label, after);
      const endsWithIt = statement.kind === 'if' || statement.kind === 'block';
      result.push(mapBodies(statement, (inner) => visit(inner, endsWithIt ? after : undefined)));
      if (statement.kind === 'break') tail = atBreaks.get(statement.label);
      else if (!onlyPassesExceptionOn(statement, list[index - 1])) tail = tailBefore(statement, after);
    }
    return result.reverse();
  };
  return visit(body, undefined);
}

const returns = ({ local }: Tail, { result }: StatementOf<'call'>, routine: Routine): boolean =>
  !routine.result || (local !== undefined && local === result);

function tailBefore(statement: Statement, after: Tail | undefined): Tail | undefined {
  switch (statement.kind) {
    case 'return':
      if (!statement.value) return { local: undefined };
      return statement.value.kind === 'local' ? { local: statement.value.local } : undefined;
    case 'set':
      if (statement.local !== after?.local) return after;
      return statement.value.kind === 'local' ? { local: statement.value.local } : undefined;
    case 'call':
      return statement.callee === KERNEL.unwinding && statement.result !== after?.local ? after : undefined;
    default:
      return statement.kind === 'line' ? after : undefined;
  }
}

/** Nothing reads the result of a routine that an exception leaves. */
function onlyPassesExceptionOn(statement: Statement, previous: Statement | undefined): boolean {
  if (statement.kind !== 'if' || statement.otherwise.length > 0) return false;
  return testsUnwinding(statement, previous) && statement.then.at(0)?.kind === 'return';
}
