// Walks modules, procedures and members with their names.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Component, DataType, Description, ModuleType, SettingInfo } from '../../../contract/description.js';
import type { Design } from './design.js';
import { TOP_NAME, elementName, lengthOf, type InstanceTree } from './instance-tree.js';
import { memberPlace, type DataPlace, type ModulePlace } from './names.js';

/** A module or a procedure. */
export interface NamedModule extends ModulePlace {
  name: string;
}

export interface NamedData extends DataPlace {
  name: string;
  setting?: SettingInfo;
}

/** As much of a design as it takes to find things by name, which is known before the model is made. */
export interface Hierarchy extends Pick<Design, 'description'> {
  tree: Pick<InstanceTree, 'top' | 'types'>;
}

export function topOf({ tree }: Hierarchy): NamedModule {
  return { name: TOP_NAME, address: tree.top, type: tree.types[0] };
}

/** The instances of a component that is a submodule or a procedure. */
export function* instancesOf({ types }: Description, owner: NamedModule, part: Component): Generator<NamedModule> {
  for (let index = 0, length = lengthOf(part); index < length; index++) {
    const address = owner.address + part.offset + index * part.size;
    yield { name: `${owner.name}.${elementName(part, index)}`, address, type: types[part.type!] };
  }
}

/** The modules and procedures of the wanted types, parents first. Parts of the model that have none cost nothing. */
export function modulesOf(design: Design, isWanted: (type: ModuleType) => boolean): NamedModule[] {
  const { description } = design;
  const wanted = new Set(description.types.filter(isWanted));
  const routes = new Map<ModuleType, Component[]>();
  const routesFrom = (type: ModuleType): Component[] =>
    getOrCreate(routes, type, () => type.components.filter(leadsToWanted));
  function leadsToWanted({ type }: Component): boolean {
    return (
      type !== undefined && (wanted.has(description.types[type]) || routesFrom(description.types[type]).length > 0)
    );
  }

  const found: NamedModule[] = [];
  function visit(module: NamedModule): void {
    if (wanted.has(module.type)) found.push(module);
    for (const part of routesFrom(module.type))
      for (const child of instancesOf(description, module, part)) visit(child);
  }
  visit(topOf(design));
  return found;
}

export function membersOf({ name, address, type }: NamedModule): NamedData[] {
  return type.members.map((member) => ({
    ...memberPlace({ address, type: -1 }, member),
    name: `${name}.${member.name}`,
    setting: member.setting,
  }));
}

/** An array's elements, or a struct's members. */
export function* partsOf({ dataTypes }: Description, data: NamedData): Generator<NamedData> {
  const type = dataTypes[data.type];
  if (type.kind === 'struct')
    for (const member of type.members) yield { ...memberPlace(data, member), name: `${data.name}.${member.name}` };
  if (type.kind === 'array')
    for (let index = 0; index < type.length; index++)
      yield {
        ...data,
        name: `${data.name}[${index}]`,
        address: data.address + index * type.stride,
        type: type.element,
      };
}

export function isStatistic(type: DataType): boolean {
  return type.kind === 'struct' && type.statistic !== undefined;
}

/** Whether a data type is, or contains, a wanted one. A statistic is not looked into. */
export function holds(description: Description, index: number, isWanted: (type: DataType) => boolean): boolean {
  const type = description.dataTypes[index];
  if (isWanted(type)) return true;
  if (type.kind === 'array') return holds(description, type.element, isWanted);
  if (type.kind !== 'struct' || type.statistic) return false;
  return type.members.some((member) => holds(description, member.type, isWanted));
}

/** The outermost parts of a member that have a wanted type. */
export function* leavesOf(
  description: Description,
  data: NamedData,
  isWanted: (type: DataType) => boolean,
): Generator<NamedData> {
  if (isWanted(description.dataTypes[data.type])) yield data;
  else if (holds(description, data.type, isWanted))
    for (const part of partsOf(description, data)) yield* leavesOf(description, part, isWanted);
}

/** The fields of a statistic, and of any that it holds. */
export function fieldsOfStatistic(description: Description, { address, type }: NamedData): NamedData[] {
  const { members } = description.dataTypes[type] as Extract<DataType, { kind: 'struct' }>;
  return members.flatMap((member) => {
    const field = { name: member.name, address: address + member.offset, type: member.type };
    const isNested = isStatistic(description.dataTypes[member.type]);
    return isNested ? fieldsOfStatistic(description, field) : [field];
  });
}
