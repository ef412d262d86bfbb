// Keeps the two copies of each net whose ends are on different ranks alike. Between two exchanges a rank moves only its
// own end, so the change in its copy's count tells how many tokens it has pushed or pulled.
import type { KernelExports } from '../../../contract/exports.js';
import { NET, RING, slotSize } from '../../../contract/layout.js';
import type { Design } from '../../core/design/design.js';
import { timeAddress } from '../../core/design/timing/latency.js';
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

/**
 * A message begins with its length. For each net that has moved, it then has its number and the change in its count. Each
 * move follows: the time at which it arrives, if the net has latency, and the token, if it is a push.
 */
const HEADER_WORDS = 1;

/** What an exchange carries. A phase has moves of only one kind, and a window has both. */
export enum Moves {
  Pulls = 1,
  Pushes = 2,
  Both = 3,
}

/** The nets from one rank to another. Both list them in the same order. */
interface Bundle {
  /** Their addresses, in words. */
  nets: Uint32Array;
  /** The count of each, as both ranks last knew it. */
  counts: Int32Array;
  /** Whether each has latency. */
  isTimed: Uint8Array;
}

interface Neighbour {
  rank: number;
  writes: Bundle;
  reads: Bundle;
  /** The `Moves` that this rank can have for it, and those that it can have for this rank. */
  gives: number;
  takes: number;
  sent: Int32Array;
  received: Int32Array;
  request: Request;
}

export class NetExchange {
  readonly count: number;
  private readonly neighbours: Neighbour[];
  private readonly words: Int32Array;

  constructor(
    private readonly world: World,
    private readonly kernel: KernelExports,
    design: Design,
    cutNets: CutNet[],
  ) {
    // Nets and their buffers are parts of modules, so the memory's growth doesn't matter.
    this.words = new Int32Array(design.memory.upTo(design.heap.end).buffer);
    const own = cutNets
      .filter(({ reader, writer }) => reader.worker === world.rank || writer.worker === world.rank)
      .sort((a, b) => a.net - b.net);
    const otherOf = ({ reader, writer }: CutNet): number => reader.worker + writer.worker - world.rank;
    this.neighbours = Array.from(new Set(own.map(otherOf)), (rank) =>
      this.neighbour(
        rank,
        own.filter((cut) => otherOf(cut) === rank),
      ),
    );
    this.count = own.length;
  }

  /** Starts to tell the neighbours of this rank's moves. Returns whether there were any. */
  send(moves: Moves): boolean {
    let hasMoved = false;
    for (const { rank, writes, reads, gives, sent, request } of this.neighbours) {
      if (!(gives & moves)) continue;
      let length = HEADER_WORDS;
      if (moves & Moves.Pushes) length = this.pack(writes, sent, length);
      if (moves & Moves.Pulls) length = this.pack(reads, sent, length);
      this.world.startSend(sent, length, rank, Tag.Nets, request);
      hasMoved ||= length > HEADER_WORDS;
    }
    return hasMoved;
  }

  /** Follows `send`, and applies what the neighbours have sent. */
  receive(moves: Moves): void {
    const { world, neighbours } = this;
    for (const each of neighbours)
      if (each.takes & moves) this.unpack(each, world.receiveWords(each.received, each.rank, Tag.Nets));
    for (const { gives, request } of neighbours) if (gives & moves) world.finishSend(request);
  }

  /** Follows the return of all ranks to an earlier memory. */
  recount(): void {
    for (const { writes, reads } of this.neighbours)
      for (const { nets, counts } of [writes, reads])
        nets.forEach((net, index) => (counts[index] = this.words[net + COUNT]));
  }

  private neighbour(rank: number, cuts: CutNet[]): Neighbour {
    const { words } = this;
    const [writes, reads] = (['reader', 'writer'] as const).map((role): Bundle => {
      const chosen = cuts.filter((cut) => cut[role].worker === rank);
      return {
        nets: Uint32Array.from(chosen, ({ net }) => net / 4),
        counts: Int32Array.from(chosen, ({ net }) => words[net / 4 + COUNT]),
        isTimed: Uint8Array.from(chosen, ({ isTimed }) => Number(isTimed)),
      };
    });
    const sizeOf = ({ net, capacity, isTimed }: CutNet): number =>
      8 + capacity * (slotSize(words[net / 4 + WIDTH]) + (isTimed ? RING.timeSize : 0));
    const largest = cuts.reduce((size, cut) => size + sizeOf(cut), 4 * HEADER_WORDS);
    // Pages that no message reaches are never touched.
    const [sent, received] = [0, 1].map(() => new Int32Array(new ArrayBuffer(largest)));
    const movesOf = (pushed: Bundle, pulled: Bundle): number =>
      (pushed.nets.length > 0 ? Moves.Pushes : 0) | (pulled.nets.length > 0 ? Moves.Pulls : 0);
    const [gives, takes] = [movesOf(writes, reads), movesOf(reads, writes)];
    return { rank, writes, reads, gives, takes, sent, received, request: new Request() };
  }

  /** Adds to a message of this length, and returns its new one. */
  private pack({ nets, counts, isTimed }: Bundle, message: Int32Array, length: number): number {
    const { words } = this;
    for (let index = 0; index < nets.length; index++) {
      const net = nets[index];
      const change = words[net + COUNT] - counts[index];
      if (change === 0) continue;
      counts[index] += change;
      message[length++] = index;
      message[length++] = change;
      const [buffer, capacity] = [words[net + BUFFER] >>> 0, words[net + CAPACITY]];
      const size = change > 0 ? slotSize(words[net + WIDTH]) / 4 : 0;
      for (let age = Math.abs(change); age > 0; age--) {
        const slot = (words[net + (change > 0 ? BACK : FRONT)] + capacity - age) % capacity;
        if (isTimed[index]) length = copyWords(words, timeAddress(buffer, slot) / 4, message, length, 2);
        length = copyWords(words, buffer / 4 + size * slot, message, length, size);
      }
    }
    return length;
  }

  private unpack({ writes, reads, received: message }: Neighbour, length: number): void {
    const { words } = this;
    for (let at = HEADER_WORDS; at < length;) {
      const index = message[at++];
      const change = message[at++];
      const pushes = change > 0;
      const { nets, counts, isTimed } = pushes ? reads : writes;
      const net = nets[index];
      const cursor = net + (pushes ? BACK : FRONT);
      const sleeper = net + SLEEPERS + (pushes ? 0 : 1);
      const buffer = words[net + BUFFER] >>> 0;
      const size = pushes ? slotSize(words[net + WIDTH]) / 4 : 0;
      counts[index] += change;
      for (let left = Math.abs(change); left > 0; left--) {
        if (isTimed[index]) {
          copyWords(message, at, words, timeAddress(buffer, words[cursor]) / 4, 2);
          at += 2;
        }
        copyWords(message, at, words, buffer / 4 + size * words[cursor], size);
        at += size;
        words[cursor] = (words[cursor] + 1) % words[net + CAPACITY];
        const found = pushes ? 0 : words[net + COUNT];
        words[net + COUNT] += Math.sign(change);
        if (words[sleeper]) this.kernel.noteRemoteMove(4 * net, words[sleeper], pushes, found);
      }
    }
  }
}

/** Returns the index after the last that it has written. There are too few words for `set` to pay. */
function copyWords(from: Int32Array, start: number, to: Int32Array, at: number, count: number): number {
  for (let word = 0; word < count; word++) to[at + word] = from[start + word];
  return at + count;
}
