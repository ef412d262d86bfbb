// The last step of the points-to analysis. It collects the effects of every function that an entry point can reach, and
// matches loads of pointers with stores until nothing changes. After `p = &count; ++*p`, where `p` is a member, the
// write goes both to `count` and to whatever `p` pointed to before.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Type } from '../../cpp/program/types.js';
import type { Expr } from '../../cpp/program/tree.js';
import type { Location } from '../../source/source-file.js';
import { EITHER, NEVER, type PhaseSet } from '../phases/phase-set.js';
import { Aliases } from './aliases.js';
import { canHappen, Effects, type Store, type Access } from './effects.js';
import { makesPointerObservable, type Label, type Place, type Places, type Region } from './places.js';
import { pointeesBehind, Substitution } from './substitution.js';
import type { Obstacle, PortCall, Summary } from './summary.js';
import type { AbstractMemory } from './abstract-memory.js';

/** All the effects of some code. Here a 'pointee' region means what its pointer pointed to at the end of `init`. */
export class Footprint {
  readonly effects = new Effects();
  /** The places whose addresses it stores. Another module that loads such a pointer could access them in any way. */
  readonly escaping = new Map<Place, Location>();
  readonly portCalls = new Map<Expr, PortCall>();
  obstacle: Obstacle | undefined;

  private readonly unresolved = new Effects();
  private readonly stored = new Map<Region, Effects>();
  private readonly aliases: Aliases;
  private grew = false;

  constructor(
    private readonly memory: AbstractMemory,
    entry: Summary,
    private readonly at: Location,
  ) {
    this.aliases = new Aliases(memory);
    for (const [summary, { phases, at: userSite }] of reachable(entry, at)) this.collect(summary, phases, userSite);
    this.resolve();
  }

  accessed(access: Access): ReadonlyMap<Place, Location> {
    return this.effects.accesses.get(access) ?? new Map();
  }

  /** Its stores of pointers, apart from those into plain data. */
  get stores(): Store[] {
    return [...this.stored.values()].flatMap(({ stores }) => stores);
  }

  private collect({ absolute, portCalls, obstacle }: Summary, phases: PhaseSet, userSite: Location): void {
    const located = (at: Location): Location => (at.file.isLibrary ? userSite : at);
    for (const [access, places] of absolute.accesses)
      if (canHappen(access, phases))
        for (const [place, at] of places) this.unresolved.access(place, access, located(at));
    for (const { target, label, values } of absolute.stores) this.unresolved.store(target, label, [...values]);
    for (const { pair, at } of absolute.orderings) this.unresolved.order(...pair, located(at));
    for (const [node, { allowed, phases: guarded }] of portCalls)
      this.portCalls.set(node, { allowed, phases: (this.portCalls.get(node)?.phases ?? NEVER) | (guarded & phases) });
    if (obstacle) this.obstacle ??= { ...obstacle, at: located(obstacle.at) };
  }

  private resolve(): void {
    const substitution = new Substitution(({ kind }) => kind === 'pointee');
    do {
      this.grew = false;
      const pointees = pointeesBehind(this.unresolved.places(), () => true);
      if (substitution.follow(pointees, (places, label) => this.load(places, label))) this.grew = true;
      for (const { target, label, values } of this.unresolved.stores) {
        const resolved = substitution.ofAll(values);
        for (const place of substitution.of(target)) this.store(place, label, resolved);
      }
    } while (this.grew);
    for (const [access, places] of this.unresolved.accesses)
      for (const [place, at] of places)
        for (const resolved of substitution.of(place)) this.effects.access(resolved, access, at);
    for (const { pair, at } of this.unresolved.orderings) {
      const [first, second] = pair.map(({ base }) => substitution.of(base));
      this.memory.spend(first.length * second.length);
      for (const a of first) for (const b of second) this.effects.order(a.region, b.region, at);
    }
  }

  private load(places: Places, label: Label): Places {
    const values = new Set<Place>();
    const add = (found: Places): void => {
      this.memory.spend(found.length + 1);
      for (const place of found) values.add(place);
    };
    for (const place of places) {
      const { region } = place;
      if (region.kind === 'unknown' && label === 'parent') this.memory.callsParentOnUnknown = true;
      if (region.kind === 'unknown' || (region.kind === 'bytes' && label !== 'parent')) add(this.memory.unknown);
      if (region.kind === 'names') values.add(place);
      if (region.existsFromInit) values.add(place.pointee(label).base);
      if (label === 'parent') continue;
      for (const store of this.stored.get(region)?.stores ?? [])
        if (this.memory.mayAlias(store.label, label) && store.target.overlaps(place)) add([...store.values]);
    }
    if (label !== 'parent') this.aliases.visibleFrom(places, label).forEach(add);
    return [...values];
  }

  private store(target: Place, label: Type, values: Places): void {
    const { region } = target;
    this.memory.spend(values.length);
    for (const value of values) if (!this.escaping.has(value)) this.escaping.set(value, this.at);
    if (region.kind === 'bytes' || region.kind === 'unknown') {
      for (const value of values) this.effects.access(value, 'exposed', this.at);
      if (makesPointerObservable(region, label))
        for (const value of values) this.effects.access(value, 'observed', this.at);
      return;
    }
    const stored = getOrCreate(this.stored, region, () => new Effects());
    const { size } = stored;
    stored.store(target, label, values);
    if (stored.size === size) return;
    this.aliases.add(target, label, values);
    this.grew = true;
  }
}

/** Each function that can be called, with the phases of the calls and the line of the user's code that leads to it. */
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
