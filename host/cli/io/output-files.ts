// Checks and writes the files that a command makes.
import fs from 'node:fs';
import { isSameFile, onDisk, statusOf } from '../../node/files/disk.js';
import { replaceFile } from '../../node/files/replace-file.js';
import { isSourceName } from './input-files.js';
import { UsageError } from './report.js';

export function checkOutput(output: string, inputs: Set<string>): void {
  if (isSourceName(output) || [...inputs].some((input) => isSameFile(input, output)))
    throw new UsageError(`the output '${output}' would replace a source file`);
  if (statusOf(output)?.isDirectory()) throw new UsageError(`the output '${output}' is a folder`);
}

export function writeOutput(file: string, contents: Uint8Array | string): void {
  onDisk(UsageError, 'write', file, () => replaceFile(file, [contents]));
}

export function writeExecutable(file: string, contents: Uint8Array | string): void {
  writeOutput(file, contents);
  if (statusOf(file)?.isFile()) fs.chmodSync(file, 0o755);
}

/** After a failed build, so that a script can't go on with the model from an earlier one. */
export function removeStaleOutput(file: string): void {
  if (statusOf(file)?.isFile()) fs.rmSync(file);
}
