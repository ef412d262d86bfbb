// Decides which parts of the hierarchy the diagram shows.
import type { ChildInfo, ClockRatio } from '../../core/api/module-info.js';
import { elementName, lengthOf } from '../../core/design/instance-tree.js';
import { elementNames } from './elements.js';
import { isOpen, type Box, type Structure } from './graph.js';

/** By default, boxes are opened, outermost first, while the diagram and each open array stay this small. */
const COMFORTABLE_BOXES = 40;
const COMFORTABLE_ARRAY = 16;
/** A longer array is always one box. */
const LONGEST_OPEN_ARRAY = 256;

interface Unopened {
  box: Box;
  inside(): Unopened[];
}

/** What follows a submodule's type in its declaration. */
export const clockText = (clock?: ClockRatio): string => (clock ? ` clock ${clock.cycles}/${clock.per}` : '');

/** Where `wantsOpen` returns undefined, the size of the diagram decides whether the box is open. */
export function buildBoxes(simulation: Structure, wantsOpen: (box: Box) => boolean | undefined): Box {
  function moduleBox(name: string, label: string, clock?: ClockRatio): Unopened {
    const { type, submodules } = simulation.inspect(name);
    const children = submodules.filter((child) => lengthOf(child) > 0);
    return {
      box: {
        name,
        label,
        type: type + clockText(clock),
        kind: 'module',
        module: name,
        canOpen: children.length > 0,
        children: [],
      },
      inside: () =>
        children.map((child) =>
          child.dimensions.length > 0
            ? arrayBox(name, child)
            : moduleBox(`${name}.${child.name}`, child.name, child.clock),
        ),
    };
  }

  function arrayBox(parent: string, array: ChildInfo): Unopened {
    const box: Box = {
      name: `${parent}.${array.name}`,
      label: array.name,
      type: `${array.dimensions.join(' × ')} of ${array.type}${clockText(array.clock)}`,
      kind: 'array',
      module: `${parent}.${elementName(array, 0)}`,
      canOpen: lengthOf(array) <= LONGEST_OPEN_ARRAY,
      children: [],
      columns: array.dimensions[1],
    };
    return { box, inside: () => elementNames(array).map((element) => moduleBox(`${parent}.${element}`, element)) };
  }

  const queue = [moduleBox('TOP', 'TOP')];
  const cells = new Set<Box>();
  for (const { box, inside } of queue) {
    const children = box.canOpen ? inside() : [];
    const fits = queue.length + children.length <= COMFORTABLE_BOXES && !cells.has(box);
    const isModest = box.kind !== 'array' || children.length <= COMFORTABLE_ARRAY;
    if (!(wantsOpen(box) ?? (box.name === 'TOP' || (fits && isModest)))) continue;
    box.children = children.map((child) => child.box);
    if (box.columns) box.children.forEach((cell) => cells.add(cell));
    queue.push(...children);
  }
  // The cells of a grid have one size, so an array with an open element can't be a grid.
  for (const { box } of queue) if (!isOpen(box) || box.children.some(isOpen)) delete box.columns;
  return queue[0].box;
}
