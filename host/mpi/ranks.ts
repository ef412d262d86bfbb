// Makes a run one of several ranks. Pass its `platform` to `loadOn`, and itself as the peers.
import type { Description } from '../../contract/description.js';
import type { Peers } from '../core/advance/peers.js';
import { LoadError, StudyError, located, placeOf, type NoteAt } from '../core/api/errors.js';
import type { Structure } from '../core/place/structure.js';
import type { Platform, Write } from '../core/platform/platform.js';
import type { Engine } from '../core/start/engine.js';
import type { RankRequests } from './advance/requests.js';
import { planDivision, type DivisionOptions } from './place/division.js';
import { RankShare } from './rank-share.js';
import { Surroundings } from './start/surroundings.js';
import type { World } from './world/world.js';

/** Ends the loading on a rank that is left with nothing to do, because rank 0 runs the whole model. */
export class Unneeded extends Error {}

export interface RanksOptions extends DivisionOptions {
  /** Those that reach this rank. */
  requests: RankRequests;
  /** Called on rank 0 alone. */
  note(text: string): void;
}

export class Ranks implements Peers, RankRequests {
  share: RankShare | undefined;
  private readonly surroundings: Surroundings;
  private write!: Write;

  constructor(
    private readonly world: World,
    platform: Platform,
    private readonly options: RanksOptions,
  ) {
    this.surroundings = new Surroundings(world, platform, () => this.share?.lockstep.leaveWindow());
  }

  get platform(): Platform {
    return this.surroundings.platform;
  }

  /** Whether the run should end now. All ranks that take part say the same. */
  get aborted(): boolean {
    return this.requests.aborted;
  }

  get exitCode(): number {
    return this.requests.exitCode;
  }

  takeSaveRequest(): boolean {
    return this.requests.takeSaveRequest();
  }

  get isFirst(): boolean {
    return this.world.rank === 0;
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

  divide(engine: Engine, whole: Structure | undefined): RankShare | undefined {
    const { world, options, write } = this;
    const note: NoteAt = (text, site) => {
      if (world.rank === 0) options.note(located(text, placeOf(engine.description, site)));
    };
    this.surroundings.endInit();
    if (world.size === 1) note('note: running on 1 rank; start several with mpirun -n or srun -n', 0);
    const division = world.size > 1 && whole && planDivision(whole, engine.kernel, world.size, options, note);
    if (division) return (this.share = new RankShare(world, engine, whole, division, { ...options, write }));
    if (world.rank > 0) throw new Unneeded();
    return undefined;
  }

  private get requests(): RankRequests {
    return this.share?.requests ?? this.options.requests;
  }
}
