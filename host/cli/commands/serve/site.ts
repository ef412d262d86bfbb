// The files that make up the playground: the page, the library for browsers, and the user's model.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { SITAR_FILE } from '../../../../common/file-kinds.js';
import { decodeSource } from '../../../../compiler/source/decode-source.js';
import { readInput } from '../../io/input-files.js';
import { UsageError } from '../../io/report.js';
import { withNeededFiles } from './needed-files.js';

/** All that is served or exported, by relative URL. Nothing else is ever read on a request's behalf. */
export type Site = Map<string, () => Uint8Array>;

/** The files from the command line, and those that they import or include, by name. */
export const USER_FILES = 'files.json';

/** With these a page is cross-origin isolated, and its workers can share memory. */
export const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export function playgroundSite(files: string[]): Site {
  if (files.length > 0 && !files.some((name) => SITAR_FILE.test(name)))
    throw new UsageError('the playground takes a model as source: name its .sitar, .cpp and data files');
  // They are read at each request, so that a reload shows a change on disk, and once now, to report a missing one.
  const userFiles = (): Uint8Array => Buffer.from(JSON.stringify(readUserFiles(withNeededFiles(files))));
  userFiles();
  return new Map([...assets('playground', ''), ...assets('browser', 'sitar/'), [USER_FILES, userFiles]]);
}

/** The files of a folder that the build puts beside this bundle. */
function assets(name: string, prefix: string): Site {
  const folder = fileURLToPath(new URL(name, import.meta.url));
  return new Map(fs.readdirSync(folder).map((file) => [prefix + file, () => fs.readFileSync(path.join(folder, file))]));
}

/** Names are relative to the deepest folder that holds all the files: includes work, and no more of a path shows. */
function readUserFiles(files: string[]): Record<string, string> {
  let base = path.resolve(files[0] ?? '', '..');
  const nameOf = (file: string): string => path.relative(base, file).replaceAll(path.sep, '/');
  while (files.some((file) => nameOf(file).startsWith('../'))) base = path.dirname(base);
  return Object.fromEntries(files.map((file) => [nameOf(file), decodeSource(file, readInput(file)).text]));
}
