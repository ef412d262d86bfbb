// Writes events in the JSON form of the Trace Event format, which Perfetto opens. Each module and each net is a
// "process" there, and each track a "thread". Times are given in phases, and a cycle is written as a microsecond.

/** The last piece of a trace. After any earlier piece, it makes valid JSON too. */
export const TRACE_ENDING = '\n]}\n';

const LARGEST_PIECE = 1 << 20;

export interface Track {
  pid: number;
  tid: number;
}

/** What an event says besides its place and time, as JSON. */
export type Label = `"cat":${string}`;

export function labelOf(category: 'wait' | 'net' | 'token' | 'span', name: string, details: object): Label {
  return `"cat":"${category}","name":${JSON.stringify(name)},"args":${JSON.stringify(details)}`;
}

export class EventWriter {
  private pending = '';

  constructor(private readonly write: (text: string) => void) {}

  /** Every later event follows a comma, so there must be a first. */
  open(firstPid: number, name: string): void {
    this.pending += `{"otherData":{"version":"Sitar","time":"1 us is 1 cycle"},"traceEvents":[\n`;
    this.pending += metadata('process_name', { pid: firstPid, tid: firstPid }, { name });
  }

  nameProcess(pid: number, name: string): void {
    this.add(metadata('process_name', { pid, tid: pid }, { name }));
  }

  nameTrack(track: Track, name: string): void {
    this.add(metadata('thread_name', track, { name }));
  }

  /** A slice whose end is known. */
  complete(track: Track, start: number, end: number, label: Label): void {
    this.add(`{${common('X', track, start)},"dur":${(end - start) / 2},${label}}`);
  }

  begin(track: Track, time: number, label: Label): void {
    this.add(`{${common('B', track, time)},${label}}`);
  }

  /** Ends the innermost slice that `begin` has begun on this track. */
  end(track: Track, time: number): void {
    this.add(`{${common('E', track, time)}}`);
  }

  instant(track: Track, time: number, label: Label): void {
    this.add(`{${common('i', track, time)},${label},"s":"t"}`);
  }

  counter(pid: number, time: number, label: Label): void {
    this.add(`{${common('C', { pid, tid: pid }, time)},${label}}`);
  }

  /** An arrow between the slices that are on these tracks at these times. Both must have been written. */
  arrow(id: number, from: Track, fromTime: number, to: Track, toTime: number): void {
    const identity = `"cat":"token","name":"way","id":${id}`;
    this.add(`{${common('s', from, fromTime)},${identity}}`);
    this.add(`{${common('f', to, toTime)},${identity},"bp":"e"}`);
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    if (text) this.write(text);
  }

  close(): void {
    this.flush();
    this.write(TRACE_ENDING);
  }

  private add(event: string): void {
    this.pending += `,\n${event}`;
    if (this.pending.length > LARGEST_PIECE) this.flush();
  }
}

function common(kind: string, { pid, tid }: Track, time: number): string {
  return `"ph":"${kind}","pid":${pid},"tid":${tid},"ts":${time / 2}`;
}

function metadata(name: string, track: Track, details: object): string {
  return `{${common('M', track, 0)},"name":"${name}","args":${JSON.stringify(details)}}`;
}
