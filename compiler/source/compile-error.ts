import { messageOf } from '../../common/errors.js';
import type { Location } from './source-file.js';

export interface Note {
  message: string;
  at?: Location;
  /** It names the instance whose parameters cause the error. */
  isInstance?: boolean;
}

/** A mistake in the model. Stages throw it; the driver turns it into a diagnostic. */
export class CompileError extends Error {
  constructor(
    message: string,
    readonly at: Location,
    readonly notes: Note[] = [],
  ) {
    // Overload resolution makes and drops these by the thousand, and a stack is dear to record.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A fault of the compiler's own, which it has caught before it could reach the model's results. */
export class InternalError extends Error {
  readonly at: Location | undefined;

  constructor(pass: string, { name, at }: { name: string; at?: Location }, problem: string, cause?: unknown) {
    super(`the pass '${pass}' went wrong in '${name}': ${problem}`, { cause });
    this.at = at;
  }
}

/** Engines differ in its class and its words. */
export const isStackOverflow = (error: unknown): boolean => /call stack|too much recursion/i.test(messageOf(error));

/** Where stages put what doesn't stop them at once. */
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
