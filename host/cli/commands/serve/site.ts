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
  // Read at each request, so that reloading the page shows a change on disk; and now, to report what is missing.
  const userFiles = (): Uint8Array => Buffer.from(JSON.stringify(readUserFiles(withNeededFiles(files))));
  userFiles();
  return new Map([...assets('playground', ''), ...assets('browser', 'sitar/'), [USER_FILES, userFiles]]);
}

/** The files of a folder that the build puts beside this bundle. */
function assets(name: string, prefix: string): Site {
  const folder = fileURLToPath(new URL(name, import.meta.url));
  return new Map(fs.readdirSync(folder).map((file) => [prefix + file, () => fs.readFileSync(path.join(folder, file))]));
}

/** Named from the folder that holds them all, so that includes work and the site shows no more of the disk. */
function readUserFiles(files: string[]): Record<string, string> {
  let base = path.resolve(files[0] ?? '', '..');
  const nameOf = (file: string): string => path.relative(base, file).replaceAll(path.sep, '/');
  while (files.some((file) => nameOf(file).startsWith('../'))) base = path.dirname(base);
  return Object.fromEntries(files.map((file) => [nameOf(file), decodeSource(file, readInput(file)).text]));
}
