// Warns at each reachable line of the user's code that leads to a call of an unsupported function: see
// cpp/check/declarations/unsupported.ts.
import { referencesOf } from '../cpp/program/references.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { whyUnsupported } from '../cpp/check/declarations/unsupported.js';
import type { Reporter } from '../source/compile-error.js';
import type { CheckedModel } from './checked-model.js';

export function warnAboutUnsupported({ functions, globals }: CheckedModel, reporter: Reporter): void {
  const unsupported = [...functions].filter(({ marks }) => marks?.unsupported);
  if (unsupported.length === 0) return;
  const uses = [
    ...[...functions].map((user) => ({ user, used: user.definition && referencesOf(user.definition).functions })),
    ...[...globals].map((variable) => ({ user: undefined, used: referencesOf(variable).functions })),
  ];
  for (const decl of unsupported) {
    const message = `the run fails if it gets here, since ${whyUnsupported(decl)}`;
    // The set grows by the library's functions that lead to it.
    const leading = new Set<FunctionDecl>([decl]);
    for (const callee of leading) {
      for (const { user, used } of uses) {
        const at = used?.get(callee);
        if (at && !at.file.isLibrary) reporter.warn('unsupported', message, at);
        else if (at && user) leading.add(user);
      }
    }
  }
}
