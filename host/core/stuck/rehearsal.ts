// Finds out what each module would do if nothing around it changed. Quiet turns alter only the module's own threads, so
// each module is run ahead alone, until a turn changes something or its threads are where they have been before. The
// turns run in a second instance, which can't call the host, and the memory is put back afterwards.
import { unlessItFails } from '../../../common/errors.js';
import { Rehearsed, SCHEDULE_ENTRY, type KernelExports } from '../../../contract/exports.js';
import { NET } from '../../../contract/layout.js';
import { Snapshot } from '../advance/lookahead/snapshot.js';
import { ModuleClock } from '../design/timing/clocks.js';
import type { Structure } from '../place/structure.js';
import type { Engine } from '../start/engine.js';
import { isolatedKernel } from '../start/isolated.js';
import { capacityOf, countOf, netAddresses } from './nets.js';
import type { Position, Threads } from './threads.js';

/** A module whose threads take longer to come round is given up. */
const MOST_TURNS = 60_000;
/** Nor is a larger model copied. */
const LARGEST_SNAPSHOT = 2 ** 30;
/** A net that one of a module's turns asks in a cycle shows within this many turns. */
const TURNS_OF_A_GLANCE = 4;
/** Each busy module costs a glance one copy of the memory. The modules that it doesn't get to show no nets. */
const GLANCE_MILLISECONDS = 2000;

/** What one module waits for. It is plain data, since ranks exchange it. */
export interface Outlook {
  module: number;
  hasEnded: boolean;
  positions: Position[];
  /** The addresses of the empty nets that it would receive from, and of the full ones that it would send to. */
  receives: number[];
  sends: number[];
}

interface Turn extends Pick<Outlook, 'receives' | 'sends'> {
  time: number;
  states: number[];
  timers: number[];
}

/** Whether every module sleeps without an alarm. A debug build counts even quiet turns, and so doesn't qualify. */
export function isAtRest({ kernel, description }: Engine, { schedules: { present } }: Structure): boolean {
  return present !== undefined && !description.debug && kernel.nextBusyPhase(present.workers) > Number.MAX_SAFE_INTEGER;
}

export class Rehearsal {
  private readonly kernel: Required<KernelExports>;
  private readonly stack: number;
  private readonly nets: number[];

  /** No worker but the caller's may be running. */
  constructor(
    private readonly engine: Engine,
    private readonly structure: Structure,
    private readonly threads: Threads,
  ) {
    this.kernel = isolatedKernel(engine.model.module, engine.memory.wasm) as Required<KernelExports>;
    this.kernel.becomeWorker(0, false);
    this.stack = engine.kernel.stackPointer!() >>> 0;
    this.nets = netAddresses(structure.design);
  }

  /** What each module waits for in the end, if none ever changes anything again. */
  prove(): Outlook[] | undefined {
    const { engine, structure } = this;
    const { order } = structure.design;
    const foreseeAll = (): Outlook[] | undefined => {
      const outlooks: Outlook[] = [];
      for (const [position, module] of order.entries()) {
        const { turns, repeats } = this.foresee(position, engine.now, true);
        if (!repeats) return undefined;
        outlooks.push(this.outlookOf(module, turns));
      }
      return this.withOtherNets(outlooks);
    };
    if (!isAtRest(engine, structure)) return this.undoing(foreseeAll);
    // Modules that sleep without an alarm change nothing, and are as they were after two turns, which spares the copy.
    structure.schedules.wakeAll();
    return this.withoutSleepers(foreseeAll);
  }

