// Loads a model as one of several ranks, and decides after `init` how it is divided.
import type { Description } from '../../contract/description.js';
import type { Engine } from '../core/start/engine.js';
import { LoadError, located, placeOf } from '../core/api/errors.js';
import type { Write } from '../core/start/host-imports.js';
import type { Rule } from '../core/place/by-hand.js';
import type { Peers } from '../core/advance/peers.js';
import type { Files } from '../core/platform/platform.js';
import { bindModules, largestBound, numberGroups } from '../core/place/groups/groups.js';
import type { Groups } from '../core/place/groups/groups.js';
import { StudyError } from '../core/study/errors.js';
import { bindEndings, obstacleAtEnd } from './place/shared-at-end.js';
import { Owners } from './place/owners.js';
import { placeClusters, ranksOfModules } from './place/own-structure.js';
import { RankShare } from './rank-share.js';
import type { Division } from './rank-share.js';
import { Surroundings } from './start/surroundings.js';
import type { World } from './world/world.js';

const PLAIN_RESULTS =
  'let final blocks and destructors take from other modules only numbers, and arrays and structs of them';

/** Ends the loading on a rank that is left with nothing to do, because rank 0 runs the whole model. */
export class Unneeded extends Error {}

export interface RanksOptions {
  files: Files;
  /** Its numbers are ranks. */
  partition: Rule[] | undefined;
  /** Whether statistics or a waveform show the state in which the run ends. */
  isObserved: boolean;
  wantsToStop(): boolean;
  /** Called on rank 0 alone. */
  note(text: string): void;
}

export class Ranks implements Peers {
  readonly files: Surroundings;
  readonly wallClock: () => bigint;
  share: RankShare | undefined;
  private write!: Write;

  constructor(
    private readonly world: World,
    private readonly options: RanksOptions,
  ) {
    this.files = new Surroundings(world, options.files);
    this.wallClock = this.files.wallClock;
  }

  agreeOn<Value>(own: Value): Value {
    return this.world.broadcastValue(own);
  }

  /** Whether the run should end now. All ranks that take part say the same. */
  get aborted(): boolean {
    return this.share?.isInterrupted ?? this.options.wantsToStop();
  }

  check({ hasMain, streams }: Description): void {
    if (hasMain)
      throw new StudyError("--mpi can't be used with a model that has its own main; build it without that main");
    if (!streams) throw new LoadError('the model was built by a version without --mpi; build it again');
  }

  intercept(write: Write): Write {
    this.write = write;
    return (channel, bytes) => {
      if (!this.share?.takes(channel, bytes) && this.world.rank === 0) write(channel, bytes);
    };
  }

  divide(engine: Engine): RankShare | undefined {
    const { world } = this;
    this.files.endInit();
    if (world.size === 1) this.note(engine, 'note: running on 1 rank; start several with mpirun -n or srun -n', 0);
    const division = world.size > 1 && engine.structure ? this.plan(engine) : undefined;
    if (division) return (this.share = new RankShare(world, engine, division, this.options.wantsToStop, this.write));
    if (world.rank > 0) throw new Unneeded();
    return undefined;
  }

  /** Undefined if rank 0 must run it all. */
  private plan(engine: Engine): Division | undefined {
    const { design, groups } = engine.structure!;
    const { partition, isObserved } = this.options;
    if (groups.sizes.length <= 1) return void this.explainFewer(engine, groups, 1);
    // An exit comes in the middle of a phase, of which other ranks may have run more than one process would.
    if (isObserved && design.tree.types.some(({ reach }) => reach?.mayExit)) {
      const reason = 'statistics or a waveform are collected, and a behavior may call exit()';
      return void this.noteFewer(engine, 1, `${reason}; use 'stop simulation' or assert`, 0);
    }
    const obstacle = obstacleAtEnd(design);
    if (obstacle)
      return void this.noteFewer(
        engine,
        1,
        `at its end, the model ${obstacle.reason}; ${obstacle.wayOut}`,
        obstacle.site,
      );

    const binder = bindModules(design);
    const sharedAtEnd = bindEndings(design, binder);
    const clusters = numberGroups(binder, design);
    const placed = placeClusters(design, clusters, this.world.size, partition, (text) => this.note(engine, text, 0));
    if (!partition && clusters.sizes.length < this.world.size)
      this.explainFewer(engine, clusters, clusters.sizes.length);
    if (placed.every((rank) => rank === 0)) return undefined;
    return { owners: new Owners(design, binder, ranksOfModules(design, binder, clusters, placed)), sharedAtEnd };
  }

  /** Names what binds the largest of `clusters`. */
  private explainFewer(engine: Engine, clusters: Groups, used: number): void {
    const largest = largestBound(clusters);
    if (!largest) return this.noteFewer(engine, used, 'too few modules have a behavior', 0);
    const { cause } = largest;
    const isBoundByEnd = engine.structure!.groups.sizes.every((size) => size < largest.size);
    const why = `${largest.size} modules stay together because ${cause.explain()}`;
    this.noteFewer(engine, used, `${why}; ${isBoundByEnd ? PLAIN_RESULTS : cause.wayOut}`, cause.site);
  }

  private noteFewer(engine: Engine, used: number, why: string, site: number): void {
    this.note(engine, `note: running on ${used} of ${this.world.size} ranks: ${why}`, site);
  }

  private note({ description }: Engine, text: string, site: number): void {
    if (this.world.rank === 0) this.options.note(located(text, placeOf(description, site)));
  }
}
