// Reads the project's files, and writes the build's.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFileSync } from 'atomically';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** With LF line ends, whichever the checkout has. */
export function read(name) {
  return fs.readFileSync(path.join(root, name), 'utf8').replaceAll('\r\n', '\n');
}

/** The files below `folder`, by their relative names. */
export function readFolder(folder) {
  const names = fs.readdirSync(path.join(root, folder), { recursive: true }).sort();
  const files = names.filter((name) => fs.statSync(path.join(root, folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name.replaceAll(path.sep, '/'), read(path.join(folder, name))]));
}

/** Whoever reads the file meanwhile sees a whole one, old or new. */
export function replaceFile(file, contents, mode) {
  writeFileSync(file, contents, { mode, fsync: false });
}

/** Writes what esbuild made, and removes the chunks that it made before. */
export function writeBundles(folder, results) {
  const files = results.flatMap((result) => result.outputFiles);
  fs.mkdirSync(folder, { recursive: true });
  for (const { path: file, contents } of files) {
    const isProgram = Buffer.from(contents.subarray(0, 2)).toString() === '#!';
    replaceFile(file, contents, isProgram ? 0o755 : 0o644);
  }
  const current = new Set(files.map((file) => path.basename(file.path)));
  for (const name of fs.readdirSync(folder))
    if (/-[A-Z0-9]{8}\.js$/.test(name) && !current.has(name)) fs.rmSync(path.join(folder, name), { force: true });
}
