// Name lookup in scopes, namespaces and classes, and argument-dependent lookup ([basic.lookup]). It takes one
// identifier and instantiates nothing. names.ts resolves whole names, such as `A<int>::b`.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { isCallable, type Callable, type ClassDecl, type Entity, type Namespace } from '../../program/entities.js';
import { allBases } from '../../program/layout.js';
import { isVisible, NOTHING, visible, type Scope, type View } from '../../program/scope.js';
import type { Argument } from '../../program/types.js';

type Filter = (entity: Entity) => boolean;

const anything: Filter = () => true;

/** What may stand before `::`, or after `struct`. */
export const namesScope: Filter = (entity) =>
  ['type', 'classTemplate', 'aliasTemplate', 'namespace', 'placeholder'].includes(entity.kind) ||
  (entity.kind === 'pack' && entity.items.every(namesScope));

export function lookUpUnqualified(start: Scope, name: string, at: Location, filter = anything): Entity[] {
  const { view } = start;
  const nominated: Namespace[] = [];
  let lastResort: ClassDecl | undefined;
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const { table, namespace } = scope;
    for (const used of table.usingDirectives)
      if (!namespace || isVisible(used, view)) withNominated(used.item, view, nominated);
    let found: Entity[];
    if (scope.class) {
      found = lookUpMember(scope.class, name, at, filter, !scope.showsDependentBases);
      if (found.length > 0) return found.length > 1 ? declaredBefore(scope, name, view, found) : found;
      if (scope.class.bases.some(({ isThroughAlias }) => isThroughAlias)) lastResort ??= scope.class;
      continue;
    }
    found = namespace ? visible(table.names.get(name), view) : table.all(name);
    // A nominated namespace's names appear in the nearest namespace that holds both it and the directive.
    if (namespace)
      for (const other of nominated)
        if (other.table.names.has(name) && encloses(namespace, other))
          found = [...found, ...visible(other.table.names.get(name), view)];
    if (found.length > 0 && filter !== anything) found = found.filter(filter);
    if (found.length > 0) return merge(found, name, at);
  }
  const bases = lastResort?.bases.filter(({ isThroughAlias }) => isThroughAlias) ?? NOTHING;
  return bases.length > 0 ? bases.flatMap((base) => lookUpMember(base.decl, name, at, filter)) : NOTHING;
}

/** A static member's initializer is checked late, but chooses among the overloads that its class had by then. */
function declaredBefore({ table }: Scope, name: string, { memberHorizon }: View, found: Entity[]): Entity[] {
  if (memberHorizon === undefined) return found;
  const isLater = (entity: Entity): boolean =>
    table.names.get(name)?.some(({ item, order }) => item === entity && order > memberHorizon) ?? false;
  return found.every(isLater) ? found : found.filter((entity) => !isLater(entity));
}

export const isStd = ({ name, parent }: Namespace): boolean => name === 'std' && parent?.parent === undefined;

/** Whether unqualified names are looked up in namespace std here. */
export function seesStd(start: Scope): boolean {
  const { view } = start;
  const leadsToStd = ({ namespace, table }: Scope): boolean =>
    (namespace !== undefined && isStd(namespace)) ||
    table.usingDirectives.some(
      ({ item, unit }) =>
        (!namespace || unit === undefined || unit === view.unit) && withNominated(item, view).some(isStd),
    );
  return start.nearest(leadsToStd) !== undefined;
}

function encloses(outer: Namespace, inner: Namespace | undefined): boolean {
  return inner !== undefined && (inner === outer || encloses(outer, inner.parent));
}

/** Adds a namespace to `found`, and those that its using-directives lead to. */
function withNominated(namespace: Namespace, view: View, found: Namespace[] = []): Namespace[] {
  if (found.includes(namespace)) return found;
  found.push(namespace);
  for (const used of namespace.table.usingDirectives) if (isVisible(used, view)) withNominated(used.item, view, found);
  return found;
}

/** A namespace, and the inline ones whose members count as its own. */
export function withInline(namespace: Namespace): Namespace[] {
  return [namespace, ...namespace.table.inlineNamespaces.flatMap(withInline)];
}

