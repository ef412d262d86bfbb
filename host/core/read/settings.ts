// Works out the value of each `setting` from the option `set`, before the model has run any of its code. The model asks
// for them by name while it is being constructed.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Description, SettingInfo } from '../../../contract/description.js';
import { StudyError } from '../api/errors.js';
import type { StudyOptions } from '../api/options.js';
import type { Scalar } from '../api/value.js';
import type { Design } from '../design/design.js';
import type { NamedData } from '../design/hierarchy.js';
import { readMember } from '../design/members.js';
import { matchMembers } from '../design/patterns.js';
import { readGivenScalar } from './given-values.js';

type Assignments = NonNullable<StudyOptions['set']>;

/** By a setting's whole name. Its address counts from Top's. */
export type GivenSettings = ReadonlyMap<string, { place: NamedData; value: Scalar | string }>;

/** For a checkpoint: the patterns that matched settings when its run began, in order, with their values as text. */
export type SavedSettings = [pattern: string, value: string][];

/** Refuses a pattern that matches nothing, too, in a model that has settings. */
export function readSettings(description: Description, set: Assignments = {}): GivenSettings {
  const given = new Map<string, { place: NamedData; value: Scalar | string }>();
  for (const [pattern, text] of Object.entries(set)) {
    const byType = new Map<SettingInfo['type'], Scalar | string>();
    for (const place of settingsMatching(description, pattern)) {
      const { type } = place.setting!;
      given.set(place.name, { place, value: getOrCreate(byType, type, () => convert(type, place.name, text)) });
    }
  }
  return given;
}

/** Those of the assignments that give some setting its value. */
export function assignmentsToSettings(description: Description, set: Assignments = {}): SavedSettings {
  return Object.entries(set).flatMap(([pattern, value]): SavedSettings =>
    kindsMatching(description, pattern).settings ? [[pattern, String(value)]] : [],
  );
}

/** The assignments that are left to make after `init`. */
export function assignmentsAfterInit(
  description: Description,
  { set = {}, setsOnlySettings }: StudyOptions,
): [pattern: string, value: Scalar | string][] {
  return setsOnlySettings ? [] : Object.entries(set).filter(([pattern]) => kindsMatching(description, pattern).others);
}

/** `init` has already used a restored run's settings, so each that is given again must have the value that it had. */
export function checkUnchanged(design: Design, given: GivenSettings, saved: SavedSettings = []): void {
  if (given.size === 0) return;
  const before = readSettings(design.description, Object.fromEntries(saved));
  for (const [name, { place, value }] of given) {
    const address = design.tree.top + place.address;
    const old = before.get(name)?.value ?? (readMember(design, { ...place, address }, name) as Scalar | string);
    if (old === value) continue;
    const [from, to] = [old, value].map((each) => (typeof each === 'string' ? JSON.stringify(each) : each));
    throw new StudyError(
      `the checkpoint was made with the setting '${name}' = ${from}, which can't be changed to ${to}: init has used it`,
    );
  }
}

/** A value as the model holds it. */
export function bytesOfSetting(type: SettingInfo['type'], value: Scalar | string): Uint8Array {
  if (typeof value === 'string') return new TextEncoder().encode(value);
  if (typeof value === 'bigint') return new Uint8Array(BigInt64Array.of(value).buffer);
  if (typeof value === 'boolean') return Uint8Array.of(Number(value));
  return new Uint8Array((type === 'int' ? Int32Array : Float64Array).of(value).buffer);
}

/** Whether a pattern matches any settings, and any other members. */
interface Kinds {
  settings: boolean;
  others: boolean;
}

/** They are remembered, since a pattern takes seconds to match in a large model. */
const knownKinds = new WeakMap<Description, Map<string, Kinds>>();

function kindsMatching(description: Description, pattern: string): Kinds {
  if (!hasSettings(description)) return { settings: false, others: true };
  if (!knownKinds.get(description)?.has(pattern)) settingsMatching(description, pattern);
  return knownKinds.get(description)!.get(pattern)!;
}

function settingsMatching(description: Description, pattern: string): NamedData[] {
  if (!hasSettings(description)) return [];
  const members = matchMembers({ description, tree: { types: description.types, top: 0 } }, pattern);
  const settings = members.filter(({ setting }) => setting);
  const kinds = { settings: settings.length > 0, others: members.length > settings.length };
  getOrCreate(knownKinds, description, () => new Map()).set(pattern, kinds);
  return settings;
}

function hasSettings({ types }: Description): boolean {
  return types.some(({ members }) => members.some(({ setting }) => setting));
}

/** Gives what `readMember` would. */
function convert(type: SettingInfo['type'], name: string, given: Scalar | string): Scalar | string {
  if (type === 'string') {
    if (typeof given === 'string') return given;
    throw new StudyError(`'${name}' takes a string, not ${String(given)}; put it in quotes`);
  }
  const value = readGivenScalar(type === 'bool' ? 'bool' : 'f64', name, given);
  if (type === 'bool') return Boolean(value);
  if (type === 'double') return Number(value);
  if (typeof value === 'number' && !Number.isInteger(value))
    throw new StudyError(`'${name}' takes a whole number, not '${given}'`);
  const whole = BigInt(value);
  if (BigInt.asIntN(type === 'int' ? 32 : 64, whole) !== whole)
    throw new StudyError(`'${name}' is ${type === 'int' ? 'an int' : 'a long'}, and can't hold ${given}`);
  return type === 'int' ? Number(whole) : whole;
}
