// Lists a model's nets with their names, a row of an array at a time.
import { NET, slotSize } from '../../../contract/layout.js';
import type { Design } from './design.js';
import { modulesOf } from './hierarchy.js';
import { elementName } from './instance-tree.js';
import type { Memory } from './memory.js';

/** A net, or a row of an array of them, which follow one another in memory. A model may have millions. */
export interface NetRow {
  address: number;
  length: number;
  /** Without the last subscript, if they have one. */
  name: string;
  hasSubscripts: boolean;
}

/** In the order of declaration. Those that a `decl` block made come last, each with the name of a port on it. */
export function listNets(design: Design): NetRow[] {
  const { tree, wiring } = design;
  const netRows: NetRow[] = [];
  for (const module of modulesOf(design, (type) => type.components.some(({ kind }) => kind === 'net'))) {
    for (const net of module.type.components) {
      if (net.kind !== 'net') continue;
      const length = net.dimensions.at(-1) ?? 1;
      const outer = { name: net.name, dimensions: net.dimensions.slice(0, -1) };
      for (let row = 0, rows = outer.dimensions[0] ?? 1; row < rows; row++) {
        const address = module.address + net.offset + row * length * net.size;
        const name = `${module.name}.${elementName(outer, row)}`;
        netRows.push({ address, length, name, hasSubscripts: net.dimensions.length > 0 });
      }
    }
  }
  const undeclared = new Map(wiring.onUndeclaredNets.map((connection) => [connection.netAddress, connection]));
  for (const { module, port, netAddress } of undeclared.values()) {
    let index = 0;
    while (index + 1 < port.length && wiring.netOf(module, port, index) !== netAddress) index++;
    const name = `${tree.name(module)}.${elementName(port.component, index)}`;
    netRows.push({ address: netAddress, length: 1, name, hasSubscripts: false });
  }
  return netRows;
}

export function netsOf({ address, length, name, hasSubscripts }: NetRow): { address: number; name: string }[] {
  if (!hasSubscripts) return [{ address, name }];
  return Array.from({ length }, (_, index) => ({ address: address + index * NET.size, name: `${name}[${index}]` }));
}

export function addressesOf(netRows: NetRow[]): number[] {
  return netRows.flatMap(({ address, length }) => Array.from({ length }, (_, index) => address + index * NET.size));
}

/** The address of the oldest token if `index` is `NET.front`, or of the place for the next if it is `NET.back`. */
export function slotAt(memory: Memory, net: number, width: number, index: number): number {
  const size = slotSize(width);
  const slot = memory.u32(net + NET.buffer) + memory.u32(net + index) * size;
  memory.upTo(slot + size);
  return slot;
}
