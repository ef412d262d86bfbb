// The pass `null-checks` drops the check of a pointer that no path leaves null. A pointer isn't null once it has been
// tested, nor if it is the address of an object, nor if it is made by adding to such a pointer. A check that starts a
// loop, of a pointer that the loop doesn't change, is made once before it.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Label, Local, Statement, StatementOf, Value } from '../../ir/ir.js';
import { KERNEL } from '../../ir/kernel.js';
import { when } from '../../ir/statements.js';
import { comparedWithNull, integerIn, not } from '../../ir/values.js';
import {
  append,
  assignedBy,
  eachStatement,
  fallsThrough,
  localsAssignedIn,
  mapBodies,
  rewrite,
  someStatement,
} from '../../ir/walk.js';

/** Undefined if `body` has no check. */
export function removeNullChecks(body: Statement[]): Statement[] | undefined {
  if (!someStatement(body, (statement) => checkedBy(statement) !== undefined)) return undefined;
  const fewer = new Analysis(body).withoutNeedlessChecks();
  return rewrite(fewer, (statement) => (statement.kind === 'loop' && hoistChecks(statement)) || statement);
}

/** The pointer, if the statement is a check of one. */
function checkedBy(statement: Statement): Value | undefined {
  if (statement.kind !== 'if' || statement.otherwise.length > 0) return undefined;
  const first = statement.then.at(0);
  const fails = first?.kind === 'call' && first.callee === KERNEL.failNull;
  return fails ? comparedWithNull(statement.condition, 'eq') : undefined;
}

/** Only checks that come before any effect or other check can move, or a run would fail at another point. */
function hoistChecks(loop: StatementOf<'loop' | 'block'>): Statement[] | undefined {
  const test = loop.body.find(({ kind }) => kind !== 'line');
  const isExit = test?.kind === 'if' && test.otherwise.length === 0 && test.then.at(0)?.kind === 'break';
  const checks: Statement[] = [];
  let assigned: Set<Local> | undefined;
  for (const statement of loop.body) {
    if (statement.kind === 'line' || statement.kind === 'set' || (isExit && statement === test)) continue;
    const pointer = checkedBy(statement);
    if (pointer?.kind !== 'local' || (assigned ??= localsAssignedIn(loop.body)).has(pointer.local)) break;
    checks.push(statement);
  }
  if (checks.length === 0) return undefined;
  const rest = { ...loop, body: loop.body.filter((statement) => !checks.includes(statement)) };
  return isExit ? [when(not(test.condition), checks), rest] : [...checks, rest];
}

/** A set of locals that aren't null, with a bit for each. */
type Known = bigint;

/** What is known where no path leads. */
const EVERYTHING: Known = -1n;

/** It first assumes that a loop keeps all that is known on entry, and goes through the routine again until that holds. */
class Analysis {
  private readonly bits = new Map<Local, bigint>();
  private readonly atBreaks = new Map<Label, Known>();
  private readonly atContinues = new Map<Label, Known>();
  /** For each loop, in the order of the text: what its iterations hand on. */
  private readonly handedOn: Known[] = [];
  private loops = 0;
  private known: Known = 0n;
  private isSettled = false;

  constructor(private readonly body: Statement[]) {
    const sources = new Map<Local, Local[]>();
    const followed = new Set<Local>();
    eachStatement(body, (statement) => {
      const checked = baseOf(checkedBy(statement));
      if (checked) followed.add(checked);
      if (statement.kind !== 'set') return;
      const source = baseOf(statement.value);
      if (source) getOrCreate(sources, statement.local, () => []).push(source);
    });
    for (const local of followed) {
      this.bits.set(local, 1n << BigInt(this.bits.size));
      for (const source of sources.get(local) ?? []) followed.add(source);
    }
  }

  withoutNeedlessChecks(): Statement[] {
    for (;;) {
      [this.known, this.loops, this.isSettled] = [0n, 0, true];
      const result = this.visitAll(this.body);
      if (this.isSettled) return result;
    }
  }

  private visitAll(body: Statement[]): Statement[] {
    const result: Statement[] = [];
    for (const statement of body) append(result, this.visit(statement));
    return result;
  }

