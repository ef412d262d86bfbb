// The library as C sees it. Its headers are C++, and are read once for the whole program. A C file is given the global
// names of the headers that it includes, without the namespaces, the templates and the overloads that only C++ has.
import { isCallable, type Callable, type Entity } from '../../program/entities.js';
import type { Program } from '../../program/program.js';
import { Scope } from '../../program/scope.js';
import { tagKey } from './declarations/tags.js';

export interface CLibrary {
  /** Declares the header that has this function or variable, if one has, as a linker would find it in libc. */
  declare(name: string): void;
}

function headerOf(entity: Entity): string | undefined {
  if (entity.kind === 'expression') return entity.value.at.file.path;
  if (entity.kind !== 'type') return 'at' in entity ? entity.at.file.path : undefined;
  return (entity.declaredAt ?? (entity.type.kind === 'class' ? entity.type.decl.at : undefined))?.file.path;
}

/** Whether a function is declared in the global namespace, rather than brought in by `using std::…`. */
function isGlobalFunction(callable: Callable): boolean {
  const scope = callable.kind === 'function' ? callable.source?.scope : callable.heads[0].scope;
  return scope?.enclosingNamespace.parent === undefined;
}

/** What a global name of the library means in C. Several functions stand for a type-generic macro, such as `isnan`. */
export function libraryMeanings(program: Program, name: string): Entity[] {
  const all = (program.globalScope.table.names.get(name) ?? []).flatMap(({ item, unit }) =>
    unit === undefined ? item : [],
  );
  const callables = all.filter(isCallable);
  if (callables.length === 0) return all.filter(({ kind }) => ['type', 'variable', 'expression'].includes(kind));
  return callables.some(isGlobalFunction) ? callables.filter(isGlobalFunction) : callables;
}

/** The scope around a C file's own. Macros may use any name that starts with two underscores. */
export function libraryScope(program: Program, headers: ReadonlySet<string>): Scope {
  const scope = new Scope(program, 'block', undefined);
  for (const [name, entries] of program.globalScope.table.names) {
    const isIncluded = (entity: Entity): boolean => name.startsWith('__') || headers.has(headerOf(entity) ?? '');
    // C++ makes no difference between `FILE` and `struct tm`, so each class is both a tag and a typedef.
    for (const { item, unit } of entries)
      if (unit === undefined && item.kind === 'type' && item.isTag && isIncluded(item))
        scope.declare(tagKey(name), item);
    const meanings = libraryMeanings(program, name);
    if (meanings.some(isIncluded)) for (const entity of meanings) scope.declare(name, entity);
  }
  return scope;
}
