// The compiler keeps V8's bytecode beside its scripts: see host/node/compiler.ts.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { root } from './files.mjs';

const MODEL = path.join(root, 'examples/queue/queue.sitar');

export function removeStaleBytecode(out) {
  for (const script of ['compiler.js', 'asc/index.js'].map((name) => path.join(out, name))) {
    const digest = fs.readFileSync(script, 'latin1').split(' ').at(-1);
    const folder = path.dirname(script);
    for (const name of fs.readdirSync(folder))
      if (name.endsWith('.bytecode') && !name.includes(digest)) fs.rmSync(path.join(folder, name), { force: true });
  }
}

/** Builds an example twice, because bytecode is tied to V8's flags, which the command line changes and the library doesn't. */
export async function warmUp(out) {
  const env = { ...process.env, SITAR_CACHE: 'off' };
  const throughLibrary = `const [, library, model] = process.argv;
    import(library).then(({ compile }) => compile({ files: { [model]: fs.readFileSync(model) } }));`;
  const commands = [
    [path.join(out, 'sitar.js'), 'build', MODEL, '-o', os.devNull],
    ['-e', throughLibrary, pathToFileURL(path.join(out, 'index.js')).href, MODEL],
  ];
  await Promise.all(commands.map((words) => promisify(execFile)(process.execPath, words, { env })));
}
