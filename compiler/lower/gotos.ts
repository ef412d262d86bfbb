// Wasm has no `goto`. One that only leaves statements and goes forwards is a `break`. Any other sets a local and
// restarts the function, whose statements then step aside until the target is reached.
import type { Label, Local, Statement, Value } from '../ir/ir.js';
import { leave, newLocal, set, when } from '../ir/statements.js';
import { binary, choice, get, i32, not } from '../ir/values.js';
import { bodiesOf, eachStatement, mapBodies, rewrite, someStatement } from '../ir/walk.js';

export function removeGotos(body: Statement[]): Statement[] {
  if (!someStatement(body, ({ kind }) => kind === 'target')) return body;
  const simpler = breakForwards(body);
  const wanted = new Set(labelsIn(simpler, 'goto'));
  const rest = rewrite(simpler, (statement) =>
    statement.kind === 'target' && !wanted.has(statement.label) ? [] : statement,
  );
  return wanted.size > 0 ? new Search(labelsIn(rest, 'target')).around(rest) : rest;
}

function labelsIn(body: Statement[], kind: 'goto' | 'target'): Label[] {
  const labels: Label[] = [];
  eachStatement(body, (statement) => statement.kind === kind && labels.push(statement.label));
  return labels;
}

function breakForwards(body: Statement[]): Statement[] {
  let done: Statement[] = [];
  for (const statement of body) {
    if (statement.kind === 'target' && labelsIn(done, 'goto').includes(statement.label)) {
      const label = { name: statement.label.name };
      const isJump = (inner: Statement): boolean => inner.kind === 'goto' && inner.label === statement.label;
      done = [{ kind: 'block', label, body: rewrite(done, (inner) => (isJump(inner) ? leave(label) : inner)) }];
    }
    done.push(mapBodies(statement, breakForwards));
  }
  return done;
}

class Search {
  /** The number of the target that is being looked for, or 0. */
  private readonly sought: Local = newLocal('sought');
  private readonly restart: Label = { name: 'restart' };

  /** `targets` are in the order of the text, so those in any statement have consecutive numbers. */
  constructor(private readonly targets: Label[]) {}

  around(body: Statement[]): Statement[] {
    const jumping = rewrite(body, (statement) =>
      statement.kind === 'goto'
        ? [set(this.sought, this.numberOf(statement.label)), { kind: 'continue', label: this.restart }]
        : statement,
    );
    return [
      set(this.sought, i32(0)),
      { kind: 'loop', label: this.restart, body: [...this.guard(jumping), leave(this.restart)] },
    ];
  }

  private numberOf(label: Label): Value {
    return i32(this.targets.indexOf(label) + 1);
  }

  /** For statements that are entered only to run them, or to find a target in them or after them. */
  private guard(body: Statement[]): Statement[] {
    const result: Statement[] = [];
    let skipped: Statement[] = [];
    for (const statement of body) {
      const last = labelsIn([statement], 'target').at(-1);
      if (!last) {
        skipped.push(statement);
        continue;
      }
      result.push(
        when(not(get(this.sought)), skipped),
        when(binary('le', get(this.sought), this.numberOf(last)), [this.enter(statement)]),
      );
      skipped = [];
    }
    return [...result, ...skipped];
  }

  private enter(statement: Statement): Statement {
    if (statement.kind === 'target') return set(this.sought, i32(0));
    const guarded = mapBodies(statement, (inner) => this.guard(inner));
    if (guarded.kind !== 'if') return guarded;
    const lastInThen = labelsIn(bodiesOf(statement)[0], 'target').at(-1);
    const isInThen = lastInThen ? binary('le', get(this.sought), this.numberOf(lastInThen)) : i32(0);
    return { ...guarded, condition: choice(get(this.sought), isInThen, guarded.condition) };
  }
}
