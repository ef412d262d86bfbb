// The pass `branch-on-conditions` makes each comparison in a condition decide a jump. V8 threads no jumps: it would put
// the outcome of `a && b`, or of an inlined predicate, in a register, and then test that. It
// - turns `lo <= x && x <= hi` into one comparison;
// - turns any other `&&` or `||` in the condition of an `if` into a jump for each operand;
// - where a statement sets a local that the `if` after it tests, repeats that test on each path that sets it.
// The blocks that this makes hide what the other passes look for, so it comes after them.
import type { Label, Local, Statement, StatementOf, Value, ValueOf } from '../../ir/ir.js';
import { leave, when } from '../../ir/statements.js';
import { binary, constant, integerIn, isComparison, not } from '../../ir/values.js';
import {
  append,
  eachPart,
  fallsThrough,
  inherit,
  isLocal,
  mapBodies,
  mapOperands,
  mapValues,
  readCounts,
  readsOnlyLocals,
  replaceLocal,
  sizeOfValue,
} from '../../ir/walk.js';
import { sizeOfBody } from '../inline.js';

/** A long run of statements that each decide the next would otherwise nest as deep as it is long. */
const LARGEST_THREADED = 300;

export function branchOnConditions(body: Statement[]): Statement[] {
  const reads = readCounts(body);
  const visit = (list: Statement[]): Statement[] => {
    const result: Statement[] = [];
    for (const original of list) {
      const statement = mapValues(mapBodies(original, visit), withRangeTests);
      if (statement.kind !== 'if') {
        result.push(statement);
        continue;
      }
      const [yes, no] = [{ name: 'then' }, { name: 'else' }];
      const previous = result.findLastIndex(({ kind }) => kind !== 'line');
      const threaded = previous < 0 ? undefined : thread(result[previous], statement.condition, yes, no, reads);
      const before = threaded ? [threaded, ...result.splice(previous).slice(1)] : [];
      const start = result.length;
      if (threaded && !fallsThrough([threaded])) append(result, arms(statement, [threaded], yes, no));
      else if (threaded || isCompound(statement.condition))
        append(result, arms(statement, [...before, ...jumpOn(statement.condition, yes, no)], yes, no));
      else result.push(statement);
      inherit(original, result, start);
    }
    return result;
  };
  return visit(body);
}

const block = (label: Label, body: Statement[]): Statement => ({ kind: 'block', label, body });

/** The arms of an `if`, after statements that leave `yes` or `no`. */
function arms({ then, otherwise }: StatementOf<'if'>, test: Statement[], yes: Label, no: Label): Statement[] {
  const taken = [block(yes, test), ...then];
  if (otherwise.length === 0 || !fallsThrough(then)) return [block(no, taken), ...otherwise];
  const end = { name: 'end' };
  return [block(end, [block(no, [...taken, leave(end)]), ...otherwise])];
}

/** The operand of a comparison with zero. */
function testedBy(condition: Value): { operand: Value; isNegated: boolean } | undefined {
  if (condition.kind !== 'binary' || condition.left.type !== 'i32' || integerIn(condition.right) !== 0n)
    return undefined;
  const { operator, left } = condition;
  return operator === 'eq' || operator === 'ne' ? { operand: left, isNegated: operator === 'eq' } : undefined;
}

function isCompound(condition: Value): boolean {
  const tested = testedBy(condition);
  if (tested) return isCompound(tested.operand);
  return (
    condition.kind === 'choice' && [condition.whenTrue, condition.whenFalse].some(({ kind }) => kind === 'constant')
  );
}

function jumpOn(condition: Value, yes: Label, no: Label): Statement[] {
  if (condition.kind === 'constant') return [leave(condition.value ? yes : no)];
  if (!isCompound(condition)) return [when(condition, [leave(yes)]), leave(no)];
  const tested = testedBy(condition);
  if (tested) return tested.isNegated ? jumpOn(tested.operand, no, yes) : jumpOn(tested.operand, yes, no);
  const { condition: first, whenTrue, whenFalse } = condition as ValueOf<'choice'>;
  const next = { name: 'next' };
  const targetOf = (arm: Value): Label => (arm.kind !== 'constant' ? next : arm.value ? yes : no);
  const decided = jumpOn(first, targetOf(whenTrue), targetOf(whenFalse));
  const second = [whenTrue, whenFalse].find(({ kind }) => kind !== 'constant');
  return second ? [block(next, decided), ...jumpOn(second, yes, no)] : decided;
}