  /** What each module waits for now. The modules up to the position `running` have had their turns in this phase. */
  glance(running = -1, wanted?: Set<number>): Outlook[] {
    const { engine, structure, threads } = this;
    const outlooks = Array.from(structure.design.order, (module) =>
      this.outlookOf(module, [{ states: threads.states(module), receives: [], sends: [] }]),
    );
    let next = 0;
    const deadline = performance.now() + GLANCE_MILLISECONDS;
    // After a module that changes something, the rest start again from the true memory.
    const glanceOn = (): true => {
      for (let changes = false; !changes && next < outlooks.length; next++) {
        if (next === running || wanted?.has(outlooks[next].module) === false) continue;
        const foreseen = this.foresee(next, engine.now + Number(next < running), false);
        const { receives, sends } = this.outlookOf(outlooks[next].module, foreseen.turns);
        Object.assign(outlooks[next], { receives, sends });
        changes = foreseen.changes === true;
      }
      this.withOtherNets(outlooks);
      return true;
    };
    while (next < outlooks.length && performance.now() < deadline && this.undoing(glanceOn));
    return outlooks;
  }

  private get workers(): number {
    return this.structure.schedules.present?.workers ?? 1;
  }

  /** Undefined if the model can't be put back. */
  private undoing<Result>(action: () => Result): Result | undefined {
    const { engine, kernel, workers } = this;
    const snapshot = new Snapshot(engine, [{ start: this.stack, end: engine.kernel.stackEnd() >>> 0 }]);
    if (snapshot.size(workers) > LARGEST_SNAPSHOT || !unlessItFails(() => (snapshot.take(workers), true))) return;
    try {
      kernel.setTime(engine.now, false);
      kernel.wakeAll(workers);
      return this.withoutSleepers(action);
    } finally {
      snapshot.restore();
    }
  }

  /** A turn enters itself in each net that it asks, so those words start empty. That also takes the meters off. */
  private withoutSleepers<Result>(action: () => Result): Result {
    const { memory } = this.engine;
    const view = memory.upTo(Infinity);
    const before = new BigUint64Array(this.nets.length);
    this.nets.forEach((net, index) => {
      before[index] = view.getBigUint64(net + NET.sleepers);
      view.setBigUint64(net + NET.sleepers, 0n);
    });
    const result = action();
    this.nets.forEach((net, index) => view.setBigUint64(net + NET.sleepers, before[index]));
    return result;
  }

  /** If it `repeats`, the turns are those that it then takes for ever. `start` is global, and the other times its own. */
  private foresee(
    position: number,
    start: number,
    isProof: boolean,
  ): { turns: Turn[]; repeats?: true; changes?: true } {
    const { threads } = this;
    const module = this.structure.design.order[position];
    const turns: Turn[] = [];
    if (threads.hasEnded(module)) return { turns, repeats: true };
    let awaitsClock = false;
    // Brent's search for a cycle: each turn is compared with one earlier turn, which moves on at doubling distances.
    let anchor = 0;
    const { design } = this.structure;
    const ownStart = new ModuleClock(design, design.tree.addresses[module]).ownPhasesBefore(start);
    for (let time = ownStart; turns.length < (awaitsClock ? TURNS_OF_A_GLANCE : MOST_TURNS); time++) {
      const states = threads.states(module);
      const timers = threads.pollTimers(module, states);
      time = afterPause(time, states, timers, turns.at(-2));
      if (time > Number.MAX_SAFE_INTEGER) break;
      const turn: Turn = { time, states, timers, receives: [], sends: [] };
      if (turns.length > 0 && !awaitsClock && isRepeat(turn, turns[anchor]))
        return { turns: turns.slice(anchor), repeats: true };
      if (turns.length === 2 * anchor + 2) anchor = turns.length;
      const outcome = this.takeTurn(position, time);
      this.addAskedPorts(turn, position);
      turns.push(turn);
      if (outcome === Rehearsed.Changes) return { turns, changes: true };
      awaitsClock ||= outcome === Rehearsed.AwaitsClock;
      if (awaitsClock && isProof) break;
    }
    return { turns };
  }

