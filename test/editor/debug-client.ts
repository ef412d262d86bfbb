// An editor's side of the Debug Adapter Protocol, talking to a real `sitar debug --dap`.
import { once } from 'node:events';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { ChildProcessWithoutNullStreams } from 'node:child_process';

export class Client extends DebugClient {
  readonly output: Record<string, string> = { stdout: '', stderr: '', console: '' };
  readonly ended: Promise<unknown[]>;

  constructor(readonly adapter: ChildProcessWithoutNullStreams) {
    super('', '', 'sitar');
    this.defaultTimeout = 60_000;
    this.ended = once(adapter, 'exit');
    this.connect(adapter.stdout, adapter.stdin);
    this.on('output', ({ body }) => (this.output[body.category] += body.output));
  }

  /** Does something that moves the model, and gives the stop with its frames. */
  async stopAfter(action: () => Promise<unknown>) {
    const [[{ body }]] = await Promise.all([once(this, 'stopped'), action()]);
    const { stackFrames: frames } = (await this.stackTraceRequest({ threadId: body.threadId })).body;
    return { ...body, frames, line: frames[0].line };
  }

  move(request: string) {
    return this.stopAfter(() => this.send(request, { threadId: 1 }));
  }

  command(expression: string) {
    return this.evaluateRequest({ expression, context: 'repl' });
  }

  async value(expression: string, frameId?: number) {
    return (await this.evaluateRequest({ expression, frameId, context: 'watch' })).body.result;
  }

  async children(variablesReference: number, page = {}): Promise<Record<string, DebugProtocol.Variable>> {
    const { variables } = (await this.variablesRequest({ variablesReference, ...page })).body;
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  async breakAt(path: string, ...breakpoints: DebugProtocol.SourceBreakpoint[]) {
    return (await this.setBreakpointsRequest({ source: { path }, breakpoints })).body.breakpoints;
  }
}
