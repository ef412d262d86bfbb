// A partition that the user gives.
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import { TOP_NAME, childOf } from '../design/instance-tree.js';
import type { InstanceTree } from '../design/instance-tree.js';
import type { Design, Groups } from './groups/groups.js';

/** A partition can't be read, or names no module. */
export class PartitionError extends Error {
  override readonly name = 'PartitionError';

  constructor(
    readonly reason: string,
    readonly line: number,
  ) {
    super(`line ${line} of the partition: ${reason}`);
  }
}

interface Step {
  name: string;
  /** The first and last index, for each subscript that is given. */
  ranges: [number, number][];
}

export interface Rule {
  line: number;
  pattern: string;
  steps: Step[];
  worker: number;
}

/** Lines such as `TOP.mesh.node[0..3][*] 1`, and comments after `#`. */
export function parsePartition(text: string): Rule[] {
  return text.split(/\r\n?|\n/).flatMap((whole, index): Rule[] => {
    const line = index + 1;
    const words = whole.replace(/#.*/, '').trim().split(/\s+/);
    const [pattern, worker] = words;
    if (pattern === '') return [];
    if (words.length !== 2 || !/^\d+$/.test(worker) || Number(worker) >= MAXIMUM_WORKERS)
      throw new PartitionError(`expected a module's name, and a worker from 0 to ${MAXIMUM_WORKERS - 1}`, line);
    const [top, ...steps] = pattern.split(/(?<!\.)\.(?!\.)/);
    if (top !== TOP_NAME) throw new PartitionError(`a name starts with '${TOP_NAME}'`, line);
    return [{ line, pattern, steps: steps.map((step) => parseStep(step, line)), worker: Number(worker) }];
  });
}

function parseStep(text: string, line: number): Step {
  const match = /^(\w+|\*)((?:\[(?:\*|\d+(?:\.\.\d+)?)\])*)$/.exec(text);
  if (!match) throw new PartitionError(`'${text}' is not a name with subscripts such as [3], [0..7] or [*]`, line);
  const ranges = (match[2].match(/[^[\]]+/g) ?? []).map((subscript): [number, number] => {
    const [first, last = first] = subscript === '*' ? [0, Infinity] : subscript.split('..').map(Number);
    return [first, last];
  });
  return { name: match[1], ranges };
}

export function workersOf(rules: Rule[]): number {
  return rules.reduce((count, { worker }) => Math.max(count, worker + 1), 1);
}

/** A worker for each group. A group can't be split, so it goes where its first module does, with a note. */
export function placeByHand(
  rules: Rule[],
  { tree, order }: Design,
  groups: Groups,
  note: (text: string) => void,
  unit = 'worker',
): Uint8Array {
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
  order.forEach((module, rank) => {
    const group = groups.ofRank[rank];
    if (placement[group] < 0) placement[group] = workerOfModule[module];
    if (placement[group] === workerOfModule[module] || noted.has(group)) return;
    noted.add(group);
    const why = groups.causeOf(group)?.explain() ?? 'it uses files or the host';
    note(
      `note: ${tree.name(module)} runs on ${unit} ${placement[group]}, and not ${workerOfModule[module]}, because ${why}`,
    );
  });
  return Uint8Array.from(placement);
}

function childrenNamed(tree: InstanceTree, parent: number, { name, ranges }: Step): number[] {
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
