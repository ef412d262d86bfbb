// Drives one simulation at the chosen speed. It has a web worker of its own, so a reset can end it even in mid-phase.
import { proxy } from 'comlink';
import { messageOf } from '../../common/errors.js';
import type { Graph } from '../../host/graph/diagram/graph.js';
import { phasesOf, type Failure, type Files, type Folds, type Frame, type Listener, type View } from '../protocol.js';
import type { Session } from '../workers/session.js';
import { RemoteWorker } from './remote-worker.js';

/** An answer that takes longer than this suggests a loop without end. */
const STUCK_MILLISECONDS = 2000;
const SHORTEST_TICK_MILLISECONDS = 20;

export interface Model {
  wasm: Uint8Array;
  files: Files;
}

/** What a run asks of the page, and tells it. */
export interface RunHost extends Listener {
  view(): View;
  pace(): { cyclesPerSecond: number; limit: number; stride: number };
  changed(frame?: Frame): void;
}

export class Run {
  frame: Frame | undefined;
  failure: Failure | undefined;
  isPlaying = false;
  isStuck = false;
  private readonly worker = new RemoteWorker<Session>('simulation-worker.js');
  private isLooping = false;
  private isEnded = false;

  constructor(private readonly host: RunHost) {}

  get isOver(): boolean {
    return this.failure !== undefined || this.frame?.stopped === true;
  }

  /** Returns whether the model could start. */
  async start({ wasm, files }: Model, workers: number): Promise<boolean> {
    const listener = proxy<Listener>({
      output: (output) => this.isEnded || this.host.output(output),
      note: (text) => this.isEnded || this.host.note(text),
    });
    this.failure =
      (await this.watch(this.worker.call((session) => session.start(wasm, files, workers, listener)))) ?? this.failure;
    this.tell();
    return !this.failure && !this.isEnded;
  }

  graph(folds: Folds): Promise<Graph | undefined> {
    return this.watch(this.worker.call((session) => session.graph(folds)));
  }

  /** With 0 phases, only fetches the present state. */
  async advance(phases: number, stride = this.host.pace().stride): Promise<void> {
    const frame = await this.watch(
      this.worker.call((session) => session.advance({ phases, stride }, this.host.view())),
    );
    this.frame = frame ?? this.frame;
    this.failure ??= frame?.failure;
    if (this.isOver) this.isPlaying = false;
    this.tell(frame);
  }

  play(): void {
    this.isPlaying = !this.isOver;
    if (!this.isLooping) void this.loop();
    this.tell();
  }

  pause(): void {
    this.isPlaying = false;
    this.tell();
  }

  end(): void {
    [this.isEnded, this.isPlaying] = [true, false];
    this.worker.end();
  }

  private async loop(): Promise<void> {
    this.isLooping = true;
    while (this.isPlaying) {
      const began = performance.now();
      const { cyclesPerSecond, limit, stride } = this.host.pace();
      const now = phasesOf(this.frame!.time);
      // A limit that the run has passed is ignored.
      const end = 2 * limit > now ? 2 * limit : Infinity;
      const phases = Math.min(Math.ceil((2 * cyclesPerSecond * SHORTEST_TICK_MILLISECONDS) / 1000), end - now);
      // A step of one phase can't use several workers, so a fast run is sampled at most once a cycle.
      await this.advance(phases, phases > 1 ? Math.max(stride, 2) : stride);
      if (phasesOf(this.frame!.time) >= end) this.pause();
      const rest = cyclesPerSecond === Infinity ? 0 : began + (500 * phases) / cyclesPerSecond - performance.now();
      if (rest > 0) await new Promise((resolve) => setTimeout(resolve, rest));
    }
    this.isLooping = false;
  }

  private async watch<Result>(answer: Promise<Result>): Promise<Result | undefined> {
    const alarm = setTimeout(() => {
      this.isStuck = true;
      this.tell();
    }, STUCK_MILLISECONDS);
    try {
      const result = await answer;
      return this.isEnded ? undefined : result;
    } catch (error) {
      this.failure = { message: messageOf(error) };
      this.tell();
      return undefined;
    } finally {
      clearTimeout(alarm);
      this.isStuck = false;
    }
  }

  private tell(frame?: Frame): void {
    if (!this.isEnded) this.host.changed(frame);
  }
}
