// Reads a trace as Perfetto's importer of JSON does, and refuses whatever that would drop or misplace: an unnamed track,
// slices that overlap without nesting, an end without a beginning, or an arrow whose end lies in no slice.
import { expect } from 'vitest';

const check = (holds, event) => holds || expect.fail(`a bad event: ${JSON.stringify(event)}`);

/** Times are in cycles. A slice's `from` is the slice whose arrow leads to it. */
export function readTrace(text) {
  const { traceEvents } = JSON.parse(text);
  const [processes, tracks, arrows] = [new Map(), new Map(), new Map()];
  const [slices, counters] = [[], {}];
  for (const event of traceEvents.filter(({ ph }) => ph === 'M')) {
    const { name, pid, tid, args } = event;
    check(name === 'process_name' ? !processes.has(pid) : !tracks.has(tid), event);
    if (name === 'process_name') processes.set(pid, args.name);
    else tracks.set(tid, { pid, name: args.name, open: [] });
  }
  for (const event of traceEvents.filter(({ ph }) => ph !== 'M').sort((a, b) => a.ts - b.ts)) {
    const { ph, pid, tid, ts, dur, name, args, cat, id } = event;
    check(processes.has(pid) && (tid === pid || !processes.has(tid)), event);
    if (ph === 'C') {
      (counters[name] ??= []).push([ts, args.fill]);
      continue;
    }
    check(tracks.get(tid)?.pid === pid, event);
    const { open, name: track } = tracks.get(tid);
    while (open.at(-1)?.end <= ts) open.pop();
    const outer = open.at(-1);
    if (ph === 'X' || ph === 'B' || ph === 'i') {
      const end = { X: ts + dur, i: ts }[ph];
      check(ph !== 'X' || (dur > 0 && !outer), event);
      const slice = { kind: cat, owner: processes.get(pid), track, name, start: ts, end, depth: open.length, ...args };
      slices.push(slice);
      open.push(slice);
      continue;
    }
    check(outer, event);
    if (ph === 'E') open.pop().end = ts;
    else if (ph === 's') arrows.set(id, outer);
    else check(ph === 'f' && event.bp === 'e' && (outer.from = arrows.get(id)) && arrows.delete(id), event);
  }
  expect([slices.filter(({ end }) => end === undefined), arrows.size]).toEqual([[], 0]);
  const ofKind = (wanted) => slices.filter(({ kind }) => kind === wanted);
  return { waits: ofKind('wait'), tokens: ofKind('token'), spans: ofKind('span'), counters };
}

/** The stays that lead to this one, and then itself. */
export function wayTo(stay) {
  return stay ? [...wayTo(stay.from), stay] : [];
}
