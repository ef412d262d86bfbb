// Runs the `final` blocks in serial order, each on its module's rank, since what a module has allocated is there alone.
// All ranks hold the plain data that the blocks share, and are told of each change.
import type { Design } from '../../core/design/design.js';
import type { Extent } from '../../core/design/memory.js';
import { runFinals } from '../../core/end/last-steps.js';
import type { Write } from '../../core/platform/platform.js';
import type { Engine } from '../../core/start/engine.js';
import { haltOf, outcomeOf, type Outcome } from '../advance/outcome.js';
import type { Streams } from '../advance/streams.js';
import type { Owners } from '../place/owners.js';
import type { SharedAtEnd } from '../place/shared-at-end.js';
import { scatter } from '../world/extents.js';
import type { World } from '../world/world.js';

/** What the blocks of some consecutive modules on one rank have done. */
interface FinalsReport {
  output: [channel: number, bytes: Uint8Array][];
  changed: Uint8Array;
  outcome: Outcome | undefined;
}

export interface FinalsParts {
  world: World;
  engine: Engine;
  design: Design;
  owners: Owners;
  streams: Streams;
  shared: SharedAtEnd;
  /** Where rank 0's output goes. */
  write: Write;
}

export class Finals {
  /** Set while this rank runs blocks whose output rank 0 must write. */
  private held: FinalsReport['output'] | undefined;
  private readonly byOwner: Extent[][];
  private isSpread = false;

  constructor(private readonly parts: FinalsParts) {
    const { world, owners, shared } = parts;
    this.byOwner = Array.from({ length: world.size }, (): Extent[] => []);
    for (const extent of shared.extents) this.byOwner[owners.at(extent.start)].push(extent);
  }

  /** Returns whether it has kept this output for rank 0. */
  holds(channel: number, bytes: Uint8Array): boolean {
    this.held?.push([channel, bytes.slice()]);
    return this.held !== undefined;
  }

  /** Gives all ranks the shared data as the behaviors have left it, unless that is done. */
  spread(): void {
    if (this.isSpread) return;
    this.isSpread = true;
    this.refresh();
  }

  /** The same between any two phases, for formulas. */
  refresh(): void {
    const { world } = this.parts;
    this.byOwner.forEach((extents, rank) => {
      const pieces = this.piecesOf(extents);
      const bytes = Buffer.concat(pieces);
      world.broadcast(bytes, rank);
      scatter(bytes, pieces);
    });
  }

  run(modules: Uint32Array, time: number): void {
    const { owners, streams } = this.parts;
    this.spread();
    let outcome: Outcome | undefined;
    for (let start = 0, end = 0; start < modules.length && !outcome; start = end) {
      const rank = owners.ofModule[modules[start]];
      while (end < modules.length && owners.ofModule[modules[end]] === rank) end++;
      streams.handTo(rank);
      outcome = this.runStretch(modules.subarray(start, end), rank, time);
    }
    streams.handTo(0);
    if (outcome) throw haltOf(outcome);
  }

  private runStretch(modules: Uint32Array, rank: number, time: number): Outcome | undefined {
    const { world, shared, write } = this.parts;
    const pieces = this.piecesOf(shared.changedBy(modules));
    const own = rank === world.rank ? this.runOwn(modules, pieces, time) : undefined;
    const { output, changed, outcome } = world.broadcastValue(own, rank);
    scatter(changed, pieces);
    if (world.rank === 0) for (const [channel, bytes] of output) write(channel, bytes);
    return outcome;
  }

  private runOwn(modules: Uint32Array, pieces: Uint8Array[], time: number): FinalsReport {
    const { world, engine, design } = this.parts;
    const output: FinalsReport['output'] = [];
    if (world.rank > 0) this.held = output;
    const outcome = outcomeOf(() => runFinals(engine, design, modules, time));
    engine.kernel.flush();
    this.held = undefined;
    return { output, changed: Buffer.concat(pieces), outcome };
  }

  private piecesOf(extents: Extent[]): Uint8Array[] {
    return extents.map((extent) => this.parts.engine.memory.within(extent));
  }
}
