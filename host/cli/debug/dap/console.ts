// An editor's debug console, which takes both expressions and the commands of `sitar debug`.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DebugError, type DebugSession } from '../../../core/api/debugging.js';
import { ALIASES } from '../commands.js';
import { Interpreter } from '../interpreter.js';
import type { Driver } from './driver.js';
import type { Inspection } from './inspection.js';

type Result = DebugProtocol.EvaluateResponse['body'];

/** A word that stands by itself, as in `list 20` or `p/x`, but not in `list.head`. */
const FIRST_WORD = /^\s*([\w-]+)(?:[\s/]|$)/;

export class DebugConsole {
  private readonly interpreter: Interpreter;
  /** What the present command has done. */
  private printed: string[] = [];
  private hasMoved = false;

  constructor(
    private readonly session: DebugSession,
    private readonly driver: Driver,
  ) {
    const move: DebugSession['move'] = (motion) => {
      this.hasMoved = true;
      return driver.move(motion);
    };
    this.interpreter = new Interpreter(
      { ...session, move },
      (lines) => (this.printed = this.printed.concat(lines)),
      () => {},
    );
  }

  /** A command's whole name comes before a variable of that name, and a variable before a short form such as `n`. */
  async evaluate(line: string, frame: number, inspection: Inspection): Promise<Result> {
    const word = FIRST_WORD.exec(line)?.[1] ?? '';
    if (Interpreter.isCommand(word)) return this.execute(line, frame);
    return inspection.evaluate(line, frame).catch((error: unknown) => {
      if (error instanceof DebugError && Object.hasOwn(ALIASES, word)) return this.execute(line, frame);
      throw error;
    });
  }

  /** Gives what could take the place of `partial`, with which the line ends. */
  async complete(line: string, frame: number): Promise<[words: string[], partial: string]> {
    const { interpreter, session } = this;
    interpreter.frame = frame;
    const word = /^\s*([\w-]+)\s/.exec(line)?.[1] ?? '';
    if (Interpreter.isCommand(word) || Object.hasOwn(ALIASES, word)) return interpreter.complete(line);
    const [commands, start] = /^\s*[\w-]*$/.test(line) ? await interpreter.complete(line) : [[], ''];
    if (commands.length > 0 && start.includes('-')) return [commands, start];
    return [[...new Set([...(await session.complete(line, frame)), ...commands])], /\w*$/.exec(line)![0]];
  }

  private async execute(line: string, frame: number): Promise<Result> {
    const { interpreter, driver } = this;
    driver.checkStopped();
    interpreter.frame = frame;
    try {
      await interpreter.execute(line);
      if (interpreter.hasQuit) driver.exit();
      return { result: this.printed.join('\n'), variablesReference: 0 };
    } finally {
      if (this.hasMoved) driver.arrive();
      [this.printed, this.hasMoved] = [[], false];
    }
  }
}
