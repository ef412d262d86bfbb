// The checks of a behavior's statements that need no C++.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import { didYouMean } from '../../source/nearest-name.js';
import type { Location } from '../../source/source-file.js';
import { type Definition, type Expression, type Name, sequencesIn, type Statement } from '../ast.js';
import { isReal } from '../constant.js';
import { componentsOf, type Definitions, indexCountProblem, mappedPortsOf, withArticle } from '../paths.js';

type Transfer = Statement & { kind: 'send' | 'receive' };

const BREAK_PROBLEMS = {
  none: "'break' is outside any loop; to end a behavior or a procedure, write 'stop behavior'",
  beyondBranch: "'break' can't leave a parallel block; set a flag, and test it after the block",
};

export function checkBehavior(owner: Definition, definitions: Definitions, reporter: Reporter): void {
  const fail = (message: string | undefined, at: Location): void => {
    if (message) reporter.error(new CompileError(message, at));
  };
  const visit = (statement: Statement, loop: 'none' | 'inside' | 'beyondBranch'): void => {
    if (statement.kind === 'run') fail(runProblem(statement.procedure, owner, definitions), statement.procedure.at);
    if (statement.kind === 'break' && loop !== 'inside') fail(BREAK_PROBLEMS[loop], statement.at);
    if ('port' in statement) fail(portProblem(statement, owner), statement.port.at);
    if (statement.kind === 'receive')
      for (const { at } of statement.values.filter((value) => !mayBeVariable(value)))
        fail("'receive' needs a token or a variable to fill", at);
    for (const count of countsIn(statement))
      if (isReal(count, { names: [], values: [] }))
        fail('time is counted in whole cycles and phases; round this in a code block', count.at);
    const isBranch = statement.kind === 'parallel' && loop === 'inside';
    const inner = 'body' in statement ? 'inside' : isBranch ? 'beyondBranch' : loop;
    for (const nested of sequencesIn(statement).flat()) visit(nested, inner);
  };
  for (const statement of owner.behavior?.body ?? []) visit(statement, 'none');
}

function countsIn(statement: Statement): Expression[] {
  if (statement.kind === 'wait') return [statement.cycles, statement.phases];
  return 'timeout' in statement && statement.timeout ? [statement.timeout.cycles] : [];
}

function mayBeVariable(value: Expression): boolean {
  if (value.kind === 'group') return mayBeVariable(value.operand);
  return ['reference', 'subscript', 'member', 'call', 'code'].includes(value.kind);
}

function runProblem({ text }: Name, owner: Definition, definitions: Definitions): string | undefined {
  const components = componentsOf(owner);
  const kind = components.get(text)?.kind;
  if (kind === 'procedure') return undefined;
  if (kind) return `'${text}' is ${withArticle(kind)}; only a procedure can be run`;
  const names = [...components.values()]
    .filter((component) => component.kind === 'procedure')
    .map(({ name }) => name.text);
  const isType = definitions.get(text)?.kind === 'procedure';
  const hint = isType ? `; declare one with 'procedure p : ${text}', then 'run p'` : didYouMean(text, names);
  return `${owner.kind} '${owner.name.text}' has no procedure '${text}'${hint}`;
}

/** Only for a component of the module's own. C++ checks any other way to a port. */
function portProblem({ kind, port }: Transfer, owner: Definition): string | undefined {
  let [array, indices] = [port, 0];
  for (; array.kind === 'subscript'; indices++) array = array.operand;
  if (array.kind !== 'reference' || array.parts.length > 1 || array.args) return undefined;
  const [{ text }] = array.parts;
  const component = componentsOf(owner).get(text);
  if (!component) return undefined;
  const wanted = kind === 'send' ? 'outport' : 'inport';
  if (component.kind !== wanted) return `'${text}' is ${withArticle(component.kind)}, but '${kind}' needs an ${wanted}`;
  if (mappedPortsOf(owner).has(text))
    return `'${text}' is mapped with '=>>', so only the submodule uses it; give this module a port of its own`;
  return indexCountProblem(component, indices);
}
