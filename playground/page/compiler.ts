// Compiles in a worker, off the page's thread. Only the latest request is answered.
import type { Compiled, Files } from '../protocol.js';
import type { CompileFiles } from '../workers/compile-worker.js';
import { RemoteWorker } from './remote-worker.js';

/** A new worker takes seconds to warm up, so one that compiles an old text is given this long to finish. */
const OUTDATED_TIMEOUT_MILLISECONDS = 8000;

export class Compiler {
  private worker = new RemoteWorker<CompileFiles>('compile-worker.js');
  private latest: Files | undefined;
  private watchdog: number | undefined;

  constructor(
    private readonly onCompiled: (compiled: Compiled, files: Files) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  request(files: Files): void {
    const isBusy = this.latest !== undefined;
    this.latest = files;
    if (!isBusy) void this.compile(files);
    else this.watchdog ??= window.setTimeout(() => this.restart(), OUTDATED_TIMEOUT_MILLISECONDS);
  }

  private async compile(files: Files): Promise<void> {
    const { worker } = this;
    const [outcome] = await Promise.allSettled([worker.call((compileFiles) => compileFiles(files))]);
    if (worker !== this.worker) return;
    this.stopWatching();
    if (this.latest !== files) return this.compile(this.latest!);
    this.latest = undefined;
    if (outcome.status === 'fulfilled') return this.onCompiled(outcome.value, files);
    this.restart();
    this.onError(outcome.reason);
  }

  private restart(): void {
    this.stopWatching();
    this.worker.end();
    this.worker = new RemoteWorker('compile-worker.js');
    if (this.latest) void this.compile(this.latest);
  }

  private stopWatching(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }
}
