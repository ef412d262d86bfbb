// Lets the main thread question the other threads while they run wasm, which never returns to an event loop. It uses
// Node's inspector within the process, and opens no port. V8 takes a message at the next loop or call, or during a wait.
import { Session } from 'node:inspector';
import { ANSWERS, type Answers } from './answers.js';

/** A thread that is blocked in a system call, as when it reads a pipe, doesn't answer. */
const PATIENCE_MILLISECONDS = 2000;

type Answer<Name extends keyof Answers> = Required<Answers>[Name];

export class InspectedThread {
  hasEnded = false;
  private readonly waiting = new Map<number, (result: unknown) => void>();
  private sent = 0;

  constructor(private readonly post: (message: string) => void) {}

  /** A command of the Chrome DevTools Protocol. Gives undefined if it fails, or if the thread ends or doesn't answer. */
  send<Result>(method: string, params: object = {}): Promise<Result | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined);
    const id = ++this.sent;
    return new Promise((resolve) => {
      const timer = setTimeout(() => settle(undefined), PATIENCE_MILLISECONDS);
      const settle = (result: unknown): void => {
        clearTimeout(timer);
        this.waiting.delete(id);
        resolve(result as Result | undefined);
      };
      this.waiting.set(id, settle);
      this.post(JSON.stringify({ id, method, params }));
    });
  }

  /** Also undefined if the thread has no such answer. */
  async ask<Name extends keyof Answers>(
    name: Name,
    ...values: Parameters<Answer<Name>>
  ): Promise<ReturnType<Answer<Name>> | undefined> {
    const expression = `globalThis.${ANSWERS}?.${name}?.(...${JSON.stringify(values)})`;
    type Evaluated = { result: { value?: ReturnType<Answer<Name>> }; exceptionDetails?: object };
    const reply = await this.send<Evaluated>('Runtime.evaluate', { expression, returnByValue: true });
    return reply?.exceptionDetails ? undefined : reply?.result.value;
  }

  receive(message: string): void {
    const { id, result } = JSON.parse(message) as { id: number; result?: unknown };
    this.waiting.get(id)?.(result);
  }

  end(): void {
    this.hasEnded = true;
    for (const settle of this.waiting.values()) settle(undefined);
  }
}

/**
 * Tells `onThread` of each of the process's threads, and then of each that starts. The result ends that, and must be
 * called before the process ends, or Node would wait for it.
 */
export function inspectThreads(onThread: (thread: InspectedThread) => void): () => void {
  const session = new Session();
  const threads = new Map<string, InspectedThread>();
  session.connect();
  session.on('NodeWorker.attachedToWorker', ({ params: { sessionId } }) => {
    const thread = new InspectedThread((message) =>
      session.post('NodeWorker.sendMessageToWorker', { sessionId, message }),
    );
    threads.set(sessionId, thread);
    onThread(thread);
  });
  session.on('NodeWorker.receivedMessageFromWorker', ({ params }) =>
    threads.get(params.sessionId)?.receive(params.message),
  );
  session.on('NodeWorker.detachedFromWorker', ({ params }) => threads.get(params.sessionId)?.end());
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  return () => {
    for (const thread of threads.values()) thread.end();
    session.disconnect();
  };
}
