// Passes on each piece of a run's output only once, however often that part of the run is repeated. A repetition writes
// the same bytes again, so it is enough to count them in each stream.
import type { LoadOptions } from '../../api/options.js';

/** How far each stream has got, by its name. */
export type OutputCounts = ReadonlyMap<string, number>;

export class PassedOutput {
  /** While it is set, output is neither counted nor passed on: a restored observer writes a header of its own. */
  isMuted = false;
  private written = new Map<string, number>();
  private readonly passed = new Map<string, number>();
  private readonly notes = new Set<string>();

  get counts(): OutputCounts {
    return new Map(this.written);
  }

  /** The run is repeated from where it had these `counts`. */
  rewind(counts: OutputCounts): void {
    this.written = new Map(counts);
  }

  /** What is written next is new, wherever the run is. */
  skipToEnd(): void {
    this.rewind(this.passed);
  }

  /**
   * The same handlers, behind the counts. `isHostSpeaking` tells the host's own warnings about a file from the model's
   * output, since a repetition doesn't touch the file, and so lacks them.
   */
  around(options: LoadOptions & Required<Pick<LoadOptions, 'onBytes'>>, isHostSpeaking: () => boolean): LoadOptions {
    const { onBytes, onLog, onVcd, onTrace, onNote } = options;
    return {
      ...options,
      onBytes: (channel, bytes) =>
        isHostSpeaking() ? onBytes(channel, bytes) : this.pass(`${channel}`, bytes, (rest) => onBytes(channel, rest)),
      onLog: onLog && ((module, bytes): void => this.pass('logs', bytes, (rest) => onLog(module, rest))),
      onVcd: onVcd && ((text): void => this.pass('waveform', text, onVcd)),
      onTrace: onTrace && ((text): void => this.pass('trace', text, onTrace)),
      continuesTrace: () => this.isMuted,
      onNote: (text): void => {
        if (!this.notes.has(text)) onNote?.(text);
        this.notes.add(text);
      },
    };
  }

  private pass<Piece extends string | Uint8Array>(stream: string, piece: Piece, take: (rest: Piece) => void): void {
    if (this.isMuted) return;
    const [start, passed] = [this.written.get(stream) ?? 0, this.passed.get(stream) ?? 0];
    const end = start + piece.length;
    this.written.set(stream, end);
    if (end <= passed) return;
    this.passed.set(stream, end);
    take(piece.slice(Math.max(0, passed - start)) as Piece);
  }
}
