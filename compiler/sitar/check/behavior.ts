// The checks of a behavior's statements that need no C++.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import { didYouMean } from '../../../common/nearest-name.js';
import type { Location } from '../../source/source-file.js';
import * as ast from '../ast.js';
import { isReal, NO_VARIABLES } from '../constant.js';
import {
  componentsOf,
  type Definitions,
  declarationsOf,
  indexCountProblem,
  isAlwaysMapped,
  withArticle,
} from '../paths.js';

const BREAK_PROBLEMS = {
  none: "'break' is outside any loop; to end a behavior or a procedure, write 'stop behavior'",
  beyondBranch: "'break' can't leave a parallel block; set a flag, and test it after the block",
};

export function checkBehavior(owner: ast.Definition, definitions: Definitions, reporter: Reporter): void {
  const fail = (message: string | undefined, at: Location): void => {
    if (message) reporter.error(new CompileError(message, at));
  };
  const visit = (statement: ast.Statement, loop: 'none' | 'inside' | 'beyondBranch'): void => {
    if (statement.kind === 'run') fail(runProblem(statement.procedure, owner, definitions), statement.procedure.at);
    if (statement.kind === 'break' && loop !== 'inside') fail(BREAK_PROBLEMS[loop], statement.at);
    if (statement.kind === 'send' || statement.kind === 'receive')
      fail(portProblem(statement, owner), statement.port.at);
    if (statement.kind === 'receive')
      for (const { at } of statement.values.filter((value) => !mayBeVariable(value)))
        fail("'receive' needs a token or a variable to fill", at);
    const { counts = [], sequences = [] } = ast.partsOf(statement);
    for (const count of counts)
      if (isReal(count, NO_VARIABLES))
        fail('time is counted in whole cycles and phases; round this in a code block', count.at);
    const isBranch = statement.kind === 'parallel' && loop === 'inside';
    const inner = 'body' in statement ? 'inside' : isBranch ? 'beyondBranch' : loop;
    for (const nested of sequences.flat()) visit(nested, inner);
  };
  for (const statement of owner.behavior?.body ?? []) visit(statement, 'none');
}

function mayBeVariable(value: ast.Expression): boolean {
  if (value.kind === 'group') return mayBeVariable(value.operand);
  return ['reference', 'subscript', 'member', 'call', 'code'].includes(value.kind);
}

function runProblem({ text }: ast.Name, owner: ast.Definition, definitions: Definitions): string | undefined {
  const components = componentsOf(owner);
  const kind = components.get(text)?.kind;
  if (
    declarationsOf(owner)
      .get(text)
      ?.some((component) => component.kind === 'procedure')
  )
    return undefined;
  if (kind) return `'${text}' is ${withArticle(kind)}; only a procedure can be run`;
  const names = [...components.values()]
    .filter((component) => component.kind === 'procedure')
    .map(({ name }) => name.text);
  const isType = definitions.get(text)?.kind === 'procedure';
  const hint = isType ? `; declare one with 'procedure p : ${text}', then 'run p'` : didYouMean(text, names);
  return `${owner.kind} '${owner.name.text}' has no procedure '${text}'${hint}`;
}

/** Checks a port that is one of the module's own components. The C++ checker sees to any other expression. */
function portProblem({ kind, port }: ast.StatementOf<'send' | 'receive'>, owner: ast.Definition): string | undefined {
  let [array, indices] = [port, 0];
  for (; array.kind === 'subscript'; indices++) array = array.operand;
  const text = ast.plainName(array);
  const [component, namesake] = declarationsOf(owner).get(text) ?? [];
  if (!component || namesake) return undefined;
  const wanted = kind === 'send' ? 'outport' : 'inport';
  if (component.kind !== wanted) return `'${text}' is ${withArticle(component.kind)}, but '${kind}' needs an ${wanted}`;
  if (isAlwaysMapped(owner, text))
    return `'${text}' is mapped with '=>>', so only the submodule uses it; give this module a port of its own`;
  return indexCountProblem(component, indices);
}