function inlineDeclaring({ table }: Namespace, name: string, found: Namespace[] = []): Namespace[] {
  for (const inner of table.inlineNamespaces) {
    if (inner.table.names.has(name)) found.push(inner);
    inlineDeclaring(inner, name, found);
  }
  return found;
}

export function lookUpInNamespace(
  namespace: Namespace,
  name: string,
  view: View,
  at: Location,
  filter = anything,
): Entity[] {
  const declaredIn = ({ table }: Namespace): Entity[] => visible(table.names.get(name), view).filter(filter);
  let own = declaredIn(namespace);
  for (const inner of inlineDeclaring(namespace, name)) own = [...own, ...declaredIn(inner)];
  const found = own.length > 0 ? own : withNominated(namespace, view).flatMap(declaredIn);
  // The library's additions to `sitar` are found only as `sitar::name`, so that they hide no name of a model's.
  const added = found.length > 0 ? undefined : namespace.table.names.get(`__qualified_${name}`);
  return merge(added ? visible(added, view).filter(filter) : found, name, at);
}

export function lookUpMember(
  decl: ClassDecl,
  name: string,
  at: Location,
  filter = anything,
  isUnqualified = false,
): Entity[] {
  const declared = isLibrarySecret(decl, name, at) ? NOTHING : decl.scope.table.all(name);
  const own = filter === anything ? declared : declared.filter(filter);
  if (own.length > 0) return merge(own, name, at);
  if (decl.bases.length === 0) return own;
  const all = decl.bases
    .filter((base) => !(isUnqualified && base.isDependent))
    .map((base) => lookUpMember(base.decl, name, at, filter))
    .filter((found) => found.length > 0);
  // A virtual base's member is dominated by one that hides it along any path.
  const ownerOf = ([entity]: Entity[]): ClassDecl | undefined =>
    allBases(decl).find((base) => base.decl.scope.table.all(name).includes(entity))?.decl;
  const isHidden = (found: Entity[]): boolean =>
    all.some((other) => ownerOf(other)?.virtualBases.some((base) => base.decl === ownerOf(found)));
  const inBases = all.length > 1 ? all.filter((found) => !isHidden(found)) : all;
  if (inBases.some((found) => !isSame(found[0], inBases[0][0])))
    throw new CompileError(`'${name}' is ambiguous: more than one base of '${decl.name}' has it`, at);
  return inBases[0] ?? [];
}

/** The library's private members aren't in the standard, so they mustn't hide a model's names in a derived class. */
function isLibrarySecret({ hidesPrivateNames, restricted, scope }: ClassDecl, name: string, at: Location): boolean {
  if (!hidesPrivateNames || at.file.isLibrary) return false;
  return scope.table.names.get(name)?.every(({ item }) => restricted.get(item) === 'private') ?? false;
}

function isSame(a: Entity, b: Entity): boolean {
  if (a.kind !== 'type' || b.kind !== 'type') return a === b;
  return a.type === b.type || (a.template !== undefined && a.template === b.template);
}

function isFromLibrary(entity: Entity): boolean {
  if ('at' in entity) return entity.at.file.isLibrary;
  if (entity.kind === 'expression') return entity.value.at.file.isLibrary;
  return entity.kind === 'type' && entity.type.kind === 'class' && entity.type.decl.at.file.isLibrary;
}

/** Reduces what was found to one meaning, or to a set of overloads. */
function merge(found: Entity[], name: string, at: Location): Entity[] {
  if (found.length <= 1) return found;
  if (found.every(isCallable)) return [...new Set(found)];
  let entities = found.filter((entity, index) => found.findIndex((other) => isSame(entity, other)) === index);
  const preferring = (test: Filter): void => {
    const isSettled = entities.length === 1 || entities.every(isCallable);
    if (!isSettled && entities.some(test)) entities = entities.filter(test);
  };
  // The library is shared by all units, so it may hold names that this unit never included.
  preferring((entity) => !isFromLibrary(entity));
  preferring((entity) => !(entity.kind === 'type' && entity.isTag));
  if (entities.every((entity) => entity.kind === 'type')) return entities.slice(-1);
  if (entities.length > 1 && !entities.every(isCallable)) throw new CompileError(`'${name}' is ambiguous here`, at);
  return entities;
}

