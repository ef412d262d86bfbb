// Settles what one behavior's effects mean, where that depends on what the others do.
import { hasTrait } from '../cpp/check/classes/completion.js';
import { hasEffect } from '../cpp/check/effects.js';
import type { Variable } from '../cpp/check/symbols/entities.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Location } from '../source/source-file.js';
import type { Behavior } from './behaviors.js';
import type { Touch } from './memory/effects.js';
import { Footprint } from './memory/footprint.js';
import { NOWHERE, Region, type Place } from './memory/places.js';
import { BodyReader } from './memory/statements.js';
import type { Summaries } from './memory/summaries.js';
import { Summary, type Obstacle } from './memory/summary.js';
import type { World } from './memory/world.js';
import { EITHER } from './phases/phase-set.js';
import type { Survey } from './survey.js';
import { isModuleClass } from './type-facts.js';

/** A behavior, or code that runs outside the phases. */
type Code = Pick<Behavior, 'footprint'>;

function firstTouch({ footprint }: Code, touches: Touch[], test: (place: Place) => boolean): Location | undefined {
  for (const touch of touches) for (const [place, at] of footprint.touched(touch)) if (test(place)) return at;
  return undefined;
}

function firstInAny(behaviors: Code[], touches: Touch[], test: (place: Place) => boolean): Location | undefined {
  return behaviors.map((behavior) => firstTouch(behavior, touches, test)).find(Boolean);
}

/** The stop flag and `errno` are written in passing, which matters only if some behavior reads them. */
export function unreadFlags(behaviors: Behavior[], outside: Code[], model: CheckedModel, world: World): Variable[] {
  const errno = [...model.globals].filter((variable) => hasEffect(variable, 'error_code'));
  // By the time of the final blocks, the stop flag no longer depends on the order.
  const readers = (flag: Variable): Code[] => (errno.includes(flag) ? [...behaviors, ...outside] : behaviors);
  return [world.services.stop, ...errno].filter(
    (flag) => !firstInAny(readers(flag), ['read'], ({ region }) => region.variable === flag),
  );
}

/**
 * Between phases, a model's own main may fill a container that was empty when the groups were settled. So whoever
 * changes what a pointer leads to is taken to change the pointer, which the container's other users read.
 */
export function allowForGrowth({ footprint }: Behavior): void {
  // The loop also comes to what it adds, and so goes on to the container around a container.
  for (const [{ region }, at] of footprint.touched('write')) {
    if (!region.label || region.label === 'parent' || isModuleClass(region.label)) continue;
    for (const source of region.sources) footprint.effects.touch(source, 'write', at);
  }
}

/** Binds those that use a pointer of unknown owner to all that let an address out. */
export function bindLooseAddresses(
  behaviors: Behavior[],
  model: CheckedModel,
  summaries: Summaries,
): Obstacle | undefined {
  const usesUnknown = (behavior: Behavior): Location | undefined =>
    firstTouch(behavior, ['read', 'write', 'port'], ({ region }) => region.kind === 'unknown');
  const letsOut = (behavior: Behavior): Location | undefined =>
    firstTouch(behavior, ['letOut'], ({ region }) => region.kind !== 'unknown' && region.kind !== 'names');
  if (!behaviors.some(usesUnknown)) return undefined;
  if (model.entries.main) {
    const reason = 'has its own main, and makes a pointer from bytes or a number during the run';
    return {
      reason,
      wayOut: 'send the data, or an index, in place of a pointer',
      at: behaviors.map(usesUnknown).find(Boolean)!,
    };
  }
  const at = addressLetOutByInit(model, summaries);
  if (at) {
    const reason = 'hides an address in init, and makes a pointer from bytes or a number during the run';
    return { reason, wayOut: 'keep the pointer as a pointer', at };
  }
  if (!behaviors.some(letsOut)) return undefined;
  if (summaries.world.asksUnknownForParent) {
    const reason = 'calls parent() through a pointer that was made from bytes or a number';
    return {
      reason,
      wayOut: 'keep the pointer as a pointer',
      at: behaviors.map(usesUnknown).find(Boolean) as Location,
    };
  }
  const [addresses] = summaries.world.service('addresses');
  for (const behavior of behaviors) {
    const where = letsOut(behavior) ?? usesUnknown(behavior);
    if (!where) continue;
    behavior.spills = true;
    behavior.footprint.effects.touch(addresses, 'write', where);
    for (const [place, site] of behavior.footprint.touched('letOut')) behavior.footprint.kept.set(place, site);
  }
  return undefined;
}

function addressLetOutByInit({ entries, globals }: CheckedModel, summaries: Summaries): Location | undefined {
  const { world } = summaries;
  const { construct } = entries;
  const start = new Summary(world, undefined);
  const reader = new BodyReader(summaries, start, { ...construct, definition: undefined }, []);
  do {
    start.startPass();
    for (const { type, initializer, at } of globals)
      if (initializer && !at.file.isLibrary) reader.initialize([new Region('heap').base], type, initializer);
  } while (start.isStale);
  start.apply(summaries.of(construct), [], NOWHERE, EITHER, construct.at);
  const letOut = new Footprint(world, start, construct.at).touched('letOut');
  return [...letOut].find(([{ region }]) => region.kind !== 'unknown')?.[1];
}

/** `exit` destroys the globals and flushes the files at once, under any module that is still using them. */
export function bindExits(
  behaviors: Behavior[],
  model: CheckedModel,
  world: World,
  found: Survey,
): Obstacle | undefined {
  const destroyed = [...model.globals].filter(
    ({ type, at }) => !at.file.isLibrary && !hasTrait(type, 'hasTrivialDestructor'),
  );
  const usesFiles = [...model.functions].some((decl) => decl.isMethod && hasEffect(decl, 'opens'));
  for (const behavior of behaviors) {
    const at = firstTouch(behavior, ['write'], ({ region }) => region.variable === world.services.exit);
    if (!at) continue;
    if (found.callsAtExit || destroyed.length > 0 || usesFiles) {
      const reason = 'calls exit(), which destroys its globals and closes its files';
      return { reason, wayOut: "use 'stop simulation', or assert", at };
    }
  }
  return undefined;
}
