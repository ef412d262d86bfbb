// Follows `import "file.sitar"` from the files that were given to all that they need.
import { SITAR_FILE } from '../../../common/file-kinds.js';
import { directoryOf, isAbsolute, pathToRead } from '../../source/paths.js';
import { CompileError, attempt, type Reporter } from '../../source/compile-error.js';
import { didYouMean } from '../../../common/nearest-name.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Definition, Import } from '../ast.js';
import { parseFile } from './index.js';

/** Where imports are looked for. */
export interface ImportSearch {
  /** Takes a path from `pathToRead`. */
  readSource(path: string): SourceFile | undefined;
  /** Searched in order, after the importing file's own folder. */
  includeDirs: readonly string[];
  /** Paths that exist, for "did you mean". */
  known: readonly string[];
}

export const NO_IMPORTS: ImportSearch = { readSource: () => undefined, includeDirs: [], known: [] };

/** The definitions of these files and of all that they import. Each file is read once, so imports may form cycles. */
export function parseWithImports(given: readonly SourceFile[], search: ImportSearch, reporter: Reporter): Definition[] {
  const files = [...given];
  const paths = new Set(given.map(({ path }) => path));
  const texts = new Set<string>();
  const own: Definition[] = [];
  const imported: Definition[] = [];
  for (const file of files) {
    const parsed = parseFile(file, reporter);
    if (given.includes(file)) own.push(...parsed.definitions);
    // A symbolic link or an absolute path can give one file a second name, so texts are compared too.
    else if (!texts.has(file.text)) imported.push(...parsed.definitions);
    texts.add(file.text);
    for (const wanted of parsed.imports) {
      const found = attempt(reporter, () => findImport(wanted, search));
      if (!found || paths.has(found.path)) continue;
      paths.add(found.path);
      files.push(found);
    }
  }
  // In this order, a clash of names is reported in the importing file.
  return [...imported, ...own];
}

/** The file that an `import` or an `#include` in `from` names. */
export function findFile(name: string, from: SourceFile, search: ImportSearch): SourceFile | undefined {
  const folders = [directoryOf(from.path), ...search.includeDirs.map((folder) => `${folder || '.'}/`)];
  for (const folder of isAbsolute(name) ? [''] : folders) {
    const file = search.readSource(pathToRead(folder + name, (path) => search.readSource(path)));
    if (file) return file;
  }
  return undefined;
}

/** Throws if there is no such file. */
function findImport({ path: { text, at } }: Import, search: ImportSearch): SourceFile {
  if (!SITAR_FILE.test(text)) {
    const hint = /\.\w+$/.test(text) ? `C++ is brought in with include $#include "${text}"$` : `write "${text}.sitar"`;
    throw new CompileError(`only a .sitar file can be imported; ${hint}`, at);
  }
  const file = findFile(text, at.file, search);
  if (file) return file;
  const elsewhere = search.known.find((path) => path.endsWith(`/${text}`));
  const hint = elsewhere ? `; did you mean '${elsewhere}'?` : didYouMean(text, search.known);
  throw new CompileError(`can't find '${text}' to import${hint}`, at, [
    { message: 'looked beside this file, then in the -I directories, then among the parts; add its directory with -I' },
  ]);
}
