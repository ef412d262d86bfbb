// Keeps results of different data apart: it gathers what the points have read, and refuses a point that disagrees.
import { getOrCreate } from '../../../common/get-or-create.js';
import { SweepError } from '../plan/errors.js';
import { ABSENT, Fingerprints, REFUSED, keyOf, type Input } from './fingerprints.js';

const RERUN = 'run the points that read it again with --rerun-changed';

export class InputLedger {
  /** Each input, with the first point that had it. */
  private readonly entries = new Map<string, { input: Input; index: number }>();

  get inputs(): Input[] {
    return Array.from(this.entries.values(), ({ input }) => input);
  }

  add(index: number, inputs: Input[] = []): void {
    for (const input of inputs) {
      const first = getOrCreate(this.entries, keyOf(input), () => ({ input, index }));
      if (first.input.found !== input.found)
        throw new SweepError(
          `'${input.name}' changed between points ${first.index} and ${index}, so their results don't belong together; ` +
            `put the right version in place, and ${RERUN}`,
        );
    }
  }

  /** Throws if a point that ran now would find other data than those so far. */
  checkDisk(allowDirs: string[]): void {
    const fingerprints = new Fingerprints(allowDirs);
    for (const { input, index } of this.entries.values()) {
      const now = fingerprints.of(input);
      if (now !== input.found) throw new SweepError(changeText(input, now, index));
    }
  }
}

function changeText({ name, found }: Input, now: string, index: number): string {
  if (now === REFUSED)
    return `point ${index} used '${name}', which is outside the allowed folders; give --allow-dir again`;
  if (now === ABSENT)
    return `'${name}' is gone since point ${index} read it; run the sweep in the same working directory, or ${RERUN}`;
  if (found === ABSENT || found === REFUSED)
    return `'${name}' was ${found} when point ${index} looked for it, and no longer is; undo that, or ${RERUN}`;
  return `'${name}' has changed since point ${index} read it; restore it, or ${RERUN}`;
}
