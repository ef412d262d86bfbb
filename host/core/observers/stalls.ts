// Finds the nets whose oldest token hasn't moved for some cycles, for the option `stall`. Each net's meter has the cycle
// since which that token has been at its front, so the nets need a look only when one of them could be due.
// The cycles that count are the reader's own, since a token that only awaits a slow clock isn't stalled.
import { counted } from '../../../common/counted.js';
import { METER, OBSERVED } from '../../../contract/layout.js';
import type { Attach, ObservedRun, Observer } from '../advance/observer.js';
import { StudyError, timeAfter, timeText } from '../api/errors.js';
import type { Stall } from '../api/waiting.js';
import { ModuleClock } from '../design/timing/clocks.js';
import type { Design } from '../design/design.js';
import { arrivalOfOldest } from '../design/timing/latency.js';
import { NOBODY } from '../design/wiring.js';
import { countOf, netAddresses, netName } from '../stuck/nets.js';
import { contentsOf } from '../stuck/report.js';
import { meterOf, setOldestSince } from './statistics/sources/meters.js';

/** A report has the details of this many nets. */
const MOST_SHOWN = 8;

interface StalledNet {
  net: number;
  /** A cycle. */
  since: number;
  /** The cycle from which it counts as stalled. */
  stalledFrom: number;
  /** Only for those that may be shown. */
  lines?: string[];
}

export const attachStalls: Attach = (run, { stall, onStall }) => {
  const design = run.structure?.design;
  if (!design || stall === undefined) return undefined;
  if (!run.engine.kernel.rehearse)
    throw new StudyError("a model that an earlier release built can't report stalls; build it again");
  return new Stalls(run, design, stall, onStall);
};

class Stalls implements Observer {
  /** Under MPI, those that this rank's modules read. */
  private readonly nets: number[];
  private readonly reported = new Set<number>();
  /** In phases. */
  private due: number;
  private isClosed = false;

  /** The statistics have given each net its meter. */
  constructor(
    private readonly run: ObservedRun,
    private readonly design: Design,
    private readonly cycles: number,
    private readonly onStall: ((stall: Stall) => void) | undefined,
  ) {
    const { memory, tree, wiring } = design;
    const { now } = run.engine;
    const all = netAddresses(design);
    // A restored run may have kept the ages so far.
    if (!memory.u32(OBSERVED.keepsAges)) for (const net of all) setOldestSince(memory, net, Math.ceil(now / 2));
    memory.setU32(OBSERVED.keepsAges, 1);
    this.nets = all.filter((net) => run.readings.owns(tree.addresses[wiring.reader(net)] ?? net));
    this.due = now + 2 - (now % 2);
  }

  nextStop(): number {
    return this.due;
  }

  afterSlice(): void {
    const { engine, readings, stopped } = this.run;
    if (engine.now < this.due || stopped) return;
    const cycle = Math.floor(engine.now / 2);
    const fresh = this.holding().filter(({ net }) => !this.reported.has(net));
    const stalled = fresh.filter(({ stalledFrom }) => stalledFrom <= cycle);
    for (const { net } of stalled) this.reported.add(net);
    const earliest = fresh.reduce(
      (least, { net, stalledFrom }) => (this.reported.has(net) ? least : Math.min(least, stalledFrom)),
      cycle + this.cycles,
    );
    this.due = 2 * Math.min(...readings.fromAll(earliest));
    this.report(stalled, false);
  }

  close(): void {
    const { engine, hasFailed } = this.run;
    if (this.isClosed || hasFailed) return;
    this.isClosed = true;
    this.report(
      this.holding().filter(({ stalledFrom }) => stalledFrom <= Math.floor(engine.now / 2)),
      true,
    );
  }

  private holding(): StalledNet[] {
    const { design } = this;
    const { memory } = design;
    return this.nets
      .filter((net) => countOf(design, net) > 0)
      .map((net) => {
        const oldestSince = Number(memory.unsigned(meterOf(memory, net) + METER.oldestSince, 8));
        const since = Math.max(oldestSince, Math.floor(arrivalOfOldest(design, net) / 2));
        return { net, since, stalledFrom: this.afterReadersCycles(net, since) };
      });
  }

  /** The global cycle before which the net's reader has had `cycles` of its own, from `since` on. */
  private afterReadersCycles(net: number, since: number): number {
    const { design, cycles } = this;
    const clock = new ModuleClock(design, design.tree.addresses[design.wiring.reader(net)] ?? design.tree.top);
    return clock.globalTimeOf(clock.ownPhasesBefore(2 * since) + 2 * (cycles - 1)) / 2 + 1;
  }

  private report(own: StalledNet[], isLast: boolean): void {
    const { design, run, cycles } = this;
    const byAge = (a: StalledNet, b: StalledNet): number => a.since - b.since || a.net - b.net;
    this.explain(own.sort(byAge).slice(0, MOST_SHOWN));
    const stalled = run.readings.fromAll(own).flat().sort(byAge);
    if (stalled.length === 0) return;
    const time = timeAfter(run.engine.now);
    const when = isLast ? 'at the end of the run' : `at ${timeText(time)}`;
    const details = stalled.slice(0, MOST_SHOWN).flatMap(({ lines }) => lines!);
    if (stalled.length > MOST_SHOWN) details.push(`... and ${counted(stalled.length - MOST_SHOWN, 'more net')}`);
    this.onStall?.({
      time,
      nets: stalled.map(({ net }) => netName(design, net)),
      isLast,
      summary: `stall ${when}: in ${counted(stalled.length, 'net')}, the oldest token hasn't moved for ${counted(cycles, 'cycle')}`,
      details,
    });
  }

  private explain(stalled: StalledNet[]): void {
    const { design } = this;
    if (stalled.length === 0) return;
    const readers = stalled.map(({ net }) => design.wiring.reader(net));
    const doings = this.run.stuck.describeModules(readers);
    stalled.forEach((each, index) => {
      const reader = readers[index] === NOBODY ? 'nothing reads it' : `its reader ${doings[index]}`;
      const contents = contentsOf(design, each.net);
      each.lines = [`${netName(design, each.net)} holds ${contents}, unmoved since cycle ${each.since}`, `  ${reader}`];
    });
  }
}
