import { MAXIMUM_WORKERS } from '../../contract/exports.js';
import { STANDARD_ERROR, STANDARD_OUTPUT } from '../../contract/imports.js';
import { Engine } from './engine.js';
import { located, placeOf } from './errors.js';
import type { Write } from './host-imports.js';
import { DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from './limits.js';
import type { LoadOptions } from './load-options.js';
import { readModelFile } from './model-file.js';
import { modelImports } from './model-imports.js';
import type { Platform } from './platform.js';
import { Runner } from './runner.js';
import { Simulation } from './simulation.js';
import { Team } from './team.js';

/** Loads a model and runs its `init` blocks. Each platform's `load` is this with its own `platform`. */
export async function loadOn(
  platform: Platform,
  wasm: Uint8Array | ArrayBuffer,
  options: LoadOptions,
): Promise<Simulation> {
  const { workers = 1, loopLimit = DEFAULT_LOOP_LIMIT, imports = {} } = options;
  if (workers !== 'auto') checkCount('workers', workers, MAXIMUM_WORKERS);
  checkCount('loopLimit', loopLimit, LARGEST_LOOP_LIMIT);
  const eager = workers !== 'auto';
  const wanted = !platform.startThread ? 1 : eager ? workers : platform.cores;
  if (!platform.startThread && workers !== 1) options.onNote?.(`note: running on 1 worker: ${platform.whyNoThreads}`);

  const team = new Team(platform);
  const release = (): Promise<void> => {
    platform.files.closeAll();
    return team.keep(1);
  };
  try {
    if (eager) team.start(wanted);
    const model = await readModelFile(wasm);
    const engine = await Engine.start(model, {
      platform,
      loopLimit,
      write: outputHandler(platform, options),
      modelImports: modelImports(model.description, imports),
    });
    const most = Math.min(wanted, engine.structure?.schedules.mostWorkers ?? 1);
    if (eager && most < wanted) explainSharing(engine, most, wanted, options);
    const runner = new Runner(engine, team, most, platform.cores, eager);
    void team.keep(most);
    if (eager) await runner.enlist();
    return new Simulation({ engine, runner, release, nextTask: platform.nextTask });
  } catch (error) {
    await release();
    throw error;
  }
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

/** Names what binds the largest group, if anything does. */
function explainSharing({ structure, description }: Engine, most: number, wanted: number, options: LoadOptions): void {
  if (!structure) return;
  const { sizes } = structure.groups;
  const largest = sizes.reduce((best, size, group) => (size > sizes[best] ? group : best), 0);
  const cause = sizes[largest] > 1 ? structure.groups.causeOf(largest) : undefined;
  if (!cause) return;
  const text = `running on ${most} of ${wanted} workers: ${sizes[largest]} modules stay together because ${cause.explain()}; ${cause.wayOut}`;
  options.onNote?.(located(`note: ${text}`, placeOf(description, cause.site)));
}
