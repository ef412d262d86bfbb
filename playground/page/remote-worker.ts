// A web worker that takes one call at a time, and can be ended whatever it is doing.
import { wrap, type Remote } from 'comlink';

export class RemoteWorker<Api> {
  private readonly worker: Worker;
  private readonly api: Remote<Api>;
  private last: Promise<unknown> = Promise.resolve();
  private fail: ((error: Error) => void) | undefined;
  private error: Error | undefined;

  constructor(script: string) {
    this.worker = new Worker(script, { type: 'module' });
    this.api = wrap<Api>(this.worker);
    this.worker.addEventListener('error', ({ message }) => {
      this.error = new Error(message ?? `can't load ${script}`);
      this.fail?.(this.error);
    });
  }

  call<Result>(action: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    const begin = (resolve: (result: Result) => void, reject: (error: Error) => void): void => {
      this.fail = reject;
      if (this.error) reject(this.error);
      else action(this.api).then(resolve, reject);
    };
    const result = this.last.then(() => new Promise(begin));
    this.last = result.catch(() => {});
    return result;
  }

  /** Calls that are under way never return. */
  end(): void {
    this.worker.terminate();
  }
}
