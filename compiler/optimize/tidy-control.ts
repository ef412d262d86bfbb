// The pass `tidy-control` straightens the control flow that lowering and inlining leave, so that later passes see longer
// stretches of plain code. It
// - drops what can't be reached, and a `continue` that ends its loop;
// - turns `if (c) break; rest` at the end of a block into `if (!c) rest`, and opens a block that nothing leaves;
// - turns `if (c) x = a; else x = b;` into a choice;
// - joins two `if`s where the first decides what the second tests.
import type { Label, Local, Routine, Statement, StatementOf } from '../ir/ir.js';
import { set, when } from '../ir/statements.js';
import { withLocalsSet } from '../ir/unset-locals.js';
import { choice, get, integerIn, isFrameAddress, not } from '../ir/values.js';
import {
  append,
  breaksTo,
  eachStatement,
  fallsThrough,
  inherit,
  mapBodies,
  readsLocal,
  readsOnlyLocals,
  replaceLocal,
  rewrite,
  sizeOfValue,
} from '../ir/walk.js';
import { sizeOfBody } from './inline.js';

/** How much code may be repeated to save a jump or a test. */
const REPEATABLE = 9;
/** A long run of early returns would otherwise nest as deep as it is long. */
const DEEPEST = 40;

export function tidyControl({ body, parameters }: Pick<Routine, 'body' | 'parameters'>): Statement[] {
  const tidied = tidy(body);
  // `if (c) x = a` has become `x = c ? a : x`, which reads `x` where it may not have been set.
  const kept = new Set<Local>();
  eachStatement(tidied, (statement) => {
    if (statement.kind === 'set' && statement.value.kind === 'choice' && readsLocal(statement.value, statement.local))
      kept.add(statement.local);
  });
  return withLocalsSet(tidied, kept, parameters);
}

function tidy(body: Statement[]): Statement[] {
  const result: Statement[] = [];
  for (const original of body) {
    const statement = mapBodies(original, tidy);
    if (statement.kind === 'line' && result.at(-1)?.kind === 'line') result.pop();
    if (statement.kind === 'block') append(result, openBlock(statement));
    else if (statement.kind === 'if') addIf(result, statement);
    else if (statement.kind === 'loop') result.push({ ...statement, body: withoutFinalContinue(statement) });
    else result.push(statement);
    if (!fallsThrough(result)) break;
  }
  return result;
}

function withoutFinalContinue({ body, label }: StatementOf<'loop' | 'block'>): Statement[] {
  const last = body.at(-1);
  if (last?.kind !== 'block') return last?.kind === 'continue' && last.label === label ? body.slice(0, -1) : body;
  return [...body.slice(0, -1), ...retarget(last.body, last.label, { kind: 'continue', label })];
}

function retarget(body: Statement[], label: Label, jump: Statement): Statement[] {
  return rewrite(body, (statement) => (statement.kind === 'break' && statement.label === label ? jump : statement));
}

/** A block's statements, with as few as possible left inside it. */
function openBlock({ body, label }: StatementOf<'loop' | 'block'>): Statement[] {
  const rest = withoutFinalBreaks(body, label, 0);
  const first = rest.findIndex((statement) => breaksTo([statement], label));
  return first < 0 ? rest : [...rest.slice(0, first), { kind: 'block', label, body: rest.slice(first) }];
}

/** Removes the breaks from the block `label` where it can, in statements whose end is also the end of that block. */
function withoutFinalBreaks(body: Statement[], label: Label, depth: number): Statement[] {
  const index = body.findIndex((statement) => breaksTo([statement], label));
  if (index < 0 || depth > DEEPEST) return body;
  const [before, statement, after] = [body.slice(0, index), body[index], body.slice(index + 1)];
  if (statement.kind === 'break') return before;
  if (statement.kind === 'if') {
    const branches = [statement.then, statement.otherwise];
    if (branches.every(fallsThrough) && sizeOfBody(after, REPEATABLE) > REPEATABLE) return body;
    const [then, otherwise] = branches.map((branch) =>
      withoutFinalBreaks(fallsThrough(branch) ? [...branch, ...after] : branch, label, depth + 1),
    );
    addIf(before, { ...statement, then, otherwise });
    return before;
  }
  if (statement.kind !== 'loop' && statement.kind !== 'block' && statement.kind !== 'switch') return body;
  if (after.length > 0 && fallsThrough([statement])) return body;
  return [...before, ...retarget([statement], label, { kind: 'break', label: statement.label })];
}

function addIf(result: Statement[], statement: StatementOf<'if'>): void {
  const previous = result.findLastIndex(({ kind }) => kind !== 'line');
  const threaded = result[previous]?.kind === 'if' ? thread(result[previous], statement) : undefined;
  if (threaded) return void (result[previous] = threaded);
  const { condition, then, otherwise } = statement;
  result.push(asChoice(statement) ?? (then.length === 0 ? when(not(condition), otherwise) : statement));
  inherit(statement, result, result.length - 1);
}

/** `if (c) x = a; else x = b;` for values that cost nothing. */
function asChoice({ condition, then, otherwise }: StatementOf<'if'>): Statement | undefined {
  const [first, second] = [then, otherwise].map((branch) => branch.filter(({ kind }) => kind !== 'line'));
  const only = first.at(0) ?? second.at(0);
  if (only?.kind !== 'set' || first.length > 1 || second.length > 1) return undefined;
  const [whenTrue, whenFalse] = [first, second].map(([arm = set(only.local, get(only.local))]) => {
    if (arm.kind !== 'set' || arm.local !== only.local) return undefined;
    return isFrameAddress(arm.value) || (readsOnlyLocals(arm.value) && sizeOfValue(arm.value) <= 2)
      ? arm.value
      : undefined;
  });
  return whenTrue && whenFalse && set(only.local, choice(condition, whenTrue, whenFalse));
}

/** Jump threading: a path through `first` that ends by setting what `second` tests goes straight to the right branch. */
function thread(first: Statement, second: StatementOf<'if'>): Statement | undefined {
  if (sizeOfValue(second.condition) > 2 || !readsOnlyLocals(second.condition)) return undefined;
  const counts = { then: 0, otherwise: 0, unknown: 0 };
  const extend = (body: Statement[]): Statement[] => {
    if (!fallsThrough(body)) return body;
    const last = body.at(-1);
    if (last?.kind === 'if') return [...body.slice(0, -1), mapBodies(last, extend)];
    const outcome = integerIn(
      last?.kind === 'set' ? replaceLocal(second.condition, last.local, last.value) : second.condition,
    );
    const way = outcome === undefined ? 'unknown' : outcome ? 'then' : 'otherwise';
    counts[way]++;
    return [...body, ...(way === 'unknown' ? [second] : second[way])];
  };
  const threaded = mapBodies(first, extend);
  if (counts.then + counts.otherwise === 0) return undefined;
  const added = (['then', 'otherwise'] as const).map((way) => {
    const copies = counts[way] + counts.unknown - 1;
    return copies > 0 ? copies * sizeOfBody(second[way], REPEATABLE) : 0;
  });
  return added[0] + added[1] + counts.unknown <= REPEATABLE ? threaded : undefined;
}
