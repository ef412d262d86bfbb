// The lines at which behaviors wait. A module's main sequence, each of its parallel branches, and those of each of its
// procedures have a track each.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { placeOf } from '../../api/errors.js';
import type { Observed } from '../../advance/peers.js';
import type { Design } from '../../design/design.js';
import { modulesOf } from '../../design/hierarchy.js';
import { endFlagOf, waitSiteOf } from '../../design/inspect.js';
import { labelOf, type EventWriter, type Label, type Track } from './events.js';
import type { Numbers } from './numbers.js';

/** It reads as the site at which the thread waits, or 0. */
export interface WaitTrack extends Observed<number>, Track {
  name: string;
}

/** By the index of the track. */
export type OpenWaits = Record<number, { site: number; start: number }>;

export function waitTracks(design: Design, numbers: Numbers): WaitTrack[] {
  const { tree, memory } = design;
  return modulesOf(design, ({ threads }) => threads.length > 0).flatMap(({ name, address, type }) => {
    const module = tree.moduleAt(address);
    const owner = { address: tree.addresses[module], type: tree.type(module) };
    const endFlag = endFlagOf(owner);
    const pid = numbers.ofModule(module);
    return type.threads.map((thread, index) => ({
      pid,
      tid: index === 0 && address === owner.address ? pid : numbers.ofNewTrack(),
      name: index === 0 ? name : `${name} branch ${index}`,
      address: address + thread.offset,
      read: () => (memory.upTo(endFlag + 1).getUint8(endFlag) ? 0 : waitSiteOf(design, address, thread)),
    }));
  });
}

export class Waits {
  /** By site. */
  private readonly labels = new Map<number, Label>();

  constructor(
    private readonly design: Design,
    private readonly tracks: WaitTrack[],
    private readonly events: EventWriter,
    private readonly open: OpenWaits,
  ) {}

  /** Takes the site at which this phase has left each thread. */
  sample(phase: number, sites: number[]): void {
    for (let index = 0; index < sites.length; index++) {
      const site = sites[index];
      if (site === (this.open[index]?.site ?? 0)) continue;
      this.end(index, phase);
      this.open[index] = { site, start: phase };
    }
  }

  endAll(time: number): void {
    for (const index of Object.keys(this.open).map(Number)) {
      this.end(index, time);
      this.open[index] = { site: 0, start: time };
    }
  }

  private end(index: number, time: number): void {
    const wait = this.open[index];
    if (!wait?.site) return;
    const label = getOrCreate(this.labels, wait.site, () => {
      const place = placeOf(this.design.description, wait.site)!;
      return labelOf('wait', `${place.file.replace(/.*[/\\]/, '')}:${place.line}`, place);
    });
    this.events.complete(this.tracks[index], wait.start, time, label);
  }
}
