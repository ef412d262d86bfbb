// Files are polled by name. That sees a save by rename, a header that doesn't exist yet, and a network's disk.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Arguments } from '../options/arguments.js';
import { compileOptions } from '../build/compile-sources.js';
import { EXIT, reportLine } from '../io/report.js';
import { WatchedRun } from './watched-run.js';

const POLL_MILLISECONDS = 100;
const SETTLING_MILLISECONDS = 50;
/** The terminal's Ctrl-C reaches the run too, which may have output to flush or a checkpoint to save. */
const PATIENCE_MILLISECONDS = 3000;

/** Runs the model again on each save, until a signal comes. Returns the exit code. */
export async function watchFiles(given: Arguments): Promise<number> {
  // No save would mend wrong usage, so it ends the command here.
  compileOptions(given);
  const files = [...given.files, ...given.all('partition')];
  const words = withoutWatchFiles(given.words);
  let signal: NodeJS.Signals | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(name, () => (signal = name));
  for (;;) {
    const run = new WatchedRun(words, files);
    let changed: string | undefined;
    void run.outcome.then((outcome) => {
      if (!changed && !signal) reportLine(`sitar: ${outcome}; waiting for a save, or Ctrl-C`);
    });
    while (!signal && !(changed = run.changedFile())) await sleep(POLL_MILLISECONDS);
    await run.end(signal === 'SIGINT' ? PATIENCE_MILLISECONDS : 0);
    if (!signal) await settled(run);
    if (signal) return EXIT.interrupted;
    reportLine(`\nsitar: '${changed}' changed; running again`);
  }
}

async function settled(run: WatchedRun): Promise<void> {
  for (let before; before !== run.presentVersions();) {
    before = run.presentVersions();
    await sleep(SETTLING_MILLISECONDS);
  }
}

function withoutWatchFiles(words: string[]): string[] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.filter((word, index) => index > end || !/^--watch-files(=|$)/.test(word));
}
