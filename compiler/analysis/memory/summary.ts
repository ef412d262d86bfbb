// A function's summary: its effects on memory, in terms of its parameters and the globals. For example, that of
// `void bump(Node* n) { n->next->count++; }` reads `next` in parameter 0, and writes `count` in the pointee of that.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import type { Type } from '../../cpp/program/types.js';
import type { Expr } from '../../cpp/program/tree.js';
import type { Location } from '../../source/source-file.js';
import type { Phase, PhaseSet } from '../phases/phase-set.js';
import { canHappen, Effects, type Access } from './effects.js';
import {
  ANY_TYPE,
  widenAll,
  NOWHERE,
  Region,
  makesPointerObservable,
  union,
  type Label,
  type Place,
  type Places,
} from './places.js';
import { pointeesBehind, Substitution } from './substitution.js';
import { BudgetExceeded, type AbstractMemory } from './abstract-memory.js';

/** Why the whole model must run on one worker. `reason` completes a sentence that begins "the model". */
export interface Obstacle {
  reason: string;
  wayOut: string;
  at: Location;
}

/** The obstacle for an analysis that has run out of budget or of stack. Any other error is thrown again. */
export function obstacleFrom(error: unknown, at: Location): Obstacle {
  if (!(error instanceof BudgetExceeded || error instanceof RangeError)) throw error;
  return { reason: 'has more pointers than the analysis can follow', wayOut: 'use indices for some', at };
}

export interface PortCall {
  /** The phase in which the call is allowed. */
  allowed: Phase;
  phases: PhaseSet;
}

const dependsOnCaller = (region: Region): boolean => region.dependsOnCaller;

/**
 * Pointers in the function's own locals are resolved as it is analysed. Any other pointer's target is a symbolic
 * pointee, named by the place that it was loaded from, which a caller or the footprint resolves later.
 */
export class Summary {
  /** The object of a method comes first. */
  readonly parameters: Region[];
  /** The storage of the object that it returns. */
  readonly result = new Region('parameter');
  /** The points-to set of the pointer or reference that it returns. */
  returned = NOWHERE;
  /** Effects that mention a parameter. Each caller repeats them with its own arguments. */
  readonly relative = new Effects();
  /** Effects that are the same for every caller. */
  readonly absolute = new Effects();
  readonly callees = new Map<Summary, { phases: PhaseSet; at: Location }>();
  readonly portCalls = new Map<Expr, PortCall>();
  obstacle: Obstacle | undefined;
  /** A local has escaped, or its points-to set has grown after it was loaded, so the body needs another pass. */
  isStale = false;

  private readonly localPointsTo = new Map<Region, Map<Place, Places>>();
  private readonly loadedLocals = new Set<Region>();
  private pointees: { version: number; list: Region[]; hasCycle: boolean } | undefined;
  /** The loads that lead back to an earlier region of a linked structure. Each gives callers another edge to follow. */
  private readonly foldedLoads = new Set<Place>();

  constructor(
    private readonly memory: AbstractMemory,
    readonly decl: FunctionDecl | undefined,
  ) {
    const count = decl ? decl.type.parameters.length + Number(decl.isMethod) : 0;
    this.parameters = Array.from({ length: count }, () => new Region('parameter'));
  }

  /** A number that rises whenever the summary changes in a way that affects its callers. */
  get version(): number {
    return this.relative.size + this.returned.length + this.foldedLoads.size;
  }

  startPass(): void {
    this.isStale = false;
    this.loadedLocals.clear();
  }

  access(places: Places, access: Access, at: Location): void {
    for (const place of places) {
      const { region } = place;
      const isObserved = access === 'observed' || access === 'packed';
      const isAboutAddress = isObserved || access === 'exposed';
      if (region.kind === 'names' && !isObserved) continue;
      if (access === 'exposed') this.escape(region);
      // Another module can reach a local or a new block only through a stored pointer, and that store is recorded.
      if (!isAboutAddress && (region.kind === 'local' || region.kind === 'heap' || region.kind === 'bytes')) continue;
      (region.dependsOnCaller ? this.relative : this.absolute).access(place, access, at);
    }
  }

  /** Records a use of these ports that can't be tied to a phase, so that both ends of each net stay in one group. */
  usePortsInAnyPhase(ports: Places, at: Location): void {
    for (const access of ['port', 'wrongInPhase0', 'wrongInPhase1'] as const) this.access(ports, access, at);
  }

  /** Records that these addresses become numbers or text, which the model can print or turn back into pointers. */
  convertToData(places: Places, at: Location): void {
    this.access(places, 'exposed', at);
    this.access(places, 'observed', at);
  }

  /** A pointer to one of `first` is compared for order with a pointer to one of `second`. */
  order(first: Places, second: Places, at: Location): void {
    this.memory.spend(first.length * second.length);
    for (const { region: a } of first) {
      for (const { region: b } of second) {
        // Both pointers were derived from one argument, so they point into the same object.
        if (a === b && a.kind === 'parameter') continue;
        (a.dependsOnCaller || b.dependsOnCaller ? this.relative : this.absolute).order(a, b, at);
      }
    }
  }

