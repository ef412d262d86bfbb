// The `DebugSession` that a front end holds. It passes each request to the engine on the model's thread, one at a time.
import { DebugError, type DebugSession, type Stop } from '../../api/debugging.js';
import type { Write } from '../../platform/platform.js';
import { FrontEnd, type Reply } from './mailbox.js';

export interface Connection {
  session: DebugSession;
  /** For the engine's `EngineEnd`. */
  buffer: SharedArrayBuffer;
  /** Takes each message from the engine. */
  receive(reply: Reply): void;
  /** The engine has returned; or it has thrown this error, with which all requests then reject. */
  end(error?: Error): void;
}

export function connect(onOutput: Write): Connection {
  const mailbox = new FrontEnd();
  let last: Promise<unknown> = Promise.resolve();
  let waiting: { resolve(value: unknown): void; reject(error: Error): void } | undefined;
  /** How many are under way or queued. */
  let moves = 0;
  let flag: Uint32Array | undefined;
  let ending: Error | undefined;
  let closing: Promise<void> | undefined;

  function ask<Result>(method: string, values: unknown[]): Promise<Result> {
    const answer = last.then(
      () =>
        new Promise((resolve, reject) => {
          if (ending) throw ending;
          waiting = { resolve, reject };
          mailbox.send({ method, values });
        }),
    );
    last = answer.catch(() => {});
    return answer as Promise<Result>;
  }

  const passed =
    <Result>(method: keyof DebugSession) =>
    (...values: unknown[]): Promise<Result> =>
      ask(method, values);

  function interrupt(): void {
    mailbox.setInterrupted(true);
    if (flag) Atomics.store(flag, 0, 1);
  }

  const session: DebugSession = {
    move(motion) {
      // An interrupt that came while the model was paused is void, and so is one that an earlier move has used.
      const clearInterrupt = (): void => mailbox.setInterrupted(closing !== undefined);
      if (moves++ === 0) clearInterrupt();
      const stop = ask<Stop>('move', [motion]).finally(() => (moves--, clearInterrupt()));
      last = stop.catch(() => {});
      return stop;
    },
    interrupt,
    addBreakpoint: passed('addBreakpoint'),
    addWatchpoint: passed('addWatchpoint'),
    removeBreakpoint: passed('removeBreakpoint'),
    enableBreakpoint: passed('enableBreakpoint'),
    breakpoints: passed('breakpoints'),
    backtrace: passed('backtrace'),
    variables: passed('variables'),
    evaluate: passed('evaluate'),
    children: passed('children'),
    complete: passed('complete'),
    places: passed('places'),
    waits: passed('waits'),
    nets: passed('nets'),
    close() {
      interrupt();
      return (closing ??= ending ? Promise.resolve() : ask('close', []));
    },
  };

  function settle(error: Error | undefined, value?: unknown): void {
    if (error) waiting?.reject(error);
    else waiting?.resolve(value);
    waiting = undefined;
  }

  return {
    session,
    buffer: mailbox.buffer,
    receive(reply): void {
      if (reply.kind === 'flag') flag = reply.flag;
      else if (reply.kind === 'answer') settle(undefined, reply.value);
      else if (reply.kind === 'refusal') settle(new DebugError(reply.reason));
      else {
        onOutput(reply.channel, reply.bytes);
        mailbox.acknowledgeOutput();
      }
    },
    end(error): void {
      ending ??= error ?? new DebugError('the session is closed');
      settle(error);
    },
  };
}
