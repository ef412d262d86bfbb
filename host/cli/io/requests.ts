// What signals and the time limit ask of a run: to stop, or to save and go on. The requests are flags in shared memory,
// since the model's thread never returns to its event loop to take a message. signals.ts sets them.

const [EXIT_CODE, IS_HEEDED, WANTS_SAVE, FLAG_COUNT] = [0, 1, 2, 3];

/** What a run polls between two slices. Under MPI, all ranks must give the same answers. */
export interface RunRequests {
  /** Whether to stop. */
  readonly aborted: boolean;
  /** For a run that has stopped for that reason. */
  readonly exitCode: number;
  /** Whether to write the statistics and the checkpoint now. It is true once for each request. */
  takeSaveRequest(): boolean;
}

export class Requests implements RunRequests {
  /** Another thread makes its own view of the same requests from these `flags`. */
  constructor(readonly flags: Int32Array = new Int32Array(new SharedArrayBuffer(4 * FLAG_COUNT))) {}

  /** Whoever reads true here is expected to wind up, and is then given all the time that this takes. */
  get aborted(): boolean {
    if (this.exitCode === 0) return false;
    Atomics.store(this.flags, IS_HEEDED, 1);
    return true;
  }

  /** 0 until a stop is asked for. */
  get exitCode(): number {
    return Atomics.load(this.flags, EXIT_CODE);
  }

  /** Whether the run has seen the request to stop. */
  get isHeeded(): boolean {
    return Atomics.load(this.flags, IS_HEEDED) !== 0;
  }

  takeSaveRequest(): boolean {
    return Atomics.exchange(this.flags, WANTS_SAVE, 0) !== 0;
  }

  /** The first request decides the exit code. */
  askToStop(exitCode: number): void {
    Atomics.compareExchange(this.flags, EXIT_CODE, 0, exitCode);
  }

  askToSave(): void {
    Atomics.store(this.flags, WANTS_SAVE, 1);
  }
}
