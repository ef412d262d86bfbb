// Lists nets by address, and names them one at a time, since a report names few of a large model's.
import { NET } from '../../../contract/layout.js';
import type { Design } from '../design/design.js';
import { listNets } from '../design/net-list.js';

export function netAddresses({ tree, wiring }: Design): number[] {
  const addresses: number[] = [];
  for (let module = 0; module < tree.count; module++)
    for (const net of tree.shape(module).nets)
      for (let index = 0; index < net.length; index++) addresses.push(tree.addressOf(module, net, index));
  return addresses.concat([...new Set(wiring.onUndeclaredNets.map(({ netAddress }) => netAddress))]);
}

export function netName(design: Design, net: number): string {
  const { tree } = design;
  const isDeclared = tree.contains(net) && tree.pathTo(net).at(-1)?.part.component.kind === 'net';
  return isDeclared ? tree.nameAt(net) : listNets(design).findLast(({ address }) => address === net)!.name;
}

export function countOf({ memory }: Design, net: number): number {
  return memory.u32(net + NET.count);
}

export function capacityOf({ memory }: Design, net: number): number {
  return memory.u32(net + NET.capacity);
}
