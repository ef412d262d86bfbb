// Some rules of C++ only forbid code whose meaning is plain: using a private member, say, or dropping `volatile`. Breaking
// one is a violation. While a template's arguments are substituted, or a trait is tested, a violation is a failure, since programs
// choose overloads that way. Anywhere else it is a warning, and the code is compiled as it reads.

import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { FunctionDecl } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { BodyContext, Scope } from '../../program/scope.js';

interface Violation {
  /** The name of its warning, if it has one. */
  warning?: 'inaccessible' | 'dropped-qualifier' | 'text-template';
  message: string;
  at: Location;
}

let isSubstituting = false;
/** The violations of code that is being tried and may not be chosen, in the body that holds that code. */
let speculation: { body: BodyContext | undefined; violations: Violation[] } | undefined;
const violationsInGenerated = new WeakMap<FunctionDecl, Violation>();

function withMode<T>(substitutes: boolean, inner: typeof speculation, check: () => T): T {
  const [wasSubstituting, outer] = [isSubstituting, speculation];
  [isSubstituting, speculation] = [substitutes, inner];
  try {
    return check();
  } finally {
    [isSubstituting, speculation] = [wasSubstituting, outer];
  }
}

/** The result of `check`, or undefined if it finds an error or a violation. */
export function substituting<T>(check: () => T): T | undefined {
  return withMode(true, undefined, () => tentatively(check));
}

/** Checks a class or an initializer that a substitution only happens to need, which is outside its immediate context. */
export function outsideSubstitution<T>(check: () => T): T {
  return withMode(false, undefined, check);
}

/** Whether a violation here is a failure. A function's body is never in a substitution's immediate context. */
export function isStrict(scope: Scope): boolean {
  return isSubstituting && !scope.body?.decl;
}

/** Nobody is told of a violation in the library's own function bodies, so nothing need look for one there. */
export function violationsMatter(scope: Scope, at: Location): boolean {
  return !at.file.isLibrary || isStrict(scope) || scope.body?.decl?.generated !== undefined;
}

export function noteViolation(scope: Scope, violation: Violation): void {
  const { warning, message, at } = violation;

  const { decl } = scope.body ?? {};

  if (speculation && speculation.body === scope.body) speculation.violations.push(violation);
  else if (isStrict(scope)) throw new CompileError(message, at);
  else if (decl?.generated) violationsInGenerated.set(decl, violation);
  else if (warning && !at.file.isLibrary) scope.program.reporter.warn(warning, message, at);
}

/** What makes a member that the compiler has written a deleted one, strictly speaking. */
export function violationInGenerated(decl: FunctionDecl): Violation | undefined {
  return violationsInGenerated.get(decl);
}

/** Tries `check`. If it succeeds, gives a function that notes its violations and returns its result. */
export function speculatively<T>(scope: Scope, check: () => T): (() => T) | undefined {
  const violations: Violation[] = [];
  const result = withMode(isSubstituting, { body: scope.body, violations }, () => tentatively(check));
  if (result === undefined) return undefined;
  return () => {
    for (const violation of violations) noteViolation(scope, violation);
    return result;
  };
}

/** Runs `check`, and takes no notice of its violations. */
export function ignoringViolations<T>(scope: Scope, check: () => T): T {
  return withMode(isSubstituting, { body: scope.body, violations: [] }, check);
}
