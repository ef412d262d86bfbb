import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const LARGE_MESHES = ['mesh-compute', 'mesh-balanced', 'mesh-traffic'];
export const MESHES = [...LARGE_MESHES, 'mesh-tiny'];
export const SYSTEMS = ['islip-crossbar', 'mesi-snooping-bus', 'mmc-queue-network'];
export const PIPELINES = ['lanes-bursty', 'task-graph', 'tandem-queue'];
export const CODE = ['code-risc-core', 'code-dram-controller', 'code-script-vm', 'code-queue-feedback'];
export const TIMED_WORKLOADS = [...MESHES, 'mesh-brief', 'tandem-idle', ...PIPELINES, 'log-lines', ...SYSTEMS, ...CODE];

/** A model in a folder, with the length of its run and its right output. */
export class Workload {
  constructor(name, folder = path.join(ROOT, 'bench/workloads', name), logging = name === 'log-lines') {
    this.name = name;
    this.folder = folder;
    this.logging = logging;
    this.sources = fs.readdirSync(folder).filter((file) => /\.(sitar|cpp)$/.test(file));
    this.cycles = (this.read('cycles') ?? '100').trim();
  }

  read(name) {
    const file = path.join(this.folder, name);
    return fs.existsSync(file) ? fs.readFileSync(file, 'latin1') : undefined;
  }

  /** An output too large to keep is known by its hash. */
  isRight(output) {
    const hash = this.read('expected.sha256')?.trim();
    if (!hash) return output === this.read('expected.txt');
    return createHash('sha256').update(output, 'latin1').digest('hex') === hash;
  }
}
