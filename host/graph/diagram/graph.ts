// A model as a diagram shows it, in the playground and from `sitar graph`.
import type { Simulation } from '../../core/simulation.js';

/** As much of a simulation as a diagram needs. */
export type Structure = Pick<Simulation, 'inspect' | 'net'>;

/** A module, an array of modules, an open module's own ports, or the missing end of a net. */
export interface Box {
  /** Hierarchical. */
  name: string;
  label: string;
  type: string;
  kind: 'module' | 'array' | 'self' | 'outside';
  /** The module that a click shows: an array's first. */
  module?: string;
  canOpen: boolean;
  /** Empty while it is folded. */
  children: Box[];
  /** Of an array whose children are drawn as a grid. */
  columns?: number;
}

/** A net, or all the nets of one array that run between two boxes. */
export interface Link {
  name: string;
  label: string;
  from: string;
  to: string;
  capacity: number;
}

export interface Graph {
  top: Box;
  links: Link[];
}

/** Whether `name` is `ancestor`, or one of its elements, or inside it. */
export function isWithin(name: string, ancestor: string): boolean {
  return name.startsWith(ancestor) && /^($|[.[])/.test(name.slice(ancestor.length));
}
