import { attempt } from '../source/compile-error.js';
import type { Reporter } from '../source/compile-error.js';
import { SourceFile } from '../source/source-file.js';
import type { Definition } from './ast.js';
import { checkNames } from './check/index.js';
import { elaborate, type Elaboration } from './elaborate/index.js';
import { type ImportSearch, NO_IMPORTS, parseWithImports } from './parse/imports.js';
import { type ParameterValue, readOverride } from './elaborate/overrides.js';
import type { Definitions } from './paths.js';
import { specialise } from './elaborate/specialise.js';

/** A model in which nothing was found wrong, its C++ apart. */
export interface Model extends Elaboration {
  /** Each comes after those that it contains. */
  definitions: Definitions;
  top: Definition;
}

/** Parses and checks. A stage reports all that it can, but runs only if those before it found nothing. */
export function readModel(
  files: readonly SourceFile[],
  outer: Reporter,
  parameters: Record<string, ParameterValue> = {},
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
  const written = checkNames(parsed, { file: files.at(0) ?? new SourceFile('<no file>', ''), offset: 0 }, reporter);
  if (failed) return undefined;
  const overrides = Object.entries(parameters).flatMap(
    ([name, value]) => attempt(reporter, () => readOverride(name, value, written)) ?? [],
  );
  const definitions = overrides.length > 0 ? attempt(reporter, () => specialise(written, overrides)) : written;
  const top = definitions?.get('Top');
  if (failed || !definitions || !top) return undefined;
  const elaboration = elaborate(top, definitions, reporter);
  return failed ? undefined : { definitions, top, ...elaboration };
}
