// Chooses among the partial and full specializations of a class or variable template.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { TemplateArgument } from '../../parse/ast.js';
import type { Specialization, Template, TemplateHead } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { argumentKey, flattenPacks, type Argument } from '../../program/types.js';
import { Deduction } from '../deduction/deduce.js';
import { substituting } from '../leniency/leniency.js';
import { bindArguments, bindPlaceholders, completeArguments, resolveArguments } from './arguments.js';
import { argumentsFor, patternWithDefaults } from './type-templates.js';

type Pattern = NonNullable<Specialization<unknown>['pattern']>;

function patternOf(template: Template, head: TemplateHead, list: TemplateArgument[]): Pattern {
  const { scope, parameters } = bindPlaceholders(head);
  const written = resolveArguments(scope, list, template.heads[0].parameters);
  return { parameters, arguments: patternWithDefaults(template, written, template.at) };
}

const beingRead = new Set<Specialization<unknown>>();

function cachedPattern(template: Template, specialization: Specialization<unknown>): Pattern {
  if (specialization.pattern) return specialization.pattern;
  beingRead.add(specialization);
  try {
    return (specialization.pattern = patternOf(template, specialization.head, specialization.arguments));
  } finally {
    beingRead.delete(specialization);
  }
}

/** The scope in which a specialization's parameters give exactly these arguments, if there is one. */
export function matchSpecialization(
  template: Template,
  specialization: Specialization<unknown>,
  list: Argument[],
  at: Location,
): Scope | undefined {
  // A specialization isn't declared until after its own arguments, which may name another instance of the template.
  if (beingRead.has(specialization)) return undefined;
  const { head } = specialization;
  const pattern = cachedPattern(template, specialization);
  const deduction = new Deduction(pattern.parameters, at);
  if (!deduction.matchList(pattern.arguments, flattenPacks(list), true)) return undefined;
  // Deduction skips non-deduced contexts, such as `typename T::type`, so substitute the result and compare.
  return substituting(() => {
    const scope = bindArguments(head, completeArguments(template.name, [head], deduction.result, at));
    const written = resolveArguments(scope, specialization.arguments, template.heads[0].parameters);
    return argumentsFor(template, written, at).map(argumentKey).join() === list.map(argumentKey).join()
      ? scope
      : undefined;
  });
}

export function chooseSpecialization<Body>(
  template: Template,
  specializations: Specialization<Body>[],
  list: Argument[],
  at: Location,
): { specialization: Specialization<Body>; body: Body; scope: Scope } | undefined {
  const matches = specializations.flatMap((specialization) => {
    const scope = matchSpecialization(template, specialization, list, at);
    return scope ? [{ specialization, scope }] : [];
  });
  if (matches.length === 0) return undefined;
  const covers = (general: Specialization<Body>, special: Specialization<Body>): boolean => {
    if (special.head.parameters.length === 0) return true;
    const pattern = cachedPattern(template, general);
    return new Deduction(pattern.parameters, at).matchList(
      pattern.arguments,
      cachedPattern(template, special).arguments,
      !template.heads[0].parameters.some(({ isPack }) => isPack),
    );
  };
  const leaders = matches.filter((match) =>
    matches.every((other) => other === match || covers(other.specialization, match.specialization)),
  );
  if (leaders.length === 0)
    throw new CompileError(`more than one specialization of '${template.name}' fits these arguments`, at);
  // Deduction lets `typename T::type` match anything, though it is more special than a parameter in its place.
  // Of two that are alike, as a declaration and its definition are, the later counts.
  const computed = ({ specialization }: (typeof matches)[number]): number =>
    cachedPattern(template, specialization).arguments.filter(({ kind }) => kind === 'opaque').length;
  const best = leaders.reduce((leader, next) => (computed(next) >= computed(leader) ? next : leader));
  return { ...best, body: best.specialization.body };
}
