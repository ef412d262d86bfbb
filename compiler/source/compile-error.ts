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
