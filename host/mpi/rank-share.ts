// One rank's part in a run that is divided. It puts together the pieces that advance and end such a run.
import { PAUSE_CHANNEL, RECORDS_CHANNEL, type LeaseExports } from '../../contract/processes.js';
import type { Readings, Share } from '../core/advance/peers.js';
import { findCutNets } from '../core/place/cut-nets.js';
import { windowOf } from '../core/place/latency-cuts.js';
import type { Structure } from '../core/place/structure.js';
import type { Write } from '../core/platform/platform.js';
import type { Engine } from '../core/start/engine.js';
import { Lockstep } from './advance/lockstep.js';
import { NetExchange } from './advance/net-exchange.js';
import { RankReadings } from './advance/readings.js';
import { Records } from './advance/records.js';
import { AgreedRequests, type RankRequests } from './advance/requests.js';
import { Streams } from './advance/streams.js';
import { Windows } from './advance/windows.js';
import { Finals } from './end/finals.js';
import type { Division } from './place/division.js';
import { ownStructure } from './place/own-structure.js';
import { MergedMemory } from './save/merged-memory.js';
import type { World } from './world/world.js';

export class RankShare implements Share {
  readonly structure: Structure;
  readonly readings: Readings;
  readonly lockstep: Lockstep;
  readonly nets: NetExchange;
  readonly requests: AgreedRequests;
  private readonly merged: MergedMemory | undefined;
  private readonly records: Records;
  private readonly finals: Finals;

  constructor(
    private readonly world: World,
    engine: Engine,
    whole: Structure,
    { owners, sharedAtEnd }: Division,
    options: { requests: RankRequests; isSaved: boolean; write: Write },
  ) {
    const { design } = whole;
    const { write } = options;
    const { memory, order } = design;
    const positions = order
      .map((_, position) => position)
      .filter((each) => owners.ofModule[order[each]] === world.rank);
    this.structure = ownStructure(whole, positions, engine.kernel);
    const cutNets = findCutNets(design, owners.ofModule);
    const nets = (this.nets = new NetExchange(world, engine.kernel, design, cutNets));
    const window = engine.description.hasLatency ? windowOf(cutNets) : 1;
    const windows = window > 1 ? new Windows(engine, window) : undefined;
    const records = (this.records = new Records(world, engine, positions));
    const streams = new Streams(world, memory, engine.description.streams);
    const requests = (this.requests = new AgreedRequests(options.requests));
    if (options.isSaved) this.merged = new MergedMemory(world, engine, engine.kernel as LeaseExports, whole, owners);
    const leases = this.merged?.leases;
    this.lockstep = new Lockstep({ world, engine, nets, records, streams, positions, requests, leases, windows });
    this.readings = new RankReadings(world, memory, owners, leases, () => this.finals.refresh());
    this.finals = new Finals({ world, engine, design, owners, streams, shared: sharedAtEnd, write });
  }

  get isInterrupted(): boolean {
    return this.requests.arePending;
  }

  /** Returns false for a write that is ordinary output. */
  takes(channel: number, bytes: Uint8Array): boolean {
    if (channel === RECORDS_CHANNEL) this.records.add(bytes);
    else if (channel === PAUSE_CHANNEL) this.lockstep.pause(new Int32Array(bytes.buffer, bytes.byteOffset, 1)[0]);
    else return this.finals.holds(channel, bytes);
    return true;
  }

  runSlice(phases: number, workers: number, deadline: number, mayDrift = false): boolean {
    this.merged?.begin();
    return this.lockstep.runSlice(phases, workers, deadline, mayDrift);
  }

  readWhole<Result>(reader: (whole: Structure) => Result): Result | undefined {
    return this.merged!.read(reader);
  }

  runFinals(modules: Uint32Array, time: number): void {
    this.merged?.leases.end();
    this.finals.run(modules, time);
  }

  gatherEnd(): boolean {
    this.finals.spread();
    return this.world.rank === 0;
  }
}
