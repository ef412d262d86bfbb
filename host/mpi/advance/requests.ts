// Turns the requests to stop or to save, which may reach any of the ranks at any time, into ones that all ranks heed
// after the same phase.

/** A launcher passes one signal on to every rank, and it reaches them at slightly different times. */
const ECHO_MILLISECONDS = 1000;

export interface RankRequests {
  /** Whether to stop, and the exit code that then follows. */
  readonly aborted: boolean;
  readonly exitCode: number;
  /** It is true once for each request. */
  takeSaveRequest(): boolean;
}

export class AgreedRequests implements RankRequests {
  exitCode = 0;
  private wantsSave = false;
  private hasAsked = false;
  /** Until then, a request is taken for the one that another rank has passed on. Infinity while that is served. */
  private echoUntil = 0;

  constructor(private readonly own: RankRequests) {}

  get aborted(): boolean {
    return this.exitCode !== 0;
  }

  get arePending(): boolean {
    return this.aborted || this.wantsSave;
  }

  takeSaveRequest(): boolean {
    const { wantsSave } = this;
    this.wantsSave = false;
    return wantsSave;
  }

  /** The exit code with which this rank wants to stop, or Infinity. */
  proposeStop(): number {
    return this.own.aborted ? this.own.exitCode : Infinity;
  }

  proposeSave(): boolean {
    if (this.echoUntil === Infinity) this.echoUntil = performance.now() + ECHO_MILLISECONDS;
    this.hasAsked = this.own.takeSaveRequest();
    if (!this.hasAsked) return false;
    this.hasAsked = performance.now() > this.echoUntil;
    this.echoUntil = 0;
    return this.hasAsked;
  }

  /** Takes the least of all ranks' exit codes, and whether any has proposed to save. */
  settle(exitCode: number, wantsSave: boolean): void {
    if (exitCode !== Infinity) this.exitCode = exitCode;
    this.wantsSave ||= wantsSave;
    if (wantsSave && !this.hasAsked) this.echoUntil = Infinity;
  }
}
