// Takes a model through the first steps of a run: read it, start it, and place it.
import type { Peers } from './advance/peers.js';
import { RunFailure } from './api/errors.js';
import type { LoadOptions } from './api/options.js';
import { CoverageCounters } from './observers/coverage/counters.js';
import { OBSERVERS } from './observers/index.js';
import type { Platform } from './platform/platform.js';
import { checkCanCover, checkOptions, checkOptionsForOwnMain } from './read/check-options.js';
import { readModelFile } from './read/model-file.js';
import { readSavedRun } from './read/saved-run.js';
import { readWorkerRequest } from './read/worker-request.js';
import { Run } from './run.js';
import { Simulation } from './simulation.js';
import type { HostRecord } from './start/host-record.js';

/** Loads a model and runs its `init` blocks. Each platform's `load` is this with its own `platform`. */
export async function loadOn(
  platform: Platform,
  wasm: Uint8Array | ArrayBuffer,
  options: LoadOptions,
  peers?: Peers,
  record?: HostRecord,
): Promise<Simulation> {
  checkOptions(options);
  const run = new Run(platform, options, record);
  try {
    run.requestWorkers(readWorkerRequest(platform, options));
    const model = await readModelFile(wasm);
    peers?.check(model.description);
    if (model.description.hasMain) checkOptionsForOwnMain(options);
    if (options.coverage) checkCanCover(model.description);
    const saved = options.restore === undefined ? undefined : await readSavedRun(options.restore, wasm, options.seed);
    await run.start(model, saved, peers);
    for (const attach of OBSERVERS) run.attach(attach, saved);
    await run.place();
    return new Simulation(run, platform.nextTask);
  } catch (error) {
    if (options.coverage && error instanceof RunFailure) error.coverage = new CoverageCounters(run).report();
    await run.release();
    throw error;
  }
}
