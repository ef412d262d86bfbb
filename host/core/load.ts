import { checkWhole } from '../../common/whole-number.js';
import { encodeCheckpoint } from './read/checkpoint-file.js';
import { readSavedRun, saveEngine } from './read/saved-run.js';
import type { SavedRun } from './read/saved-run.js';
import { TrackedFiles } from './platform/tracked-files.js';
import { Engine } from './start/engine.js';
import { checkEnvironment } from './api/environment.js';
import { DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from './api/limits.js';
import type { LoadOptions } from './api/options.js';
import { Journal } from './start/journal.js';
import { lookaheadFor } from './advance/lookahead/lookahead.js';
import { readModelFile } from './read/model-file.js';
import { modelImports } from './start/model-imports.js';
import { outputHandler } from './start/output-handler.js';
import type { Platform } from './platform/platform.js';
import { Runner } from './advance/slices.js';
import { Simulation } from './simulation.js';
import { ALONE, chooseWorkers } from './read/worker-request.js';
import { DEFAULT_SEED, checkStudyOptions, needOfHost, refusalOfOwnMain } from './read/check-options.js';
import { Study } from './observers/statistics/statistics.js';
import { Team } from './start/team.js';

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
  checkWhole(RangeError, 'loopLimit', loopLimit, 1, LARGEST_LOOP_LIMIT);
  checkSchedule(options.schedule);
  checkEnvironment(RangeError, options.env);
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
    const saved = options.restore === undefined ? undefined : await readSavedRun(options.restore, wasm, options.seed);
    const seed = saved?.seed ?? options.seed ?? DEFAULT_SEED;
    if (saved) files.reopen(saved.files);
    const journal = options.schedule === 'lookahead' ? new Journal() : undefined;
    const write = outputHandler(platform, options, (log) => study?.logs?.owners.get(log));
    const engine = await Engine.start(model, {
      journal,
      platform: { ...platform, files },
      loopLimit,
      seed,
      env: options.env,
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
      staffing = ALONE;
    }
    team.workplace = engine;
    const endIsUnseen = options.endIsUnseen === true && !study?.collector;
    const lookahead =
      journal && lookaheadFor(engine, { journal, endIsUnseen, insists: options.exactWorkers === true, note });
    const runner = new Runner(engine, team, { ...staffing, cores: platform.cores, profile, lookahead, note });
    void team.keep(runner.most);
    if (policy !== 'auto') await team.enlist(runner.most);
    const save = (data: string | undefined): Promise<Uint8Array> =>
      encodeCheckpoint(
        { engine: saveEngine(engine), files: files.save(), seed, study: study?.save(), data } satisfies SavedRun,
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

function checkSchedule(schedule: string | undefined): void {
  if (schedule === undefined || schedule === 'barrier' || schedule === 'lookahead') return;
  throw new RangeError(`schedule must be 'barrier' or 'lookahead', not '${schedule}'`);
}