  /** A failure, or a call of the host, is a change too. */
  private takeTurn(position: number, time: number): Rehearsed {
    const { tree, order } = this.structure.design;
    const [type, address] = [tree.typeIndices[order[position]], tree.addresses[order[position]]];
    return unlessItFails(() => this.kernel.rehearse(position, type, address, time, this.stack)) ?? Rehearsed.Changes;
  }

  /** It takes the module's entry out of the nets of its own ports. */
  private addAskedPorts(turn: Turn, position: number): void {
    const { design, schedules } = this.structure;
    const { tree, wiring, memory, order } = design;
    const entry = schedules.tables.entries + position * SCHEDULE_ENTRY.size;
    const end = turn.time % 2 === 0 ? NET.sleepingReader : NET.sleepingWriter;
    const entered: number[] = [];
    for (const port of tree.shape(order[position]).ports) {
      for (let index = 0; index < port.length; index++) {
        const net = wiring.netOf(order[position], port, index);
        if (net === 0 || memory.u32(net + end) !== entry) continue;
        this.addIfBlocked(turn, net, port.component.kind === 'inport' ? 'receives' : 'sends');
        entered.push(net);
      }
    }
    // Only now, since a module may have both ends of a net.
    for (const net of entered) memory.setU32(net + end, 0);
  }

  /** Adds the nets that were asked through another module's port. */
  private withOtherNets(outlooks: Outlook[]): Outlook[] {
    const { memory } = this.engine;
    for (const net of this.nets) {
      for (const end of [NET.sleepingReader, NET.sleepingWriter]) {
        const entry = memory.u32(net + end);
        const outlook = entry && outlooks[(entry - this.structure.schedules.tables.entries) / SCHEDULE_ENTRY.size];
        if (outlook) this.addIfBlocked(outlook, net, end === NET.sleepingReader ? 'receives' : 'sends');
      }
    }
    return outlooks;
  }

  private addIfBlocked(asked: Pick<Outlook, 'receives' | 'sends'>, net: number, list: 'receives' | 'sends'): void {
    const { design } = this.structure;
    const blockingCount = list === 'receives' ? 0 : capacityOf(design, net);
    if (countOf(design, net) === blockingCount && !asked[list].includes(net)) asked[list].push(net);
  }

  /** It is the same whichever of the turns comes first. */
  private outlookOf(module: number, turns: Omit<Turn, 'time' | 'timers'>[]): Outlook {
    const hasEnded = this.threads.hasEnded(module);
    const outlook: Outlook = { module, hasEnded, positions: [], receives: [], sends: [] };
    for (const { states, receives, sends } of hasEnded ? [] : turns) {
      this.threads.addPositions(outlook.positions, module, states);
      for (const net of receives) outlook.receives.push(net);
      for (const net of sends) outlook.sends.push(net);
    }
    outlook.positions.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return { ...outlook, receives: distinct(outlook.receives), sends: distinct(outlook.sends) };
  }
}

function distinct(nets: number[]): number[] {
  return nets.length < 2 ? nets : [...new Set(nets)].sort((a, b) => a - b);
}

const areEqual = (some: number[], others: number[]): boolean => some.every((value, index) => value === others[index]);

/** A module that is as it was a cycle ago has only its timers to wait for, and goes straight to the first of them. */
function afterPause(time: number, states: number[], timers: number[], earlier: Turn | undefined): number {
  if (!earlier || !areEqual(states, earlier.states) || !areEqual(timers, earlier.timers)) return time;
  const first = Math.min(...timers.filter((timer) => timer >= time));
  return first === Infinity ? time : time + 2 * Math.floor((first - time) / 2);
}

function isRepeat(turn: Turn, earlier: Turn): boolean {
  const left = ({ time, timers }: Turn, thread: number): number => Math.max(timers[thread] - time, 0);
  return (
    (turn.time - earlier.time) % 2 === 0 &&
    areEqual(turn.states, earlier.states) &&
    turn.timers.every((_, thread) => left(turn, thread) === left(earlier, thread))
  );
}
