// Puts a backtrace into words.
import type { MappedFunction } from '../../../contract/code-map.js';
import type { BacktraceFrame } from '../api/errors.js';

/** A longer backtrace is shown without its middle. */
const [INNERMOST_SHOWN, OUTERMOST_SHOWN] = [40, 20];

const TITLES: Record<MappedFunction['kind'], string> = {
  function: '',
  behavior: 'the behavior of ',
  procedure: 'procedure ',
  init: 'the init of ',
  final: 'the final block of ',
};

export const titleOf = ({ kind, name }: MappedFunction): string => TITLES[kind] + name;

/** Lines such as `  #1 Cache::fill at cache.h:12`. */
export function backtraceLines(frames: BacktraceFrame[]): string[] {
  let depth = 0;
  const entries = frames.map((frame) => {
    const lines = [`  #${depth++} ${titleOf(frame)} at ${frame.file}:${frame.line}`];
    if (!frame.repeats) return lines;
    const { frames: count, times } = frame.repeats;
    depth += count * (times - 1);
    return [...lines, `  ... the last ${count === 1 ? 'frame' : `${count} frames`} ${times - 1} more times`];
  });
  const hidden = entries.length - INNERMOST_SHOWN - OUTERMOST_SHOWN;
  if (hidden > 1) entries.splice(INNERMOST_SHOWN, hidden, ['  ...']);
  return entries.flat();
}
