// A model as a diagram shows it, in the playground and from `sitar graph`.
import type { Simulation } from '../../core/simulation.js';

/** The part of a simulation's interface that a diagram needs. */
export type Structure = Pick<Simulation, 'inspect' | 'net'>;

/** A module, an array of modules, an open module's own ports, or the missing end of a net. */
export interface Box {
  /** The full name, such as `TOP.mesh.router[0][1]`. */
  name: string;
  label: string;
  type: string;
  kind: 'module' | 'array' | 'self' | 'outside';
  /** The module that a click selects. For an array, it is the first element. */
  module?: string;
  canOpen: boolean;
  /** Empty while the box is folded. */
  children: Box[];
  /** Present if the box is an array whose children are drawn as a grid. */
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

export function isOpen({ children }: Box): boolean {
  return children.length > 0;
}

/** A box and all the boxes inside it, parents first. */
export function flatten(box: Box): Box[] {
  return [box, ...box.children.flatMap(flatten)];
}

/** Top's own frame would only take room, so it is drawn only if it is empty. */
export function outermostBoxes(top: Box): Box[] {
  return isOpen(top) ? top.children : [top];
}

/** Whether `name` is `ancestor`, or one of its elements, or inside it. */
export function isWithin(name: string, ancestor: string): boolean {
  return name.startsWith(ancestor) && /^($|[.[])/.test(name.slice(ancestor.length));
}
