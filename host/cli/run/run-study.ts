// Runs a loaded model for the command line, with the files that a study asks for.
import path from 'node:path';
import { RunFailure } from '../../core/api/errors.js';
import type { RunOptions, Simulation } from '../../core/simulation.js';
import { UsageError, reportLine } from '../io/report.js';
import type { RunRequests } from '../io/requests.js';
import { Traces } from '../traces/traces.js';
import { recount, writeCoverage, writeCoverageOfFailure } from './coverage-file.js';
import { NoReplay, Replay, type ReplayLimits } from './replay.js';
import { checkWritable, replaceFile } from './run-files.js';
import type { StudyHandlers, StudySettings } from './study-options.js';

export class StudyRun {
  /** For the statistics and the coverage after a failure. */
  readonly replay: Replay | undefined;
  private readonly traces: Traces;
  private isReported = false;

  /** Of several ranks, all take the same readings, and only the first `writes`. */
  constructor(
    private readonly settings: StudySettings,
    private readonly writes = true,
    limits: ReplayLimits = { copies: true, seconds: 300 },
  ) {
    const { statsFile, vcdFile, traceFile, coverageFile, checkpointFile, logFolder } = settings;
    this.traces = new Traces(settings);
    if ((statsFile ?? coverageFile) && writes) this.replay = new Replay(settings.restore, limits);
    const firstLog = logFolder && path.join(logFolder, 'TOP.log');
    for (const file of [statsFile, vcdFile, traceFile, coverageFile, checkpointFile, firstLog])
      if (file && writes) checkWritable(file);
  }

  get handlers(): StudyHandlers {
    const { traces, writes, settings } = this;
    return {
      onVcd: settings.vcdFile ? (text): void => void (writes && traces.addWaveform(text)) : undefined,
      onTrace: settings.traceFile ? (text): void => void (writes && traces.addEvents(text)) : undefined,
      continuesTrace: () => traces.continuesEvents,
      onLog: settings.logFolder ? (module, bytes): void => traces.addLog(module, bytes) : undefined,
      onRestore: writes ? (data): void => traces.resume(data) : undefined,
    };
  }

  /** The model is loaded, and its time is `now`, in phases. `run` and `runMain` call it themselves. */
  begin(now: number): void {
    this.traces.begin(now);
  }

  /** Runs up to the absolute time `cycles`. Returns false if the run is suspended, to be restored later. */
  async run(
    simulation: Simulation,
    cycles: number,
    requests: RunRequests,
    showProgress: RunOptions['onProgress'],
  ): Promise<boolean> {
    const { checkpointFile, checkpointEvery: every = Infinity } = this.settings;
    if (simulation.time.cycle > cycles && this.writes)
      reportLine(`sitar: note: the checkpoint is already at cycle ${simulation.time.cycle}; --cycles counts from 0`);
    this.traces.begin(phasesOf(simulation));
    const onProgress: RunOptions['onProgress'] = (time, workers) => {
      this.traces.flush();
      showProgress?.(time, workers);
    };
    let wantsSave = false;
    const signal = {
      get aborted(): boolean {
        return (wantsSave ||= requests.takeSaveRequest()) || requests.aborted;
      },
    };
    const untilStuck = cycles === Infinity;
    const isOver = (): boolean => simulation.stopped || (untilStuck && simulation.provedStuck !== undefined);
    const hasEnded = (): boolean => isOver() || simulation.time.cycle >= cycles;
    for (;;) {
      const next = every === Infinity ? every : (Math.floor(simulation.time.cycle / every) + 1) * every;
      const [until, options] = [Math.min(next, cycles), { signal, onProgress, untilStuck }];
      await (this.replay ? this.replay.runUntil(simulation, until, options) : simulation.runUntil(until, options));
      // An exit leaves a phase half done.
      if (checkpointFile && simulation.exitCode === undefined) await this.writeCheckpoint(simulation, checkpointFile);
      if (hasEnded() || requests.aborted) break;
      if (wantsSave) this.reportSoFar(simulation);
      wantsSave = false;
    }
    return !checkpointFile || isOver() || (hasEnded() && every !== Infinity);
  }

  /** Calls the model's own `main`, writes the statistics, and returns the exit status. */
  runMain(simulation: Simulation, call: { args: string[]; programName?: string }, requests: RunRequests): number {
    this.traces.begin(0);
    const onProgress = (): void => {
      this.traces.flush();
      if (requests.takeSaveRequest()) this.reportSoFar(simulation);
    };
    const status = simulation.runMain(call.args, { signal: requests, programName: call.programName, onProgress });
    this.writeStatistics(simulation);
    this.writeCoverage(simulation);
    return status;
  }

