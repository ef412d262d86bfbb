// The pass `specialise` gives a call that passes a known function, as to `qsort`, a copy of its callee for that function.
// The copy calls it directly and can inline it, as a template does with a lambda.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Routine, Statement, StatementOf, Value } from '../ir/ir.js';
import { call, newLocal } from '../ir/statements.js';
import { get } from '../ir/values.js';
import { isLocal, rewrite, someStatement } from '../ir/walk.js';
import { expand, isBestOutOfLine, type Summary } from './inline.js';

const LARGEST_COPIED = 800;
const MOST_COPIES = 4;

export class Specialiser {
  /** By the callee, then by the function that is passed. */
  private readonly copies = new Map<Routine, Map<Routine, { index: number; copy: Routine }>>();

  constructor(
    private readonly prepare: (callee: Routine) => Summary | undefined,
    private readonly onCopy: (copy: Routine, original: Routine) => void,
  ) {}

  /** Undefined if no call has a copy. */
  run(body: Statement[]): Statement[] | undefined {
    const copyFor = (own: Statement): Routine | undefined => (own.kind === 'call' ? this.copyFor(own) : undefined);
    if (!someStatement(body, (statement) => copyFor(statement) !== undefined)) return undefined;
    return rewrite(body, (statement) =>
      statement.kind === 'call' ? { ...statement, callee: copyFor(statement) ?? statement.callee } : statement,
    );
  }

  private copyFor({ callee, arguments: list }: StatementOf<'call'>): Routine | undefined {
    for (const [index, passed] of list.entries()) {
      if (passed.kind !== 'function' || !this.callsParameter(callee, index, new Set())) continue;
      const copies = getOrCreate(this.copies, callee, () => new Map<Routine, { index: number; copy: Routine }>());
      if (!copies.has(passed.routine) && copies.size < MOST_COPIES) {
        const copy = copyOf(callee, (parameters) => parameters.with(index, passed));
        copies.set(passed.routine, { index, copy });
        this.onCopy(copy, callee);
      }
      const found = copies.get(passed.routine);
      if (found?.index === index) return found.copy;
    }
    return undefined;
  }

  /** Whether it calls through this parameter, or hands it to a routine that does. All of those must be fit to copy. */
  private callsParameter(routine: Routine, index: number, seen: Set<Routine>): boolean {
    const summary = seen.has(routine) ? undefined : this.prepare(routine);
    if (!summary || summary.size > LARGEST_COPIED || isBestOutOfLine(routine, { ...summary, frameSize: 0 }))
      return false;
    seen.add(routine);
    const parameter = routine.parameters[index];
    return someStatement(routine.body, (statement) =>
      statement.kind === 'callPointer'
        ? isLocal(statement.pointer, parameter)
        : statement.kind === 'call' &&
          statement.arguments.some(
            (own, at) => isLocal(own, parameter) && this.callsParameter(statement.callee, at, seen),
          ),
    );
  }
}

function copyOf(original: Routine, fix: (parameters: Value[]) => Value[]): Routine {
  const parameters = original.parameters.map((parameter) => ({ ...parameter }));
  const result = original.result && newLocal('result', original.result);
  return {
    ...original,
    parameters,
    self: original.self && parameters[original.parameters.indexOf(original.self)],
    body: [],
    lower: () => [
      ...expand(call(original, fix(parameters.map(get)), result) as StatementOf<'call'>),
      { kind: 'return', value: result && get(result) },
    ],
  };
}
