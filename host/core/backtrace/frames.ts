// Makes a backtrace from a worker's stack. It is the same on any worker.
import type { BacktraceFrame } from '../api/errors.js';
import { SourceFinder } from './source-finder.js';

/** A recursion is folded if it goes through up to this many frames, at least so many times. */
const [LONGEST_FOLDED, FEWEST_TIMES] = [32, 4];

/** `offsets` are from stacks.ts. `isInTurn` says that they are of a module's turn. */
export function backtraceOf(
  module: WebAssembly.Module,
  offsets: number[],
  isInTurn: boolean,
  failureNumber?: number,
): BacktraceFrame[] {
  const finder = SourceFinder.of(module);
  if (!finder) return [];
  const frames: BacktraceFrame[] = [];
  for (const offset of offsets)
    for (const frame of finder.framesAt(offset, failureNumber)) if (!isPartOf(frames.at(-1), frame)) frames.push(frame);
  // Only worker 0 has the model's own main below the turn.
  const turn = isInTurn ? frames.findLastIndex(({ kind }) => kind === 'behavior') : -1;
  return folded(turn < 0 ? frames : frames.slice(0, turn + 1));
}

/** A behavior is compiled to several functions, and so are a procedure and an init, but each is shown once. */
function isPartOf(inner: BacktraceFrame | undefined, outer: BacktraceFrame): boolean {
  return outer.kind !== 'function' && inner?.kind === outer.kind && inner.name === outer.name;
}

const isSame = (a: BacktraceFrame, b: BacktraceFrame): boolean =>
  a.line === b.line && a.name === b.name && a.file === b.file;

function folded(frames: BacktraceFrame[]): BacktraceFrame[] {
  const kept: BacktraceFrame[] = [];
  for (let start = 0; start < frames.length;) {
    const repeats = repetitionAt(frames, start);
    const row = frames.slice(start, start + (repeats?.frames ?? 1));
    kept.push(...(repeats ? row.with(-1, { ...row[row.length - 1], repeats }) : row));
    start += row.length * (repeats?.times ?? 1);
  }
  return kept;
}

/** The one that covers most frames. */
function repetitionAt(frames: BacktraceFrame[], start: number): BacktraceFrame['repeats'] {
  let best: BacktraceFrame['repeats'];
  for (let length = 1; length <= LONGEST_FOLDED; length++) {
    let end = start + length;
    while (end < frames.length && isSame(frames[end], frames[end - length])) end++;
    const times = Math.floor((end - start) / length);
    // No longer row could then cover more.
    if (times > 2 * LONGEST_FOLDED) return { frames: length, times };
    if (times >= FEWEST_TIMES && times * length > (best ? best.times * best.frames : 0))
      best = { frames: length, times };
  }
  return best;
}
