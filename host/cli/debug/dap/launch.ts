// Opens the session that a `launch` request asks for. Its attributes add to the adapter's own command line.
import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { SOURCE_FILE } from '../../../../common/file-kinds.js';
import type { DebugSession, Stop } from '../../../core/api/debugging.js';
import { onDisk } from '../../../node/files/disk.js';
import { UsageError } from '../../io/report.js';
import { Arguments } from '../../options/command.js';
import { DEBUG_OPTIONS } from '../debug-options.js';
import { WrongModel, openSession } from '../open-session.js';
import type { Editor } from './editor.js';

/** editors/vscode/package.json describes these. They come from a file of the user's, and so may have any type. */
export interface LaunchAttributes extends DebugProtocol.LaunchRequestArguments {
  program?: unknown;
  files?: unknown;
  args?: unknown;
  cwd?: unknown;
  stopOnEntry?: unknown;
}

const DIAGNOSTIC = /^(.+?):(\d+):(\d+): (error|warning): .*/;

/** Builds the model, and runs it to its start. */
export async function launch(
  commandLine: Arguments,
  attributes: LaunchAttributes,
  editor: Editor,
): Promise<{ session: DebugSession; start: Stop }> {
  const [cwd] = wordsIn(attributes, 'cwd');
  const ownFiles = commandLine.files.map((file) => (cwd ? path.resolve(file) : file));
  const given = argumentsOf(commandLine, ownFiles, attributes);
  if (cwd) onDisk(UsageError, 'read', cwd, () => process.chdir(cwd));
  let firstError: string | undefined;
  function report(text: string): void {
    const [heading, file, line, column, severity] = DIAGNOSTIC.exec(text) ?? [];
    if (severity === 'error') firstError ??= heading;
    editor.say(text, 'stderr', heading ? { file, line: Number(line), column: Number(column) } : undefined);
  }
  try {
    const session = await openSession(given, { onOutput: editor.showOutput.bind(editor), report });
    return { session, start: await session.move({ kind: 'start' }) };
  } catch (error) {
    throw error instanceof WrongModel && firstError ? new WrongModel(firstError) : error;
  }
}

/** `ownFiles` count only if the attributes name none. */
function argumentsOf(commandLine: Arguments, ownFiles: string[], attributes: LaunchAttributes): Arguments {
  const parse = (words: string[]): Arguments => new Arguments({ usage: '[files..]', options: DEBUG_OPTIONS }, words);
  const args = parse(wordsIn(attributes, 'args'));
  const named = [...wordsIn(attributes, 'program'), ...wordsIn(attributes, 'files')];
  const files = [...(named.length > 0 ? named : ownFiles), ...args.files.filter((word) => SOURCE_FILE.test(word))];
  if (files.length === 0) throw new UsageError("no input files: name them in the attribute 'program' or 'files'");
  const options = [commandLine, args].flatMap((each) => each.wordsOf(Object.keys(DEBUG_OPTIONS)));
  // Elsewhere, `args` are the program's own.
  const passed = [...commandLine.passed, ...args.files.filter((word) => !SOURCE_FILE.test(word)), ...args.passed];
  return parse([...files, ...options, '--', ...passed]);
}

function wordsIn(attributes: LaunchAttributes, name: 'program' | 'files' | 'args' | 'cwd'): string[] {
  const value = attributes[name] ?? [];
  const words = [value].flat();
  if (words.every((word) => typeof word === 'string')) return value === '' ? [] : words;
  const wanted = name === 'files' || name === 'args' ? 'a list of strings' : 'a string';
  throw new UsageError(`the attribute '${name}' must be ${wanted}`);
}
