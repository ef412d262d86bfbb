// `sitar run --watch-files`: runs the model again on each save, until a signal comes.
import { compileOptions } from '../build/compile-sources.js';
import { EXIT, reportLine } from '../io/report.js';
import { ownWords, type Arguments } from '../options/command.js';
import { Saves } from './saves.js';
import { WatchedRun } from './watched-run.js';

/** After a signal, the run may have output to flush or a checkpoint to save. */
const INTERRUPT_TIMEOUT_MILLISECONDS = 3000;

/** Returns the exit code. */
export async function watchFiles(given: Arguments): Promise<number> {
  // No save would mend wrong usage, so it ends the command here.
  compileOptions(given);
  const own = ownWords(given.words).length;
  const words = given.words.filter((word, index) => index >= own || !/^--watch-files(=|$)/.test(word));
  let signal: NodeJS.Signals | undefined;
  const signalled = new Promise<void>((resolve) => {
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(name, () => resolve(void (signal = name)));
  });
  for (;;) {
    const saves = new Saves();
    for (const file of [...given.files, ...given.all('partition'), ...given.all('config')]) saves.watch(file);
    const run = new WatchedRun(words, (file, version) => saves.watch(file, version));
    let changed: string | void = undefined;
    void run.outcome.then((outcome) => {
      if (!changed && !signal) reportLine(`sitar: ${outcome}; waiting for a save, or Ctrl-C`);
    });
    changed = await Promise.race([saves.first, signalled]);
    // The terminal's Ctrl-C has reached the run by itself.
    if (signal && signal !== 'SIGINT') run.signal('SIGTERM');
    await run.end(signal ? INTERRUPT_TIMEOUT_MILLISECONDS : 0);
    if (!signal) await saves.close();
    if (signal) return signal === 'SIGTERM' ? EXIT.terminated : EXIT.interrupted;
    reportLine(`\nsitar: '${changed}' changed; running again`);
  }
}
