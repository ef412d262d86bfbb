// What the adapter does for each request of the Debug Adapter Protocol. A handler has its request's name, and gives the
// body of the response.
import { InitializedEvent, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DebugError, type DebugSession, type Motion } from '../../../core/api/debugging.js';
import type { Arguments } from '../../options/command.js';
import { Breakpoints } from './breakpoints.js';
import { DebugConsole } from './console.js';
import { Driver, type Preferences } from './driver.js';
import { THREAD, type Editor } from './editor.js';
import { Inspection, frameOf, timeText } from './inspection.js';
import { launch, type LaunchAttributes } from './launch.js';

/** `afterwards` runs once the response has been sent, for the events that must follow it. */
export type Reply = { body?: object; afterwards?: () => void } | void;
export type Handlers = Record<string, (request: never) => Reply | Promise<Reply>>;

const END_FILTER = 'end';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsStepBack: true,
  supportsConditionalBreakpoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsEvaluateForHovers: true,
  supportsExceptionInfoRequest: true,
  supportsTerminateRequest: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['.', '>', ' '],
  exceptionBreakpointFilters: [
    { filter: END_FILTER, label: 'End of the run', description: 'Pause at the end, to look around or go back' },
  ],
};

interface Launched {
  session: DebugSession;
  driver: Driver;
  console: DebugConsole;
  stopsOnEntry: boolean;
  inspection?: Inspection;
}

export class Requests {
  private readonly breakpoints: Breakpoints;
  private readonly preferences: Preferences;
  private model: Launched | undefined;
  private isConfigured = false;

  constructor(
    private readonly commandLine: Arguments,
    private readonly editor: Editor,
  ) {
    const breakpoints = (this.breakpoints = new Breakpoints(editor));
    this.preferences = { neverStops: false, stopsAtEnd: false, numberOf: (id) => breakpoints.numberOf(id) };
  }

  readonly handlers: Handlers = {
    initialize: (request: DebugProtocol.InitializeRequestArguments) => {
      this.editor.introduce(request);
      return { body: CAPABILITIES, afterwards: () => this.editor.send(new InitializedEvent()) };
    },
    launch: (attributes: LaunchAttributes) => this.launch(attributes),
    configurationDone: () => {
      if (this.isConfigured) return {};
      this.isConfigured = true;
      return { afterwards: () => this.beginIfReady() };
    },

    setBreakpoints: ({ source, lines = [], breakpoints }: DebugProtocol.SetBreakpointsArguments) => {
      const file = this.editor.fileOf(source);
      const wanted = (breakpoints ?? lines.map((line): DebugProtocol.SourceBreakpoint => ({ line }))).map(
        ({ line, condition }) => ({ at: { file, line: line + 1 - this.editor.firstLine }, condition }),
      );
      return this.setBreakpoints(`file ${file}`, wanted);
    },
    setFunctionBreakpoints: ({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments) =>
      this.setBreakpoints(
        'functions',
        breakpoints.map(({ name, condition }) => ({ at: { function: name.trim() }, condition })),
      ),
    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) =>
      this.setBreakpoints(
        'data',
        breakpoints.map(({ dataId, condition }) => ({ dataId, condition })),
      ),
    setExceptionBreakpoints: ({ filters }: DebugProtocol.SetExceptionBreakpointsArguments) => {
      this.preferences.stopsAtEnd = filters.includes(END_FILTER) && !this.preferences.neverStops;
    },
    dataBreakpointInfo: async (request: DebugProtocol.DataBreakpointInfoArguments) => ({
      body: await this.inspection.dataBreakpointInfo(request),
    }),

    continue: () => ({ ...this.go('continue'), body: { allThreadsContinued: true } }),
    next: () => this.go('next'),
    stepIn: () => this.go('step'),
    stepOut: () => this.go('finish'),
    stepBack: () => this.go('reverse-next'),
    reverseContinue: () => this.go('reverse-continue'),
    pause: () => this.pause(),

    threads: () => ({ body: { threads: [{ id: THREAD, name: this.threadName }] } }),
    stackTrace: async (request: DebugProtocol.StackTraceArguments) => ({
      body: await this.inspection.stackTrace(request),
    }),
    scopes: async (request: DebugProtocol.ScopesArguments) => ({
      body: { scopes: await this.inspection.scopes(request) },
    }),
    variables: async (request: DebugProtocol.VariablesArguments) => ({
      body: { variables: await this.inspection.variables(request) },
    }),
    evaluate: async ({ expression, frameId, context, format }: DebugProtocol.EvaluateArguments) => ({
      body: await (context === 'repl'
        ? this.launched.console.evaluate(expression, frameOf(frameId), this.inspection)
        : this.inspection.evaluate(expression, frameOf(frameId), format?.hex)),
    }),
    completions: (request: DebugProtocol.CompletionsArguments) => this.complete(request),
    exceptionInfo: () => {
      const { reason, message } = this.inspection.stop;
      if (reason !== 'failure' && reason !== 'deadlock') throw new DebugError("the model hasn't failed");
      return { body: { exceptionId: reason, description: message, breakMode: 'always' } };
    },
    terminate: () => {
      this.pause();
      return { afterwards: () => this.editor.send(new TerminatedEvent()) };
    },
  };

