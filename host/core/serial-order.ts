import type { InstanceTree, Part, Shape } from './instance-tree.js';

/** The modules that have a behavior, in serial order: a parent, then its children sorted by name as strings. */
export function serialOrder(tree: InstanceTree): Uint32Array {
  const order = new Uint32Array(tree.count);
  const childrenByShape = new Map<Shape, Uint32Array>();
  let count = 0;

  function visit(module: number): void {
    if (tree.type(module).reach) order[count++] = module;
    const shape = tree.shape(module);
    if (shape.modules === 1) return;
    let children = childrenByShape.get(shape);
    if (!children) childrenByShape.set(shape, (children = sortedChildren(shape)));
    for (let index = 0; index < children.length; index++) visit(module + children[index]);
  }

  visit(0);
  return order.subarray(0, count);
}

/** The children's numbers, less their parent's. An array's elements share a prefix, and so stay together. */
function sortedChildren({ submodules }: Shape): Uint32Array {
  const prefix = ({ component }: Part): string => component.name + (component.dimensions.length > 0 ? '[' : '');
  const children = new Uint32Array(submodules.reduce((total, { length }) => total + length, 0));
  let count = 0;
  for (const part of submodules.toSorted((a, b) => (prefix(a) < prefix(b) ? -1 : 1))) {
    const [rows = 1, columns = 1] = part.component.dimensions;
    const columnOrder = subscriptOrder(columns);
    for (const row of subscriptOrder(rows)) {
      for (let index = 0; index < columns; index++)
        children[count++] = part.first + (row * columns + columnOrder[index]) * part.stride;
    }
  }
  return children;
}

/** 0 to `length - 1`, ordered as the strings `0]`, `1]`, … are. A digit sorts before `]`, so 10 comes before 1. */
function subscriptOrder(length: number): Uint32Array {
  const order = new Uint32Array(length);
  let count = 1;

  function visit(prefix: number): void {
    for (let longer = prefix * 10; longer < Math.min(prefix * 10 + 10, length); longer++) visit(longer);
    order[count++] = prefix;
  }

  for (let digit = 1; digit < Math.min(10, length); digit++) visit(digit);
  return order;
}
