// Finds the module that a model starts from: `Top`, or the one that `--top` names.
import { CompileError } from '../../source/compile-error.js';
import { type Location, SourceFile } from '../../source/source-file.js';
import { type TypeUse, usesIn } from '../ast.js';
import { ArgumentBinder } from '../check/arguments.js';
import { parseType } from '../parse/index.js';
import type { Definitions } from '../paths.js';

/** `chosen` may have arguments. `start` is blamed if there is no module at all. */
export function findRoot(all: Definitions, chosen: string | undefined, start: Location): TypeUse {
  if (chosen !== undefined) return chosenRoot(all, chosen);
  const top = all.get('Top');
  if (top?.kind === 'procedure') throw new CompileError("'Top' must be a module, not a procedure", top.name.at);
  if (top) return { type: top.name, args: [] };
  const modules = [...all.values()].filter(({ kind }) => kind === 'module');
  const usedBy = modules.flatMap((user) => usesIn(user).filter(({ type }) => type.text !== user.name.text));
  const used = new Set(usedBy.map(({ type }) => type.text));
  const root = modules.findLast(({ name }) => !used.has(name.text))?.name;
  const hint = root
    ? `; rename '${root.text}', make it a submodule of a module 'Top', or give '--top ${root.text}'`
    : '';
  throw new CompileError(`the model has no module named 'Top', which is where it starts${hint}`, root?.at ?? start);
}

function chosenRoot(all: Definitions, text: string): TypeUse {
  const at = { file: new SourceFile('<top>', text.replace(/\s/g, ' ')), offset: 0 };
  const named = parseType(at)?.named;
  if (named) return new ArgumentBinder(all).use(named, 'module', true);
  throw new CompileError(`the top is a module's name, perhaps with arguments, not '${text}'`, at);
}