  /** Accesses these objects, and all that can be reached from them. */
  accessDeeply(places: Places, access: Access, at: Location): void {
    this.access(this.reachedFrom(places), access, at);
  }

  reachedFrom(places: Places): Places {
    let all = widenAll(places);
    for (let count = 0; all.length > count;) {
      count = all.length;
      const holders = all.filter(({ region }) => region.kind !== 'bytes');
      all = union(all, widenAll(this.load(holders, ANY_TYPE)));
    }
    return all;
  }

  /** What the pointers at some places point to. */
  load(places: Places, label: Label): Places {
    this.memory.spend(places.length);
    let values = NOWHERE;
    for (const place of places) values = union(values, this.loadOne(place, label));
    return values;
  }

  store(targets: Places, label: Type, values: Places, at: Location): void {
    if (values.length === 0) return;
    this.memory.spend(targets.length * values.length);
    for (const target of targets) {
      const { region } = target;
      if (region.isUnescapedLocal) this.storeLocally(target, values);
      else if (makesPointerObservable(region, label)) this.convertToData(values, at);
      else if (region.kind === 'bytes' || region.kind === 'unknown') this.access(values, 'exposed', at);
      else this.storeOutside(target, label, values);
    }
  }

  /** Instantiates a callee's summary with the arguments of one call. Returns the points-to set of its result. */
  apply(callee: Summary, given: readonly Places[], result: Places, phases: PhaseSet, at: Location): Places {
    const known = this.callees.get(callee);
    if (known) known.phases |= phases;
    else this.callees.set(callee, { phases, at });
    if (callee.version === 0) return NOWHERE;

    const substitution = new Substitution(dependsOnCaller);
    callee.parameters.forEach((region, index) => substitution.set(region, given.at(index) ?? NOWHERE));
    substitution.set(callee.result, result);
    const { list, hasCycle } = callee.relativePointees();
    while (substitution.follow(list, (places, label) => this.load(places, label)) && hasCycle);

    for (const [access, places] of callee.relative.accesses) {
      if (!canHappen(access, phases)) continue;
      for (const [place, where] of places)
        this.access(substitution.of(place), access, where.file.isLibrary ? at : where);
    }
    for (const { target, label, values } of callee.relative.stores)
      this.store(substitution.of(target), label, substitution.ofAll(values), at);
    for (const { pair, at: where } of callee.relative.orderings)
      this.order(substitution.of(pair[0].base), substitution.of(pair[1].base), where.file.isLibrary ? at : where);
    return substitution.ofAll(callee.returned);
  }

  returns(places: Places): void {
    this.returned = union(
      this.returned,
      places.filter(({ region }) => !region.isUnescapedLocal),
    );
  }

  private relativePointees(): { list: Region[]; hasCycle: boolean } {
    const { version } = this;
    if (this.pointees?.version === version) return this.pointees;
    const list = pointeesBehind([...this.relative.places(), ...this.returned], dependsOnCaller);
    this.pointees = { version, list, hasCycle: list.some(({ sources }) => sources.size > 1) };
    return this.pointees;
  }

  private loadOne(place: Place, label: Label): Places {
    const { region } = place;
    if (region.kind === 'unknown' && label === 'parent') this.memory.callsParentOnUnknown = true;
    if (region.kind === 'unknown') return this.memory.unknown;
    if (region.kind === 'names') return this.memory.names;
    if (region.kind === 'bytes') return label === 'parent' ? NOWHERE : this.memory.unknown;
    if (!region.isUnescapedLocal) {
      const pointee = place.pointee(label);
      if (pointee.sources.size > 1 && region.dependsOnCaller) this.foldedLoads.add(place);
      return [pointee.base];
    }
    this.loadedLocals.add(region);
    let values = NOWHERE;
    for (const [slot, held] of this.localPointsTo.get(region) ?? [])
      if (slot.overlaps(place)) values = union(values, held);
    return values;
  }

  private storeLocally(target: Place, values: Places): void {
    const slots = getOrCreate(this.localPointsTo, target.region, () => new Map());
    const before = slots.get(target) ?? NOWHERE;
    const after = union(before, values);
    if (after.length === before.length) return;
    slots.set(target, after);
    if (this.loadedLocals.has(target.region)) this.isStale = true;
  }

  private storeOutside(target: Place, label: Type, values: Places): void {
    for (const value of values) {
      this.escape(value.region);
      const isRelative = target.region.dependsOnCaller || value.region.dependsOnCaller;
      (isRelative ? this.relative : this.absolute).store(target, label, [value]);
    }
  }

  private escape(region: Region): void {
    if (region.isUnescapedLocal) region.escapes = this.isStale = true;
  }
}
