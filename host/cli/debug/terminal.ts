// The debugger on the command line. It reads commands from standard input, with history and completion on a terminal.
import readline from 'node:readline/promises';
import { isatty } from 'node:tty';
import { STANDARD_INPUT, STANDARD_OUTPUT } from '../../../contract/imports.js';
import { DebugError, type DebugSession } from '../../core/api/debugging.js';
import type { Write } from '../../core/platform/platform.js';
import { writeAll } from '../../node/files/descriptors.js';
import { EXIT, printLine, reportLine } from '../io/report.js';
import { Interpreter } from './interpreter.js';
import { WrongModel } from './open-session.js';

const NEW_LINE = 10;

/** `first` are commands to run before those of the input. Returns the exit code. */
export async function debugInTerminal(
  open: (onOutput: Write) => Promise<DebugSession>,
  first: string[],
): Promise<number> {
  const screen = new Screen();
  try {
    const session = await open((channel, bytes) => screen.showOutput(channel, bytes));
    await converse(session, screen, first).finally(() => session.close());
    screen.endLine();
    return EXIT.done;
  } catch (error) {
    if (error instanceof WrongModel) return EXIT.wrongModel;
    throw error;
  }
}

async function converse(session: DebugSession, screen: Screen, first: string[]): Promise<void> {
  const interpreter = new Interpreter(session, (lines) => screen.print(lines));
  const terminal = isatty(STANDARD_INPUT) && isatty(STANDARD_OUTPUT);
  const input = readline.createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    terminal,
    prompt: '(sitar) ',
    historySize: 1000,
    completer: (line) => interpreter.complete(line).catch((): [string[], string] => [[], line]),
  });
  // Lines that come while a command runs are kept from here on.
  const lines = input[Symbol.asyncIterator]();
  let state: 'waiting' | 'busy' | 'interrupted' = 'busy';
  let isOpen = true;

  // The library's code has no points, so a model can be beyond the reach of the first Ctrl-C.
  function onInterrupt(): void {
    if (state === 'waiting' && terminal) return input.write(null, { ctrl: true, name: 'u' });
    if (state !== 'busy') return void process.removeAllListeners('SIGINT').kill(process.pid, 'SIGINT');
    state = 'interrupted';
    return session.interrupt();
  }

  async function execute(line: string): Promise<void> {
    state = 'busy';
    try {
      await interpreter.execute(line);
    } catch (error) {
      if (!(error instanceof DebugError)) throw error;
      screen.endLine();
      reportLine(`error: ${error.message}`);
    }
    state = 'waiting';
  }

  process.on('SIGINT', onInterrupt);
  input.on('SIGINT', onInterrupt).on('close', () => (isOpen = false));
  for (const line of ['start', ...first]) if (!interpreter.hasQuit) await execute(line);
  for (let last = ''; !interpreter.hasQuit;) {
    if (terminal && isOpen) input.prompt();
    const next = await lines.next();
    if (next.done) break;
    // As in gdb, Return alone repeats a step.
    last = terminal && next.value.trim() === '' && Interpreter.repeats(last) ? last : next.value;
    await execute(last);
  }
  input.close();
}

/** The model's output and the debugger's share it, and a log leaves its line open. */
class Screen {
  private isLineOpen = false;

  showOutput(channel: number, bytes: Uint8Array): void {
    writeAll(channel, bytes);
    if (channel === STANDARD_OUTPUT) this.isLineOpen = bytes.at(-1) !== NEW_LINE;
  }

  print(lines: string[]): void {
    this.endLine();
    for (const line of lines) printLine(line);
  }

  endLine(): void {
    if (this.isLineOpen) printLine('');
    this.isLineOpen = false;
  }
}
