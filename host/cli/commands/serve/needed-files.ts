// The page's compiler can't reach the disk, so it is sent what a model imports and includes. They are found in the
// text, not by a build, since the model may be wrong for now, and an edit in the page may switch an `#if`.
import path from 'node:path';
import { CPP_FILE, SITAR_FILE } from '../../../../common/file-kinds.js';
import { decodeSource } from '../../../../compiler/source/decode-source.js';
import { statusOf } from '../../../node/files/disk.js';
import { readInput } from '../../io/input-files.js';

/** Comments and literals match too, so that nothing inside them does. */
const REFERENCE = /(?:\bimport|#\s*include)\s*"([^"\n]+)"|\/\/[^\n$]*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'\\?.'/g;

/** The files that were named, then those that they lead to by relative paths. */
export function withNeededFiles(named: string[]): string[] {
  const seen = new Set(named.map((file) => path.resolve(file)));
  const sources = named.filter((file) => SITAR_FILE.test(file) || CPP_FILE.test(file));
  const namedSources = sources.length;
  for (const file of sources) {
    for (const [, name] of decodeSource(file, readInput(file)).text.matchAll(REFERENCE)) {
      if (name === undefined || path.isAbsolute(name)) continue;
      const found = path.join(path.dirname(file), name);
      if (seen.has(path.resolve(found)) || !statusOf(found)?.isFile()) continue;
      seen.add(path.resolve(found));
      sources.push(found);
    }
  }
  return [...named, ...sources.slice(namedSources)];
}
