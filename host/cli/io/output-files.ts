import fs from 'node:fs';
import path from 'node:path';
import { HEADER_FILE, SOURCE_FILE } from '../../../common/file-kinds.js';
import { isSameFile, statusOf, systemReason } from '../../node/disk.js';
import { UsageError } from './report.js';

/** Such a name is never meant as an output's. */
export function isSourceName(name: string): boolean {
  return SOURCE_FILE.test(name) || HEADER_FILE.test(name);
}

export function checkOutput(output: string, inputs: Set<string>): void {
  if (isSourceName(output) || [...inputs].some((input) => isSameFile(input, output)))
    throw new UsageError(`the output '${output}' would replace a source file`);
  if (statusOf(output)?.isDirectory()) throw new UsageError(`the output '${output}' is a folder`);
}

/** A reader sees the old file or the new one, never a part. */
export function writeOutput(file: string, contents: Uint8Array | string): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    // A device or a pipe must not be replaced.
    if (statusOf(file)?.isFile() === false) return fs.writeFileSync(file, contents);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, contents);
    fs.renameSync(draft, file);
  } catch (error) {
    if (statusOf(draft)) fs.rmSync(draft);
    throw new UsageError(`can't write '${file}': ${systemReason(error)}`);
  }
}
