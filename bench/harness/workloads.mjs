// What the benchmark runs: the project's own workloads, and the outside programs that `--programs` names.
// Both take the form of a manifest, which README.md describes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Each is a large mesh with this many cycles, which keep two workers busy for more than five seconds. */
const LONG_CYCLES = {
  'mesh-compute-long': 400,
  'mesh-balanced-long': 320_000,
  'mesh-traffic-long': 60_000,
  'mesh-latency-long': 400_000,
};

export const LARGE_MESHES = ['mesh-compute', 'mesh-balanced', 'mesh-traffic'];
export const LONG_MESHES = LARGE_MESHES.map((name) => `${name}-long`);
export const MESHES = [...LARGE_MESHES, 'mesh-tiny'];
export const SYSTEMS = ['islip-crossbar', 'mesi-snooping-bus', 'mmc-queue-network'];
export const PIPELINES = ['lanes-bursty', 'task-graph', 'tandem-queue'];
export const CODE = ['code-risc-core', 'code-dram-controller', 'code-script-vm', 'code-queue-feedback'];
export const TIMED_WORKLOADS = [...MESHES, 'mesh-brief', 'tandem-idle', ...PIPELINES, 'log-lines', ...SYSTEMS, ...CODE];

const KINDS = ['model', 'program', 'suite'];

export function digestOf(text) {
  return createHash('sha256').update(text, 'latin1').digest('hex');
}

/** Outputs are compared by their digests, since some are too large to keep. */
export function digestOfOutput(output, { compare, anyOrder }) {
  const pattern = new RegExp(compare);
  const lines = output.split('\n').filter((line) => pattern.test(line));
  return digestOf((anyOrder ? lines.sort() : lines).join('\n'));
}

export function readIn(folder, name) {
  return fs.readFileSync(path.join(folder, name), 'latin1');
}

/** A folder of sources, with the length of its run and its right output. */
export function ownWorkload(name, folder = path.join(ROOT, 'bench/workloads', name), logging = name === 'log-lines') {
  const files = fs.readdirSync(folder);
  const readIfThere = (file) => (files.includes(file) ? readIn(folder, file).trim() : undefined);
  const digest = readIfThere('expected.sha256') ?? digestOf(readIn(folder, 'expected.txt'));
  return {
    name,
    folder,
    sources: files.filter((file) => /\.(sitar|cpp)$/.test(file)),
    flags: logging ? [] : ['--no-logging'],
    ownMain: files.includes('main.cpp'),
    runs: [{ arguments: [readIfThere('cycles') ?? '100'], digest }],
  };
}

/** Its run has no digest until one worker has given it one. */
function longMesh(name) {
  const mesh = ownWorkload(name.replace(/-long$/, ''));
  const flags = [...mesh.flags, '-P', `TOP.mesh.CYCLES=${LONG_CYCLES[name]}`];
  return { ...mesh, name, flags, runs: [{ arguments: ['unlimited'] }] };
}

function outsideProgram(folder) {
  try {
    const manifest = JSON.parse(readIn(folder, 'program.json'));
    if (!KINDS.includes(manifest.kind)) throw new Error(`'kind' must be one of ${KINDS.join(', ')}`);
    for (const list of ['sources', 'runs']) if (!manifest[list]?.length) throw new Error(`'${list}' is empty`);
    const runs = manifest.runs.map(({ expected = 'expected.txt', ...run }) => {
      return { arguments: [], ...run, digest: digestOfOutput(readIn(folder, expected), manifest) };
    });
    return { flags: [], ownMain: true, ...manifest, name: path.basename(folder), folder, runs };
  } catch (error) {
    throw new Error(`${path.join(folder, 'program.json')}: ${error.message}`, { cause: error });
  }
}

/** Those whose run times can be compared. `programs` is a folder of outside programs, or nothing. */
export function allWorkloads(programs) {
  const folders = programs ? fs.readdirSync(programs).map((name) => path.join(programs, name)) : [];
  return [
    ...TIMED_WORKLOADS.map((name) => ownWorkload(name)),
    ...Object.keys(LONG_CYCLES).map(longMesh),
    ...folders.filter((folder) => fs.existsSync(path.join(folder, 'program.json'))).map(outsideProgram),
  ];
}
