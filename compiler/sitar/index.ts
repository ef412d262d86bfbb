import type { Reporter } from '../source/compile-error.js';
import { SourceFile } from '../source/source-file.js';
import type { Definition } from './ast.js';
import { checkNames } from './check.js';
import { elaborate, type Elaboration } from './elaborate.js';
import { parseSitar } from './parse.js';
import type { Definitions } from './paths.js';

/** A model in which nothing was found wrong, its C++ apart. */
export interface Model extends Elaboration {
  /** Each comes after those that it contains. */
  definitions: Definitions;
  top: Definition;
}

/** Parses and checks. A stage reports all that it can, but runs only if those before it found nothing. */
export function readModel(files: readonly SourceFile[], outer: Reporter): Model | undefined {
  let failed = false;
  const reporter: Reporter = {
    warn: (name, message, at) => outer.warn(name, message, at),
    error: (error) => {
      failed = true;
      outer.error(error);
    },
  };
  const parsed = files.flatMap((file) => parseSitar(file, reporter));
  if (failed) return undefined;
  const definitions = checkNames(parsed, { file: files.at(0) ?? new SourceFile('<no file>', ''), offset: 0 }, reporter);
  const top = definitions.get('Top');
  if (failed || !top) return undefined;
  const elaboration = elaborate(top, definitions, reporter);
  return failed ? undefined : { definitions, top, ...elaboration };
}
