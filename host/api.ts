// The package's public face, but for `load`, which each platform adds.
import type * as compiler from '../compiler/index.js';

export type { CompileOptions } from '../compiler/options.js';
export type { Diagnostic } from '../compiler/source/diagnostic.js';
export { formatDiagnostic } from '../compiler/source/diagnostic.js';
export type * from './core/api/coverage.js';
export { lcovText } from './core/observers/coverage/report.js';
export { backtraceLines } from './core/backtrace/text.js';
export type { BacktraceFrame, SourcePlace, Time } from './core/api/errors.js';
export { LoadError, PartitionError, RunFailure, StudyError } from './core/api/errors.js';
export type { ImportedFunction, LoadOptions, StatisticsOptions, StudyOptions } from './core/api/options.js';
export type { LogLine } from './core/api/log-line.js';
export { parseLogLine } from './core/api/log-line.js';
export type * from './core/api/module-info.js';
export type { Net, NewToken, Token } from './core/net.js';
export type { Profile } from './core/api/profile.js';
export type { MainOptions, RunOptions, Simulation } from './core/simulation.js';
export type * from './core/api/statistics.js';
export type { Stall, Stuck, WaitGraph, WaitedNet, WaitingModule } from './core/api/waiting.js';
export { DeadlockFailure } from './core/api/waiting.js';
export type { Scalar, Value } from './core/api/value.js';

/** Finds a model's errors and warnings without building it. */
export const check: typeof compiler.check = async (options) => (await import('../compiler/index.js')).check(options);

/** Compiles a model's sources. The compiler is loaded on the first call. */
export const compile: typeof compiler.compile = async (options) =>
  (await import('../compiler/index.js')).compile(options);
