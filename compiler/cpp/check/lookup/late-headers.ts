// Declares a header of the library when a name of namespace std is needed and no included header has it. Programs rely
// on what libstdc++'s headers happen to include, and this gives them those names at no cost to any other program. The
// library uses it too: a header may name something rare in a template's body without including it, or leave a class
// template that it has declared to be defined when it is needed.
//
// It does nothing while the library's own declarations are being read, as a header that is half read can't be built on.
import type { Token } from '../../preprocess/token.js';
import type { Namespace } from '../../program/entities.js';
import type { LateHeaders, Program } from '../../program/program.js';
import { checkUnit } from '../index.js';

/** The header that declares each name of namespace std. scripts/build/library-index.mjs makes it. */
interface LibraryIndex {
  functions: Readonly<Record<string, string>>;
  others: Readonly<Record<string, string>>;
  /** The names of the C library that libstdc++'s streams bring, such as `wcslen` and `pthread_t`. */
  globals: Readonly<Record<string, string>>;
}

/** `read` preprocesses a header, and gives nothing for one that has been read before. */
export function lateHeadersOf(program: Program, index: LibraryIndex, read: (header: string) => Token[]): LateHeaders {
  const declared = new Set<string>();
  const headerOf = (name: string): string | undefined =>
    [index.others, index.functions, index.globals].find((names) => Object.hasOwn(names, name))?.[name];
  return {
    declared,
    isFunction: (name) => Object.hasOwn(index.functions, name) && !Object.hasOwn(index.others, name),
    isGlobal: (name) => Object.hasOwn(index.globals, name),
    declare(name) {
      const header = program.isReadingLibrary ? undefined : headerOf(name);
      if (header === undefined || declared.has(header)) return false;
      declared.add(header);
      const { packing, recording } = program;
      program.isReadingLate = true;
      try {
        checkUnit(program, read(header));
      } finally {
        Object.assign(program, { packing, recording, isReadingLate: false });
      }
      showToEarlierCode(program.globalNamespace, header, (other) => headerOf(other) === header);
      return true;
    },
  };
}

/** Makes a header's names visible to code that precedes its `#include`, as that code is what needs them now. */
function showToEarlierCode({ table }: Namespace, header: string, isInHeader: (name: string) => boolean): void {
  for (const [name, entries] of table.names)
    for (const entry of entries) {
      const { item, unit } = entry;
      if (unit !== undefined) continue;
      if (item.kind === 'namespace' && item.parent?.table === table)
        showToEarlierCode(item, header, isInHeader(name) ? () => true : isInHeader);
      if (isInHeader(name) || ('at' in item && item.at.file.path === header)) entry.order = 0;
    }
}
