// Replaces symbolic regions by points-to sets: a callee's parameters by the arguments, or a pointee by what was stored
// in its pointer.
import { mapPlaces, NOWHERE, union, type Label, type Place, type Places, type Region } from './places.js';

/** The pointee regions on the access paths to these places, shortest paths first. */
export function pointeesBehind(places: Iterable<Place>, isWanted: (region: Region) => boolean): Region[] {
  const found = new Set<Region>();
  const add = ({ region }: Place): void => {
    if (region.kind === 'pointee' && isWanted(region)) found.add(region);
  };
  for (const place of places) add(place);
  for (const region of found) region.sources.forEach(add);
  return [...found].sort((a, b) => a.depth - b.depth);
}

export class Substitution {
  private readonly values = new Map<Region, Places>();

  constructor(private readonly isReplaced: (region: Region) => boolean) {}

  set(region: Region, places: Places): void {
    this.values.set(region, places);
  }

  of(place: Place): Places {
    if (!this.isReplaced(place.region)) return [place];
    const bases = this.values.get(place.region) ?? NOWHERE;
    return place === place.region.base ? bases : mapPlaces(bases, (base) => place.from(base));
  }

  ofAll(places: Iterable<Place>): Places {
    let all = NOWHERE;
    for (const place of places) all = union(all, this.of(place));
    return all;
  }

  /** One round of the fixed point: loads each pointee's source pointers again. Returns true if any set grew. */
  follow(pointees: readonly Region[], load: (places: Places, label: Label) => Places): boolean {
    let grew = false;
    for (const region of pointees) {
      const before = this.values.get(region) ?? NOWHERE;
      const after = union(before, load(this.ofAll(region.sources), region.label as Label));
      if (after.length === before.length) continue;
      this.values.set(region, after);
      grew = true;
    }
    return grew;
  }
}
