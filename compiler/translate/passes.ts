import { allStatements, type Definition, isInstance, sequencesIn, type Statement } from '../sitar/ast.js';
import type { Definitions } from '../sitar/paths.js';
import { isFixedPort, isFixedWithinPhase, literalCount } from './expression.js';

/**
 * The language repeats passes over a behavior until one advances nothing. Most of those passes can't have any
 * effect, and this says which can.
 */
export interface PassPlan {
  /** Statements that may do something new when they are tried again in the phase in which they blocked. */
  retried: ReadonlySet<Statement>;
  /** It, or a procedure in it, has such a statement. */
  repeats: boolean;
  /**
   * It doesn't get exactly one go in each pass while it waits. So a bare `wait` needs a timer: otherwise, the first
   * pass of the next phase is known to be the one that ends it.
   */
  irregular: boolean;
  /** It must be able to resume at each statement that runs code of the user's. */
  isInterruptible: boolean;
}

export function planPasses(definitions: Definitions, isInterruptible = false): (definition: Definition) => PassPlan {
  const repeating = new Set<string>();
  const irregular = new Set<string>();
  const retried = new Set<Statement>();
  const proceduresOf = ({ members }: Definition): { name: string; type: string }[] =>
    members
      .filter(isInstance)
      .flatMap(({ kind, name, type }) => (kind === 'procedure' ? { name: name.text, type: type.text } : []));

  for (const definition of definitions.values()) {
    const statements = allStatements(definition.behavior?.body);
    const parameters = definition.parameters.map(({ name }) => name.text);
    const shared = sharedProcedures(statements);
    // A procedure that stops leaves its own procedures wherever they are, to go on from there when next run.
    const abandons = definition.kind === 'procedure' && statements.some(({ kind }) => kind === 'stop-behavior');
    const hasCompany = definition.kind === 'procedure' || statements.some(({ kind }) => kind === 'parallel');
    for (const statement of statements) {
      // A net stays full, or empty, for the rest of the phase. But another branch may choose another port.
      if ('port' in statement && hasCompany && !isFixedPort(statement.port, definition)) retried.add(statement);
      if (statement.kind === 'until' && !isFixedWithinPhase(statement.condition, parameters)) retried.add(statement);
      if (statement.kind === 'run' && shared.has(statement.procedure.text)) retried.add(statement);
      if (retried.has(statement)) repeating.add(definition.name.text);
    }
    for (const { name, type } of proceduresOf(definition)) {
      if (repeating.has(type)) repeating.add(definition.name.text);
      if (abandons || shared.has(name)) irregular.add(type);
    }
  }
  for (const definition of [...definitions.values()].reverse()) {
    if (irregular.has(definition.name.text)) for (const { type } of proceduresOf(definition)) irregular.add(type);
  }
  return ({ name }) => ({
    retried,
    repeats: repeating.has(name.text),
    irregular: isInterruptible || irregular.has(name.text),
    isInterruptible,
  });
}

/** Procedures that two branches of one parallel block run. Either branch may finish the other's run. */
function sharedProcedures(statements: Statement[]): Set<string> {
  const runIn = (branch: Statement[]): string[] => [
    ...new Set(allStatements(branch).flatMap((inner) => (inner.kind === 'run' ? inner.procedure.text : []))),
  ];
  return new Set(
    statements.flatMap((statement) => {
      const names = statement.kind === 'parallel' ? statement.branches.flatMap(runIn) : [];
      return names.filter((name, index) => names.indexOf(name) !== index);
    }),
  );
}

/** The length of a `wait` in phases, if both of its arguments are literals. */
export function literalDelay(wait: Statement & { kind: 'wait' }): number | undefined {
  const [cycles, phases] = [wait.cycles, wait.phases].map(literalCount);
  return cycles === undefined || phases === undefined ? undefined : 2 * cycles + phases;
}

/** Whether a sequence can never run from start to end within one phase. */
export function takesTime(sequence: readonly Statement[]): boolean {
  const has = (wanted: string): boolean => sequence.some(({ kind }) => kind === wanted);
  if (has('send') && has('receive')) return true;
  return sequence.some((statement) => {
    if (statement.kind === 'wait') return (literalDelay(statement) ?? 0) > 0;
    if (statement.kind === 'loop') return takesTime(statement.body) && !breaks(statement.body);
    if (statement.kind === 'parallel') return statement.branches.some(takesTime);
    return statement.kind === 'if' && sequencesIn(statement).every(takesTime);
  });
}

/** Whether a loop's body has a `break` of its own. */
export function breaks(body: readonly Statement[]): boolean {
  return body.some(
    (statement) => statement.kind === 'break' || (!('body' in statement) && sequencesIn(statement).some(breaks)),
  );
}
