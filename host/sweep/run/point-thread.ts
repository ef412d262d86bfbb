// The script of a thread that runs points, one after another.
import fs from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../../common/errors.js';
import { STANDARD_ERROR } from '../../../contract/imports.js';
import { LoadError, StudyError } from '../../core/api/errors.js';
import type { LoadOptions } from '../../core/api/options.js';
import { loadOn } from '../../core/load.js';
import { readOnlyPlatform } from '../../node/load.js';
import type { Outcome } from '../store/folder.js';

export interface PointJob {
  wasm: Uint8Array;
  cycles: number;
  options: Pick<LoadOptions, 'set' | 'seed' | 'statistics' | 'watch' | 'loopLimit' | 'env'>;
  allowDirs: string[];
  /** Takes what the model prints. */
  outputFile?: string;
}

/** `isRefusal`: the model never started, because of a name, a value or the file itself. */
export type PointReply = Outcome & { isRefusal?: boolean };

const LAST_WORDS = 300;

async function runPoint({ wasm, cycles, options, allowDirs, outputFile }: PointJob): Promise<PointReply> {
  let output: number | undefined;
  let lastWords = '';
  const onBytes = (channel: number, bytes: Uint8Array): void => {
    if (output !== undefined) fs.writeFileSync(output, bytes);
    if (channel === STANDARD_ERROR) lastWords = (lastWords + Buffer.from(bytes).toString()).slice(-LAST_WORDS);
  };
  try {
    if (outputFile) output = fs.openSync(outputFile, 'w');
    // Points run side by side, so none may change what another reads.
    const simulation = await loadOn(readOnlyPlatform(allowDirs), wasm, { ...options, onBytes });
    try {
      await simulation.run(cycles);
      const { exitCode, time } = simulation;
      if (exitCode) return { error: `the model called exit(${exitCode})${lastWords && `: ${lastWords.trim()}`}` };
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
