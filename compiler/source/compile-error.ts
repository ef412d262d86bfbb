// The errors that the stages of the compiler throw, and the interface through which they report without stopping.
import { messageOf } from '../../common/errors.js';
import type { Location } from './source-file.js';

export interface Note {
  message: string;
  at?: Location;
  /** Whether the note names the instance whose parameters cause the error. */
  isInstance?: boolean;
}

/** A mistake in the model. Stages throw it; the driver turns it into a diagnostic. */
export class CompileError extends Error {
  constructor(
    message: string,
    readonly at: Location,
    readonly notes: Note[] = [],
  ) {
    // Overload resolution makes and drops these by the thousand, and recording a stack trace is slow.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Puts off a costly message, such as one with a guess, for an error that overload resolution may drop unread. */
export function lateError(message: () => string, at: Location): CompileError {
  return Object.defineProperty(new CompileError('', at), 'message', { get: message });
}

/** A bug in one of the compiler's passes, caught before it could change the model's results. */
export class InternalError extends Error {
  readonly at: Location | undefined;

  constructor(pass: string, { name, at }: { name: string; at?: Location }, problem: string, cause?: unknown) {
    super(`the pass '${pass}' went wrong in '${name}': ${problem}`, { cause });
    this.at = at;
  }
}

/** JavaScript engines differ in the class and the message of this error. */
export const isStackOverflow = (error: unknown): boolean => /call stack|too much recursion/i.test(messageOf(error));

/** Takes a stage's warnings, and the errors after which it can go on. */
export interface Reporter {
  error(error: CompileError): void;
  /** `name` is the warning's entry in the manual. */
  warn(name: string, message: string, at: Location): void;
}

/** Runs a check, and reports the mistake that it throws. */
export function attempt<Result>(reporter: Reporter, check: () => Result): Result | undefined {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    reporter.error(error);
    return undefined;
  }
}
