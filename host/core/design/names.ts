// Finds things by hierarchical name, as in `TOP.cpu[1].stats.hits[3]`.
import type { Component, Member, ModuleType } from '../../../contract/description.js';
import { PORT } from '../../../contract/layout.js';
import type { Design } from './design.js';
import { TOP_NAME } from './instance-tree.js';

export interface ModulePlace {
  address: number;
  type: ModuleType;
}

export interface NetPlace {
  address: number;
  width: number;
}

/** A member, or a part of one. `type` is an index into `dataTypes`. */
export interface DataPlace extends Pick<Member, 'type' | 'bitField' | 'constant'> {
  address: number;
}

interface Step {
  name: string;
  indices: number[];
}

/** A port's name stands for the net that it is on. */
export function findNet(design: Design, name: string): NetPlace {
  const { component, address, rest } = walkStructure(design, name);
  if (rest.length > 0) throw unknown(name, `there is no net or module '${rest[0].name}' there`);
  if (component?.width === undefined) throw new Error(`'${name}' is not a net`);
  const net = component.kind === 'net' ? address : design.memory.u32(address + PORT.net);
  if (net === 0) throw new Error(`the port '${name}' isn't connected to a net`);
  return { address: net, width: component.width };
}

/** A module or a procedure. */
export function findModule(design: Design, name: string): ModulePlace {
  const { component, address, rest } = walkStructure(design, name);
  if (rest.length > 0) throw unknown(name, `there is no module '${rest[0].name}' there`);
  if (component && component.type === undefined) throw new Error(`'${name}' is not a module`);
  return { address, type: design.description.types[component?.type ?? 0] };
}

export function findData(design: Design, name: string): DataPlace {
  const { description } = design;
  const found = walkStructure(design, name);
  if (found.rest.length === 0) throw new Error(`'${name}' is not a data member`);
  let members = found.members;
  let place: DataPlace = { address: found.address, type: -1 };
  for (const step of found.rest) {
    const member = members.find((candidate) => candidate.name === step.name);
    if (!member) throw unknown(name, `there is no '${step.name}' there`);
    place = memberPlace(place, member);
    for (const index of step.indices) {
      const array = description.dataTypes[place.type];
      if (array.kind !== 'array') throw unknown(name, `'${step.name}' has too many subscripts`);
      if (index >= array.length) throw unknown(name, `${index} is out of range for '${step.name}'`);
      place = { ...place, address: place.address + index * array.stride, type: array.element };
    }
    const type = description.dataTypes[place.type];
    members = type.kind === 'struct' ? type.members : [];
  }
  return place;
}

export function memberPlace(owner: DataPlace, { offset, type, bitField, constant }: Member): DataPlace {
  return { address: owner.address + offset, type, bitField, constant: owner.constant || constant };
}

/** Follows a name for as long as it names components. */
function walkStructure(
  { tree: { types, top } }: Design,
  name: string,
): { component?: Component; address: number; members: Member[]; rest: Step[] } {
  const rest = parseName(name);
  let address = top;
  let component: Component | undefined;
  let type = types[0] as ModuleType | undefined;
  while (rest.length > 0) {
    const next = type?.components.find((candidate) => candidate.name === rest[0].name);
    if (!next) break;
    address += next.offset + elementIndex(next, rest.shift()!.indices, name) * next.size;
    type = next.type === undefined ? undefined : types[next.type];
    component = next;
  }
  return { component, address, members: type?.members ?? [], rest };
}

function elementIndex({ name, dimensions }: Component, indices: number[], wholeName: string): number {
  if (indices.length !== dimensions.length) throw unknown(wholeName, `'${name}' takes ${dimensions.length} subscripts`);
  return indices.reduce((element, index, axis) => {
    if (index >= dimensions[axis]) throw unknown(wholeName, `${index} is out of range for '${name}'`);
    return element * dimensions[axis] + index;
  }, 0);
}

/** The steps after `TOP`. */
function parseName(name: string): Step[] {
  const [first, ...steps] = String(name).split('.');
  if (first !== TOP_NAME) throw unknown(name, `a name starts with '${TOP_NAME}'`);
  return steps.map((step) => {
    const match = /^([^[\]]+)((?:\[\d+\])*)$/.exec(step);
    if (!match) throw unknown(name, `'${step}' is not a name with subscripts`);
    return { name: match[1], indices: (match[2].match(/\d+/g) ?? []).map(Number) };
  });
}

function unknown(name: string, why: string): Error {
  return new Error(`unknown name '${name}': ${why}`);
}
