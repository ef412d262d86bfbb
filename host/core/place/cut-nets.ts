// Finds the nets whose two ends are on different workers.
import { NET } from '../../../contract/layout.js';
import type { Part } from '../design/instance-tree.js';
import type { Memory } from '../design/memory.js';
import { groupsOfModules } from './groups/groups.js';
import type { Structure } from './structure.js';

export interface End {
  worker: number;
  /** The addresses of the ports on it. */
  ports: number[];
  /** Unless it is used through several ports, or by a group: the module and its port. */
  user: { module: number; port: Part } | undefined;
}

export interface Cut {
  net: number;
  capacity: number;
  reader: End;
  writer: End;
}

export function findCuts({ design, groups }: Structure, placement: Uint8Array): Cut[] {
  const { tree, wiring, memory } = design;
  const groupOf = groupsOfModules(design, groups);
  const cuts = new Map<number, Cut>();
  const endOn = (group: number): End => ({ worker: placement[group], ports: [], user: undefined });
  wiring.eachConnection((module, port, index, net) => {
    const [reading, writing] = [groupOf[wiring.reader(net)] ?? -1, groupOf[wiring.writer(net)] ?? -1];
    if (reading < 0 || writing < 0 || placement[reading] === placement[writing]) return;
    const capacity = memory.u32(net + NET.capacity);
    if (!cuts.has(net)) cuts.set(net, { net, capacity, reader: endOn(reading), writer: endOn(writing) });
    const isReader = port.component.kind === 'inport';
    const end = isReader ? cuts.get(net)!.reader : cuts.get(net)!.writer;
    const isAlone = tree.type(module).reach !== undefined && groups.sizes[isReader ? reading : writing] === 1;
    end.user = isAlone && end.ports.length === 0 ? { module, port } : undefined;
    end.ports.push(tree.addressOf(module, port, index));
  });
  return [...cuts.values()];
}

/** A net gives slack while it has this many tokens, and as much room. */
const SLACK = 8;
/** With this many nets each way that give none, one of them needs the other worker's clock in nearly every phase. */
const TAUT_NETS = 4;

/** Whether two workers would have to keep in step, as things stand. The barrier does that at less cost. */
export function areInStep(cuts: Cut[], memory: Memory): boolean {
  const taut = new Map<string, number>();
  for (const { net, capacity, reader, writer } of cuts) {
    const count = memory.u32(net + NET.count);
    const isForecast = [reader, writer].some(({ user }) => user?.port.component.forecast);
    if (isForecast || Math.min(count, capacity - count) >= SLACK) continue;
    const way = `${writer.worker} ${reader.worker}`;
    taut.set(way, (taut.get(way) ?? 0) + 1);
    if (Math.min(taut.get(way)!, taut.get(`${reader.worker} ${writer.worker}`) ?? 0) >= TAUT_NETS) return true;
  }
  return false;
}
