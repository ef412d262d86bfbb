// Warns if a model has `final` blocks and its own `main`, which must call `runFinal` since only it knows when the run
// ends.
import { referencesOf } from '../cpp/program/references.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { isSection } from '../sitar/ast.js';
import type { Model } from '../sitar/index.js';
import type { Reporter } from '../source/compile-error.js';
import type { CheckedModel } from './checked-model.js';

export function warnIfFinalIsNotRun(
  { entries, classes, functions }: CheckedModel,
  { definitions }: Model,
  reporter: Reporter,
): void {
  const finals = classes.flatMap(({ final }) => final ?? []);
  const runsFinal = ({ definition, at }: FunctionDecl): boolean => {
    const used = definition && !at.file.isLibrary ? referencesOf(definition).functions : undefined;
    return finals.some((final) => used?.has(final));
  };
  if (!entries.main || finals.length === 0 || [...functions].some(runsFinal)) return;
  const block = classes
    .flatMap(({ summary }) => definitions.get(summary.name)?.members.filter(isSection) ?? [])
    .find(({ kind }) => kind === 'final');
  const message =
    "no 'final' block is run, since the model has its own main; call runFinal() on Top after the last phase";
  if (block) reporter.warn('final-not-run', message, block.code.at);
}
