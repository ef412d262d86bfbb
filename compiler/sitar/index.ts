// The Sitar front end, in three stages. parse/ turns each file into the syntax tree of ast.ts, and follows its imports.
// check/ finds the mistakes that don't depend on the values of parameters. elaborate/ applies the command line's
// parameters, and then checks sizes, widths and indices for each set of values. Code blocks stay as tokens here: the
// C++ checker reads them once the model is translated.
import { attempt, type Reporter } from '../source/compile-error.js';
import { SourceFile } from '../source/source-file.js';
import type { Definition } from './ast.js';
import { checkDefinitions } from './check/index.js';
import { childrenFirst } from './check/nesting.js';
import { elaborate, type Elaboration } from './elaborate/index.js';
import { type ImportSearch, NO_IMPORTS, parseWithImports } from './parse/imports.js';
import { Override, type ParameterValue } from './elaborate/overrides.js';
import { findRoot } from './elaborate/root.js';
import type { Definitions } from './paths.js';
import { specialise } from './elaborate/specialise.js';

/** A model whose Sitar has no errors. Its C++ hasn't been checked yet. */
export interface Model extends Elaboration {
  /** Each definition comes after those that it names, unless they lead back to it. */
  definitions: Definitions;
  top: Definition;
}

/** What the command line may change. */
export interface Choices {
  parameters?: Record<string, ParameterValue>;
  /** The module to start from, perhaps with arguments, if it isn't `Top`. */
  top?: string;
}

/** Each stage reports all the errors that it can, but runs only if the earlier ones found none. */
export function readModel(
  files: readonly SourceFile[],
  outer: Reporter,
  { parameters = {}, top }: Choices = {},
  search: ImportSearch = NO_IMPORTS,
): Model | undefined {
  let failed = false;
  const reporter: Reporter = {
    warn: (name, message, at) => outer.warn(name, message, at),
    error: (error) => {
      failed = true;
      outer.error(error);
    },
  };
  const parsed = parseWithImports(files, search, reporter);
  if (failed) return undefined;
  const written = checkDefinitions(parsed, reporter);
  const start = { file: files.at(0) ?? new SourceFile('<no file>', ''), offset: 0 };
  const root = attempt(reporter, () => findRoot(written, top, start));
  if (failed || !root) return undefined;
  const overrides = Object.entries(parameters).flatMap(
    ([name, value]) => attempt(reporter, () => new Override(name, value)) ?? [],
  );
  const chosen = attempt(reporter, () => specialise(childrenFirst(written), root, overrides, reporter));
  if (failed || !chosen) return undefined;
  const elaboration = elaborate(chosen.top, chosen.definitions, reporter);
  return failed ? undefined : { ...chosen, ...elaboration };
}
