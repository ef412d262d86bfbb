// Which modules are on which nets. It is read from the ports after `init`, since a block may call `setNet`.
import { NET, PORT } from '../../../contract/layout.js';
import type { InstanceTree, Part } from './instance-tree.js';
import type { Memory } from './memory.js';

export const NOBODY = -1;

/** No two nets start within one cell of 2 to this power bytes. */
const CELL_SHIFT = 31 - Math.clz32(NET.size);

/** A port that is on a net. */
export interface Connection {
  module: number;
  port: Part;
  netAddress: number;
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export class Wiring {
  /** Ports whose end of their net already has another module on it. */
  readonly extraUsers: (Connection & { earlier: number })[] = [];
  /** Ports on a net that the structure doesn't declare, such as one in a `decl` block. */
  readonly onUndeclaredNets: Connection[] = [];

  // Declared nets are numbered by address: a bit for each cell of Top in which one starts, and a count for each word.
  private readonly starts: Int32Array;
  private readonly netsBefore: Int32Array;
  private readonly undeclaredNumbers = new Map<number, number>();
  private count = 0;
  /** For each net, its reader and then its writer. */
  private ends: Int32Array;

  constructor(
    private readonly tree: InstanceTree,
    private readonly memory: Memory,
  ) {
    const words = (tree.types[0].size >>> (CELL_SHIFT + 5)) + 1;
    this.starts = new Int32Array(words);
    this.netsBefore = new Int32Array(words);
    for (let module = 0; module < tree.count; module++) this.declareNets(module);
    for (let word = 0; word < words; word++) {
      this.netsBefore[word] = this.count;
      this.count += countBits(this.starts[word]);
    }
    this.ends = new Int32Array(2 * this.count).fill(NOBODY);
    for (let module = 0; module < tree.count; module++) this.connectPorts(module);
  }

  /** The net of a port, or 0. */
  netOf(module: number, port: Part, index: number): number {
    return this.memory.u32(this.tree.addressOf(module, port, index) + PORT.net);
  }

  /** The first module with an inport on the net, or NOBODY. */
  reader(net: number): number {
    return this.ends[2 * this.numberOf(net)] ?? NOBODY;
  }

  writer(net: number): number {
    return this.ends[2 * this.numberOf(net) + 1] ?? NOBODY;
  }

  /** Visits each net that has a module at both ends. */
  eachLink(visit: (writer: number, reader: number) => void): void {
    const { ends } = this;
    for (let end = 0; end < 2 * this.count; end += 2)
      if (ends[end] !== NOBODY && ends[end + 1] !== NOBODY) visit(ends[end + 1], ends[end]);
  }

  /** Visits each port that is on a net, in the order of declaration. `index` counts within an array of ports. */
  eachConnection(visit: (module: number, port: Part, index: number, net: number) => void): void {
    const { tree } = this;
    for (let module = 0; module < tree.count; module++) {
      for (const port of tree.shape(module).ports) {
        for (let index = 0; index < port.length; index++) {
          const net = this.netOf(module, port, index);
          if (net !== 0) visit(module, port, index, net);
        }
      }
    }
  }

  private declaredNumber(net: number): number {
    if (!this.tree.contains(net)) return -1;
    const cell = (net - this.tree.top) >>> CELL_SHIFT;
    const word = this.starts[cell >>> 5];
    const bit = 1 << cell;
    return word & bit ? this.netsBefore[cell >>> 5] + countBits(word & (bit - 1)) : -1;
  }

  private numberOf(net: number): number {
    const declared = this.declaredNumber(net);
    return declared >= 0 ? declared : (this.undeclaredNumbers.get(net) ?? -1);
  }

  private addUndeclared(connection: Connection): number {
    this.onUndeclaredNets.push(connection);
    const known = this.undeclaredNumbers.get(connection.netAddress);
    if (known !== undefined) return known;
    if (2 * this.count === this.ends.length) {
      const larger = new Int32Array(4 * this.count + 2).fill(NOBODY);
      larger.set(this.ends);
      this.ends = larger;
    }
    this.undeclaredNumbers.set(connection.netAddress, this.count);
    return this.count++;
  }

  private declareNets(module: number): void {
    const { tree, starts } = this;
    for (const net of tree.shape(module).nets) {
      for (let index = 0; index < net.length; index++) {
        const cell = (tree.addressOf(module, net, index) - tree.top) >>> CELL_SHIFT;
        starts[cell >>> 5] |= 1 << cell;
      }
    }
  }

  private connectPorts(module: number): void {
    for (const port of this.tree.shape(module).ports) {
      for (let index = 0; index < port.length; index++) {
        const netAddress = this.netOf(module, port, index);
        if (netAddress === 0) continue;
        let net = this.declaredNumber(netAddress);
        if (net < 0) net = this.addUndeclared({ module, port, netAddress });
        const end = 2 * net + (port.component.kind === 'inport' ? 0 : 1);
        const earlier = this.ends[end];
        if (earlier === NOBODY) this.ends[end] = module;
        else if (earlier !== module) this.extraUsers.push({ module, port, netAddress, earlier });
      }
    }
  }
}
