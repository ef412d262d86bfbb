// Makes slices for the observers out of the phases that a model's own `main` runs without the workers, as when it calls
// `run` on each module itself. The kernel reports each change of the time, before the phase at that time.
import { OBSERVED } from '../../../contract/layout.js';
import type { Engine } from '../start/engine.js';
import type { ObserverList } from './observer-list.js';

/** Keeps the caller's progress handler going when no observer asks for a stop. */
const LONGEST_SLICE = 4096;

export class SerialPhases {
  private due = 0;

  /** The observers have seen all before `time`. `latest` is the last phase that has begun. */
  constructor(
    private readonly engine: Engine,
    private readonly observers: ObserverList,
    private time: number,
    private latest: number,
  ) {}

  /** Whether `main` can go on at this time, which it can't if that is in the past. */
  allows(now: number): boolean {
    return now >= this.latest;
  }

  /** Returns whether a slice has ended. */
  arrive(now: number): boolean {
    this.latest = now;
    return (now >= this.due || this.engine.memory.u32(OBSERVED.isMarked) !== 0) && this.endSlice(now);
  }

  /** Returns the time after the last phase. */
  end(): number {
    this.engine.atTime(this.latest + 1, () => this.endSlice(this.latest + 1));
    return this.time;
  }

  /** The next phase starts a new slice. */
  endSoon(): void {
    this.due = 0;
  }

  private endSlice(now: number): boolean {
    const { time: start } = this;
    if (now <= start) return false;
    this.engine.kernel.flush();
    this.observers.afterSlice({ start, phases: (this.time = now) - start });
    this.due = Math.min(this.observers.nextStop(now), now + LONGEST_SLICE);
    return true;
  }
}
