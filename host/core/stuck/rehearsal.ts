// Finds out what each module would do if nothing around it changed. Quiet turns alter only the module's own threads, so
// each module is run ahead alone, until a turn changes something or its threads are where they have been before. The
// turns run in a second instance, which can't call the host, and the memory is put back afterwards.
import { unlessItFails } from '../../../common/errors.js';
import { Rehearsed, SCHEDULE_ENTRY, type KernelExports } from '../../../contract/exports.js';
import { NET } from '../../../contract/layout.js';
import { Snapshot } from '../advance/lookahead/snapshot.js';
import type { Structure } from '../place/structure.js';
import type { Engine } from '../start/engine.js';
import { isolatedKernel } from '../start/isolated.js';
import { capacityOf, countOf, netAddresses } from './nets.js';
import type { Position, Threads } from './threads.js';

/** A module whose threads take longer to come round is given up. */
const MOST_TURNS = 20_000;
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
  states: number[];
  timers: number[];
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
    const { engine, structure, threads } = this;
    const { order } = structure.design;
    const isAtRest =
      structure.schedules.present !== undefined &&
      !engine.description.debug &&
      engine.kernel.nextBusyPhase(this.workers) > Number.MAX_SAFE_INTEGER;
    const foreseeAll = (): Outlook[] | undefined => {
      const outlooks: Outlook[] = [];
      for (const [position, module] of order.entries()) {
        const putBack = isAtRest ? threads.keep(module) : undefined;
        const { turns, repeats } = this.foresee(position, engine.now, true);
        putBack?.();
        if (!repeats) return undefined;
        outlooks.push(this.outlookOf(module, turns));
      }
      return this.withOtherNets(outlooks);
    };
    if (!isAtRest) return this.undoing(foreseeAll);
    // Modules that sleep without an alarm are known to change nothing, which spares the copy.
    structure.schedules.wakeAll();
    return this.withoutSleepers(foreseeAll);
  }

  /** What each module waits for now. The modules up to the position `running` have had their turns in this phase. */
  glance(running = -1, wanted?: Set<number>): Outlook[] {
    const { engine, structure, threads } = this;
    const outlooks = Array.from(structure.design.order, (module) =>
      this.outlookOf(module, [{ states: threads.states(module), timers: [], receives: [], sends: [] }]),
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
    const words = this.nets.flatMap((net) => [net + NET.sleepingReader, net + NET.sleepingWriter]);
    const before = words.map((word) => memory.u32(word));
    for (const word of words) memory.setU32(word, 0);
    const result = action();
    words.forEach((word, index) => memory.setU32(word, before[index]));
    return result;
  }

  /** If it `repeats`, the turns are those that it then takes for ever. */
  private foresee(
    position: number,
    start: number,
    isProof: boolean,
  ): { turns: Turn[]; repeats?: true; changes?: true } {
    const { threads } = this;
    const module = this.structure.design.order[position];
    const turns: Turn[] = [];
    if (threads.hasEnded(module)) return { turns, repeats: true };
    const seen = new Map<string, number>();
    let awaitsClock = false;
    for (let time = start; turns.length < (awaitsClock ? TURNS_OF_A_GLANCE : MOST_TURNS); time++) {
      const states = threads.states(module);
      const timers = threads.pollTimers(module, states);
      // With nothing but timers to wait for, it goes straight to the first of them.
      const earlier = turns.at(-2);
      const first = Math.min(...timers.filter((timer) => timer >= time));
      if (first < Infinity && String([states, timers]) === String([earlier?.states, earlier?.timers]))
        time += 2 * Math.floor((first - time) / 2);
      if (time > Number.MAX_SAFE_INTEGER) break;
      const key = String([time % 2, states, timers.map((timer) => Math.max(timer - time, 0))]);
      if (seen.has(key) && !awaitsClock) return { turns: turns.slice(seen.get(key)), repeats: true };
      seen.set(key, turns.length);
      const outcome = this.takeTurn(position, time);
      turns.push({ states, timers, ...this.askedPorts(position) });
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

  /** Takes the module's entry out of the nets of its own ports. */
  private askedPorts(position: number): Pick<Outlook, 'receives' | 'sends'> {
    const { design, schedules } = this.structure;
    const { tree, wiring, memory, order } = design;
    const entry = schedules.tables.entries + position * SCHEDULE_ENTRY.size;
    const asked = { receives: [] as number[], sends: [] as number[] };
    const entered: number[] = [];
    for (const port of tree.shape(order[position]).ports) {
      for (let index = 0; index < port.length; index++) {
        const net = wiring.netOf(order[position], port, index);
        if (net === 0) continue;
        const words = [net + NET.sleepingReader, net + NET.sleepingWriter].filter((word) => memory.u32(word) === entry);
        if (words.length > 0) this.addIfBlocked(asked, net, port.component.kind === 'inport' ? 'receives' : 'sends');
        entered.push(...words);
      }
    }
    // A module may have both ends of a net.
    for (const word of entered) memory.setU32(word, 0);
    return asked;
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
  private outlookOf(module: number, turns: Turn[]): Outlook {
    const { threads } = this;
    const sorted = (nets: number[]): number[] => [...new Set(nets)].sort((a, b) => a - b);
    const hasEnded = threads.hasEnded(module);
    const positions = hasEnded ? [] : turns.flatMap(({ states }) => threads.positions(module, states));
    return {
      module,
      hasEnded,
      positions: [...new Map(positions.map((each) => [String(each), each])).values()].sort(
        (a, b) => a[0] - b[0] || a[1] - b[1],
      ),
      receives: sorted(turns.flatMap(({ receives }) => receives)),
      sends: sorted(turns.flatMap(({ sends }) => sends)),
    };
  }
}
