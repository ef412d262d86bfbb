// The package's public face in Node.
import type * as compiler from '../../compiler/index.js';

export type { Diagnostic } from '../../compiler/source/diagnostic.js';
export { formatDiagnostic } from '../../compiler/source/diagnostic.js';
export type { SourcePlace, Time } from '../core/errors.js';
export { LoadError, RunFailure } from '../core/errors.js';
export type { Scalar, Value } from '../core/members.js';
export type { ImportedFunction } from '../core/model-imports.js';
export type { Net, NewToken, Token } from '../core/net.js';
export type { RunOptions, Simulation } from '../core/simulation.js';
export type { LoadOptions } from './load.js';
export { load } from './load.js';

/** Compiles a model's sources. The compiler is loaded on the first call. */
export const compile: typeof compiler.compile = async (options) =>
  (await import('../../compiler/index.js')).compile(options);
