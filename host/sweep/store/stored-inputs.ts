// Compares the files that the stored points have read with what is on the disk.
import { getOrCreate } from '../../../common/get-or-create.js';
import { Fingerprints, keyOf, type Input } from '../inputs/fingerprints.js';
import { InputLedger } from '../inputs/ledger.js';
import type { SweepFolder } from './folder.js';
import { isSuccess } from './result.js';

/**
 * Throws if the data has changed, and otherwise gives the ledger for further points. With `most`, it looks at only so
 * many results, spread over them all.
 */
export function checkStoredInputs(folder: SweepFolder, allowDirs: string[], most = Infinity): InputLedger {
  const ledger = new InputLedger();
  const stored = folder.numbers('points');
  const stride = Math.max(1, Math.ceil(stored.length / most));
  for (const index of stored.filter((_, place) => place % stride === 0)) ledger.add(index, inputsOf(folder, index));
  ledger.checkDisk(allowDirs);
  return ledger;
}

/** Removes the results that depend on a file which has changed, and returns how many there were. */
export function discardChanged(folder: SweepFolder, allowDirs: string[]): number {
  const [fingerprints, now] = [new Fingerprints(allowDirs), new Map<string, string>()];
  const hasChanged = (input: Input): boolean =>
    getOrCreate(now, keyOf(input), () => fingerprints.of(input)) !== input.found;
  const stale = folder.numbers('points').filter((index) => inputsOf(folder, index).some(hasChanged));
  for (const index of stale) folder.removeResult(index);
  return stale.length;
}

/** A failed point runs again anyway, so what it read doesn't matter. */
function inputsOf(folder: SweepFolder, index: number): Input[] {
  const result = folder.result(index);
  return (isSuccess(result) && result.inputs) || [];
}
