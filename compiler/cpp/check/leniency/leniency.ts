// Some rules of C++ only forbid code whose meaning is plain: using a private member, say, or dropping `volatile`. Breaking
// one is a lapse. While a template's arguments are substituted, or a trait is tested, a lapse is a failure, since programs
// choose overloads that way. Anywhere else it is a warning, and the code is compiled as it reads.

import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { FunctionDecl } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { BodyContext, Scope } from '../../program/scope.js';

export interface Lapse {
  /** The name of its warning, if it has one. */
  warning?: 'inaccessible' | 'dropped-qualifier' | 'text-template';
  message: string;
  at: Location;
}

let isSubstituting = false;
/** The lapses of code that is being tried and may not be chosen, in the body that holds that code. */
let trial: { body: BodyContext | undefined; lapses: Lapse[] } | undefined;
const lapsesOfGenerated = new WeakMap<FunctionDecl, Lapse>();

function withMode<T>(substitutes: boolean, check: () => T): T {
  const [wasSubstituting, outerTrial] = [isSubstituting, trial];
  [isSubstituting, trial] = [substitutes, undefined];
  try {
    return check();
  } finally {
    [isSubstituting, trial] = [wasSubstituting, outerTrial];
  }
}

/** The result of `check`, or undefined if it finds an error or a lapse. */
export function substituting<T>(check: () => T): T | undefined {
  return withMode(true, () => tentatively(check));
}

/** Checks a class or an initializer that a substitution only happens to need, which is outside its immediate context. */
export function outsideSubstitution<T>(check: () => T): T {
  return withMode(false, check);
}

/** Whether a lapse here is a failure. A function's body is never in a substitution's immediate context. */
export function isStrict(scope: Scope): boolean {
  return isSubstituting && !scope.body?.decl;
}

/** Nobody is told of a lapse in the library's own function bodies, so nothing need look for one there. */
export function lapsesMatter(scope: Scope, at: Location): boolean {
  return !at.file.isLibrary || isStrict(scope) || scope.body?.decl?.generated !== undefined;
}

export function noteLapse(scope: Scope, lapse: Lapse): void {
  const { warning, message, at } = lapse;
  const { reporter } = scope.program;
  const { decl } = scope.body ?? {};

  if (trial && trial.body === scope.body) trial.lapses.push(lapse);
  else if (isStrict(scope)) throw new CompileError(message, at);
  else if (decl?.generated) lapsesOfGenerated.set(decl, lapse);
  else if (at.file.isLibrary) return;
  else if (warning === 'inaccessible') reporter.warn('inaccessible', message, at);
  else if (warning === 'dropped-qualifier') reporter.warn('dropped-qualifier', message, at);
  else if (warning === 'text-template') reporter.warn('text-template', message, at);
}

/** What makes a member that the compiler has written a deleted one, strictly speaking. */
export function lapseOfGenerated(decl: FunctionDecl): Lapse | undefined {
  return lapsesOfGenerated.get(decl);
}

/** Tries `check`. If it succeeds, gives a function that notes its lapses and returns its result. */
export function onTrial<T>(scope: Scope, check: () => T): (() => T) | undefined {
  const outer = trial;
  const lapses: Lapse[] = [];
  trial = { body: scope.body, lapses };
  try {
    const result = tentatively(check);
    if (result === undefined) return undefined;
    return () => {
      for (const lapse of lapses) noteLapse(scope, lapse);
      return result;
    };
  } finally {
    trial = outer;
  }
}

/** Runs `check`, and takes no notice of its lapses. */
export function excusing<T>(scope: Scope, check: () => T): T {
  const outer = trial;
  trial = { body: scope.body, lapses: [] };
  try {
    return check();
  } finally {
    trial = outer;
  }
}
