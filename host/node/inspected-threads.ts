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
 * Tells `onThread` of each of the process's threads, and later of each that starts. The result ends that, and must be
 * called before the process ends, or Node would wait for it.
 */
export async function inspectThreads(onThread: (thread: InspectedThread) => void): Promise<() => void> {
  const session = new Session();
  const threads = new Map<string, InspectedThread>();
  // An event interrupts this thread too, perhaps within Node's own code for timers, so its handler must wait its turn.
  const inTurn =
    <Params>(handle: (params: Params) => void) =>
    ({ params }: { params: Params }): void =>
      void Promise.resolve(params).then(handle);
  session.connect();
  session.on(
    'NodeWorker.attachedToWorker',
    inTurn(({ sessionId }) => {
      const post = (message: string): void => session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
      const thread = new InspectedThread(post);
      threads.set(sessionId, thread);
      onThread(thread);
    }),
  );
  session.on(
    'NodeWorker.receivedMessageFromWorker',
    inTurn(({ sessionId, message }) => threads.get(sessionId)?.receive(message)),
  );
  session.on(
    'NodeWorker.detachedFromWorker',
    inTurn(({ sessionId }) => threads.get(sessionId)?.end()),
  );
  await new Promise((resolve) => session.post('NodeWorker.enable', { waitForDebuggerOnStart: false }, resolve));
  return () => {
    for (const thread of threads.values()) thread.end();
    session.disconnect();
  };
}
