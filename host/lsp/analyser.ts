// A thread that answers questions about models, one at a time. If it dies or hangs, the next question gets a new one.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../common/errors.js';
import type { Answer, Methods, Question } from './thread.js';

const TIMEOUT_MILLISECONDS = 60_000;
const HEAP_MEGABYTES = 2048;
/** Node's default reserves 512 MB of address space for each thread's compiled code. */
const CODE_MEGABYTES = 128;

export class Analyser {
  private worker: Worker | undefined = this.start();
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly complain: (message: string) => void) {}

  /** After a failure, reports it and resolves to undefined. */
  ask<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Awaited<ReturnType<Methods[Name]>> | undefined> {
    const result = this.last.then(() => this.send({ method, args }));
    this.last = result;
    return result as Promise<Awaited<ReturnType<Methods[Name]>> | undefined>;
  }

  private async send(question: Question): Promise<unknown> {
    const worker = (this.worker ??= this.start());
    const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
    worker.postMessage(question);
    const [answer] = (await once(worker, 'message', { signal }).catch((error) => {
      this.abandon(worker);
      return [{ failure: signal.aborted ? 'it took too long' : messageOf(error) }];
    })) as [Answer];
    if ('result' in answer) return answer.result;
    this.complain(`sitar: internal error in ${question.method}: ${answer.failure}`);
    return undefined;
  }

  private start(): Worker {
    const worker: Worker = new Worker(new URL('lsp-thread.cjs', import.meta.url), {
      // A check makes many short-lived objects, which a large young generation collects cheaply.
      resourceLimits: {
        maxOldGenerationSizeMb: HEAP_MEGABYTES,
        maxYoungGenerationSizeMb: 96,
        codeRangeSizeMb: CODE_MEGABYTES,
      },
      // The process's standard output carries the protocol, so the thread must not write to it.
      stdout: true,
    }).on('error', () => this.abandon(worker));
    return worker;
  }

  private abandon(worker: Worker): void {
    if (worker === this.worker) this.worker = undefined;
    void worker.terminate();
  }
}
