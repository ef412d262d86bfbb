// The script of the thread on which the debugger runs a model. It is sent one job, and serves it until it is closed.
import { parentPort } from 'node:worker_threads';
import { LoadError, StudyError } from '../../core/api/errors.js';
import { debugOn, type DebugOptions } from '../../core/debug/debugger.js';
import { EngineEnd, type Reply } from '../../core/debug/remote/mailbox.js';
import { nodePlatform } from '../../node/load.js';
import { UsageError } from '../io/report.js';
import type { RunSettings } from '../run/run-job.js';
import { StudyRun } from '../run/run-study.js';

export interface DebugJob {
  settings: RunSettings;
  wasm: Uint8Array;
  input: Uint8Array;
  mailbox: SharedArrayBuffer;
}

export type ThreadMessage =
  | Reply
  | { kind: 'note'; text: string }
  | { kind: 'closed' }
  /** The model can't be loaded, or can't do what an option asks. */
  | { kind: 'unfit'; reason: string; isUsage: boolean };

const post = (message: ThreadMessage): void => parentPort!.postMessage(message);

async function serve({ settings, wasm, input, mailbox }: DebugJob): Promise<void> {
  const study = new StudyRun(settings.study ?? {});
  study.begin(0);
  const options: DebugOptions = {
    ...settings,
    ...settings.study,
    ...study.handlers,
    feedsNets: false,
    onNote: (text) => post({ kind: 'note', text }),
    finish(simulation): void {
      study.report(simulation, true);
      if (!simulation.hasMain) study.finish(simulation);
    },
  };
  // Nothing else happens on this thread.
  const platform = { ...nodePlatform({ ...settings, input }), nextTask: (): Promise<void> => Promise.resolve() };
  await debugOn(platform, wasm, options, new EngineEnd(mailbox, post)).finally(() => study.flush());
}

parentPort!.once('message', (job: DebugJob) => {
  void serve(job).then(
    () => post({ kind: 'closed' }),
    (error: unknown) => {
      if (error instanceof UsageError || error instanceof StudyError)
        return post({ kind: 'unfit', reason: error.message, isUsage: true });
      if (!(error instanceof LoadError)) throw error;
      const { file = job.settings.name, line = 1, column = 1 } = error.place ?? {};
      return post({ kind: 'unfit', reason: `${file}:${line}:${column}: error: ${error.reason}`, isUsage: false });
    },
  );
});
