import type { Component, ComponentKind, Description, Member, ModuleType } from '../../../contract/description.js';
import { placeOf } from '../api/errors.js';
import type { Memory } from './memory.js';
import type { ChannelInfo, ChildInfo, ComponentInfo, MemberInfo, ModuleInfo, ValueType, Wait } from '../api/module-info.js';
import type { ModulePlace } from './names.js';

export function describeModule(description: Description, type: ModuleType): ModuleInfo {
  const ofKind = (wanted: ComponentKind): Component[] => type.components.filter(({ kind }) => kind === wanted);
  const common = ({ name, dimensions, site }: Component): ComponentInfo => ({
    name,
    dimensions: [...dimensions],
    place: placeOf(description, site),
  });
  const child = (each: Component): ChildInfo => ({ ...common(each), type: description.types[each.type!].name });
  const channel = (each: Component): ChannelInfo => ({ ...common(each), width: each.width! });
  return {
    type: type.name,
    place: placeOf(description, type.site),
    submodules: ofKind('submodule').map(child),
    procedures: ofKind('procedure').map(child),
    inports: ofKind('inport').map(channel),
    outports: ofKind('outport').map(channel),
    nets: ofKind('net').map(channel),
    members: describeMembers(description, type.members),
  };
}

function describeMembers(description: Description, members: Member[]): MemberInfo[] {
  return members.map(({ name, type, constant = false }) => ({ name, type: describeType(description, type), constant }));
}

function describeType(description: Description, index: number): ValueType {
  const type = description.dataTypes[index];
  if (type.kind === 'array')
    return { kind: 'array', element: describeType(description, type.element), length: type.length };
  return type.kind === 'struct' ? { ...type, members: describeMembers(description, type.members) } : { ...type };
}

export function waitsOf(
  description: Description,
  memory: Memory,
  { address, type }: ModulePlace,
  owner: string,
): Wait[] {
  const own = type.threads.flatMap(({ offset, size, sites }): Wait[] => {
    const state = memory.bytes(address + offset, size).reduceRight((value, byte) => value * 256 + byte, 0);
    const place = placeOf(description, sites[state] ?? 0);
    return place ? [{ owner, ...place }] : [];
  });
  const inner = type.components
    .filter(({ kind }) => kind === 'procedure')
    .flatMap(({ name, offset, type: index }) => {
      const procedure = { address: address + offset, type: description.types[index!] };
      return waitsOf(description, memory, procedure, `${owner}.${name}`);
    });
  return [...own, ...inner];
}
