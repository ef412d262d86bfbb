// Saves a run between two phases, with the state of each of its observers.
import type { Attach, ObservedRun, Observer, ObserverState } from '../advance/observer.js';
import { StudyError } from '../api/errors.js';
import { saveStructure, type Structure } from '../place/structure.js';
import { refusalOfOwnMain } from '../read/check-options.js';
import { encodeCheckpoint } from '../read/checkpoint-file.js';
import type { SavedRun } from '../read/saved-run.js';
import { takeImage } from '../start/image.js';

export const attachCheckpoints: Attach = (run, { onRestore }, saved) => {
  if (saved?.data !== undefined) onRestore?.(saved.data);
  if (saved && run.isFirst) run.files.cutBack(saved.files);
  return new Checkpoints(run, saved?.data);
};

export class Checkpoints implements Observer {
  /** Any slice ends in a state that can be saved. */
  readonly needs = {};

  constructor(
    private readonly run: ObservedRun,
    /** What the caller stored in the checkpoint from which the run was restored. */
    readonly restoredData: string | undefined,
  ) {}

  /** Throws if this model can never be saved. */
  checkModel(): void {
    const { hasMain, hasScripts } = this.run.engine.description;
    if (hasMain) throw refusalOfOwnMain('a checkpoint');
    if (hasScripts)
      throw new StudyError("a checkpoint can't save the globals of AssemblyScript files; write those functions in C++");
  }

  /** Under MPI, all ranks call it, and all but the first get no bytes. */
  async take(data: string | undefined): Promise<Uint8Array> {
    this.run.observers.gather();
    return this.run.readWhole((structure) => this.encode(structure, data)) ?? new Uint8Array(0);
  }

  private encode(structure: Structure, data: string | undefined): Promise<Uint8Array> {
    const { engine, files } = this.run;
    const saved: SavedRun = { ...this.stateOf(structure), files: files.save(), data };
    return encodeCheckpoint(saved, engine.model.bytes);
  }

  /** Every module must be awake, so that the workers' blocks hold nothing that lasts. */
  stateOf(structure: Structure): Omit<SavedRun, 'files'> {
    const { engine, stopped, seed, observers } = this.run;
    const state: ObserverState = {
      engine: {
        image: takeImage(engine.memory, engine.heap.end, engine.workerBlocks()),
        phases: engine.now,
        stopped,
        top: structure.design.tree.top,
        heapStart: engine.heap.start,
        hasMeters: false,
        structure: saveStructure(structure),
      },
      study: {},
    };
    observers.save(state);
    return { ...state, seed };
  }
}
