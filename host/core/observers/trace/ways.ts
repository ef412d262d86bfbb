// Decides which token that a module has pulled, if any, is the one that it pushes. A token is a value with no identity,
// so this goes by its contents: docs/guides/traces.md has the rule.
import type { Track } from './events.js';
import type { TokenContents } from './net-reader.js';

/** A module that uses tokens up would otherwise make the lists grow for ever. */
const MOST_REMEMBERED = 1024;

/** One token's time in one net. */
export interface Stay extends TokenContents {
  track: Track;
  start: number;
  /** The same for all stays on one way. */
  way: number;
}

interface Holdings {
  /** What it has pulled and hasn't sent on, the oldest first. */
  held: Stay[];
  /** What it has sent on since its last pull, and to which nets. */
  sent: { stay: Stay; nets: number[] }[];
}

/** By the number of the module. */
export type SavedWays = Record<number, Holdings>;

export class Ways {
  constructor(private readonly byModule: SavedWays) {}

  pull(module: number, stay: Stay): void {
    const holdings = (this.byModule[module] ??= { held: [], sent: [] });
    holdings.sent.length = 0;
    if (holdings.held.push(stay) > MOST_REMEMBERED) holdings.held.shift();
  }

  /** Gives the stay from which the token comes. */
  push(module: number, net: number, { id, type, payload }: TokenContents): Stay | undefined {
    const holdings = this.byModule[module] as Holdings | undefined;
    if (!holdings) return undefined;
    const { held, sent } = holdings;
    // Sending a payload's values, and not the token, drops the ID and the type.
    const hasSamePayload = (stay: Stay): boolean => payload !== '' && stay.payload === payload;
    const isEqual = (stay: Stay): boolean => stay.payload === payload && stay.id === id && stay.type === type;
    for (const matches of [isEqual, id === '0' ? hasSamePayload : (stay: Stay): boolean => stay.id === id]) {
      const index = held.findIndex(matches);
      if (index >= 0) sent.push({ stay: held.splice(index, 1)[0], nets: [] });
      const source = index >= 0 ? sent.at(-1) : sent.find(({ stay, nets }) => matches(stay) && !nets.includes(net));
      source?.nets.push(net);
      if (source) return source.stay;
    }
    return undefined;
  }
}
