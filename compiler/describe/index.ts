// Writes the description that the host reads from a model's wasm: each module type's components, members and threads,
// and the memory that its behavior can reach. contract/description.ts defines the format.
import type { Area, BehaviorThread, Component, Description, Member, ModuleType } from '../../contract/description.js';
import type { Forecasts } from '../analysis/forecast/index.js';
import type { Analysis } from '../analysis/index.js';
import { fieldNamed } from '../analysis/pieces.js';
import { extentOf, holdsFile, holdsPointers, isData, payloadTypeOf } from '../analysis/type-facts.js';
import type { Usage } from '../analysis/usage.js';
import { hasEffect, type Effect } from '../cpp/program/effects.js';
import { describeClass, describeType } from '../cpp/program/describe.js';
import type { Field } from '../cpp/program/entities.js';
import { innermostElement, type Type } from '../cpp/program/types.js';
import type { CheckedModel, ModuleClass } from '../model/checked-model.js';
import type { Numbering } from '../model/numbering.js';
import { describeClock } from './clocks.js';
import type { DataTypes } from './data-types.js';
import { numberArgument } from './parts.js';
import { describeReach } from './reach.js';
import { Resources } from './resources.js';
import { isUsersMember, netOfBuffer } from './users-members.js';
import { describeWholeTypes } from './whole/index.js';

export function describeModel(
  model: CheckedModel,
  analysis: Analysis,
  numbering: Numbering,
  dataTypes: DataTypes,
): Pick<
  Description,
  | 'types'
  | 'dataTypes'
  | 'resources'
  | 'streams'
  | 'mainMayFeed'
  | 'endedAt'
  | 'marksStatistics'
  | 'exceptionState'
  | 'unplacedFormula'
  | 'wholeTypes'
> {
  const { usage } = analysis.memory;
  const resources = new Resources(model, analysis, numbering);
  const typeNumbers = new Map<Type, number>(model.classes.map(({ decl }, index) => [decl.type, index]));
  const types = model.classes.map((module): ModuleType => {
    const { decl, summary } = module;
    const hasBehavior = summary.kind === 'module' && summary.behavior !== undefined;
    const ending = analysis.endings?.get(module);
    return {
      name: describeClass(decl).replace(/^sitar::/, ''),
      size: decl.size,
      site: numbering.siteOf(summary.at),
      components: componentsOf(module, typeNumbers, dataTypes, numbering, usage, analysis.forecasts.get(module)),
      members: membersOf(module, dataTypes),
      areas: areasOf(module, usage),
      threads: threadsOf(module, numbering),
      ...(module.final && { hasFinal: true }),
      ...(hasBehavior && { reach: describeReach(analysis.behaviors.get(module), analysis, resources, numbering) }),
      ...(ending && { reachToEnd: describeReach(ending.behavior, { ...analysis, ...ending }, resources, numbering) }),
    };
  });
  return {
    types,
    ...(dataTypes.isWhole && { wholeTypes: describeWholeTypes(model, numbering, dataTypes) }),
    dataTypes: dataTypes.finish(),
    resources: resources.list,
    ...(analysis.mainMayFeed && { mainMayFeed: true }),
    endedAt: endedOffset(model),
    streams: globalsWith('standard_stream', model, numbering),
    ...(model.entries.evaluate && model.exceptions && { exceptionState: globalsWith('within_turn', model, numbering) }),
    ...([...model.functions].some((decl) => hasEffect(decl, 'marks_statistics')) && { marksStatistics: true }),
    ...(analysis.unplacedFormula && { unplacedFormula: numbering.siteOf(analysis.unplacedFormula) }),
  };
}

function globalsWith(role: Effect, { globals }: CheckedModel, numbering: Numbering): Description['streams'] {
  return [...globals].flatMap((variable) => {
    const address = hasEffect(variable, role) ? numbering.addressOf(variable) : undefined;
    return address === undefined ? [] : { address, size: extentOf(variable.type) };
  });
}

function membersOf(module: ModuleClass, dataTypes: DataTypes): Member[] {
  const { decl, summary } = module;
  return dataTypes.membersOf(decl.fields.filter((field) => isUsersMember(field, module))).map((member) => {
    const setting = summary.settings.find(({ name, at }) => name === member.name && fieldNamed(decl, name).at === at);
    return setting ? { ...member, setting: { type: setting.type, comment: setting.comment } } : member;
  });
}

