// Takes what a point prints: into a file if that is wanted, and the end of its standard error for a message.
import fs from 'node:fs';
import path from 'node:path';
import { STANDARD_ERROR } from '../../../contract/imports.js';
import { statusOf } from '../../node/files/disk.js';

/** The message about a model's `exit` quotes this many characters from the end of its standard error. */
const ERROR_TAIL_LENGTH = 300;

export interface OutputState {
  /** How many bytes have been printed. */
  size: number;
  isKept: boolean;
  errorTail: string;
}

/** Whether the file still has all that an interrupted job printed. */
export function canContinue(file: string | undefined, { size, isKept }: OutputState): boolean {
  return file === undefined || (isKept && (statusOf(file)?.size ?? -1) >= size);
}

export class PointOutput {
  readonly state: OutputState;
  private readonly descriptor: number | undefined;

  constructor(file: string | undefined, earlier?: OutputState) {
    this.state = { size: 0, errorTail: '', ...earlier, isKept: file !== undefined };
    if (file === undefined) return;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    this.descriptor = fs.openSync(file, earlier ? 'a' : 'w');
    if (earlier) fs.truncateSync(file, earlier.size);
  }

  write(channel: number, bytes: Uint8Array): void {
    const { state, descriptor } = this;
    if (descriptor !== undefined) fs.writeFileSync(descriptor, bytes);
    state.size += bytes.length;
    if (channel === STANDARD_ERROR)
      state.errorTail = (state.errorTail + Buffer.from(bytes).toString()).slice(-ERROR_TAIL_LENGTH);
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
  }
}
