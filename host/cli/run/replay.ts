// Gets the statistics of a run that has failed. The failing phase is half done, and how far depends on the workers, so
// those in memory are of no use. Instead a second instance repeats the run up to that phase, from the last checkpoint
// or from the start, with the host's recorded answers in place of files and input. To keep that short, a long run takes
// a checkpoint in memory now and then. Coverage is got in the same way, by a run on one worker.
import fs from 'node:fs';
import { messageOf } from '../../../common/errors.js';
import type { Coverage } from '../../core/api/coverage.js';
import { RunFailure, type Time } from '../../core/api/errors.js';
import type { LoadOptions } from '../../core/api/options.js';
import { loadOn } from '../../core/load.js';
import type { RunOptions, Simulation } from '../../core/simulation.js';
import { HostRecord } from '../../core/start/host-record.js';
import { nodePlatform } from '../../node/load.js';

const MEGABYTE = 1 << 20;
/** Checkpoints in memory come this far apart, and a second more for each megabyte, so they take about 1% of the time. */
const COPY_SECONDS = 3;
/** They also come when the recorded answers exceed half of the model's memory by this much. */
const RECORD_BYTES = 32 * MEGABYTE;
/** Taking a checkpoint needs several times the model's memory, and repeating a run needs twice that memory. */
const [LARGEST_COPIED, LARGEST_REPEATED] = [128 * MEGABYTE, 1024 * MEGABYTE];

export interface ReplayLimits {
  /** Ranks can't take a checkpoint unless all agree to. */
  copies: boolean;
  /** The longest stretch of the run that is worth repeating. */
  seconds: number;
}

export interface ReplayEnd {
  cycle: number;
  /** The `final` blocks and the destructors run there. */
  finishes?: boolean;
}

interface LoadedRun {
  simulation: Simulation;
  wasm: Uint8Array;
  options: LoadOptions & { args: string[]; programName?: string };
}

type Format = 'csv' | 'json';
type Signal = Pick<AbortSignal, 'aborted'>;

/** The run can't be repeated. The message says why. */
export class NoReplay extends Error {}

export class Replay {
  readonly record = new HostRecord();
  /** Set once the run is loaded. */
  original: LoadedRun | undefined;
  private startedAt = performance.now();

  /** `start` is a checkpoint or the name of one. Without it, the run is repeated from `init`. */
  constructor(
    private start: Uint8Array | string | undefined,
    private readonly limits: ReplayLimits,
  ) {}

  /** A checkpoint has just been taken. */
  startFrom(checkpoint: Uint8Array | string): void {
    this.start = checkpoint;
    this.startedAt = performance.now();
    this.record.restart();
  }

  /** As `Simulation.runUntil`, but with the pauses for checkpoints in memory. */
  async runUntil(simulation: Simulation, cycle: number, options: RunOptions): Promise<void> {
    const pauses = (): boolean => options.signal?.aborted === true || this.isCopyDue(simulation);
    const signal = {
      get aborted(): boolean {
        return pauses();
      },
    };
    for (;;) {
      await simulation.runUntil(cycle, { ...options, signal });
      if (simulation.stopped || simulation.time.cycle >= cycle || options.signal?.aborted) return;
      if (options.untilStuck && simulation.provedStuck) return;
      this.startFrom(await simulation.checkpoint());
    }
  }

  /** The text of the statistics of all phases before `time`. Undefined if the run failed before it was loaded. */
  async statisticsBefore(time: Time, format: Format, signal?: Signal): Promise<Iterable<string> | undefined> {
    return (
      this.original && this.withinLimits(signal, (original, givesUp) => this.repeat(original, time, format, givesUp))
    );
  }