  /** Writes the statistics, and says what the user might not expect. */
  report(simulation: Simulation, isFinished: boolean): void {
    const { statsFile, statistics, checkpointFile } = this.settings;
    const { cycle, phase } = simulation.time;
    this.isReported = true;
    this.writeStatistics(simulation);
    this.writeCoverage(simulation);
    if (!this.writes) return;
    if (statsFile && simulation.hasStatistics) {
      const warmup = (typeof statistics === 'object' && statistics.warmup) || 0;
      // The time of an exit is that of the phase which it cut short, and that phase counts.
      const cycles = cycle + (simulation.exitCode === undefined || simulation.hasMain ? phase : 1);
      if (warmup > 0 && cycles <= warmup && isFinished)
        reportLine('sitar: note: the run ended within the warm-up, so nothing was counted');
    } else if (statsFile) {
      reportLine('sitar: note: the model called exit during initialisation, so there are no statistics');
    }
    if (!isFinished)
      reportLine(`sitar: note: suspended at time (${cycle},${phase}); go on with --restore ${checkpointFile!}`);
    else if (checkpointFile && simulation.exitCode !== undefined)
      reportLine('sitar: note: the model called exit, so its end has no checkpoint');
  }

  /** If the error is the model's: writes the coverage, and the statistics up to the phase that failed, unless they are written. */
  async reportPartly(error: unknown, signal: RunOptions['signal']): Promise<void> {
    const {
      replay,
      settings: { statsFile, coverageFile },
    } = this;
    if (!replay || !(error instanceof RunFailure)) return;
    if (coverageFile) await writeCoverageOfFailure(coverageFile, error, replay, { signal, isAtEnd: this.isReported });
    if (!statsFile || this.isReported) return;
    try {
      const text = await replay.statisticsBefore(error.time, formatOf(statsFile), signal);
      if (!text) return;
      replaceFile(statsFile, text, false);
      reportLine(`sitar: note: ${statsFile} has partial statistics, of the phases before the one that failed`);
    } catch (another) {
      if (!(another instanceof NoReplay || another instanceof UsageError)) throw another;
      reportLine(`sitar: note: there are no statistics of the failed run: ${another.message}`);
    }
  }

  /** The statistics are written before the `final` blocks, which may fail, and again if those add a dump. */
  finish(simulation: Simulation): void {
    simulation.finish();
    if (simulation.hasLateDumps) this.writeStatistics(simulation);
    this.writeCoverage(simulation);
  }

  /** Follows the end of a run that has ended because its model is idle. */
  async reportIdle({ time }: Simulation, signal: RunOptions['signal']): Promise<void> {
    const { replay, settings } = this;
    if (replay && settings.coverageFile)
      await recount(settings.coverageFile, replay, { cycle: time.cycle, finishes: true }, signal);
  }

  /** Writes the rest of the logs, the waveform and the trace. */
  flush(): void {
    this.traces.close();
  }

  private async writeCheckpoint(simulation: Simulation, file: string): Promise<void> {
    const checkpoint = await simulation.checkpoint(this.traces.save(phasesOf(simulation)));
    try {
      if (this.writes) replaceFile(file, [checkpoint], true);
    } catch (error) {
      // A disk that is too full for the checkpoint may still have room for the results.
      this.writeStatistics(simulation);
      throw error;
    }
    this.replay?.startFrom(file);
  }

  private writeStatistics(simulation: Simulation): void {
    const { statsFile } = this.settings;
    if (!statsFile || !simulation.hasStatistics) return;
    const text = simulation.statisticsText(formatOf(statsFile));
    if (this.writes) replaceFile(statsFile, text, false);
  }

  private writeCoverage(simulation: Simulation): void {
    const { coverageFile } = this.settings;
    if (!coverageFile) return;
    const coverage = simulation.coverage();
    if (this.writes) writeCoverage(coverageFile, coverage);
  }

  /** Answers SIGUSR1, once the checkpoint is written. */
  private reportSoFar(simulation: Simulation): void {
    this.writeStatistics(simulation);
    this.writeCoverage(simulation);
    const { cycle, phase } = simulation.time;
    const { statsFile, coverageFile, checkpointFile } = this.settings;
    const files = [statsFile, coverageFile, checkpointFile].filter(Boolean).join(' and ');
    const outcome = files ? `wrote ${files}` : 'there is nothing to write without --stats or --checkpoint';
    if (this.writes) reportLine(`sitar: note: at time (${cycle},${phase}); ${outcome}`);
  }
}

function formatOf(statsFile: string): 'csv' | 'json' {
  return /\.csv$/i.test(statsFile) ? 'csv' : 'json';
}

function phasesOf({ time }: Simulation): number {
  return 2 * time.cycle + time.phase;
}
