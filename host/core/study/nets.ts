// Lists a model's nets.
import { elementName } from '../instance-tree.js';
import type { Design } from '../sharing/design.js';
import { lengthOf, modulesOf } from './hierarchy.js';
import type { Subject } from './hierarchy.js';

export interface NetList {
  addresses: number[];
  nameOf(index: number): string;
}

/** In the order of declaration. Those that a `decl` block made come last, each with the name of a port on it. */
export function listNets(subject: Subject, { tree, wiring }: Design): NetList {
  const addresses: number[] = [];
  // One function for all the elements of an array, since a model may have millions.
  const namers: ((index: number) => string)[] = [];
  for (const module of modulesOf(subject, (type) => type.components.some(({ kind }) => kind === 'net'))) {
    for (const net of module.type.components) {
      if (net.kind !== 'net') continue;
      const first = addresses.length;
      const namer = (index: number): string => `${module.name}.${elementName(net, index - first)}`;
      for (let index = 0, length = lengthOf(net); index < length; index++) {
        addresses.push(module.address + net.offset + index * net.size);
        namers.push(namer);
      }
    }
  }
  const strays = new Map(wiring.strays.map((connection) => [connection.netAddress, connection]));
  for (const { module, port, netAddress } of strays.values()) {
    let index = 0;
    while (index + 1 < port.length && wiring.netOf(module, port, index) !== netAddress) index++;
    addresses.push(netAddress);
    namers.push(() => `${tree.name(module)}.${elementName(port.component, index)}`);
  }
  return { addresses, nameOf: (index) => namers[index](index) };
}
