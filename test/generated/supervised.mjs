// Runs jobs in a child process, so that a hang or a crash is one job's result and the suite goes on.
import { fork } from 'node:child_process';

export class Supervised {
  /** `script` calls `serve`. */
  constructor(script, { args = [], heapMegabytes = 2048 } = {}) {
    const options = { serialization: 'advanced', execArgv: [`--max-old-space-size=${heapMegabytes}`] };
    this.start = () => fork(script, args, options);
  }

  /** Resolves to the job's answer, or to `{ problem }`. */
  ask(job, seconds) {
    const child = (this.child ??= this.start());
    return new Promise((resolve) => {
      const finish = (answer) => {
        clearTimeout(watchdog);
        child.off('message', finish).off('exit', died);
        resolve(answer);
      };
      const giveUp = (problem) => {
        this.close();
        finish({ problem });
      };
      const died = (code, signal) => giveUp(`crash: the process ended with ${signal ?? code}`);
      const watchdog = setTimeout(giveUp, seconds * 1000, `hang: no answer in ${seconds} s`);
      child.on('message', finish).on('exit', died).send(job);
    });
  }

  close() {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }
}

export function serve(answer) {
  process.on('message', async (job) => {
    try {
      process.send(await answer(job));
    } catch (error) {
      process.send({ problem: `exception: ${error?.stack ?? error}` });
    }
  });
}
