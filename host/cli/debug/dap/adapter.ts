// `sitar debug --dap`: speaks the Debug Adapter Protocol on standard input and output. This file takes the requests in
// their order and answers them, and requests.ts says what each does.
import { setTimeout } from 'node:timers/promises';
import { DebugSession as Protocol, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf } from '../../../../common/errors.js';
import { EXIT, reportLine } from '../../io/report.js';
import type { Arguments } from '../../options/command.js';
import { NotStopped } from './driver.js';
import { Editor } from './editor.js';
import { Requests } from './requests.js';

/** A model that is deep in the library's code doesn't heed an interrupt, and must not outlive its editor. */
const CLOSING_MILLISECONDS = 2000;

/** Returns the exit code once the editor has left. */
export function serveEditor(commandLine: Arguments): Promise<number> {
  return new Promise((resolve) => new Adapter(commandLine, resolve).start(process.stdin, process.stdout));
}

class Adapter extends Protocol {
  private readonly requests: Requests;
  private queue: Promise<void> = Promise.resolve();
  private closing: Promise<unknown> | undefined;
  private exitCode: number = EXIT.done;

  constructor(
    commandLine: Arguments,
    private readonly onEnd: (exitCode: number) => void,
  ) {
    super();
    this.requests = new Requests(commandLine, new Editor((event) => this.sendEvent(event)));
    this.on('error', ({ body }: DebugProtocol.Event) => {
      reportLine(`sitar: error: can't talk to the editor: ${String(body)}`);
      this.exitCode = EXIT.wrongUsage;
    });
    process.stdin.on('end', () => this.shutdown());
  }

  override shutdown(): void {
    void this.close().then(() => process.stdout.write('', () => this.onEnd(this.exitCode)));
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const { command } = request;
    if (command === 'disconnect')
      return void this.close().then(() => {
        this.sendResponse(new Response(request));
        this.shutdown();
      });
    // A request ahead of this one may be waiting for the model to stop.
    if (command === 'pause' || command === 'terminate') this.requests.pause();
    const answered = this.queue.then(() => this.answer(request));
    // A command in the console may move the model for any length of time.
    if (command !== 'evaluate') this.queue = answered;
    return undefined;
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const { command } = request;
    const { handlers } = this.requests;
    const response: DebugProtocol.Response = new Response(request);
    try {
      if (!Object.hasOwn(handlers, command)) throw new Error(`the request '${command}' isn't supported`);
      const { body, afterwards } = (await handlers[command]((request.arguments ?? {}) as never)) ?? {};
      this.sendResponse({ ...response, body });
      afterwards?.();
    } catch (error) {
      const format = messageOf(error);
      const message = error instanceof NotStopped ? 'notStopped' : format;
      const body = { error: { id: 1, format, showUser: command === 'launch' || command === 'attach' } };
      this.sendResponse({ ...response, success: false, message, body });
    }
  }

  private close(): Promise<unknown> {
    return (this.closing ??= Promise.race([this.requests.close().catch(() => {}), setTimeout(CLOSING_MILLISECONDS)]));
  }
}
