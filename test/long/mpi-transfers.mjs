// Moves more than 2 GiB at once, which is more than MPI can count, in each of the ways that ranks exchange data.
// It needs a built package, Open MPI, and about 13 GiB of free memory.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { dist } from '../generated/findings.mjs';
import { mpirun } from '../mpi/launch.mjs';

const BYTES = 2 ** 31 + 2 ** 20;

// The script lies in the package, so that it finds koffi.
const cwd = fs.mkdtempSync(path.join(dist, 'transfers-'));

const TRANSFERS = `import assert from 'node:assert/strict';
  import { Request, Tag, World } from '../../host/mpi/world/world.js';
  const world = new World();
  const bytes = new Uint8Array(${BYTES});
  for (let at = 0; at < bytes.length; at += 1_000_003) bytes[at] = 1 + (at % 251);
  const expectSame = (other) => assert.equal(Buffer.compare(other, bytes), 0);
  expectSame(world.broadcastValue({ bytes }).bytes);
  world.gather(world.rank === 1 ? bytes : new Uint8Array(1)).slice(1).forEach(expectSame);
  const [words, request] = [new Int32Array(world.rank === 0 ? bytes.buffer : bytes.length / 4), new Request()];
  if (world.rank === 0) world.startSend(words, words.length, 1, Tag.Nets, request);
  else assert.equal(world.receiveWords(words, 0, Tag.Nets), words.length);
  world.finishSend(request);
  assert.equal(Buffer.compare(new Uint8Array(words.buffer, 4), bytes.subarray(4)), 0);
  world.leave();`;

try {
  const outfile = path.join(cwd, 'transfers.mjs');
  buildSync({
    stdin: { contents: TRANSFERS, resolveDir: cwd },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
  });
  const [launcher, ...words] = [...mpirun(2), process.execPath, outfile];
  assert.equal(spawnSync(launcher, words, { stdio: 'inherit', timeout: 600_000 }).status, 0);
  console.log('over 2 GiB are broadcast, gathered and sent');
} finally {
  fs.rmSync(cwd, { recursive: true });
}
