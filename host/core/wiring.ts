import { PORT } from '../../contract/layout.js';
import type { InstanceTree, Part } from './instance-tree.js';
import type { Memory } from './memory.js';

export const NOBODY = -1;

/** A port that is on a net. */
export interface Connection {
  module: number;
  port: Part;
  netAddress: number;
}

/** Which modules are on which nets, read from the ports after `init`, since a block may call `setNet`. */
export class Wiring {
  /** Ports whose end of their net already has another module on it. */
  readonly latecomers: (Connection & { earlier: number })[] = [];
  /** Ports on a net that the structure doesn't declare, such as one in a `decl` block. */
  readonly strays: Connection[] = [];

  // A hash table by the net's address, with linear probing. A Map is several times slower at a million nets.
  private readonly keys: Uint32Array;
  private readonly readers: Int32Array;
  private readonly writers: Int32Array;
  private readonly declared: Uint8Array;
  private readonly shift: number;

  constructor(
    private readonly tree: InstanceTree,
    private readonly memory: Memory,
  ) {
    this.shift = Math.clz32(2 * this.mostNets() + 1);
    const slots = 2 ** (32 - this.shift);
    this.keys = new Uint32Array(slots);
    this.readers = new Int32Array(slots).fill(NOBODY);
    this.writers = new Int32Array(slots).fill(NOBODY);
    this.declared = new Uint8Array(slots);
    for (let module = 0; module < tree.count; module++) this.declareNets(module);
    for (let module = 0; module < tree.count; module++) this.connectPorts(module);
  }

  /** The net of a port, or 0. */
  netOf(module: number, port: Part, index: number): number {
    return this.memory.u32(this.tree.addressOf(module, port, index) + PORT.net);
  }

  /** The first module with an inport on the net, or NOBODY. */
  reader(net: number): number {
    return this.readers[this.slotOf(net)];
  }

  writer(net: number): number {
    return this.writers[this.slotOf(net)];
  }

  /** Each port could be on a net of its own that isn't declared. */
  private mostNets(): number {
    let count = 0;
    for (let module = 0; module < this.tree.count; module++) {
      const { nets, ports } = this.tree.shape(module);
      for (const net of nets) count += net.length;
      for (const port of ports) count += port.length / 2;
    }
    return Math.ceil(count);
  }

  private slotOf(net: number): number {
    const { keys } = this;
    let slot = Math.imul(net, 0x9e3779b1) >>> this.shift;
    while (keys[slot] !== 0 && keys[slot] !== net) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }

  private add(net: number): number {
    const slot = this.slotOf(net);
    this.keys[slot] = net;
    return slot;
  }

  private declareNets(module: number): void {
    for (const net of this.tree.shape(module).nets) {
      for (let index = 0; index < net.length; index++)
        this.declared[this.add(this.tree.addressOf(module, net, index))] = 1;
    }
  }

  private connectPorts(module: number): void {
    for (const port of this.tree.shape(module).ports) {
      const ends = port.component.kind === 'inport' ? this.readers : this.writers;
      for (let index = 0; index < port.length; index++) {
        const netAddress = this.netOf(module, port, index);
        if (netAddress === 0) continue;
        const slot = this.add(netAddress);
        if (!this.declared[slot]) this.strays.push({ module, port, netAddress });
        if (ends[slot] === NOBODY) ends[slot] = module;
        else if (ends[slot] !== module) this.latecomers.push({ module, port, netAddress, earlier: ends[slot] });
      }
    }
  }
}
