// The script of a thread that runs points, one after another.
import fs from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../../common/errors.js';
import { STANDARD_ERROR } from '../../../contract/imports.js';
import { LoadError, StudyError } from '../../core/api/errors.js';
import type { LoadOptions } from '../../core/api/options.js';
import { loadOn } from '../../core/load.js';
import type { AddressSpace } from '../../core/platform/platform.js';
import { readOnlyPlatform } from '../../node/load.js';
import type { Outcome } from '../store/folder.js';

export interface PointJob {
  wasm: Uint8Array;
  cycles: number;
  options: Pick<LoadOptions, 'set' | 'seed' | 'statistics' | 'watch' | 'loopLimit' | 'env'>;
  allowDirs: string[];
  share?: AddressSpace;
  /** The file that takes what the model prints. */
  outputFile?: string;
}

/** `isRefusal` says that the model never started, because a name, a value or the model file is wrong. */
export type PointReply = Outcome & { isRefusal?: boolean };

/** The message about a model's `exit` quotes this many characters from the end of its standard error. */
const ERROR_TAIL_LENGTH = 300;

async function runPoint({ wasm, cycles, options, allowDirs, share, outputFile }: PointJob): Promise<PointReply> {
  let output: number | undefined;
  let errorTail = '';
  const onBytes = (channel: number, bytes: Uint8Array): void => {
    if (output !== undefined) fs.writeFileSync(output, bytes);
    if (channel === STANDARD_ERROR) errorTail = (errorTail + Buffer.from(bytes).toString()).slice(-ERROR_TAIL_LENGTH);
  };
  try {
    if (outputFile) output = fs.openSync(outputFile, 'w');
    // Points run at the same time, so none may change a file that another reads.
    const platform = { ...readOnlyPlatform(allowDirs), ...(share && { addressSpace: share }) };
    const simulation = await loadOn(platform, wasm, { ...options, onBytes });
    try {
      await simulation.run(cycles);
      const { exitCode, time } = simulation;
      if (exitCode) return { error: `the model called exit(${exitCode})${errorTail && `: ${errorTail.trim()}`}` };
      const { rows } = simulation.statistics();
      simulation.finish();
      return { cycles: time.cycle + time.phase, rows };
    } finally {
      await simulation.close();
    }
  } catch (error) {
    const isRefusal = error instanceof StudyError || error instanceof LoadError;
    return { error: messageOf(error), isRefusal };
  } finally {
    if (output !== undefined) fs.closeSync(output);
  }
}

parentPort?.on('message', (job: PointJob) => void runPoint(job).then((reply) => parentPort?.postMessage(reply)));