/** The namespaces and classes that these types are associated with ([basic.lookup.argdep]). */
function associatedWith(types: Argument[]): { namespaces: Set<Namespace>; classes: Set<ClassDecl> } {
  const [namespaces, classes, visited] = [new Set<Namespace>(), new Set<ClassDecl>(), new Set<ClassDecl>()];
  const addNamespace = (namespace: Namespace): void => {
    if (namespaces.has(namespace)) return;
    namespaces.add(namespace);
    namespace.table.inlineNamespaces.forEach(addNamespace);
    if (namespace.parent?.table.inlineNamespaces.includes(namespace)) addNamespace(namespace.parent);
  };
  const addHome = (scope: Scope | undefined): void => {
    if (!scope) return;
    addNamespace(scope.enclosingNamespace);
    if (scope.declarationScope.class) classes.add(scope.declarationScope.class);
  };
  const addWithBases = (decl: ClassDecl): void => {
    classes.add(decl);
    addNamespace(decl.scope.enclosingNamespace);
    for (const base of decl.bases) addWithBases(base.decl);
  };
  const visit = (argument: Argument): void => {
    if (argument.kind === 'pack') argument.items.forEach(visit);
    else if (argument.kind === 'template') addHome(argument.template.heads[0].scope);
    else if (argument.kind === 'enum') addHome(argument.decl.scope.parent);
    else if (argument.kind === 'pointer' || argument.kind === 'reference') visit(argument.target);
    else if (argument.kind === 'array') visit(argument.element);
    else if (argument.kind === 'function') [argument.result, ...argument.parameters].forEach(visit);
    else if (argument.kind === 'memberPointer') [argument.owner, argument.member].forEach(visit);
    else if (argument.kind === 'class' && !visited.has(argument.decl)) {
      visited.add(argument.decl);
      addWithBases(argument.decl);
      addHome(argument.decl.scope.parent);
      argument.decl.instance?.arguments.forEach(visit);
    }
  };
  types.forEach(visit);
  return { namespaces, classes };
}

/** Argument-dependent lookup. It sees all units, as a template may be instantiated for any of them. */
export function lookUpByArguments(name: string, types: Argument[], view: View): Callable[] {
  const { namespaces, classes } = associatedWith(types);
  const inNamespaces = [...namespaces].flatMap(({ table }) => {
    const entries = table.names.get(name) ?? [];
    const inThisUnit = entries.filter(({ unit }) => unit === undefined || unit === view.unit);
    const isLibraryCode = view.unit === undefined;
    return (isLibraryCode || !inThisUnit.some(({ unit }) => unit) ? entries : inThisUnit).map(({ item }) => item);
  });
  const friends = [...classes].flatMap((decl) => decl.friends.filter((friend) => friend.name === name));
  const found = [...friends, ...inNamespaces.filter(isCallable)];
  // A template's friend that is only declared may be meant as any function of its name, so it is the last resort.
  const isAlone = found.length === 0;
  for (const decl of classes)
    for (const friend of decl.declaredFriends) {
      if (friend.name !== name) continue;
      const isPlain = friend.kind === 'function' && !decl.scope.isInTemplate;
      if (isPlain ? !found.some((other) => other.kind === 'function' && other.type === friend.type) : isAlone)
        found.push(friend);
    }
  return found;
}

/** Those of the user's functions that `lookUpByArguments` finds, though this unit declares them only further on. */
export function declaredLater(name: string, types: Argument[], view: View): Set<Entity> {
  const later = new Set<Entity>();
  for (const { table } of associatedWith(types).namespaces) {
    const entries = table.names.get(name) ?? [];
    const inSight = visible(entries, view);
    for (const { item, unit } of entries) if (unit === view.unit && !inSight.includes(item)) later.add(item);
  }
  return later;
}

/** Names that a misspelt one may have meant. */
export function* namesInScope(start: Scope): Generator<string> {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    yield* scope.class ? memberNames(scope.class) : publicNames(scope.table.names.keys());
    for (const { item } of scope.table.usingDirectives) yield* publicNames(item.table.names.keys());
  }
}

export function* memberNames(decl: ClassDecl): Generator<string> {
  yield* publicNames(decl.scope.table.names.keys());
  for (const base of decl.bases) yield* memberNames(base.decl);
}

export function publicNames(names: Iterable<string>): string[] {
  return [...names].filter((name) => !name.startsWith('__'));
}
