// Keeps what has been built, under a digest of everything that went into it, so that a stale build is never found.
import fs from 'node:fs';
import path from 'node:path';
import { digestOf, readIn } from './workloads.mjs';

/** Hidden files, a program's working folder and V8's bytecode go into no build, and running changes them. */
const NO_INPUT = /^\.|^files$|\.bytecode$/;

/** Returns the file of `name`, which `make` writes unless it was already made from the same `inputs`. */
export function keptBuild(name, inputs, { builds }, make) {
  const folder = path.join(builds, `${name}-${digestOf(JSON.stringify(inputs)).slice(0, 16)}`);
  if (!fs.existsSync(folder)) {
    console.error(`building ${name}`);
    // A build that is interrupted must not pass for a whole one.
    const partial = `${folder}.partial`;
    fs.mkdirSync(partial, { recursive: true });
    make(path.join(partial, name));
    fs.renameSync(partial, folder);
  }
  return path.join(folder, name);
}

/** The names and digests of the files below a folder, through links. */
export function contentsOf(folder, leftOut = NO_INPUT) {
  const names = fs.readdirSync(folder).filter((name) => !leftOut.test(name));
  return names.sort().map((name) => {
    const status = fs.statSync(path.join(folder, name), { throwIfNoEntry: false });
    if (!status) return [name];
    return [name, status.isDirectory() ? contentsOf(path.join(folder, name), /^\./) : digestOf(readIn(folder, name))];
  });
}
