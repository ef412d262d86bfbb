// Reads and writes where the threads of a module are, those of its procedures included.
import type { BehaviorThread, Description, ModuleType } from '../../../contract/description.js';
import { placeOf } from '../api/errors.js';
import type { Wait } from '../api/module-info.js';
import type { Design } from '../design/design.js';

/** Its offsets are from the module's start. */
export interface Thread extends BehaviorThread {
  /** What follows the module's name in that of the procedure that it is in. */
  suffix: string;
}

/** A thread, by its index among the module's, and the site of the statement at which it waits. */
export type Position = [thread: number, site: number];

export class Threads {
  private readonly ofType: Thread[][] = [];

  constructor(private readonly design: Design) {}

  of(module: number): Thread[] {
    const { tree, description } = this.design;
    return (this.ofType[tree.typeIndices[module]] ??= threadsIn(description, tree.type(module), 0, ''));
  }

  hasEnded(module: number): boolean {
    const { tree, memory, description } = this.design;
    const address = tree.addresses[module] + description.endedAt!;
    return memory.upTo(address + 1).getUint8(address) !== 0;
  }

  states(module: number): number[] {
    const { tree, memory } = this.design;
    return this.of(module).map(({ offset, size }) => {
      const address = tree.addresses[module] + offset;
      return size === 1 ? memory.upTo(address + 1).getUint8(address) : memory.u32(address);
    });
  }

  /** For each thread, the time until which it pauses in a loop that may poll, or else 0. */
  pollTimers(module: number, states: number[]): number[] {
    const { tree, memory } = this.design;
    const view = memory.upTo(tree.extent.end);
    return this.of(module).map(({ timer }, index) =>
      timer?.polls.includes(states[index]) ? Number(view.getBigUint64(tree.addresses[module] + timer.offset, true)) : 0,
    );
  }

  /** Lets each of those timers run out. */
  clearPollTimers(module: number): void {
    const { tree, memory } = this.design;
    for (const { timer } of this.of(module))
      if (timer?.polls.length) memory.bytes(tree.addresses[module] + timer.offset, 8).fill(0);
  }

  /** Adds those that are new, but for the threads that only wait for their branches or for a procedure. */
  addPositions(positions: Position[], module: number, states: number[]): void {
    this.of(module).forEach(({ sites, nests }, thread) => {
      const site = sites[states[thread]];
      if (!site || nests?.includes(states[thread])) return;
      if (!positions.some((known) => known[0] === thread && known[1] === site)) positions.push([thread, site]);
    });
  }

  waits(module: number, positions: Position[]): Wait[] {
    const { tree, description } = this.design;
    return positions.map(([thread, site]) => ({
      owner: tree.name(module) + this.of(module)[thread].suffix,
      ...placeOf(description, site)!,
    }));
  }
}

function threadsIn(description: Description, type: ModuleType, start: number, suffix: string): Thread[] {
  const own = type.threads.map(({ offset, timer, ...rest }) => ({
    ...rest,
    offset: start + offset,
    timer: timer && { ...timer, offset: start + timer.offset },
    suffix,
  }));
  const inner = type.components
    .filter(({ kind }) => kind === 'procedure')
    .flatMap(({ name, offset, type: index }) =>
      threadsIn(description, description.types[index!], start + offset, `${suffix}.${name}`),
    );
  return [...own, ...inner];
}
