// Applies a placement that the user has written to the groups.
import { PartitionError, type NoteAt } from '../api/errors.js';
import { childOf, type InstanceTree } from '../design/instance-tree.js';
import type { NameStep, Rule } from '../read/partition-file.js';
import type { GroupedDesign } from './groups/groups.js';
import { Placement } from './placement.js';

/** A group can't be split, so it goes where its first module does, with a note. */
export function placeByHand(
  rules: Rule[],
  grouped: GroupedDesign,
  workers: number,
  unit: 'worker' | 'rank',
  note: NoteAt,
): Placement {
  const { design, groups } = grouped;
  const { tree, order } = design;
  const workerOfModule = new Uint8Array(tree.count);
  for (const { steps, worker, pattern, line } of rules) {
    const modules = steps.reduce(
      (parents, step) => parents.flatMap((parent) => childrenNamed(tree, parent, step)),
      [0],
    );
    if (modules.length === 0) throw new PartitionError(`no module is named ${pattern}`, line);
    for (const module of modules) workerOfModule.fill(worker, module, module + tree.shape(module).modules);
  }
  const placement = new Int16Array(groups.sizes.length).fill(-1);
  if (groups.needsHost) placement[0] = 0;
  const noted = new Set<number>();
  order.forEach((module, position) => {
    const group = groups.ofPosition[position];
    if (placement[group] < 0) placement[group] = workerOfModule[module];
    if (placement[group] === workerOfModule[module] || noted.has(group)) return;
    noted.add(group);
    const why = groups.causeOf(group)?.explain() ?? 'it uses files or the host';
    note(
      `note: ${tree.name(module)} runs on ${unit} ${placement[group]}, and not ${workerOfModule[module]}, because ${why}`,
      0,
    );
  });
  return new Placement(grouped, workers, Uint8Array.from(placement));
}

function childrenNamed(tree: InstanceTree, parent: number, { name, ranges }: NameStep): number[] {
  const children: number[] = [];
  for (const part of tree.shape(parent).submodules) {
    const { dimensions } = part.component;
    if ((name !== '*' && name !== part.component.name) || ranges.length > dimensions.length) continue;
    const [rows = 1, columns = 1] = dimensions;
    const [[firstRow, lastRow] = [0, rows], [firstColumn, lastColumn] = [0, columns]] = ranges;
    for (let row = firstRow; row <= Math.min(lastRow, rows - 1); row++) {
      for (let column = firstColumn; column <= Math.min(lastColumn, columns - 1); column++)
        children.push(childOf(parent, part, row * columns + column));
    }
  }
  return children;
}
