// Settles what one behavior's effects mean, where that depends on what the others do.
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

function firstInAny(behaviors: Code[], accesses: Access[], test: (place: Place) => boolean): Location | undefined {
  return behaviors.map((behavior) => firstAccess(behavior, accesses, test)).find(Boolean);
}

/** The stop flag and `errno` are written in passing, which matters only if some behavior reads them. */
export function unreadFlags(
  behaviors: Behavior[],
  outside: Code[],
  model: CheckedModel,
  memory: AbstractMemory,
): Variable[] {
  const errno = [...model.globals].filter((variable) => hasEffect(variable, 'error_code'));
  // By the time of the final blocks, the stop flag no longer depends on the order.
  const readers = (flag: Variable): Code[] => (errno.includes(flag) ? [...behaviors, ...outside] : behaviors);
  return [memory.services.stop, ...errno].filter(
    (flag) => !firstInAny(readers(flag), ['read'], ({ region }) => region.variable === flag),
  );
}

/**
 * Between phases, a model's own main may fill a container that was empty when the groups were settled. So whoever
 * changes what a pointer leads to is taken to change the pointer, which the container's other users read.
 */
export function allowForGrowth({ footprint }: Behavior): void {
  // The loop also comes to what it adds, and so goes on to the container around a container.
  for (const [{ region }, at] of footprint.accessed('write')) {
    if (!region.label || region.label === 'parent' || isModuleClass(region.label)) continue;
    for (const source of region.sources) footprint.effects.access(source, 'write', at);
  }
}

/** Binds those that use a pointer of unknown owner to all that let an address out. */
export function groupByExposedAddresses(
  behaviors: Behavior[],
  model: CheckedModel,
  summaries: Summaries,
): Obstacle | undefined {
  const usesUnknown = (behavior: Behavior): Location | undefined =>
    firstAccess(behavior, ['read', 'write', 'port'], ({ region }) => region.kind === 'unknown');
  const exposesAddress = (behavior: Behavior): Location | undefined =>
    firstAccess(behavior, ['exposed'], ({ region }) => region.kind !== 'unknown' && region.kind !== 'names');
  if (!behaviors.some(usesUnknown)) return undefined;
  if (model.entries.main) {
    const reason = 'has its own main, and makes a pointer from bytes or a number during the run';
    return {
      reason,
      wayOut: 'send the data, or an index, in place of a pointer',
      at: behaviors.map(usesUnknown).find(Boolean)!,
    };
  }
  const at = addressExposedByInit(model, summaries);
  if (at) {
    const reason = 'hides an address in init, and makes a pointer from bytes or a number during the run';
    return { reason, wayOut: 'keep the pointer as a pointer', at };
  }
  if (!behaviors.some(exposesAddress)) return undefined;
  if (summaries.memory.callsParentOnUnknown) {
    const reason = 'calls parent() through a pointer that was made from bytes or a number';
    return {
      reason,
      wayOut: 'keep the pointer as a pointer',
      at: behaviors.map(usesUnknown).find(Boolean) as Location,
    };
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

/** `exit` destroys the globals and flushes the files at once, under any module that is still using them. */
export function findUnsafeExit(
  behaviors: Behavior[],
  model: CheckedModel,
  memory: AbstractMemory,
  facts: UserCodeFacts,
): Obstacle | undefined {
  const destroyed = [...model.globals].filter(
    ({ type, at }) => !at.file.isLibrary && !hasTrait(type, 'hasTrivialDestructor'),
  );
  const usesFiles = [...model.functions].some((decl) => decl.isMethod && hasEffect(decl, 'opens'));
  for (const behavior of behaviors) {
    const at = firstAccess(behavior, ['write'], ({ region }) => region.variable === memory.services.exit);
    if (!at) continue;
    if (facts.callsAtExit || destroyed.length > 0 || usesFiles) {
      const reason = 'calls exit(), which destroys its globals and closes its files';
      return { reason, wayOut: "use 'stop simulation', or assert", at };
    }
  }
  return undefined;
}
