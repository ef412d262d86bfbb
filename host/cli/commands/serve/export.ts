// Writes the playground to a folder, for any web server to serve.
import path from 'node:path';
import { statusOf } from '../../../node/files/disk.js';
import { writeOutput } from '../../io/output-files.js';
import { UsageError } from '../../io/report.js';
import { ISOLATION_HEADERS, USER_FILES, type Site } from './site.js';

/** Netlify and Cloudflare Pages take their headers from this file. */
function headersFile(): Uint8Array {
  const lines = Object.entries(ISOLATION_HEADERS).map(([name, value]) => `  ${name}: ${value}\n`);
  return Buffer.from(`/*\n${lines.join('')}`);
}

/** An earlier export is replaced, but no other file is. */
export function exportSite(site: Site, folder: string): void {
  const files: Site = new Map([...site, ['_headers', headersFile]]);
  const exists = (name: string): boolean => statusOf(path.join(folder, name)) !== undefined;
  const taken = exists(USER_FILES) && exists('sitar/index.js') ? undefined : [...files.keys()].find(exists);
  if (taken !== undefined)
    throw new UsageError(`the export would replace '${path.join(folder, taken)}'; choose another folder`);
  for (const [name, read] of files) writeOutput(path.join(folder, name), read());
}
