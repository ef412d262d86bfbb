// Waits for one of a run's files to be saved. `fs.watchFile` watches a name and not a file, and so sees a save by
// rename, a header that doesn't exist yet, the target of a link, and a change that another computer makes.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { versionOf } from '../build/lookups.js';

const POLL_MILLISECONDS = 100;
const SETTLING_MILLISECONDS = 50;

export class Saves {
  private readonly files = new Set<string>();
  private report!: (file: string) => void;
  /** The first file that changes. */
  readonly first = new Promise<string>((resolve) => (this.report = resolve));

  /** `version` is the file's when the run looked at it. It may have been saved since. */
  watch(file: string, version = versionOf(file)): void {
    if (this.files.has(file)) return;
    this.files.add(file);
    const compare = (): void => void (versionOf(file) !== version && this.report(file));
    fs.watchFile(file, { interval: POLL_MILLISECONDS }, compare);
    compare();
  }

  /** Resolves once no file is being written any more. */
  async close(): Promise<void> {
    for (const file of this.files) fs.unwatchFile(file);
    const versions = (): string => [...this.files].map(versionOf).join(' ');
    for (let before; before !== versions(); await sleep(SETTLING_MILLISECONDS)) before = versions();
  }
}
