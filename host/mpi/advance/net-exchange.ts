// Keeps the two copies of each net whose ends are on different ranks alike. Within a phase only one end moves, so the
// change in a copy's count tells how many tokens were pushed or pulled.
import type { KernelExports } from '../../../contract/exports.js';
import { NET, slotSize } from '../../../contract/layout.js';
import type { Design } from '../../core/design/design.js';
import type { CutNet } from '../../core/place/cut-nets.js';
import { Request, Tag, type World } from '../world/world.js';

// A net's fields, as indices of words.
const [COUNT, CAPACITY, FRONT, BACK, BUFFER, WIDTH, SLEEPERS] = [
  NET.count,
  NET.capacity,
  NET.front,
  NET.back,
  NET.buffer,
  NET.width,
  NET.sleepers,
].map((offset) => offset / 4);

/** A message begins with its length. For each net that has moved, it then has its number, how far, and any tokens. */
const HEADER_WORDS = 1;

/** The nets from one rank to another. Both list them in the same order. */
interface Bundle {
  neighbour: number;
  /** Their addresses, in words. */
  nets: Uint32Array;
  /** The count of each, as both ranks last knew it. */
  counts: Int32Array;
  /** Tokens go one way and credits the other, never at once, so one buffer serves for both. */
  message: Int32Array;
  request: Request;
}

export class NetExchange {
  readonly count: number;
  private readonly outgoing: Bundle[];
  private readonly incoming: Bundle[];
  private readonly words: Int32Array;

  constructor(
    private readonly world: World,
    private readonly kernel: KernelExports,
    design: Design,
    cutNets: CutNet[],
  ) {
    // Nets and their buffers are parts of modules, so the memory's growth doesn't matter.
    this.words = new Int32Array(design.memory.upTo(design.heap.end).buffer);
    const bundles = (own: 'reader' | 'writer', other: 'reader' | 'writer'): Bundle[] => {
      const cuts = cutNets.filter((cut) => cut[own].worker === world.rank);
      const neighbours = new Set(cuts.map((cut) => cut[other].worker));
      return Array.from(neighbours, (rank) =>
        this.bundle(
          rank,
          cuts.filter((cut) => cut[other].worker === rank),
        ),
      );
    };
    this.outgoing = bundles('writer', 'reader');
    this.incoming = bundles('reader', 'writer');
    this.count = [...this.outgoing, ...this.incoming].reduce((total, { nets }) => total + nets.length, 0);
  }

  /** Starts to tell the neighbours of this rank's pushes, or else of its pulls. Returns whether there were any. */
  send(pushes: boolean): boolean {
    let hasMoved = false;
    for (const bundle of pushes ? this.outgoing : this.incoming) {
      const length = this.pack(bundle, pushes);
      this.world.startSend(bundle.message, length, bundle.neighbour, Tag.Nets, bundle.request);
      hasMoved ||= length > HEADER_WORDS;
    }
    return hasMoved;
  }

  /** Follows `send`, and applies what the neighbours have sent. */
  receive(pushes: boolean): void {
    for (const bundle of pushes ? this.incoming : this.outgoing) {
      const length = this.world.receiveWords(bundle.message, bundle.neighbour, Tag.Nets);
      this.unpack(bundle, length, pushes);
    }
    for (const { request } of pushes ? this.outgoing : this.incoming) this.world.finishSend(request);
  }

  private bundle(neighbour: number, cuts: CutNet[]): Bundle {
    const { words } = this;
    const nets = Uint32Array.from(cuts, ({ net }) => net / 4).sort();
    const largest = nets.reduce((size, net) => size + 8 + words[net + CAPACITY] * slotSize(words[net + WIDTH]), 4);
    return {
      neighbour,
      nets,
      counts: Int32Array.from(nets, (net) => words[net + COUNT]),
      // Pages that no message reaches are never touched.
      message: new Int32Array(new ArrayBuffer(largest)),
      request: new Request(),
    };
  }

  /** Tokens follow their count. For pulls the count is all that the writer needs: it is a credit. */
  private pack({ nets, counts, message }: Bundle, pushes: boolean): number {
    const { words } = this;
    let length = HEADER_WORDS;
    for (let index = 0; index < nets.length; index++) {
      const net = nets[index];
      const moved = pushes ? words[net + COUNT] - counts[index] : counts[index] - words[net + COUNT];
      if (moved <= 0) continue;
      counts[index] = words[net + COUNT];
      message[length++] = index;
      message[length++] = moved;
      if (!pushes) continue;
      const capacity = words[net + CAPACITY];
      const size = slotSize(words[net + WIDTH]) / 4;
      for (let age = moved; age > 0; age--) {
        const slot = (words[net + BUFFER] >>> 2) + size * ((words[net + BACK] + capacity - age) % capacity);
        for (let word = 0; word < size; word++) message[length++] = words[slot + word];
      }
    }
    return length;
  }

  private unpack({ nets, counts, message }: Bundle, length: number, pushes: boolean): void {
    const { words } = this;
    const [cursor, sleeper, change] = pushes ? [BACK, SLEEPERS, 1] : [FRONT, SLEEPERS + 1, -1];
    for (let at = HEADER_WORDS; at < length;) {
      const index = message[at++];
      const moved = message[at++];
      const net = nets[index];
      const size = pushes ? slotSize(words[net + WIDTH]) / 4 : 0;
      counts[index] += change * moved;
      for (let token = 0; token < moved; token++) {
        const slot = (words[net + BUFFER] >>> 2) + size * words[net + BACK];
        for (let word = 0; word < size; word++) words[slot + word] = message[at++];
        words[net + cursor] = (words[net + cursor] + 1) % words[net + CAPACITY];
        const found = pushes ? 0 : words[net + COUNT];
        words[net + COUNT] += change;
        if (words[net + sleeper]) this.kernel.noteRemoteMove(4 * net, words[net + sleeper], pushes, found);
      }
    }
  }
}
