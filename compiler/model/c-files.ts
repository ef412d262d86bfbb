// Chooses the language of each `.c` file. It is C, unless the model builds or links only when it is taken as C++.
import { CompileError, attempt, type Reporter } from '../source/compile-error.js';
import type { DiagnosticList } from '../source/diagnostic.js';
import type { Location, SourceFile } from '../source/source-file.js';

const MAY_BE_C = /\.[ch]$/;

/** One choice of languages for the `.c` files. It holds back its errors and warnings until it is chosen. */
export class Reading implements Reporter {
  /** For each file that is read as C: the first reason to think that it isn't. */
  readonly failures = new Map<string, CompileError>();
  readonly errors: CompileError[] = [];
  private readonly reports: ((reporter: Reporter) => void)[] = [];

  constructor(readonly takenAsCpp: ReadonlySet<string>) {}

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  readonly noteFailure = (path: string, error: CompileError): void => {
    if (!this.failures.has(path)) this.failures.set(path, error);
  };

  error(error: CompileError): void {
    this.errors.push(error);
    this.reports.push((reporter) => reporter.error(error));
  }

  warn(name: string, message: string, at: Location): void {
    this.reports.push((reporter) => reporter.warn(name, message, at));
  }

  /** What is found from now on goes straight to `reporter`. */
  reportTo(reporter: Reporter): void {
    for (const report of this.reports) report(reporter);
    this.error = (error) => reporter.error(error);
    this.warn = (name, message, at) => reporter.warn(name, message, at);
  }
}

/** Reads the model with all of `cFiles` as C, then with those that failed as C++, and at last with all as C++. */
export function inBestLanguages<Model>(
  cFiles: SourceFile[],
  diagnostics: DiagnosticList,
  read: (reading: Reading) => Model | undefined,
): Model | undefined {
  const reasons = new Map<string, CompileError>();
  let reading = new Reading(new Set());
  let withSoundCFiles: Reading | undefined;
  const allAsC = reading;
  for (;;) {
    const current = reading;
    const model = attempt(current, () => read(current));
    const { takenAsCpp, failures, errors } = current;
    if (!current.hasErrors) {
      for (const file of cFiles) if (takenAsCpp.has(file.path)) warnOfCpp(file, reasons.get(file.path), diagnostics);
      current.reportTo(diagnostics);
      return model;
    }
    // If nothing builds, the errors shown are C's, unless some reading finds no fault with any `.c` file or header.
    if (failures.size === 0 && errors.every(({ at }) => !MAY_BE_C.test(at.file.path))) withSoundCFiles ??= current;
    if (takenAsCpp.size === cFiles.length) return void (withSoundCFiles ?? allAsC).reportTo(diagnostics);
    for (const [path, error] of failures) reasons.set(path, error);
    reading = new Reading(
      new Set(failures.size > 0 ? [...takenAsCpp, ...failures.keys()] : cFiles.map(({ path }) => path)),
    );
  }
}

function warnOfCpp(file: SourceFile, reason: CompileError | undefined, reporter: Reporter): void {
  const why = reason ? `as C, ${reason.message}` : 'as C, the model fails';
  const at = reason?.at.file.path === file.path ? reason.at : { file, offset: 0 };
  reporter.warn('c-as-cpp', `'${file.path}' is compiled as C++, so rename it to .cpp (${why})`, at);
}
