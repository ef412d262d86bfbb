// Finds the nets whose two ends are on different workers, or on different ranks.
import { NET } from '../../../contract/layout.js';
import type { Design } from '../design/design.js';
import type { Part } from '../design/instance-tree.js';
import { isTimed, latencyOf } from '../design/timing/latency.js';

/** Stands for the worker of a module that never runs, and whose ports no other module uses. */
export const NO_WORKER = -1;

export interface NetEnd {
  /** Under MPI it is a rank. */
  worker: number;
  /** The addresses of the ports on this end. There is seldom more than one. */
  ports: number[];
  /** The module and its port, if there is only one, and no other module can use it. */
  user: { module: number; port: Part } | undefined;
}

export interface CutNet {
  net: number;
  capacity: number;
  latency: number;
  isTimed: boolean;
  reader: NetEnd;
  writer: NetEnd;
}

/** `isAlone` says whether a module has a behavior, and a group to itself. */
export function findCutNets(
  design: Design,
  workerOfModule: ArrayLike<number>,
  isAlone: (module: number) => boolean = () => false,
): CutNet[] {
  const { tree, wiring, memory } = design;
  const cuts = new Map<number, Partial<CutNet>>();
  wiring.eachConnection((module, port, index, net) => {
    const reading = workerOfModule[wiring.reader(net)] ?? NO_WORKER;
    const writing = workerOfModule[wiring.writer(net)] ?? NO_WORKER;
    if (reading === NO_WORKER || writing === NO_WORKER || reading === writing) return;
    if (!cuts.has(net))
      cuts.set(net, {
        net,
        capacity: memory.u32(net + NET.capacity),
        latency: latencyOf(design, net),
        isTimed: isTimed(design, net),
      });
    const [role, worker] =
      port.component.kind === 'inport' ? (['reader', reading] as const) : (['writer', writing] as const);
    const end = (cuts.get(net)![role] ??= { worker, ports: [], user: undefined });
    end.user = end.ports.length === 0 && isAlone(module) ? { module, port } : undefined;
    end.ports.push(tree.addressOf(module, port, index));
  });
  return [...cuts.values()] as CutNet[];
}
