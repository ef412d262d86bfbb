// Says where a run is that won't end its phase, in the form of a failure.
import { IN_MAIN } from '../advance/own-main.js';
import { RunFailure, timeAfter, timeText } from '../api/errors.js';
import { backtraceOf } from '../backtrace/frames.js';
import type { Design } from '../design/design.js';
import type { Sighting } from '../platform/platform.js';
import type { Engine } from '../start/engine.js';

const REASON = 'the run is interrupted here';

/** Of several turns that are under way, it gives the first in serial order: a serial run would be in that one. */
export function describeInterruption(
  { description, model }: Engine,
  design: Design | undefined,
  sightings: Sighting[],
): RunFailure | undefined {
  const found = sightings
    .toSorted((a, b) => a.phases - b.phases || a.position - b.position)
    .map(({ offsets, position, phases }) => {
      const backtrace = backtraceOf(model.module, offsets, position >= 0);
      // A worker that has finished the phase still has the position of its last turn.
      const module = backtrace.at(-1)?.kind === 'behavior' ? design?.order[position] : undefined;
      return { backtrace, module, phases };
    })
    .filter(({ backtrace }) => backtrace.length > 0);
  if (found.length === 0) return undefined;
  const { backtrace, module, phases } = found.find((each) => each.module !== undefined) ?? found[0];
  const time = timeAfter(phases);
  const when = `at ${timeText(time)}`;
  const instance = module === undefined ? undefined : design?.tree.name(module);
  const outside = description.hasMain
    ? IN_MAIN + (phases > 0 ? ` ${when}` : '')
    : design
      ? when
      : 'during initialisation';
  const { file, line, column } = backtrace[0];
  const context = instance ? `in ${instance} ${when}` : outside;
  return new RunFailure(REASON, { file, line, column }, context, time, instance, backtrace);
}
