// Lets the caller look at a net, and play whichever of its ends has no module.
import type { KernelExports } from '../../contract/exports.js';
import type { LatencyExports } from '../../contract/latency.js';
import { NET, SLOT } from '../../contract/layout.js';
import type { Value } from './api/value.js';
import type { Design } from './design/design.js';
import { arrivedRoom, arrivedTokens, latencyOf } from './design/timing/latency.js';
import type { Memory } from './design/memory.js';
import { findNet } from './design/names.js';
import { slotAt } from './design/net-list.js';
import { payloadTypeOf, type PayloadType } from './design/payloads/types.js';
import { decodePayload, encodePayload } from './design/payloads/values.js';
import { NOBODY } from './design/wiring.js';
import { meterHostMove, meterHostRefusal } from './observers/statistics/sources/meters.js';

export interface Token {
  payload: Uint8Array;
  /** Only from a net that has a type: the payload as `get` would give it, with a struct's fields by name. */
  value?: Value;
  type: number;
  id: bigint;
}

export interface NewToken {
  /** As many bytes as the net is wide. */
  payload?: Uint8Array;
  /** For a net that has a type, in place of `payload`. A field that is left out is zero. */
  value?: Value;
  type?: number;
  id?: number | bigint;
}

/** A net as the host sees it. The host may play whichever end has no module. */
export class Net {
  readonly width: number;
  private readonly address: number;
  private readonly memory: Memory;

  /** @internal */
  constructor(
    private readonly givenName: string,
    private readonly design: Design,
    private readonly checkIdle: () => void,
    private readonly beforeChange: () => void,
    private readonly kernel: Pick<KernelExports, 'elapsedPhases'> & Partial<LatencyExports>,
  ) {
    const place = findNet(design, givenName);
    this.width = place.width;
    this.address = place.address;
    this.memory = design.memory;
  }

  /** Its own name, even if it was found by a port's. A net that a `decl` block made has only the port's. */
  get name(): string {
    const { tree } = this.design;
    const isDeclared = tree.contains(this.address) && tree.pathTo(this.address).at(-1)?.part.component.kind === 'net';
    return isDeclared ? tree.nameAt(this.address) : this.givenName;
  }

  /** The module whose outport is on it, if there is one. */
  get writer(): string | undefined {
    return this.nameOf(this.design.wiring.writer(this.address));
  }

  /** The module whose inport is on it, if there is one. */
  get reader(): string | undefined {
    return this.nameOf(this.design.wiring.reader(this.address));
  }

  /** The name of its payloads' type, if it or a port on it is declared with one. */
  get type(): string | undefined {
    return this.payloadType?.name;
  }

  get capacity(): number {
    return this.field(NET.capacity);
  }

  /** In cycles. */
  get latency(): number {
    return latencyOf(this.design, this.address);
  }

  /** How many tokens can be pulled. */
  get count(): number {
    this.checkIdle();
    return arrivedTokens(this.design, this.address, this.kernel.elapsedPhases());
  }

  /** How many more it holds, which its latency still keeps from the reader. */
  get inFlight(): number {
    return this.field(NET.count) - this.count;
  }

  /** How many tokens can be pushed. */
  get room(): number {
    this.checkIdle();
    return arrivedRoom(this.design, this.address, Math.max(this.timeOfPush, 0));
  }

  /** Returns false if the net is full. */
  push(token: NewToken = {}): boolean {
    const { type = 0, id = 0 } = token;
    const { room } = this;
    this.checkEndIsFree('push to', 'writes', this.design.wiring.writer(this.address));
    const payload = this.payloadOf(token);
    this.checkToken(payload, type, id);
    if (room === 0) {
      meterHostRefusal(this.memory, this.address);
      return false;
    }
    const slot = slotAt(this.memory, this.address, this.width, NET.back);
    const view = this.memory.upTo(slot);
    view.setUint8(slot + SLOT.type, type);
    view.setBigUint64(slot + SLOT.id, BigInt(id), true);
    this.memory.bytes(slot + SLOT.payload, this.width).set(payload);
    this.advance(NET.back, 1);
    return true;
  }

  /** Takes the oldest token, if there is one. */
  pull(): Token | undefined {
    const token = this.peek();
    this.checkEndIsFree('pull from', 'reads', this.design.wiring.reader(this.address));
    if (token) this.advance(NET.front, -1);
    return token;
  }

  /** A copy of the oldest token, if there is one. Any net allows this. */
  peek(): Token | undefined {
    if (this.count === 0) return undefined;
    const slot = slotAt(this.memory, this.address, this.width, NET.front);
    const view = this.memory.upTo(slot);
    const payload = this.memory.bytes(slot + SLOT.payload, this.width).slice();
    const { payloadType } = this;
    return {
      payload,
      ...(payloadType && { value: decodePayload(this.design.description, payloadType, payload) }),
      type: view.getUint8(slot + SLOT.type),
      id: view.getBigUint64(slot + SLOT.id, true),
    };
  }

  /** A push counts as part of the phase that has just run, and a pull as part of the next. */
  private get timeOfPush(): number {
    return this.kernel.elapsedPhases() - 1;
  }

  private get payloadType(): PayloadType | undefined {
    return payloadTypeOf(this.design, this.address);
  }

  private payloadOf({ payload, value }: NewToken): Uint8Array {
    if (value === undefined) return payload === undefined ? new Uint8Array(0) : payload;
    const { payloadType } = this;
    if (payload !== undefined) throw new TypeError('a token has a value or a payload, but not both');
    if (!payloadType) throw new TypeError(`'${this.name}' has no type, so a token for it has a payload, and no value`);
    return encodePayload(this.design.description, payloadType, this.width, value);
  }

  private nameOf(module: number): string | undefined {
    return module === NOBODY ? undefined : this.design.tree.name(module);
  }

  private checkEndIsFree(action: string, verb: string, module: number): void {
    if (module === NOBODY) return;
    throw new Error(`the host can't ${action} '${this.name}': ${this.design.tree.name(module)} ${verb} it`);
  }

  private checkToken(payload: Uint8Array, type: number, id: number | bigint): void {
    if (!(payload instanceof Uint8Array)) throw new TypeError("a token's payload must be a Uint8Array");
    if (payload.length !== this.width)
      throw new RangeError(`'${this.name}' has width ${this.width}, but the payload has ${payload.length} bytes`);
    if (type !== (type & 0xff)) throw new RangeError(`a token's type is from 0 to 255, not ${type}`);
    const isInteger = typeof id === 'bigint' || Number.isInteger(id);
    if (!isInteger || id < 0 || id >= 2 ** 64) throw new RangeError(`a token's id is a 64-bit count, not ${id}`);
  }

  private field(offset: number): number {
    return this.memory.u32(this.address + offset);
  }

  private advance(end: number, change: 1 | -1): void {
    this.beforeChange();
    const now = this.kernel.elapsedPhases();
    this.kernel.beginHostFlight?.(
      this.field(NET.buffer),
      this.field(end),
      change > 0,
      change > 0 ? this.timeOfPush : now,
    );
    this.memory.setU32(this.address + end, (this.field(end) + 1) % this.capacity);
    this.memory.setU32(this.address + NET.count, this.field(NET.count) + change);
    meterHostMove(this.memory, this.address, change, Math.floor(now / 2));
  }
}
