// The rules that need all the footprints at once, because what one behavior does matters only if another does something
// else. For example, writing `errno` is harmless unless some code reads it.
import { hasEffect } from '../cpp/program/effects.js';
import type { Variable } from '../cpp/program/entities.js';
import { hasTrait } from '../cpp/program/layout.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Location } from '../source/source-file.js';
import type { Behavior } from './behaviors.js';
import type { Access } from './memory/effects.js';
import { Footprint } from './memory/footprint.js';
import { NOWHERE, Region, type Place } from './memory/places.js';
import { BodyAnalyser } from './memory/statements.js';
import type { Summaries } from './memory/summaries.js';
import { Summary, type Obstacle } from './memory/summary.js';
import type { AbstractMemory } from './memory/abstract-memory.js';
import { EITHER } from './phases/phase-set.js';
import type { UserCodeFacts } from './user-code-facts.js';
import { isModuleClass } from './type-facts.js';

/** A behavior, or code that runs outside the phases. */
type Code = Pick<Behavior, 'footprint'>;

function firstAccess({ footprint }: Code, accesses: Access[], test: (place: Place) => boolean): Location | undefined {
  for (const access of accesses) for (const [place, at] of footprint.accessed(access)) if (test(place)) return at;
  return undefined;
}

export function firstInAny(
  behaviors: Code[],
  accesses: Access[],
  test: (place: Place) => boolean,
): Location | undefined {
  return behaviors.map((behavior) => firstAccess(behavior, accesses, test)).find(Boolean);
}

/**
 * Finds which of the stop flag and `errno` nothing reads. Modules that only write those can run on different workers.
 */
export function unreadFlags(
  behaviors: Behavior[],
  outside: Code[],
  model: CheckedModel,
  memory: AbstractMemory,
): Variable[] {
  const errno = [...model.globals].filter((variable) => hasEffect(variable, 'error_code'));
  // Code outside the phases sees the same stop flag whatever the order of the modules, but not the same `errno`.
  const readers = (flag: Variable): Code[] => (errno.includes(flag) ? [...behaviors, ...outside] : behaviors);
  return [memory.services.stop, ...errno].filter(
    (flag) => !firstInAny(readers(flag), ['read'], ({ region }) => region.variable === flag),
  );
}

/**
 * The model's own `main` may fill a container between phases, after the host has formed the groups and seen no elements
 * to share. So a write to an element, as in `(*queue)[0]++`, also counts as a write to the pointer that leads to it,
 * which every other user of the container reads.
 */
export function allowForGrowth({ footprint }: Behavior): void {
  // The loop visits the writes that it adds, so it works outwards through nested containers.
  for (const [{ region }, at] of footprint.accessed('write')) {
    if (!region.label || region.label === 'parent' || isModuleClass(region.label)) continue;
    for (const source of region.sources) footprint.effects.access(source, 'write', at);
  }
}

/**
 * A pointer made from bytes or a number, as by `unpack(token, p)`, can point to any object whose address has been
 * exposed. So the modules that use such a pointer and the modules that expose an address are put in one group, by
 * making each write the `addresses` service. Returns an obstacle where that isn't enough.
 */
export function groupByExposedAddresses(
  behaviors: Behavior[],
  model: CheckedModel,
  summaries: Summaries,
): Obstacle | undefined {
  const usesUnknown = (behavior: Behavior): Location | undefined =>
    firstAccess(behavior, ['read', 'write', 'port'], ({ region }) => region.kind === 'unknown');
  const exposesAddress = (behavior: Behavior): Location | undefined =>
    firstAccess(behavior, ['exposed'], ({ region }) => region.kind !== 'unknown' && region.kind !== 'names');
  const unknownUse = behaviors.map(usesUnknown).find(Boolean);
  if (!unknownUse) return undefined;
  if (model.entries.main) {
    const reason = 'has its own main, and makes a pointer from bytes or a number during the run';
    return { reason, wayOut: 'send the data, or an index, in place of a pointer', at: unknownUse };
  }
  const at = addressExposedByInit(model, summaries);
  if (at) {
    const reason = 'hides an address in init, and makes a pointer from bytes or a number during the run';
    return { reason, wayOut: 'keep the pointer as a pointer', at };
  }
  if (!behaviors.some(exposesAddress)) return undefined;
  if (summaries.memory.callsParentOnUnknown) {
    const reason = 'calls parent() through a pointer that was made from bytes or a number';
    return { reason, wayOut: 'keep the pointer as a pointer', at: unknownUse };
  }
  const [addresses] = summaries.memory.service('addresses');
  for (const behavior of behaviors) {
    const where = exposesAddress(behavior) ?? usesUnknown(behavior);
    if (!where) continue;
    behavior.exposesAddresses = true;
    behavior.footprint.effects.access(addresses, 'write', where);
    for (const [place, site] of behavior.footprint.accessed('exposed')) behavior.footprint.escaping.set(place, site);
  }
  return undefined;
}

/** Where the modules' constructors, or the initializers of the user's globals, first expose an address. */
function addressExposedByInit({ entries, globals }: CheckedModel, summaries: Summaries): Location | undefined {
  const { memory } = summaries;
  const { construct } = entries;
  const start = new Summary(memory, undefined);
  const analyser = new BodyAnalyser(summaries, start, { ...construct, definition: undefined }, []);
  do {
    start.startPass();
    for (const { type, initializer, at } of globals)
      if (initializer && !at.file.isLibrary) analyser.initialize([new Region('heap').base], type, initializer);
  } while (start.isStale);
  start.apply(summaries.of(construct), [], NOWHERE, EITHER, construct.at);
  const exposed = new Footprint(memory, start, construct.at).accessed('exposed');
  return [...exposed].find(([{ region }]) => region.kind !== 'unknown')?.[1];
}

/**
 * `exit` destroys the globals and flushes the files at once, while modules on other workers may still be using them.
 */
export function findUnsafeExit(
  behaviors: Behavior[],
  model: CheckedModel,
  memory: AbstractMemory,
  facts: UserCodeFacts,
): Obstacle | undefined {
  const destroyed = [...model.globals].filter(
    ({ type, at }) => !at.file.isLibrary && !hasTrait(type, 'hasTrivialDestructor'),
  );
  const at = firstInAny(behaviors, ['write'], ({ region }) => region.variable === memory.services.exit);
  if (!at || !(facts.callsAtExit || destroyed.length > 0 || memory.usage.opensFiles)) return undefined;
  const reason = 'calls exit(), which destroys its globals and closes its files';
  return { reason, wayOut: "use 'stop simulation', or assert", at };
}
