// Slices on one track must nest, so things that merely overlap, such as the tokens in a net, need a track each. This
// hands out such tracks, and makes a new one only when all are taken.
import type { EventWriter, Track } from './events.js';

export interface SavedRows {
  /** Perfetto wants no two tracks to have one number, even in different processes. */
  nextTid: number;
  byPid: Record<number, { count: number; free: number[] }>;
}

export class Rows {
  constructor(
    private readonly events: EventWriter,
    private readonly state: SavedRows,
  ) {}

  /** `title` is followed by a number in the name of a new track. */
  take(pid: number, title: () => string): Track {
    const rows = (this.state.byPid[pid] ??= { count: 0, free: [] });
    const free = rows.free.pop();
    if (free !== undefined) return { pid, tid: free };
    const track = { pid, tid: this.state.nextTid++ };
    this.events.nameTrack(track, `${title()} ${++rows.count}`);
    return track;
  }

  release({ pid, tid }: Track): void {
    this.state.byPid[pid].free.push(tid);
  }
}
