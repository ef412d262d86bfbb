// Lists a model's nets.
import { NET } from '../../../contract/layout.js';
import { elementName } from './instance-tree.js';
import type { Design } from './design.js';
import { modulesOf } from './hierarchy.js';
import type { Subject } from './hierarchy.js';

/** A net, or a row of an array of them, which follow one another in memory. A model may have millions. */
export interface NetRun {
  address: number;
  length: number;
  /** Without the last subscript, if they have one. */
  name: string;
  hasSubscripts: boolean;
}

/** In the order of declaration. Those that a `decl` block made come last, each with the name of a port on it. */
export function listNets(subject: Subject, { tree, wiring }: Design): NetRun[] {
  const runs: NetRun[] = [];
  for (const module of modulesOf(subject, (type) => type.components.some(({ kind }) => kind === 'net'))) {
    for (const net of module.type.components) {
      if (net.kind !== 'net') continue;
      const length = net.dimensions.at(-1) ?? 1;
      const outer = { name: net.name, dimensions: net.dimensions.slice(0, -1) };
      for (let row = 0, rows = outer.dimensions[0] ?? 1; row < rows; row++) {
        const address = module.address + net.offset + row * length * net.size;
        const name = `${module.name}.${elementName(outer, row)}`;
        runs.push({ address, length, name, hasSubscripts: net.dimensions.length > 0 });
      }
    }
  }
  const strays = new Map(wiring.strays.map((connection) => [connection.netAddress, connection]));
  for (const { module, port, netAddress } of strays.values()) {
    let index = 0;
    while (index + 1 < port.length && wiring.netOf(module, port, index) !== netAddress) index++;
    const name = `${tree.name(module)}.${elementName(port.component, index)}`;
    runs.push({ address: netAddress, length: 1, name, hasSubscripts: false });
  }
  return runs;
}

export function netsOf({ address, length, name, hasSubscripts }: NetRun): { address: number; name: string }[] {
  if (!hasSubscripts) return [{ address, name }];
  return Array.from({ length }, (_, index) => ({ address: address + index * NET.size, name: `${name}[${index}]` }));
}

export function addressesOf(runs: NetRun[]): number[] {
  return runs.flatMap(({ address, length }) => Array.from({ length }, (_, index) => address + index * NET.size));
}
