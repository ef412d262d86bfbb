// The tree of module instances. A submodule is a member of its parent, so the whole tree follows from Top's address and
// the types' layouts.
import type { Component, ModuleType } from '../../../contract/description.js';
import type { Extent } from './memory.js';
import { lastAtOrBelow } from '../../../common/search.js';

export const TOP_NAME = 'TOP';

/** A component, with what follows from its type. */
export interface Part {
  component: Component;
  /** How many elements it has. */
  length: number;
  /** Of a submodule: its first element's number, less its parent's; and the modules in each element. Otherwise 0. */
  first: number;
  stride: number;
}

/** What all instances of a module type have in common. */
export interface Shape {
  /** In the order of declaration. */
  parts: Part[];
  submodules: Part[];
  nets: Part[];
  ports: Part[];
  /** How many modules an instance has, itself included. */
  modules: number;
  byOffset: Part[];
  offsets: number[];
}

/** An element of a component of a module. */
export interface Element {
  module: number;
  part: Part;
  index: number;
}

/** Every module instance, numbered in the order of declaration with parents first, so that a subtree is a range. */
export class InstanceTree {
  readonly count: number;
  readonly addresses: Uint32Array;
  readonly typeIndices: Uint16Array;
  private readonly shapes: Shape[] = [];

  constructor(
    readonly types: ModuleType[],
    readonly top: number,
  ) {
    this.count = this.shapeOfType(0).modules;
    this.addresses = new Uint32Array(this.count);
    this.typeIndices = new Uint16Array(this.count);
    this.addresses[0] = top;
    for (let module = 0; module < this.count; module++) this.placeChildren(module);
  }

  type(module: number): ModuleType {
    return this.types[this.typeIndices[module]];
  }

  shape(module: number): Shape {
    return this.shapes[this.typeIndices[module]];
  }

  addressOf(module: number, { component }: Part, index: number): number {
    return this.addresses[module] + component.offset + index * component.size;
  }

  get extent(): Extent {
    return { start: this.top, end: this.top + this.types[0].size };
  }

  contains(address: number): boolean {
    return address >= this.top && address < this.top + this.types[0].size;
  }

  /** The elements that contain an address within Top, outermost first. All but the last are submodules. */
  pathTo(address: number): Element[] {
    const path: Element[] = [];
    for (let module = 0; ;) {
      const { byOffset, offsets } = this.shape(module);
      const offset = address - this.addresses[module];
      const part = byOffset[lastAtOrBelow(offsets, offset)] as Part | undefined;
      if (!part) return path;
      const index = Math.floor((offset - part.component.offset) / part.component.size);
      if (!(index < part.length)) return path;
      path.push({ module, part, index });
      if (part.component.kind !== 'submodule') return path;
      module = childOf(module, part, index);
    }
  }

  /** The innermost module at an address within Top. */
  moduleAt(address: number): number {
    const last = this.pathTo(address).findLast(({ part }) => part.component.kind === 'submodule');
    return last ? childOf(last.module, last.part, last.index) : 0;
  }

  /** The hierarchical name of the innermost module, port or net at an address within Top. */
  nameAt(address: number): string {
    return [TOP_NAME, ...this.pathTo(address).map(({ part, index }) => elementName(part.component, index))].join('.');
  }

  name(module: number): string {
    const names = [TOP_NAME];
    for (let parent = 0; parent !== module;) {
      const relative = module - parent;
      const part = this.shape(parent).submodules.findLast(({ first }) => first <= relative)!;
      const index = Math.floor((relative - part.first) / part.stride);
      names.push(elementName(part.component, index));
      parent = childOf(parent, part, index);
    }
    return names.join('.');
  }

  private placeChildren(module: number): void {
    for (const part of this.shape(module).submodules) {
      for (let index = 0; index < part.length; index++) {
        const child = childOf(module, part, index);
        this.addresses[child] = this.addressOf(module, part, index);
        this.typeIndices[child] = part.component.type!;
      }
    }
  }

  private shapeOfType(type: number): Shape {
    if (this.shapes[type]) return this.shapes[type];
    let modules = 1;
    const parts = this.types[type].components.map((component): Part => {
      const length = lengthOf(component);
      if (component.kind !== 'submodule') return { component, length, first: 0, stride: 0 };
      const part = { component, length, first: modules, stride: this.shapeOfType(component.type!).modules };
      modules += length * part.stride;
      return part;
    });
    const present = parts.filter(({ length }) => length > 0);
    const ofKind = (...kinds: string[]): Part[] => present.filter(({ component }) => kinds.includes(component.kind));
    const byOffset = present.toSorted((a, b) => a.component.offset - b.component.offset);
    return (this.shapes[type] = {
      parts,
      submodules: ofKind('submodule'),
      nets: ofKind('net'),
      ports: ofKind('inport', 'outport').filter(({ component }) => !component.isMapped),
      modules,
      byOffset,
      offsets: byOffset.map(({ component }) => component.offset),
    });
  }
}

export function childOf(module: number, part: Part, index: number): number {
  return module + part.first + index * part.stride;
}

/** `link[2][0]`, counting in row order. A component that is no array has one element. */
export function elementName({ name, dimensions }: Pick<Component, 'name' | 'dimensions'>, index: number): string {
  if (dimensions.length === 0) return name;
  if (dimensions.length === 1) return `${name}[${index}]`;
  return `${name}[${Math.floor(index / dimensions[1])}][${index % dimensions[1]}]`;
}

/** How many elements a component has. */
export function lengthOf({ dimensions }: Pick<Component, 'dimensions'>): number {
  return dimensions.reduce((product, dimension) => product * dimension, 1);
}