function componentsOf(
  { decl, summary }: ModuleClass,
  typeNumbers: Map<Type, number>,
  dataTypes: DataTypes,
  numbering: Numbering,
  usage: Usage,
  forecasts: Forecasts | undefined,
): Component[] {
  return summary.components.map(({ name, kind, at, isMapped, ratioType }) => {
    const field = fieldNamed(decl, name);
    const { type, offset } = field;
    const element = innermostElement(type);
    const stepsFromEnd = usage.stepsFromEnd(field, kind === 'submodule');
    const common = { name, kind, offset, dimensions: dimensionsOf(type), size: extentOf(element), stepsFromEnd };
    const site = numbering.siteOf(at);
    if (kind === 'submodule' || kind === 'procedure')
      return { ...common, site, type: typeNumbers.get(element), ...describeClock(decl, ratioType) };
    const forecast = forecasts?.get(name);
    const carried = payloadTypeOf(element);
    const payload = carried && { type: dataTypes.numberOf(carried), name: describeType(carried) };
    const width = carried ? extentOf(carried) : widthOf(element);
    return {
      ...common,
      site,
      width,
      ...(payload && { payload }),
      ...(isMapped && { isMapped }),
      ...(forecast && { forecast }),
    };
  });
}

function dimensionsOf(type: Type): number[] {
  return type.kind === 'array' ? [type.length ?? 0, ...dimensionsOf(type.element)] : [];
}

function widthOf(type: Type): number {
  return type.kind === 'class' ? (numberArgument(type.decl, 0) ?? 0) : 0;
}

function areasOf(module: ModuleClass, usage: Usage): Area[] {
  const { decl, summary } = module;
  const isPlaced = (field: Field): boolean =>
    summary.components.some(({ name, kind }) => name === field.name && kind !== 'procedure');
  const areas: Area[] = [];
  for (const field of [...decl.bases[0].decl.fields, ...decl.fields]) {
    const { name, type, offset, bits } = field;
    const size = bits?.unit ?? extentOf(type);
    if (isPlaced(field) || size === 0 || size === Infinity) continue;
    const last = areas.at(-1);
    // Bit-fields are written a word at a time, and that word may cover their neighbours.
    if (last && offset < last.offset + last.size) {
      const end = Math.max(last.offset + last.size, offset + size);
      for (let earlier = areas.at(-2); earlier && offset < earlier.offset + earlier.size; earlier = areas.at(-2))
        areas.pop();
      const merged = areas[areas.length - 1];
      merged.offset = Math.min(merged.offset, offset);
      merged.size = end - merged.offset;
      if (!bits) delete merged.stepsFromEnd;
      if (holdsPointers(type)) merged.holdsPointers = true;
      delete merged.ownsPointees;
      continue;
    }
    const net = netOfBuffer(field, module);
    areas.push({
      ...{ name: name || 'an unnamed member', offset, size },
      ...(net >= 0 ? { net, stepsFromEnd: [] } : { stepsFromEnd: usage.stepsFromEnd(field) }),
      ...(holdsPointers(type) && { holdsPointers: true }),
      ...(holdsPointers(type) && isData(type) && { ownsPointees: true }),
      ...(holdsFile(type) && { holdsFile: true }),
    });
  }
  return areas;
}

function endedOffset({ classes }: CheckedModel): number | undefined {
  const base = classes.at(0)?.decl.bases.find(({ decl }) => hasEffect(decl, 'module'));
  return base && base.offset + fieldNamed(base.decl, '_terminated').offset;
}

function threadsOf({ decl, summary }: ModuleClass, numbering: Numbering): BehaviorThread[] {
  return summary.threads.map(({ state, waits, timed, timer, polls, nests }) => {
    const { offset, type } = fieldNamed(decl, state);
    const timerWaits = timed.filter((each) => !polls.includes(each));
    return {
      offset,
      size: extentOf(type),
      sites: Array.from(waits, (at) => (at ? numbering.siteOf(at) : 0)),
      ...(nests.length > 0 && { nests }),
      ...(timed.length + polls.length > 0 && {
        timer: { offset: fieldNamed(decl, timer).offset, waits: timerWaits, polls },
      }),
    };
  });
}
