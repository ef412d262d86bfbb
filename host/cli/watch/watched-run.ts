// One run under `--watch-files`. It is a process of its own, as only that can be ended whatever the model is doing.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { LOOKUPS_VARIABLE, type Lookup } from '../build/lookups.js';

const LOOKUPS_DESCRIPTOR = 3;

export class WatchedRun {
  /** How it ended, in words. */
  readonly outcome: Promise<string>;
  private readonly child: ChildProcess;

  constructor(words: string[], onLookup: (...lookup: Lookup) => void) {
    // If the run inherited a file as its input, it would start where the last run stopped reading.
    const replaysInput = fs.fstatSync(0).isFile();
    this.child = spawn(process.execPath, [...process.execArgv, process.argv[1], 'run', ...words], {
      stdio: [replaysInput ? 'pipe' : 'inherit', 'inherit', 'inherit', 'pipe'],
      env: { ...process.env, [LOOKUPS_VARIABLE]: String(LOOKUPS_DESCRIPTOR) },
    });
    // The model needn't read all of its input, so a broken pipe is no error.
    const input = this.child.stdin?.on('error', () => {});
    if (input) fs.createReadStream('', { fd: 0, start: 0, autoClose: false }).pipe(input);
    const lookups = createInterface(this.child.stdio[LOOKUPS_DESCRIPTOR] as Readable);
    lookups.on('line', (line) => onLookup(...(JSON.parse(line) as Lookup)));
    this.outcome = once(this.child, 'close').then(([code, signal]) =>
      code === 0 ? 'done' : `ended with ${signal ?? `exit code ${code}`}`,
    );
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  /** Gives the run so long to end by itself, and then kills it. */
  async end(timeoutMilliseconds: number): Promise<void> {
    await Promise.race([this.outcome, sleep(timeoutMilliseconds)]);
    this.child.kill('SIGKILL');
    await this.outcome;
  }
}
