// Says what a module is made of, and at which statements it waits.
import type {
  BehaviorThread,
  Component,
  ComponentKind,
  Description,
  Member,
  ModuleType,
} from '../../../contract/description.js';
import { placeOf, type SourcePlace } from '../api/errors.js';
import type {
  ChannelInfo,
  ChildInfo,
  ComponentInfo,
  MemberInfo,
  ModuleInfo,
  ValueType,
  Wait,
} from '../api/module-info.js';
import type { Design } from './design.js';
import type { ModulePlace } from './names.js';

export function describeModule(description: Description, type: ModuleType): ModuleInfo {
  const ofKind = (wanted: ComponentKind): Component[] => type.components.filter(({ kind }) => kind === wanted);
  const common = ({ name, dimensions, site }: Component): ComponentInfo => ({
    name,
    dimensions: [...dimensions],
    place: placeOf(description, site),
  });
  const child = (each: Component): ChildInfo => ({
    ...common(each),
    type: description.types[each.type!].name,
    ...(each.clock && { clock: { ...each.clock } }),
  });
  const channel = (each: Component): ChannelInfo => ({
    ...common(each),
    width: each.width!,
    ...(each.payload && { type: each.payload.name, value: describeType(description, each.payload.type) }),
  });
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
  return members.map(({ name, type, constant = false, setting }) => ({
    name,
    type: describeType(description, type),
    constant,
    ...(setting && { setting: { ...setting } }),
  }));
}

export function describeType(description: Description, index: number): ValueType {
  const type = description.dataTypes[index];
  if (type.kind === 'array')
    return { kind: 'array', element: describeType(description, type.element), length: type.length };
  return type.kind === 'struct' ? { ...type, members: describeMembers(description, type.members) } : { ...type };
}

/** The statement at which a behavior, or one of its parallel branches, waits. The module must be awake. */
export function waitOf(design: Design, module: number, thread: BehaviorThread): SourcePlace | undefined {
  return placeOf(design.description, waitSiteOf(design, module, thread));
}

/** The same as a site, which is 0 if the thread doesn't wait. */
export function waitSiteOf({ memory }: Design, module: number, thread: BehaviorThread): number {
  const address = module + thread.offset;
  const state = thread.size === 1 ? memory.upTo(address + 1).getUint8(address) : memory.u32(address);
  return thread.sites[state] ?? 0;
}

/** The address of the byte that is set once a behavior has ended or been stopped. Its threads keep their last states. */
export function endFlagOf({ address, type }: ModulePlace): number {
  return address + type.areas.find(({ name }) => name === '_terminated')!.offset;
}

export function waitsOf(design: Design, { address, type }: ModulePlace, owner: string): Wait[] {
  const own = type.threads.flatMap((thread): Wait[] => {
    const place = waitOf(design, address, thread);
    return place ? [{ owner, ...place }] : [];
  });
  const inner = type.components
    .filter(({ kind }) => kind === 'procedure')
    .flatMap(({ name, offset, type: index }) => {
      const procedure = { address: address + offset, type: design.description.types[index!] };
      return waitsOf(design, procedure, `${owner}.${name}`);
    });
  return [...own, ...inner];
}
