import { MAXIMUM_WORKERS } from '../../contract/exports.js';
import { STANDARD_ERROR, STANDARD_OUTPUT } from '../../contract/imports.js';
import { Engine } from './engine.js';
import type { Write } from './host-imports.js';
import { DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from './limits.js';
import type { LoadOptions } from './load-options.js';
import { readModelFile } from './model-file.js';
import { modelImports } from './model-imports.js';
import { PartitionError, parsePartition, workersOf } from './partition/by-hand.js';
import type { Platform } from './platform.js';
import { Runner } from './runner.js';
import type { RunnerOptions } from './runner.js';
import { Simulation } from './simulation.js';
import { Team } from './team.js';

/** Modules whose scratch tables take several megabytes. */
const LARGE_MODEL = 200_000;

/** Loads a model and runs its `init` blocks. Each platform's `load` is this with its own `platform`. */
export async function loadOn(
  platform: Platform,
  wasm: Uint8Array | ArrayBuffer,
  options: LoadOptions,
): Promise<Simulation> {
  const { loopLimit = DEFAULT_LOOP_LIMIT, imports = {}, profile = false, onNote: note = (): void => {} } = options;
  checkCount('loopLimit', loopLimit, LARGEST_LOOP_LIMIT);
  const staffing = chooseWorkers(platform, options, note);
  const { wanted, policy } = staffing;

  const team = new Team(platform);
  const release = (): Promise<void> => {
    platform.files.closeAll();
    return team.keep(1);
  };
  try {
    if (policy !== 'auto') team.start(wanted);
    const model = await readModelFile(wasm);
    const engine = await Engine.start(model, {
      platform,
      loopLimit,
      write: outputHandler(platform, options),
      modelImports: modelImports(model.description, imports),
    });
    if ((engine.structure?.design.tree.count ?? 0) >= LARGE_MODEL) await platform.collectGarbage?.();
    team.workplace = engine;
    const runner = new Runner(engine, team, { ...staffing, cores: platform.cores, profile, note });
    void team.keep(runner.most);
    if (policy !== 'auto') await team.enlist(runner.most);
    return new Simulation({ engine, runner, release, nextTask: platform.nextTask });
  } catch (error) {
    await release();
    throw error;
  }
}

function chooseWorkers(
  platform: Platform,
  options: LoadOptions,
  note: (text: string) => void,
): Pick<RunnerOptions, 'wanted' | 'policy' | 'partition'> {
  const partition = options.partition === undefined ? undefined : parsePartition(options.partition);
  const { workers: given = partition ? 'auto' : 1, exactWorkers } = options;
  if (given !== 'auto') checkCount('workers', given, MAXIMUM_WORKERS);
  const stray = partition?.find(({ worker }) => given !== 'auto' && worker >= given);
  if (stray) throw new PartitionError(`there is no worker ${stray.worker}: the ${given} count from 0`, stray.line);
  const workers = partition && given === 'auto' ? workersOf(partition) : given;
  if (!platform.startThread) {
    if (workers !== 1) note(`note: running on 1 worker: ${platform.whyNoThreads}`);
    return { wanted: 1, policy: 'exact', partition: undefined };
  }
  if (workers === 'auto') return { wanted: Math.min(platform.cores, MAXIMUM_WORKERS), policy: 'auto', partition };
  return { wanted: workers, policy: exactWorkers || partition ? 'exact' : 'eager', partition };
}

function checkCount(name: string, value: number, largest: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= largest) return;
  throw new RangeError(`${name} must be a whole number from 1 to ${largest}, not ${value}`);
}

function outputHandler(platform: Platform, options: LoadOptions): Write {
  const { onOutput, onErrorOutput, onBytes = platform.write } = options;

  function channelHandler(channel: number, onText?: (text: string) => void): (bytes: Uint8Array) => void {
    if (!onText) return (bytes) => onBytes(channel, bytes);
    // A character can straddle two batches, and a decoder refuses shared memory.
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    return (bytes) => onText(decoder.decode(bytes.slice(), { stream: true }));
  }

  const output = channelHandler(STANDARD_OUTPUT, onOutput);
  const errorOutput = channelHandler(STANDARD_ERROR, onErrorOutput);
  return (channel, bytes) => (channel === STANDARD_ERROR ? errorOutput : output)(bytes);
}