/** Undefined unless some path through `first` ends by giving what `condition` tests a constant or a truth value. */
function thread(
  first: Statement,
  condition: Value,
  yes: Label,
  no: Label,
  reads: Map<Local, number>,
): Statement | undefined {
  if (first.kind !== 'if' && !('label' in first)) return undefined;
  if (sizeOfValue(condition) > 1 || !readsOnlyLocals(condition)) return undefined;
  if (sizeOfBody([first], LARGEST_THREADED) > LARGEST_THREADED) return undefined;
  const tested: Local[] = [];
  eachPart(condition, (part) => part.kind === 'local' && tested.push(part.local));
  if (tested.length !== 1) return undefined;
  const [local] = tested;
  const exits = new Set<Label>();
  let isThreaded = false;
  let dropsSets = reads.get(local) === 1;

  /** `leadsOut`: the end of the list is the end of `first`. */
  const extend = (list: Statement[], leadsOut: boolean): Statement[] => {
    const last = list.at(-1);
    const isLeft = last?.kind === 'break' && exits.has(last.label);
    const own = isLeft ? list.slice(0, -1) : list;
    const reachesTest = isLeft || leadsOut;
    const inner = own.map((statement, index) => extendInside(statement, reachesTest && index === own.length - 1));
    const index = inner.findLastIndex((statement) => !isPassed(statement, local));
    const setting = reachesTest ? inner[index] : undefined;
    if (setting?.kind !== 'set' || !isTruthOrConstant(setting.value)) return isLeft ? [...inner, last] : inner;
    isThreaded = true;
    const isOnlyUse = dropsSets && index === inner.length - 1;
    const isKnown = isOnlyUse || setting.value.kind === 'constant';
    const test = isKnown ? replaceLocal(condition, local, setting.value) : condition;
    return [...(isOnlyUse ? inner.slice(0, -1) : inner), ...jumpOn(test, yes, no)];
  };
  const extendInside = (statement: Statement, leadsOut: boolean): Statement => {
    const hasLabel = statement.kind === 'block' || statement.kind === 'loop' || statement.kind === 'switch';
    if (hasLabel && leadsOut) exits.add(statement.label);
    const endsWithIt = leadsOut && (statement.kind === 'if' || statement.kind === 'block');
    const extended = mapBodies(statement, (body) => extend(body, endsWithIt));
    if (hasLabel) exits.delete(statement.label);
    return extended;
  };
  const threaded = extendInside(first, true);
  if (!isThreaded) return undefined;
  if (!dropsSets || !fallsThrough([threaded])) return threaded;
  // A path that doesn't set the local may read what another path set in an earlier iteration.
  dropsSets = false;
  return extendInside(first, true);
}

/** Whether it goes on to the next statement, and leaves the local as it is. */
function isPassed(statement: Statement, local: Local): boolean {
  return (
    statement.kind === 'line' || statement.kind === 'store' || (statement.kind === 'set' && statement.local !== local)
  );
}

function isTruthOrConstant(value: Value): boolean {
  return value.kind === 'constant' || isCompound(value) || (value.kind === 'binary' && isComparison(value.operator));
}

function withRangeTests(value: Value): Value {
  const result = mapOperands(value, withRangeTests);
  if (result.kind === 'binary' && result.operator === 'and') return asRangeTest(result.left, result.right) ?? result;
  if (result.kind !== 'choice' || result.type !== 'i32') return result;
  const { condition, whenTrue, whenFalse } = result;
  if (integerIn(whenFalse) === 0n) return asRangeTest(condition, whenTrue) ?? result;
  const isInside = integerIn(whenTrue) === 1n ? asRangeTest(not(condition), not(whenFalse)) : undefined;
  // The second operand of `||` must be a truth value itself, which its negation doesn't show.
  return isInside && whenFalse.kind === 'binary' && isComparison(whenFalse.operator) ? not(isInside) : result;
}

/** One comparison for `first && second`, if they bound one local from both sides. */
function asRangeTest(first: Value, second: Value): Value | undefined {
  const bounds = [first, second].map(boundOf);
  const [low, high] = [true, false].map((isLower) => bounds.find((bound) => bound?.isLower === isLower));
  if (!low || !high || !isLocal(low.tested, high.tested.local) || low.isUnsigned !== high.isUnsigned) return undefined;
  if (low.limit > high.limit) return undefined;
  const { type } = low.tested;
  return binary('leU', binary('sub', low.tested, constant(type, low.limit)), constant(type, high.limit - low.limit));
}

/** The least or the greatest value that a comparison with a constant allows a local. */
function boundOf(
  test: Value,
): { tested: ValueOf<'local'>; limit: bigint; isLower: boolean; isUnsigned: boolean } | undefined {
  if (test.kind !== 'binary' || test.left.kind !== 'local' || !/^[lg][te]U?$/.test(test.operator)) return undefined;
  const [known, isLower, isUnsigned] = [integerIn(test.right), test.operator[0] === 'g', test.operator.endsWith('U')];
  if (known === undefined || (isUnsigned && known < 0n)) return undefined;
  const step = test.operator[1] === 'e' ? 0n : isLower ? 1n : -1n;
  return { tested: test.left, limit: known + step, isLower, isUnsigned };
}
