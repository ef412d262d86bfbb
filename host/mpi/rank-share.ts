// One rank's part in a run that is divided.
import { PAUSE_CHANNEL, RECORDS_CHANNEL } from '../../contract/processes.js';
import type { Engine } from '../core/start/engine.js';
import type { Write } from '../core/start/host-imports.js';
import type { Observed, Share } from '../core/advance/peers.js';
import type { Extent } from '../core/place/groups/heap-map.js';
import type { Source } from '../core/observers/statistics/source.js';
import { CutNets } from './advance/net-exchange.js';
import type { SharedAtEnd } from './place/shared-at-end.js';
import { Finals } from './end/finals.js';
import { Lockstep } from './advance/lockstep.js';
import type { Owners } from './place/owners.js';
import { narrow } from './place/own-structure.js';
import { Readings } from './advance/readings.js';
import { Records } from './advance/records.js';
import { Streams } from './advance/streams.js';
import type { World } from './world/world.js';

export interface Division {
  owners: Owners;
  sharedAtEnd: SharedAtEnd;
}

export class RankShare implements Share {
  readonly lockstep: Lockstep;
  readonly nets: CutNets;
  private readonly records: Records;
  private readonly readings: Readings;
  private readonly finals: Finals;

  /** Leaves the engine with this rank's modules alone. */
  constructor(
    private readonly world: World,
    engine: Engine,
    { owners, sharedAtEnd }: Division,
    wantsToStop: () => boolean,
    write: Write,
  ) {
    const whole = engine.structure!;
    const { memory, order } = whole.design;
    const places = order.map((_, place) => place).filter((place) => owners.ofModule[order[place]] === world.rank);
    engine.structure = narrow(whole, places, engine.kernel);
    const nets = (this.nets = new CutNets(world, engine.kernel, whole.design, owners.ofModule));
    const records = (this.records = new Records(world, engine, places));
    const streams = new Streams(world, memory, engine.description.streams);
    this.lockstep = new Lockstep({ world, engine, nets, records, streams, places, wantsToStop });
    this.readings = new Readings(world, memory, owners);
    this.finals = new Finals({ world, engine, owners, streams, shared: sharedAtEnd, write });
  }

  get isInterrupted(): boolean {
    return this.lockstep.isInterrupted;
  }

  /** Returns false for a write that is ordinary output. */
  takes(channel: number, bytes: Uint8Array): boolean {
    if (channel === RECORDS_CHANNEL) this.records.add(bytes);
    else if (channel === PAUSE_CHANNEL) this.lockstep.pause(new Uint32Array(bytes.buffer, bytes.byteOffset, 1)[0]);
    else return this.finals.holds(channel, bytes);
    return true;
  }

  runSlice(phases: number, workers: number): void {
    this.lockstep.runSlice(phases, workers);
  }

  runFinals(modules: Uint32Array): void {
    this.finals.run(modules);
  }

  gatherEnd(): boolean {
    this.finals.spread();
    return this.world.rank === 0;
  }

  gather<Value>(items: Observed<Value>[]): () => Value[] {
    return this.readings.values(items);
  }

  gatherNets(source: Source, nets: number[]): Source {
    return this.readings.nets(source, nets);
  }

  gatherBytes(source: Source, extents: Extent[]): Source {
    return this.readings.bytes(source, extents);
  }
}