  private visit(statement: Statement): Statement | Statement[] {
    switch (statement.kind) {
      case 'if':
        return this.visitIf(statement);
      case 'block':
      case 'loop':
      case 'switch':
        return this.visitLabelled(statement);
      case 'break':
      case 'continue': {
        const joins = statement.kind === 'break' ? this.atBreaks : this.atContinues;
        joins.set(statement.label, (joins.get(statement.label) as Known) & this.known);
        break;
      }
      default: {
        const bit = this.bitOf(assignedBy(statement));
        if (bit)
          this.known = statement.kind === 'set' && this.isKnown(statement.value) ? this.known | bit : this.known & ~bit;
      }
    }
    if (!fallsThrough([statement])) this.known = EVERYTHING;
    return statement;
  }

  private visitIf(statement: StatementOf<'if'>): Statement | Statement[] {
    const pointer = checkedBy(statement);
    if (pointer && this.isKnown(pointer)) return [];
    const before = this.known;
    this.known |= this.shownBy(statement.condition, true);
    const then = this.visitAll(statement.then);
    const afterThen = this.known;
    this.known = before | this.shownBy(statement.condition, false);
    const otherwise = this.visitAll(statement.otherwise);
    this.known &= afterThen;
    return { ...statement, then, otherwise };
  }

  private visitLabelled(statement: StatementOf<'block' | 'loop' | 'switch'>): Statement {
    const { kind, label } = statement;
    const index = kind === 'loop' ? this.loops++ : -1;
    const onEntry = this.known & (this.handedOn[index] ?? EVERYTHING);
    this.atBreaks.set(label, EVERYTHING);
    this.atContinues.set(label, EVERYTHING);
    // An arm of a switch is entered from the test, and from the arm before.
    const visited = mapBodies(statement, (body) => ((this.known &= onEntry), this.visitAll(body)));
    if (kind === 'loop') {
      const handedOn = this.known & (this.atContinues.get(label) as Known);
      if (onEntry & ~handedOn) this.isSettled = false;
      this.handedOn[index] = handedOn & (this.handedOn[index] ?? EVERYTHING);
      this.known = EVERYTHING;
    } else if (statement.kind === 'switch' && !statement.arms.some(({ values }) => values.includes(undefined))) {
      this.known &= onEntry;
    }
    this.known &= this.atBreaks.get(label) as Known;
    return visited;
  }

  /** The locals that aren't null if the condition has this outcome. */
  private shownBy(condition: Value, outcome: boolean): Known {
    if (condition.kind === 'local') return outcome ? this.bitOf(condition.local) : 0n;
    if (condition.kind === 'choice') {
      // Both operands are known when `a && b` is true, and when `a || b` is false.
      const [other, last] = outcome
        ? [condition.whenFalse, condition.whenTrue]
        : [condition.whenTrue, condition.whenFalse];
      if (integerIn(other) !== (outcome ? 0n : 1n)) return 0n;
      return this.shownBy(condition.condition, outcome) | this.shownBy(last, outcome);
    }
    const [ifZero, ifSet] = [comparedWithNull(condition, 'eq'), comparedWithNull(condition, 'ne')];
    return ifZero ? this.shownBy(ifZero, !outcome) : ifSet ? this.shownBy(ifSet, outcome) : 0n;
  }

  private isKnown(pointer: Value): boolean {
    if (pointer.kind === 'local') return (this.known & this.bitOf(pointer.local)) !== 0n;
    if (isSum(pointer)) return (integerIn(pointer.right) ?? 0n) > 0n || this.isKnown(pointer.left);
    return pointer.kind === 'slot' || pointer.kind === 'datum';
  }

  private bitOf(local: Local | undefined): bigint {
    return (local && this.bits.get(local)) ?? 0n;
  }
}

const isSum = (value: Value): value is Value & { kind: 'binary' } =>
  value.kind === 'binary' && value.operator === 'add';

/** The local that a pointer is a copy of, or is made from by adding. */
function baseOf(pointer: Value | undefined): Local | undefined {
  if (pointer && isSum(pointer)) return baseOf(pointer.left);
  return pointer?.kind === 'local' ? pointer.local : undefined;
}
