// The home of a class, an enum or a function is the namespace, class or function that encloses it, as g++ sees it.
// Mangled names and `__PRETTY_FUNCTION__` both spell it out.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { ClassDecl, FunctionDecl, Namespace, Template } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { ClassType } from '../../program/types.js';
import { isStd } from '../lookup/lookup.js';

export type Home = Namespace | ClassType | FunctionDecl;

/** libstdc++ has these in the inline namespace `std::__cxx11`, which their names then show. */
const SECOND_ABI =
  /^(basic_(string|stringbuf|[io]?stringstream|regex)|list|match_results|sub_match|regex_(traits|(token_)?iterator)|numpunct|collate)$/;

const secondAbis = new WeakMap<Namespace, Namespace>();

/** The home of what is declared in a scope. Undefined for the global namespace. */
export function homeAround(start: Scope | undefined): Home | undefined {
  const scope = start?.nearest((each) => Boolean(each.class ?? each.namespace ?? each.body?.decl));
  if (scope?.namespace) return named(scope.namespace);
  return scope?.class?.type ?? scope?.body?.decl;
}

export const named = (namespace: Namespace | undefined): Namespace | undefined =>
  namespace?.parent ? namespace : undefined;

export const isAnonymous = ({ name }: Namespace): boolean => name.startsWith('(');

export function homeOfTemplate({ name, heads }: Template): Home | undefined {
  const home = homeAround(heads[0].scope);
  if (home?.kind !== 'namespace' || !isStd(home) || !SECOND_ABI.test(name)) return home;
  return getOrCreate(secondAbis, home, () => ({ ...home, name: '__cxx11', parent: home }));
}

export function homeOfClass({ instance, scope }: ClassDecl): Home | undefined {
  return instance ? homeOfTemplate(instance.template) : homeAround(scope.parent);
}

export function homeOfFunction({ owner, written }: FunctionDecl): Home | undefined {
  return owner?.type ?? named(written?.scope.enclosingNamespace);
}

/** The only `operator()` of a closure that isn't generic. */
export function callOperatorOf({ methods }: ClassDecl): FunctionDecl | undefined {
  return methods.find(({ name }) => name === 'operator()');
}

const lambdaPlaces = new WeakMap<object, number[]>();

/** Counts the lambdas of one home from 0, in the order in which they are checked. */
export function lambdaNumber(decl: ClassDecl): number {
  const home = homeOfClass(decl) ?? decl.scope.program;
  const places = getOrCreate(lambdaPlaces, home, () => []);
  // A lambda may be checked more than once, so it is known by its place.
  if (!places.includes(decl.at.offset)) places.push(decl.at.offset);
  return places.indexOf(decl.at.offset);
}
