// Parses a placement that the user has written, as for `--partition`.
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import { PartitionError } from '../api/errors.js';
import { TOP_NAME } from '../design/instance-tree.js';

/** One part of a hierarchical name. */
export interface NameStep {
  name: string;
  /** The first and last index, for each subscript that is given. */
  ranges: [number, number][];
}

/** One line. Under MPI, `worker` is a rank. */
export interface Rule {
  line: number;
  pattern: string;
  steps: NameStep[];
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

function parseStep(text: string, line: number): NameStep {
  const match = /^(\w+|\*)((?:\[(?:\*|\d+(?:\.\.\d+)?)\])*)$/.exec(text);
  if (!match) throw new PartitionError(`'${text}' is not a name with subscripts such as [3], [0..7] or [*]`, line);
  const ranges = (match[2].match(/[^[\]]+/g) ?? []).map((subscript): [number, number] => {
    const [first, last = first] = subscript === '*' ? [0, Infinity] : subscript.split('..').map(Number);
    return [first, last];
  });
  return { name: match[1], ranges };
}

/** Refuses a line that names a worker or rank beyond the `count` that the run has. */
export function checkRules(rules: Rule[] | undefined, count: number, unit: 'worker' | 'rank'): void {
  const wrong = rules?.find(({ worker }) => worker >= count);
  if (wrong) throw new PartitionError(`there is no ${unit} ${wrong.worker}: the ${count} count from 0`, wrong.line);
}
