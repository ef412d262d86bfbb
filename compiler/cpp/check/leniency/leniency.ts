// Tolerated violations, much like g++'s `-fpermissive`. Some rules of C++ only forbid code whose meaning is clear, such
// as using a private member or dropping `volatile`. Such code gets a warning, and is compiled as it reads. But while a
// template's arguments are substituted, or a trait is tested, it is an error, as programs choose overloads by it.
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
/** Collects the violations of code that is checked speculatively, and may not be chosen. `body` holds that code. */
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

/**
 * Checks a class or an initializer that a substitution only happens to need, which is outside its immediate context.
 */
export function outsideSubstitution<T>(check: () => T): T {
  return withMode(false, undefined, check);
}

/** Whether a violation here is a failure. A function's body is never in a substitution's immediate context. */
export function isStrict(scope: Scope): boolean {
  return isSubstituting && !scope.body?.decl;
}

/** Whether to look for violations at all. Those in the library's own function bodies are never reported. */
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

/** The violation in a generated member's body, which by the standard makes that member deleted. */
export function violationInGenerated(decl: FunctionDecl): Violation | undefined {
  return violationsInGenerated.get(decl);
}

/**
 * Runs `check` and holds back its violations. If it succeeds, returns a function that notes them and gives its result.
 */
export function speculatively<T>(scope: Scope, check: () => T): (() => T) | undefined {
  const violations: Violation[] = [];
  const result = withMode(isSubstituting, { body: scope.body, violations }, () => tentatively(check));
  if (result === undefined) return undefined;
  return () => {
    for (const violation of violations) noteViolation(scope, violation);
    return result;
  };
}

export function ignoringViolations<T>(scope: Scope, check: () => T): T {
  return withMode(isSubstituting, { body: scope.body, violations: [] }, check);
}
