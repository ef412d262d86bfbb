// Builds a model for the debugger, and starts the engine on a thread of its own.
import { formatDiagnostic } from '../../../compiler/source/diagnostic.js';
import type { DebugSession } from '../../core/api/debugging.js';
import { connect } from '../../core/debug/remote/session.js';
import type { Write } from '../../core/platform/platform.js';
import { statusOf } from '../../node/files/disk.js';
import { startScript, threadsBooted } from '../../node/threads.js';
import { tuneForOneRun } from '../../node/v8-flags.js';
import { buildArgumentsIn } from '../build/build-arguments.js';
import { compileAsAsked, compileOptions, reportCompilation } from '../build/compile-sources.js';
import { builtModel } from '../build/given-model.js';
import { readInput } from '../io/input-files.js';
import { UsageError } from '../io/report.js';
import { Arguments } from '../options/command.js';
import { DEBUG_OPTIONS, readDebugSettings } from './debug-options.js';
import type { DebugJob, ThreadMessage } from './debug-thread.js';

export interface Listeners {
  /** Takes the model's output. Channel 1 is standard output. */
  onOutput: Write;
  /** Takes each diagnostic of the build, and each note of the run. */
  report(text: string): void;
}

/** The model's build is wrong, or it can't be loaded. The reason has been reported. */
export class WrongModel extends Error {}

/** It throws a `UsageError` or a `WrongModel`, and so may the session's requests if the model can't be started. */
export async function openSession(given: Arguments, { onOutput, report }: Listeners): Promise<DebugSession> {
  const settings = readDebugSettings(given);
  const input = given.has('stdin') ? readInput(given.one('stdin')!) : new Uint8Array(0);
  const wasm = await build(sourcesOf(given, report), report);
  const thread = startScript('./debug-thread.cjs');
  await threadsBooted();
  tuneForOneRun(wasm);
  const connection = connect(onOutput);
  thread.on('error', connection.end).on('message', (message: ThreadMessage) => {
    if (message.kind === 'note') report(message.text);
    else if (message.kind === 'closed') connection.end();
    else if (message.kind !== 'unfit') connection.receive(message);
    else if (message.isUsage) connection.end(new UsageError(message.reason));
    else {
      report(message.reason);
      connection.end(new WrongModel(message.reason));
    }
  });
  thread.postMessage({ settings, wasm, input, mailbox: connection.buffer } satisfies DebugJob);
  return connection.session;
}

/** The command line for a build: the given one, or the one with which the given model was built. */
function sourcesOf(given: Arguments, report: Listeners['report']): Arguments {
  const wasm = builtModel(given);
  if (!wasm) return given;
  const [name] = given.files;
  const words = buildArgumentsIn(wasm);
  if (!words) throw new UsageError(`'${name}' doesn't say how it was built; give the debugger its source files`);
  const sources = new Arguments({ usage: '<files..>', options: DEBUG_OPTIONS }, words);
  for (const file of sources.files) {
    const status = statusOf(file);
    if (!status) throw new UsageError(`the debugger builds '${name}' again, and its source '${file}' isn't here`);
    if (status.mtimeMs > statusOf(name)!.mtimeMs)
      report(`sitar: note: '${file}' has changed since '${name}' was built`);
  }
  return sources;
}

async function build(given: Arguments, report: Listeners['report']): Promise<Uint8Array> {
  const { diagnostics, ...compilation } = await compileAsAsked(given, { ...compileOptions(given), debug: true });
  for (const diagnostic of diagnostics) report(formatDiagnostic(diagnostic));
  const { wasm } = await reportCompilation(given, { ...compilation, diagnostics: [] });
  if (!wasm) throw new WrongModel("the model can't be built");
  return wasm;
}
