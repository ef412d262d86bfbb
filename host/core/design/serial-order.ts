// The order in which the reference runs modules: a parent, then its children sorted by name as strings.
import type { ModuleType } from '../../../contract/description.js';
import type { InstanceTree, Part, Shape } from './instance-tree.js';

const END = -1;

/** The modules whose type is wanted, by default those that have a behavior, in serial order. */
export function serialOrder(tree: InstanceTree, isWanted = (type: ModuleType): unknown => type.reach): Uint32Array {
  const order = new Uint32Array(tree.count);
  const partsByShape = new Map<Shape, Part[]>();
  let count = 0;

  function visit(module: number): void {
    if (isWanted(tree.type(module))) order[count++] = module;
    const shape = tree.shape(module);
    if (shape.modules === 1) return;
    let parts = partsByShape.get(shape);
    if (!parts) partsByShape.set(shape, (parts = sortedSubmodules(shape)));
    for (const { component, first, stride } of parts) {
      const [rows = 1, columns = 1] = component.dimensions;
      for (let row = 0; row !== END; row = nextSubscript(row, rows)) {
        for (let column = 0; column !== END; column = nextSubscript(column, columns))
          visit(module + first + (row * columns + column) * stride);
      }
    }
  }

  visit(0);
  return order.subarray(0, count);
}

/** An array's elements share a prefix, and so stay together. */
function sortedSubmodules({ submodules }: Shape): Part[] {
  const prefix = ({ component }: Part): string => component.name + (component.dimensions.length > 0 ? '[' : '');
  return submodules.toSorted((a, b) => (prefix(a) < prefix(b) ? -1 : 1));
}

/** The order is that of the strings `0]`, `1]`, …. A digit sorts before `]`, so 10 comes before 1. */
function nextSubscript(subscript: number, length: number): number {
  if (subscript % 10 === 9 || subscript + 1 === length) return Math.floor(subscript / 10) || END;
  let next = subscript + 1;
  while (next * 10 < length) next *= 10;
  return next;
}