  /** The coverage of a run on one worker, up to `cycle` or until it fails. */
  coverageUntil({ cycle, finishes }: ReplayEnd, signal?: Signal): Promise<Coverage> {
    return this.withinLimits(signal, async ({ options, ...original }, givesUp) => {
      this.record.play(0);
      const simulation = await this.loadAgain({ ...original, options: { ...options, workers: 1 } });
      try {
        if (simulation.hasMain) simulation.runMain(options.args, { signal: givesUp, programName: options.programName });
        else await simulation.runUntil(cycle, { signal: givesUp });
        if (finishes) simulation.finish();
      } catch (error) {
        if (!(error instanceof RunFailure)) throw error;
      }
      return simulation.coverage();
    });
  }

  private async withinLimits<Result>(
    signal: Signal | undefined,
    repeat: (original: LoadedRun, givesUp: Signal) => Promise<Result>,
  ): Promise<Result> {
    const [original, limits] = [this.original!, this.limits];
    const tooFar = `it would have to be repeated from too far back${original.simulation.canCheckpoint ? '; --checkpoint-every keeps that short' : ''}`;
    if (this.seconds > limits.seconds || !this.record.isComplete) throw new NoReplay(tooFar);
    if (original.simulation.memorySize > LARGEST_REPEATED)
      throw new NoReplay('repeating it would take too much memory');
    const deadline = performance.now() + 1000 * limits.seconds;
    const givesUp = {
      get aborted(): boolean {
        return signal?.aborted === true || performance.now() > deadline;
      },
    };
    const result = await repeat(original, givesUp).catch((error: unknown) => {
      throw error instanceof NoReplay ? error : new NoReplay(`it couldn't be repeated: ${messageOf(error)}`);
    });
    if (givesUp.aborted) throw new NoReplay(signal?.aborted ? 'its repetition was interrupted' : tooFar);
    return result;
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private isCopyDue(simulation: Simulation): boolean {
    const { seconds, record } = this;
    if (!this.limits.copies || (seconds < COPY_SECONDS && record.size < RECORD_BYTES)) return false;
    const size = simulation.memorySize;
    const isDue = seconds > COPY_SECONDS + size / MEGABYTE || record.size > RECORD_BYTES + size / 2;
    return isDue && size <= LARGEST_COPIED && simulation.canCheckpoint;
  }

  private async repeat(original: LoadedRun, time: Time, format: Format, signal: Signal): Promise<Iterable<string>> {
    this.record.play(2 * time.cycle + time.phase);
    const simulation = await this.loadAgain(original);
    if (simulation.hasMain) return repeatMain(simulation, original, time, format, signal);
    if (simulation.time.cycle > time.cycle) throw new NoReplay('its last checkpoint is from after that time');
    await simulation.runUntil(time.cycle, { signal });
    if (simulation.time.phase < time.phase) simulation.step();
    return simulation.statisticsText(format, { partial: true });
  }

  private loadAgain({ wasm, options }: LoadedRun): Promise<Simulation> {
    const ignore = (): void => {};
    const unseen: LoadOptions = {
      ...options,
      restore: typeof this.start === 'string' ? fs.readFileSync(this.start) : this.start,
      schedule: 'barrier',
      partition: undefined,
      profile: false,
      onBytes: ignore,
      onLog: options.onLog && ignore,
      onVcd: undefined,
      onTrace: undefined,
      onRestore: undefined,
      onNote: undefined,
      onStuck: undefined,
      onStall: undefined,
    };
    return loadOn(nodePlatform({ files: {}, input: '' }), wasm, unseen, undefined, this.record);
  }
}

/** `main` may run several Tops, each from time 0, so it goes on until it fails again. The last one to get there counts. */
function repeatMain(
  simulation: Simulation,
  { options }: LoadedRun,
  goal: Time,
  format: Format,
  signal: Signal,
): string[] {
  let text: string[] | undefined;
  const onProgress = ({ cycle, phase }: Time): void => {
    if (cycle === goal.cycle && phase === goal.phase) text = [...simulation.statisticsText(format, { partial: true })];
  };
  try {
    simulation.runMain(options.args, { signal, onProgress, programName: options.programName });
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
  }
  if (!text && !signal.aborted) throw new NoReplay('no phase had ended');
  return text ?? [];
}
