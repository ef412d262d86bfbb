// Works out how many cores a rank may use for its workers.
import fs from 'node:fs';
import os from 'node:os';
import type { World } from './world.js';

/** This rank's share of the cores that it may use. Launchers bind ranks to a core, to a socket, or not at all. */
export function ownCores(world: World): number {
  const own = `${os.hostname()} ${allowedCores()}`;
  const rivals = world.shareValues(own).filter((other) => other === own).length;
  return Math.max(1, Math.floor(os.availableParallelism() / rivals));
}

/** Empty on a system that doesn't bind. */
function allowedCores(): string {
  const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'latin1') : '';
  return /^Cpus_allowed:(.*)$/m.exec(status)?.[1] ?? '';
}
