// Each net's fill, a slice for each token's stay in it, and an arrow from the same token's stay in the net before.
import type { Design } from '../../design/design.js';
import { fieldsOfNet, readFields } from '../../design/payloads/fields.js';
import { memoryOf } from '../../design/payloads/values.js';
import { NOBODY } from '../../design/wiring.js';
import { labelOf, type EventWriter } from './events.js';
import type { Moves, TokenContents } from './net-reader.js';
import type { Numbers } from './numbers.js';
import type { Rows } from './rows.js';
import { Ways, type SavedWays, type Stay } from './ways.js';

/** A wider payload shows its first bytes. */
const PAYLOAD_BYTES = 64;
/** In phases: the length of a stay that ends in the phase in which it began, since an arrow must start inside a slice. */
const SHORTEST_STAY = 0.5;

interface OpenStay {
  stay: Stay;
  from?: Pick<Stay, 'track' | 'start'>;
}

export interface SavedTokens {
  /** By the index of the net, the oldest first. A net has no entry until its fill is shown. */
  queues: Record<number, OpenStay[]>;
  ways: SavedWays;
  lastWay: number;
  lastArrow: number;
}

export interface TracedNet {
  name: string;
  pid: number;
  reader: number;
  writer: number;
  /** Whether its reader can push anything. */
  leadsOn: boolean;
  /** What the trace says of a payload, which is given in hexadecimal. */
  show(payload: string): unknown;
}

export function tracedNets(design: Design, nets: { name: string; address: number }[], numbers: Numbers): TracedNet[] {
  const { wiring } = design;
  const writers = new Set(nets.map(({ address }) => wiring.writer(address)));
  return nets.map(({ name, address }, index) => {
    const [reader, writer] = [wiring.reader(address), wiring.writer(address)];
    const leadsOn = reader !== NOBODY && writers.has(reader);
    return { name, pid: numbers.ofNet(index), reader, writer, leadsOn, show: payloadShower(design, address) };
  });
}

function payloadShower(design: Design, net: number): TracedNet['show'] {
  const fields = fieldsOfNet(design, net);
  if (fields.length === 0) return (payload) => payload.slice(0, 2 * PAYLOAD_BYTES);
  return (payload) => {
    const memory = memoryOf(Uint8Array.from(payload.match(/../g)!, (digits) => parseInt(digits, 16)));
    const shown = readFields({ description: design.description, memory }, fields, 0).map(([name, value]) => {
      // JSON has no exact number for a large integer, and none at all for an infinity.
      if (typeof value === 'bigint') return [name, Number.isSafeInteger(Number(value)) ? Number(value) : String(value)];
      return [name, typeof value === 'number' && !Number.isFinite(value) ? String(value) : value];
    });
    return fields[0].name === '' ? shown[0][1] : Object.fromEntries(shown);
  };
}

export class Tokens {
  private ways: Ways;

  constructor(
    private readonly nets: TracedNet[],
    private readonly events: EventWriter,
    private readonly rows: Rows,
    private readonly state: SavedTokens,
  ) {
    this.ways = new Ways(state.ways);
  }

  /** Takes what each net has done in this phase. All pulls come first, since a push may pass on what they took. */
  sample(phase: number, moves: (Moves | undefined)[]): void {
    const { queues } = this.state;
    const pullsLeft = moves.map((own, index) => (own ? this.pull(index, own.pulls, phase) : 0));
    moves.forEach((own, index) => {
      if (!own && queues[index]) return;
      queues[index] ??= [];
      for (const token of own?.pushed ?? []) this.push(index, token, phase);
      this.pull(index, pullsLeft[index], phase + SHORTEST_STAY);
      const { pid, name } = this.nets[index];
      this.events.counter(pid, phase, labelOf('net', name, { fill: queues[index].length }));
    });
  }

  endAll(time: number): void {
    for (const [index, queue] of Object.entries(this.state.queues)) {
      for (const open of queue) this.end(Number(index), open, time);
    }
    this.state.queues = {};
    this.ways = new Ways((this.state.ways = {}));
  }

  private push(index: number, token: TokenContents, start: number): void {
    const { pid, name, writer } = this.nets[index];
    const before = this.ways.push(writer, index, token);
    const track = this.rows.take(pid, () => `${name} tokens`);
    const stay = {
      id: token.id,
      type: token.type,
      payload: token.payload,
      track,
      start,
      way: before?.way ?? ++this.state.lastWay,
    };
    this.state.queues[index].push({ stay, from: before && { track: before.track, start: before.start } });
  }

  /** Returns how many of the pulls found no token. */
  private pull(index: number, pulls: number, time: number): number {
    if (pulls === 0) return 0;
    const { reader, leadsOn } = this.nets[index];
    const pulled = this.state.queues[index]?.splice(0, pulls) ?? [];
    for (const open of pulled) {
      this.end(index, open, time);
      if (leadsOn) this.ways.pull(reader, open.stay);
    }
    return pulls - pulled.length;
  }

  private end(index: number, { stay, from }: OpenStay, time: number): void {
    const { track, start, way, id, type, payload } = stay;
    const details = { net: this.nets[index].name, ID: id, type, payload: this.nets[index].show(payload) };
    this.events.complete(track, start, time, labelOf('token', `token ${way}`, details));
    const inside = SHORTEST_STAY / 4;
    if (from) this.events.arrow(++this.state.lastArrow, from.track, from.start + inside, track, start + 2 * inside);
    this.rows.release(track);
  }
}
