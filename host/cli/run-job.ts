import { formatDiagnostic } from '../../compiler/source/diagnostic.js';
import { LoadError, RunFailure } from '../core/errors.js';
import type { SourcePlace } from '../core/errors.js';
import { OutputError } from '../node/descriptors.js';
import { load } from '../node/load.js';
import { readIfPresent, statusOf } from './input-files.js';
import { Progress } from './progress.js';
import { EXIT, reportLine } from './report.js';

export interface RunSettings {
  cycles: number;
  workers: number | 'auto';
  loopLimit: number;
  allowDirs: string[];
  /** For the model's own `main`. */
  args: string[];
}

export interface Job extends RunSettings {
  /** Of the file, for messages. */
  name: string;
  wasm: Uint8Array;
}

/** Runs a model to its end, and returns the exit code. The process ends next, so nothing is closed. */
export async function runJob(job: Job, signal: AbortSignal): Promise<number> {
  const { wasm, cycles, workers, loopLimit, allowDirs } = job;
  const progress = new Progress(cycles);
  try {
    const simulation = await load(wasm, {
      workers,
      loopLimit,
      allowDirs,
      onNote: reportLine,
      onBytes: (channel, bytes) => progress.writeOutput(channel, bytes),
    });
    if (simulation.hasMain) return simulation.runMain(job.args);
    if (job.args.length > 0) {
      reportLine("sitar: error: arguments after '--' are for a model with its own main");
      return EXIT.wrongUsage;
    }
    await simulation.run(cycles, { signal, onProgress: (time, count) => progress.update(time.cycle, count) });
    progress.erase();
    simulation.finish();
    return simulation.exitCode ?? (signal.aborted ? EXIT.interrupted : EXIT.done);
  } catch (error) {
    progress.makeWay();
    return reportFailure(error, job.name);
  }
}

function reportFailure(error: unknown, name: string): number {
  if (error instanceof RunFailure) {
    reportError(error.reason, error.place, name);
    reportLine(`note: ${error.context}`);
    return EXIT.runFailed;
  }
  if (error instanceof LoadError) {
    reportError(error.reason, error.place, name);
    return EXIT.wrongModel;
  }
  if (!(error instanceof OutputError)) throw error;
  // The reader has seen all that it wants, as with `| head`.
  if (error.code === 'EPIPE' || error.code === 'ECONNRESET') return EXIT.done;
  reportLine(`sitar: error: ${error.message}`);
  return EXIT.runFailed;
}

function reportError(message: string, place: SourcePlace | undefined, name: string): void {
  if (!place) return reportLine(`${name}: error: ${message}`);
  // The excerpt is a courtesy: a built model needs no source beside it.
  const source = statusOf(place.file)?.isFile() ? readIfPresent(place.file) : undefined;
  const excerpt = source?.toString().split(/\r?\n/)[place.line - 1] ?? '';
  reportLine(formatDiagnostic({ severity: 'error', message, ...place, excerpt, notes: [] }));
}
