import type { Type } from '../../cpp/check/symbols/types.js';
import type { Expr } from '../../cpp/check/tree.js';
import type { Location } from '../../source/source-file.js';
import { EITHER, NEVER, type PhaseSet } from '../phases/phase-set.js';
import { Aliases } from './aliases.js';
import { canHappen, Effects, type Store, type Touch } from './effects.js';
import { showsWhatItHolds, type Label, type Place, type Places, type Region } from './places.js';
import { pointeesBehind, Substitution } from './substitution.js';
import type { Obstacle, PortCall, Summary } from './summary.js';
import type { World } from './world.js';

/**
 * All that some code does, with the pointers that it stores followed to where they are used.
 * A pointee in it is what the pointer pointed to when the run began.
 */
export class Footprint {
  readonly effects = new Effects();
  /** What it stores pointers to. Whoever finds such a pointer could do anything with it. */
  readonly kept = new Map<Place, Location>();
  readonly portCalls = new Map<Expr, PortCall>();
  obstacle: Obstacle | undefined;

  private readonly raw = new Effects();
  private readonly stored = new Map<Region, Effects>();
  private readonly aliases: Aliases;
  private grew = false;

  constructor(
    private readonly world: World,
    entry: Summary,
    private readonly at: Location,
  ) {
    this.aliases = new Aliases(world);
    for (const [summary, { phases, at: blamed }] of reachable(entry, at)) this.collect(summary, phases, blamed);
    this.resolve();
  }

  touched(touch: Touch): ReadonlyMap<Place, Location> {
    return this.effects.touches.get(touch) ?? new Map();
  }

  /** The pointers that it stores as pointers. */
  get stores(): Store[] {
    return [...this.stored.values()].flatMap(({ stores }) => stores);
  }

  private collect({ absolute, portCalls, obstacle }: Summary, phases: PhaseSet, blamed: Location): void {
    const located = (at: Location): Location => (at.file.isLibrary ? blamed : at);
    for (const [touch, places] of absolute.touches)
      if (canHappen(touch, phases)) for (const [place, at] of places) this.raw.touch(place, touch, located(at));
    for (const { target, label, values } of absolute.stores) this.raw.store(target, label, [...values]);
    for (const { pair, at } of absolute.orderings) this.raw.order(...pair, located(at));
    for (const [node, { allowed, phases: guarded }] of portCalls)
      this.portCalls.set(node, { allowed, phases: (this.portCalls.get(node)?.phases ?? NEVER) | (guarded & phases) });
    if (obstacle) this.obstacle ??= { ...obstacle, at: located(obstacle.at) };
  }

  private resolve(): void {
    const substitution = new Substitution(({ kind }) => kind === 'pointee');
    do {
      this.grew = false;
      const pointees = pointeesBehind(this.raw.places(), () => true);
      if (substitution.follow(pointees, (places, label) => this.load(places, label))) this.grew = true;
      for (const { target, label, values } of this.raw.stores) {
        const resolved = substitution.ofAll(values);
        for (const place of substitution.of(target)) this.store(place, label, resolved);
      }
    } while (this.grew);
    for (const [touch, places] of this.raw.touches)
      for (const [place, at] of places)
        for (const resolved of substitution.of(place)) this.effects.touch(resolved, touch, at);
    for (const { pair, at } of this.raw.orderings) {
      const [first, second] = pair.map(({ base }) => substitution.of(base));
      this.world.spend(first.length * second.length);
      for (const a of first) for (const b of second) this.effects.order(a.region, b.region, at);
    }
  }

  private load(places: Places, label: Label): Places {
    const values = new Set<Place>();
    const add = (found: Places): void => {
      this.world.spend(found.length + 1);
      for (const place of found) values.add(place);
    };
    for (const place of places) {
      const { region } = place;
      if (region.kind === 'unknown' && label === 'parent') this.world.asksUnknownForParent = true;
      if (region.kind === 'unknown' || (region.kind === 'bytes' && label !== 'parent')) add(this.world.unknown);
      if (region.kind === 'names') values.add(place);
      if (region.existsFromInit) values.add(place.pointee(label).base);
      if (label === 'parent') continue;
      for (const store of this.stored.get(region)?.stores ?? [])
        if (this.world.mayMatch(store.label, label) && store.target.overlaps(place)) add([...store.values]);
    }
    if (label !== 'parent') this.aliases.visibleFrom(places, label).forEach(add);
    return [...values];
  }

  private store(target: Place, label: Type, values: Places): void {
    const { region } = target;
    this.world.spend(values.length);
    for (const value of values) if (!this.kept.has(value)) this.kept.set(value, this.at);
    if (region.kind === 'bytes' || region.kind === 'unknown') {
      for (const value of values) this.effects.touch(value, 'letOut', this.at);
      if (showsWhatItHolds(region, label)) for (const value of values) this.effects.touch(value, 'shown', this.at);
      return;
    }
    let stored = this.stored.get(region);
    if (!stored) this.stored.set(region, (stored = new Effects()));
    const { size } = stored;
    stored.store(target, label, values);
    if (stored.size === size) return;
    this.aliases.add(target, label, values);
    this.grew = true;
  }
}

/** Each function that can be called, in which phases, and from which line of the user's. */
function reachable(entry: Summary, at: Location): Map<Summary, { phases: PhaseSet; at: Location }> {
  const found = new Map([[entry, { phases: EITHER, at }]]);
  const pending = [entry];
  for (const caller of pending) {
    const outer = found.get(caller) as { phases: PhaseSet; at: Location };
    for (const [callee, call] of caller.callees) {
      const known = found.get(callee);
      const phases = (known?.phases ?? NEVER) | (outer.phases & call.phases);
      if (phases === (known?.phases ?? NEVER)) continue;
      found.set(callee, { phases, at: known?.at ?? (call.at.file.isLibrary ? outer.at : call.at) });
      pending.push(callee);
    }
  }
  return found;
}
