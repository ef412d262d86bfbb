// Reads standard input or another pipe, and remembers how far. A pipe has no position to go back to, so a restored run
// must be given the same input again. What was read before is then skipped, and its last bytes show whether it is the same.
import { StudyError } from '../api/errors.js';

const CHUNK = 1 << 16;
const COMPARED_BYTES = 256;

export interface PipePlace {
  /** How many bytes have been read. */
  count: number;
  /** The last of them. An older checkpoint lacks them for standard input, which is then taken on trust. */
  last?: Uint8Array;
  /** Whether the last read found the end. */
  hasEnded?: boolean;
}

export class PipeReader {
  private mustSkip: boolean;

  constructor(
    private readonly name: string,
    private readonly readSome: (into: Uint8Array) => number,
    public place: PipePlace = { count: 0, last: new Uint8Array(0) },
  ) {
    this.mustSkip = place.count > 0;
  }

  read(into: Uint8Array): number {
    // This waits for the first read, since a model that has all that it wants needs no input again.
    if (this.mustSkip && !this.skip()) return 0;
    this.mustSkip = false;
    const count = this.readSome(into);
    if (count >= 0) this.place = after(this.place, into.subarray(0, count));
    return count;
  }

  /** Returns false if nothing is left to read. */
  private skip(): boolean {
    const { count, last, hasEnded } = this.place;
    const chunk = new Uint8Array(CHUNK);
    let skipped: PipePlace = { count: 0, last: new Uint8Array(0) };
    while (skipped.count < count && !skipped.hasEnded) {
      const length = this.readSome(chunk.subarray(0, Math.min(count - skipped.count, CHUNK)));
      skipped = after(skipped, chunk.subarray(0, Math.max(length, 0)));
    }
    if (!last || (hasEnded && skipped.count === 0)) return skipped.count === count;
    if (skipped.count === count && last.every((byte, index) => byte === skipped.last![index])) return true;
    const problem = skipped.count < count ? `ends after ${skipped.count} of` : 'differs within';
    throw new StudyError(
      `${this.name} ${problem} the ${count} bytes that were read before the checkpoint; ` +
        'give the same input again, from its start',
    );
  }
}

function after({ count, last }: PipePlace, bytes: Uint8Array): PipePlace {
  const fresh = bytes.subarray(-COMPARED_BYTES);
  const isKnown = last || fresh.length === COMPARED_BYTES;
  const kept = last?.subarray(Math.max(0, last.length + fresh.length - COMPARED_BYTES)) ?? [];
  const joined = new Uint8Array(kept.length + fresh.length);
  joined.set(kept);
  joined.set(fresh, kept.length);
  return { count: count + bytes.length, last: isKnown ? joined : undefined, hasEnded: bytes.length === 0 };
}
