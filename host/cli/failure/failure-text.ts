// Words a model's failure for standard error: the place and its line, the backtrace, and the way into the debugger.
import { formatDiagnostic, type Diagnostic } from '../../../compiler/source/diagnostic.js';
import { backtraceLines } from '../../core/backtrace/text.js';
import { RunFailure, type LoadError } from '../../core/api/errors.js';
import { readIfPresent, statusOf } from '../../node/files/disk.js';
import { debugCommand, type DebugWords } from './debug-command.js';

/** `name` is that of the model's file. */
export function failureText(
  error: RunFailure | LoadError,
  name: string,
  severity: Diagnostic['severity'] = 'error',
): string {
  const diagnostic = { ...diagnosticOf(error, name), severity, notes: [] };
  const heading = error.place ? formatDiagnostic(diagnostic) : `${name}: ${severity}: ${error.reason}`;
  if (!(error instanceof RunFailure)) return heading;
  return [heading, ...backtraceLines(error.backtrace), `note: ${error.context}`].join('\n');
}

export function debugAdvice({ time, instance }: RunFailure, words: DebugWords): string {
  const hasBegun = instance !== undefined || time.cycle + time.phase > 0;
  return `note: to debug it, run: ${debugCommand(words, hasBegun ? time.cycle : undefined)}`;
}

/** The run may yet go on, so it is only a warning. */
export function interruptionText(
  interruption: RunFailure | undefined,
  { name, debugWords }: { name: string; debugWords?: DebugWords },
): string | undefined {
  if (!interruption) return undefined;
  const text = failureText(interruption, name, 'warning');
  return debugWords ? `${text}\n${debugAdvice(interruption, debugWords)}` : text;
}

export function diagnosticOf(error: RunFailure | LoadError, name: string): Diagnostic {
  const { place = { file: name, line: 1, column: 1 } } = error;
  // The excerpt is a courtesy: a built model needs no source beside it.
  const source = error.place && statusOf(place.file)?.isFile() ? readIfPresent(place.file) : undefined;
  const excerpt = source?.toString().split(/\r?\n/)[place.line - 1] ?? '';
  const notes = error instanceof RunFailure ? [{ message: error.context }] : [];
  return { severity: 'error', message: error.reason, ...place, excerpt, notes };
}