  pause(): void {
    this.model?.driver.pause();
  }

  /** Lets the engine finish the files of options such as `--vcd`. */
  async close(): Promise<void> {
    this.pause();
    await this.model?.session.close();
  }

  private async launch(attributes: LaunchAttributes): Promise<Reply> {
    if (this.model) throw new DebugError('a model has already been launched');
    const { editor, preferences } = this;
    const { session, start } = await launch(this.commandLine, attributes, editor);
    const driver = new Driver(session, start, editor, preferences);
    if (attributes.noDebug) Object.assign(preferences, { neverStops: true, stopsAtEnd: false });
    else await this.breakpoints.attach(session);
    const stopsOnEntry = Boolean(attributes.stopOnEntry) && !attributes.noDebug;
    this.model = { session, driver, console: new DebugConsole(session, driver), stopsOnEntry };
    return { afterwards: () => this.beginIfReady() };
  }

  /** `launch` and `configurationDone` may come in either order. */
  private beginIfReady(): void {
    if (this.isConfigured) this.model?.driver.begin(this.model.stopsOnEntry);
  }

  private async setBreakpoints(...list: Parameters<Breakpoints['replace']>): Promise<Reply> {
    const replace = (): Promise<DebugProtocol.Breakpoint[]> => this.breakpoints.replace(...list);
    return { body: { breakpoints: await (this.model?.driver.inPause(replace) ?? replace()) } };
  }

  private go(kind: Exclude<Motion['kind'], 'goto'>): { afterwards: () => void } {
    const { driver } = this.launched;
    driver.checkStopped();
    return { afterwards: () => driver.go({ kind }) };
  }

  private async complete({ text, line, column, frameId }: DebugProtocol.CompletionsArguments): Promise<Reply> {
    const { firstLine, firstColumn } = this.editor;
    const { console, driver } = this.launched;
    const before = (text.split('\n')[(line ?? firstLine) - firstLine] ?? '').slice(0, column - firstColumn);
    const [words, { length }] = driver.isMoving ? [[], ''] : await console.complete(before, frameOf(frameId));
    return {
      body: { targets: words.map((label) => ({ label, start: before.length - length + firstColumn, length })) },
    };
  }

  private get threadName(): string {
    const driver = this.model?.driver;
    return !driver || driver.isMoving
      ? 'The model'
      : `${driver.stop.module ?? 'The model'} at ${timeText(driver.stop)}`;
  }

  private get launched(): Launched {
    if (!this.model) throw new DebugError('no model has been launched');
    return this.model;
  }

  private get inspection(): Inspection {
    const model = this.launched;
    const { session, driver } = model;
    driver.checkStopped();
    if (model.inspection?.stop !== driver.stop) model.inspection = new Inspection(session, this.editor, driver.stop);
    return model.inspection;
  }
}
