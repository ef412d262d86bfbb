// A program may define the global `operator new` and `operator delete` itself. The library's forms then pass their
// calls on to the program's, so that the containers, and the forms that aren't replaced, use them too.
import * as build from '../../program/build.js';
import { hasEffect } from '../../program/effects.js';
import type { FunctionDecl } from '../../program/entities.js';
import type { Program } from '../../program/program.js';
import { BOOL } from '../../program/types.js';
import { forwardTo } from '../gnu/attributes.js';

const NAMES = ['operator new', 'operator new[]', 'operator delete', 'operator delete[]'];

/** Call it when all units have been declared. */
export function useReplacedAllocation(program: Program): void {
  const all = NAMES.flatMap((name) => program.globalScope.table.all(name)).filter((form) => form.kind === 'function');
  const standard = all.filter((form) => form.at.file.isLibrary && !hasEffect(form, 'places'));
  const own = all.filter((form) => !form.at.file.isLibrary && form.source);
  const parametersOf = ({ type }: FunctionDecl): string => type.parameters.map(({ id }) => id).join();
  for (const form of standard) {
    const replacement = own.find((other) => other.name === form.name && parametersOf(other) === parametersOf(form));
    if (replacement) form.definition = forwardTo(form, replacement);
    program.replacedAllocation ??= replacement?.at;
  }
  if (!program.replacedAllocation) return;
  // Any form may now run the program's code, so the analyses must read their bodies.
  for (const form of standard) form.marks = undefined;
  const query = program.globalScope.table.all('__is_new_replaced')[0] as FunctionDecl;
  const { at } = query;
  query.definition = { parameters: [], body: [{ kind: 'return', value: build.constant(true, BOOL, at), at }] };
}
