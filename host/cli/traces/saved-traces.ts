// What a checkpoint remembers of the logs and waveforms, and which file of a restored run continues which of them.
import path from 'node:path';
import { unlessItFails } from '../../../common/errors.js';
import { statusOf } from '../../node/files/disk.js';
import type { Extent, GrowingFile } from './growing-file.js';

export interface SavedTrace extends Extent {
  /** Absolute. */
  file: string;
  /** From the checkpoint's folder, which stays the same when a folder with both is moved. An older checkpoint has none. */
  relative?: string;
  /** It is the file of `--trace`. */
  hasEvents?: boolean;
  waveform?: {
    /** The fingerprint of the declarations. */
    signals: string;
    /** The time, in phases, if the file had the values of the phase before it. */
    currentAt?: number;
  };
}

/** An older checkpoint has pairs. One that was saved through the library holds whatever its caller gave. */
export function readSavedTraces(data: string): SavedTrace[] {
  const read = (entry: SavedTrace | [string, number]): SavedTrace =>
    Array.isArray(entry) ? { file: entry[0], length: entry[1] } : entry;
  const traces = unlessItFails(() => (JSON.parse(data) as SavedTrace[]).map(read)) ?? [];
  return traces.filter((trace) => typeof trace?.file === 'string' && Number.isInteger(trace.length));
}

export function isLog({ file, waveform, hasEvents }: SavedTrace): boolean {
  return !waveform && !hasEvents && /^TOP\b.*\.log$/.test(path.basename(file));
}

/** Whether `file` is where the trace was, or where it has moved to along with the checkpoint, which is in `folder`. */
export function isInPlaceOf(trace: SavedTrace, file: string, folder: string): boolean {
  // Packing a waveform by hand doesn't make it a new one.
  const isSame = (a: string, b: string): boolean => a.replace(/\.gz$/i, '') === b.replace(/\.gz$/i, '');
  if (trace.relative !== undefined)
    return isSame(trace.file, file) || isSame(path.resolve(folder, trace.relative), file);
  const end = (name: string): string => path.join(...name.split(path.sep).slice(isLog(trace) ? -2 : -1));
  return end(trace.file) === end(file);
}

/**
 * - `continues`: the file holds what the trace did, under whatever name.
 * - `new`: it has another name, and is replaced as any output is.
 * - `lost`: it should hold the trace, and is missing or empty.
 * - `changed`: it should hold the trace, and holds something else, which replacing it would destroy.
 */
export function compare(
  trace: SavedTrace,
  file: GrowingFile,
  folder: string,
): 'continues' | 'new' | 'lost' | 'changed' {
  const status = statusOf(file.path);
  if (status && !status.isFile()) return 'new';
  if (!isInPlaceOf(trace, file.path, folder))
    return trace.fingerprint && file.holds(trace) && file.holdsTail(trace) ? 'continues' : 'new';
  // A kill may have caught a compressed file without its tail, which the checkpoint has.
  if (status && file.holds(trace)) return 'continues';
  return status?.size ? 'changed' : 'lost';
}
