// A thread that answers questions about models, one at a time. If it dies or hangs, the next question gets a new one.
import { Worker } from 'node:worker_threads';
import type { Answer, Methods, Question } from './thread.js';

const PATIENCE_MILLISECONDS = 60_000;
const HEAP_MEGABYTES = 2048;

export class Analyser {
  private worker: Worker | undefined = this.start();
  private last: Promise<unknown> = Promise.resolve();
  private settle: ((answer: Answer) => void) | undefined;

  constructor(private readonly complain: (message: string) => void) {}

  /** Undefined after a failure, which has been reported. */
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
    const timer = setTimeout(() => this.abandon(worker, 'it took too long'), PATIENCE_MILLISECONDS);
    const answer = await new Promise<Answer>((resolve) => {
      this.settle = resolve;
      worker.postMessage(question);
    });
    clearTimeout(timer);
    if ('result' in answer) return answer.result;
    this.complain(`sitar: internal error in ${question.method}: ${answer.failure}`);
    return undefined;
  }

  private start(): Worker {
    const worker: Worker = new Worker(new URL('lsp-thread.cjs', import.meta.url), {
      // A check makes much garbage that dies young.
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES, maxYoungGenerationSizeMb: 96 },
      // Standard output is the protocol's.
      stdout: true,
    })
      .on('message', (answer: Answer) => worker === this.worker && this.settle?.(answer))
      .on('error', (error) => this.abandon(worker, error.message));
    return worker;
  }

  private abandon(worker: Worker, failure: string): void {
    if (worker !== this.worker) return;
    this.worker = undefined;
    void worker.terminate();
    this.settle?.({ failure });
  }
}
