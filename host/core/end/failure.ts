// Puts the kernel's record of a failure into words, which are the same on any number of workers.
import { FAILURE_REASONS, FailureKind } from '../../../contract/exports.js';
import { IN_MAIN } from '../advance/own-main.js';
import { RunFailure, placeOf, timeAfter, timeText, type BacktraceFrame, type SourcePlace } from '../api/errors.js';
import { backtraceOf } from '../backtrace/frames.js';
import type { Design } from '../design/design.js';
import { waitsOf } from '../design/inspect.js';
import type { InstanceTree } from '../design/instance-tree.js';
import type { Memory } from '../design/memory.js';
import type { Engine } from '../start/engine.js';
import { describeMisuse } from './misuse.js';

/** There is no `design` until Top is constructed. `stage` says what was going on outside any module's turn. */
export function describeFailure(
  { description, kernel, memory, model, shortage }: Engine,
  design: Design | undefined,
  stage: string,
  stack: number[],
): RunFailure {
  const module = design?.order[kernel.failureRank()];
  const time = timeAfter(kernel.elapsedPhases());
  const when = `at ${timeText(time)}`;
  const [kind, detail] = [kernel.failureKind(), kernel.failureDetail() >>> 0];
  const usual =
    kind === FailureKind.Misuse
      ? describeMisuse(memory, detail, description, design)
      : failureReason(kind, detail, memory, design?.tree);
  // The library's `new` has the same words as the kernel.
  const reason = shortage
    ? usual.replace(FAILURE_REASONS[FailureKind.OutOfMemory]!, `out of memory: ${shortage}`)
    : usual;
  const frames = backtraceOf(model.module, stack, kernel.failureRank() >= 0, kernel.failureNumber?.());
  const { place, backtrace } = locate(kind, placeOf(description, kernel.failureSite()), frames);
  // A model's own main may be running modules by itself.
  const outside = stage === IN_MAIN && kernel.elapsedPhases() > 0 ? `${stage} ${when}` : stage || when;
  if (!design || module === undefined) return new RunFailure(reason, place, outside, time, undefined, backtrace);
  const instance = design.tree.name(module);
  const context = `in ${instance} ${when}`;
  if (place) return new RunFailure(reason, place, context, time, instance, backtrace);
  const nearest = nearestPlace(design, module);
  return new RunFailure(reason, nearest.place, `${context}, ${nearest.relation}`, time, instance);
}

/** These have no site of their own, but only that of an earlier call. */
const TRAPS = [FailureKind.Trap, FailureKind.BadAddress, FailureKind.DivisionOverflow];
/** The site of one of these is that of an operator, within the statement that the innermost frame gives. */
const OPERATORS = [FailureKind.Null, FailureKind.Division];

/** The failure's site and the innermost frame each make up for what the other lacks. */
function locate(
  kind: FailureKind,
  site: SourcePlace | undefined,
  backtrace: BacktraceFrame[],
): { place: SourcePlace | undefined; backtrace: BacktraceFrame[] } {
  const [innermost] = backtrace;
  if (!innermost) return { place: site, backtrace };
  const { file, line, column } = innermost;
  if (!site || TRAPS.includes(kind)) return { place: { file, line, column }, backtrace };
  const isWithin = OPERATORS.includes(kind) && site.file === file && !innermost.repeats;
  return { place: site, backtrace: isWithin ? backtrace.with(0, { ...innermost, ...site }) : backtrace };
}

/** Without a backtrace a trap has no place, but the module's state still tells which wait it passed last. */
function nearestPlace(design: Design, module: number): { place?: SourcePlace; relation: string } {
  const { description, tree } = design;
  const type = tree.type(module);
  const waits = waitsOf(design, { address: tree.addresses[module], type }, '');
  // Each wait encloses the next, so the last is the nearest, unless parallel branches leave it open which one ran.
  const branchesAt = waits.findIndex(({ owner }, index) => owner === waits[index + 1]?.owner);
  const wait = waits.at(branchesAt);
  if (!wait) return { place: placeOf(description, type.site), relation: "before this module's first wait" };
  const { file, line, column } = wait;
  return { place: { file, line, column }, relation: 'in the code that runs from this statement to the next wait' };
}

function failureReason(kind: FailureKind, detail: number, memory: Memory, tree?: InstanceTree): string {
  if (kind === FailureKind.Message) return memory.cString(detail);
  if (kind === FailureKind.HostError) return 'a call to the host from a module that was not known to make one';
  if (kind !== FailureKind.Unconnected) return FAILURE_REASONS[kind] ?? FAILURE_REASONS[FailureKind.Trap]!;
  const port = tree?.contains(detail) ? `port ${tree.nameAt(detail)}` : 'a port';
  return `${port} is used, but isn't connected to a net`;
}
