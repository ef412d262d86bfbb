import { MAXIMUM_WORKERS } from '../../contract/exports.js';
import { STANDARD_ERROR, STANDARD_OUTPUT } from '../../contract/imports.js';
import { decodeCheckpoint, encodeCheckpoint } from './checkpoint/format.js';
import type { SavedRun } from './checkpoint/saved-run.js';
import { TrackedFiles } from './checkpoint/tracked-files.js';
import { Engine } from './engine.js';
import type { Write } from './host-imports.js';
import { DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from './limits.js';
import type { LoadOptions } from './load-options.js';
import { Journal } from './lookahead/journal.js';
import { lookaheadFor } from './lookahead/lookahead.js';
import { readModelFile } from './model-file.js';
import { modelImports } from './model-imports.js';
import { PartitionError, parsePartition, workersOf } from './partition/by-hand.js';
import type { Platform } from './platform.js';
import { Runner } from './runner.js';
import type { RunnerOptions } from './runner.js';
import { Simulation } from './simulation.js';
import { StudyError } from './study/errors.js';
import { divertLogs } from './study/logs.js';
import { DEFAULT_SEED, checkStudyOptions, needOfHost, refusalOfOwnMain } from './study/options.js';
import { Study } from './study/study.js';
import { Team } from './team.js';

/** Modules whose scratch tables take several megabytes. */
const LARGE_MODEL = 200_000;
const EXIT_NOTE =
  "note: running on 1 worker: statistics are collected, and a behavior may call exit(); use 'stop simulation' or assert";

/** Loads a model and runs its `init` blocks. Each platform's `load` is this with its own `platform`. */
export async function loadOn(
  platform: Platform,
  wasm: Uint8Array | ArrayBuffer,
  options: LoadOptions,
): Promise<Simulation> {
  const { loopLimit = DEFAULT_LOOP_LIMIT, imports = {}, profile = false, onNote: note = (): void => {} } = options;
  checkCount('loopLimit', loopLimit, LARGEST_LOOP_LIMIT);
  checkSchedule(options.schedule);
  checkStudyOptions(options);
  let staffing = chooseWorkers(platform, options, note);
  const { wanted, policy } = staffing;

  const team = new Team(platform);
  const files = new TrackedFiles(platform.files);
  const release = (): Promise<void> => {
    files.closeAll();
    return team.keep(1);
  };
  try {
    if (policy !== 'auto') team.start(wanted);
    const model = await readModelFile(wasm);
    platform.peers?.check(model.description);
    const need = needOfHost(options);
    if (need && model.description.hasMain) throw refusalOfOwnMain(need);
    const saved = options.restore === undefined ? undefined : await readCheckpoint(wasm, options);
    const seed = saved?.seed ?? options.seed ?? DEFAULT_SEED;
    if (saved) files.reopen(saved.files);
    const journal = options.schedule === 'lookahead' ? new Journal() : undefined;
    const write = outputHandler(platform, options, (log) => study?.logs?.owners.get(log));
    const engine = await Engine.start(model, {
      journal,
      platform: { ...platform, files },
      loopLimit,
      seed,
      saved: saved?.engine,
      write: platform.peers?.intercept(write) ?? write,
      modelImports: modelImports(model.description, imports),
    });
    engine.share = platform.peers?.divide(engine);
    if ((engine.structure?.design.tree.count ?? 0) >= LARGE_MODEL) await platform.collectGarbage?.();
    const study: Study | undefined =
      need && engine.structure ? new Study(engine, options, saved?.study, note) : undefined;
    if (saved) files.cutBack(saved.files);
    // An exit comes in the middle of a phase, of which other workers may have run more than one alone would.
    if (study?.collector && wanted > 1 && model.description.types.some(({ reach }) => reach?.mayExit)) {
      if (policy !== 'auto') note(EXIT_NOTE);
      staffing = { wanted: 1, policy: 'exact', partition: undefined };
    }
    team.workplace = engine;
    const endIsUnseen = options.endIsUnseen === true && !study?.collector;
    const lookahead = journal && lookaheadFor(engine, { journal, endIsUnseen, note });
    const runner = new Runner(engine, team, { ...staffing, cores: platform.cores, profile, lookahead, note });
    void team.keep(runner.most);
    if (policy !== 'auto') await team.enlist(runner.most);
    const save = (data: string | undefined): Promise<Uint8Array> =>
      encodeCheckpoint(
        { engine: engine.save(), files: files.save(), seed, study: study?.save(), data } satisfies SavedRun,
        wasm,
      );
    return new Simulation({
      engine,
      runner,
      study,
      save,
      checkpointData: saved?.data,
      release,
      nextTask: platform.nextTask,
    });
  } catch (error) {
    await release();
    throw error;
  }
}

async function readCheckpoint(wasm: Uint8Array | ArrayBuffer, { restore, seed }: LoadOptions): Promise<SavedRun> {
  const saved = (await decodeCheckpoint(restore!, wasm)) as SavedRun;
  if (seed === undefined || seed === saved.seed) return saved;
  throw new StudyError(`the checkpoint was made with the seed ${saved.seed}, which can't be changed to ${seed}`);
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

function checkSchedule(schedule: string | undefined): void {
  if (schedule === undefined || schedule === 'barrier' || schedule === 'lookahead') return;
  throw new RangeError(`schedule must be 'barrier' or 'lookahead', not '${schedule}'`);
}

function checkCount(name: string, value: number, largest: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= largest) return;
  throw new RangeError(`${name} must be a whole number from 1 to ${largest}, not ${value}`);
}

function outputHandler(platform: Platform, options: LoadOptions, ownerOf: (log: number) => string | undefined): Write {
  const { onOutput, onErrorOutput, onLog, onBytes = platform.write } = options;

  function channelHandler(channel: number, onText?: (text: string) => void): (bytes: Uint8Array) => void {
    if (!onText) return (bytes) => onBytes(channel, bytes);
    // A character can straddle two batches, and a decoder refuses shared memory.
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    return (bytes) => onText(decoder.decode(bytes.slice(), { stream: true }));
  }

  const output = channelHandler(STANDARD_OUTPUT, onOutput);
  const errorOutput = channelHandler(STANDARD_ERROR, onErrorOutput);
  const write: Write = (channel, bytes) => (channel === STANDARD_ERROR ? errorOutput : output)(bytes);
  return onLog ? divertLogs(write, ownerOf, onLog) : write;
}
