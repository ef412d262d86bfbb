// One run under `--watch-files`. It is a process of its own, as only that can be ended whatever the model is doing.
import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { LOOKUPS_VARIABLE, versionOf } from '../build/lookups.js';
import type { Lookup } from '../build/lookups.js';

const LOOKUPS_DESCRIPTOR = 3;

export class WatchedRun {
  /** How it ended, in words. */
  readonly outcome: Promise<string>;
  private readonly child: ChildProcess;
  /** Of each file that the run depends on, when the run first looked at it. */
  private readonly versions: Map<string, string>;

  constructor(words: string[], files: string[]) {
    this.versions = new Map(files.map((file) => [file, versionOf(file)]));
    const replaysInput = fs.fstatSync(0).isFile();
    this.child = spawn(process.execPath, [...process.execArgv, process.argv[1], 'run', ...words], {
      stdio: [replaysInput ? 'pipe' : 'inherit', 'inherit', 'inherit', 'pipe'],
      env: { ...process.env, [LOOKUPS_VARIABLE]: String(LOOKUPS_DESCRIPTOR) },
    });
    if (replaysInput) void replayInput(this.child.stdin!);
    createInterface(this.child.stdio[LOOKUPS_DESCRIPTOR] as Readable).on('line', (line) => {
      const [file, version] = JSON.parse(line) as Lookup;
      if (!this.versions.has(file)) this.versions.set(file, version);
    });
    this.outcome = once(this.child, 'close').then(([code, signal]) =>
      code === 0 ? 'done' : `ended with ${signal ?? `exit code ${code}`}`,
    );
  }

  changedFile(): string | undefined {
    return [...this.versions].find(([file, version]) => versionOf(file) !== version)?.[0];
  }

  /** Differs from one call to the next while an editor is still writing. */
  presentVersions(): string {
    return [...this.versions.keys()].map(versionOf).join(' ');
  }

  async end(patienceMilliseconds = 0): Promise<void> {
    await Promise.race([this.outcome, sleep(patienceMilliseconds)]);
    this.child.kill();
    await this.outcome;
  }
}

/** An inherited file would be left where the last run stopped reading it. */
async function replayInput(to: Writable): Promise<void> {
  // The model needn't read it all.
  to.on('error', () => {});
  for (let position = 0; !to.destroyed;) {
    const piece = Buffer.allocUnsafe(1 << 16);
    const length = fs.readSync(0, piece, 0, piece.length, position);
    if (length === 0) return void to.end();
    position += length;
    await new Promise((resolve) => to.write(piece.subarray(0, length), resolve));
  }
}
