// Finds the files that a model imports or includes: among those given, through the host, and among the parts.
import { parts } from '../assets.generated.js';
import { normalizePath } from '../source/paths.js';
import type { CompileOptions } from '../options.js';
import type { ImportSearch } from '../sitar/parse/imports.js';
import { decodeSource } from '../source/decode-source.js';
import { BUILT_IN, SourceFile } from '../source/source-file.js';

export function searchFor(options: CompileOptions, given: readonly SourceFile[]): ImportSearch {
  const givenByPath = new Map(given.map((file) => [normalizePath(file.path), file]));
  const byPath = new Map<string, SourceFile | undefined>();
  const partPaths = Object.keys(parts).map((name) => `parts/${name}`);
  const read = (path: string): SourceFile | undefined => {
    if (path.startsWith(`${BUILT_IN}/`)) {
      const name = path.slice(`${BUILT_IN}/`.length);
      return partPaths.includes(name) ? new SourceFile(path, parts[name.slice('parts/'.length)]) : undefined;
    }
    const content = options.readFile?.(path);
    return content === undefined ? undefined : decodeSource(path, content);
  };
  return {
    includeDirs: [...(options.includeDirs ?? []), BUILT_IN],
    known: [...givenByPath.keys(), ...partPaths],
    readSource(path) {
      if (!byPath.has(path)) byPath.set(path, givenByPath.get(normalizePath(path)) ?? read(path));
      return byPath.get(path);
    },
  };
}
