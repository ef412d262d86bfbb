// What `sitar compile` writes: a shell script that hands itself to `sitar launch`, with the model on its last line.
import { UsageError } from '../io/report.js';

const MARKER = '\n# model: ';

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** `program` is this sitar. If that has gone, as on another machine, the one on the path is used. */
export function executableText(wasm: Uint8Array, isParallel: boolean, program: [node: string, script: string]): string {
  const [node, script] = program.map(quoted);
  const launch = `launch${isParallel ? ' --openmp' : ''} "$0" -- "$@"`;
  return `#!/bin/sh
# Written by sitar compile.
if [ -x ${node} ] && [ -f ${script} ]; then exec ${node} ${script} ${launch}; fi
exec sitar ${launch}${MARKER}${Buffer.from(wasm).toString('base64')}
`;
}

export function isExecutable(bytes: Uint8Array): boolean {
  return bytes[0] === '#'.charCodeAt(0) && Buffer.from(bytes).includes(MARKER);
}

export function modelIn(bytes: Uint8Array, name: string): Uint8Array {
  if (!isExecutable(bytes)) throw new UsageError(`'${name}' wasn't written by 'sitar compile'`);
  const text = Buffer.from(bytes).toString('latin1');
  return Buffer.from(text.slice(text.lastIndexOf(MARKER) + MARKER.length), 'base64');
}
