// Works out what has gone into a net and out of it, by comparing the net with what it was a phase earlier. The kernel
// and the generated code do nothing for this.
import { NET, SLOT, slotSize } from '../../../../contract/layout.js';
import type { Observed } from '../../advance/peers.js';
import type { Memory } from '../../design/memory.js';

export interface TokenContents {
  /** In decimal. */
  id: string;
  type: number;
  /** Two hexadecimal digits for each byte. */
  payload: string;
}

export interface Moves {
  pushed: TokenContents[];
  pulls: number;
}

const COMPARED_WORDS = 32;
const HEXADECIMAL = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export class NetReader implements Observed<Moves | undefined> {
  private readonly width: number;
  private count = 0;
  private back = 0;
  /** The start of the slot that was written last. Undefined until the net has been read. */
  private newest: Uint32Array | undefined;

  constructor(
    private readonly memory: Memory,
    readonly address: number,
  ) {
    this.width = memory.u32(address + NET.width);
  }

  /** Makes the next reading take all the tokens for new ones. */
  forget(): void {
    this.count = 0;
    this.newest = undefined;
  }

  read(): Moves | undefined {
    const { memory, address } = this;
    const [count, back] = [memory.u32(address + NET.count), memory.u32(address + NET.back)];
    const capacity = memory.u32(address + NET.capacity);
    if (capacity === 0) return undefined;
    const { newest } = this;
    let pushes = newest ? (back - this.back + capacity) % capacity : count;
    // The ring's index is back where it was after as many pushes as it has slots.
    if (pushes < count - this.count || (pushes === 0 && newest && this.isOverwritten(newest, capacity)))
      pushes += capacity;
    const pulls = this.count + pushes - count;
    [this.count, this.back] = [count, back];
    if (pushes > 0 || !newest)
      this.newest = memory.words(this.slot(1, capacity), Math.min(slotSize(this.width) / 4, COMPARED_WORDS)).slice();
    if (pushes === 0 && pulls === 0) return undefined;
    const pushed: TokenContents[] = [];
    for (let age = pushes; age > 0; age--) pushed.push(this.contentsAt(this.slot(age, capacity)));
    return { pushed, pulls };
  }

  /** The newest token has the age 1. */
  private slot(age: number, capacity: number): number {
    const index = (this.back - age + 2 * capacity) % capacity;
    return this.memory.u32(this.address + NET.buffer) + index * slotSize(this.width);
  }

  private isOverwritten(newest: Uint32Array, capacity: number): boolean {
    const slot = this.slot(1, capacity);
    return newest.some((word, index) => word !== this.memory.u32(slot + 4 * index));
  }

  private contentsAt(slot: number): TokenContents {
    const view = this.memory.upTo(slot + slotSize(this.width));
    let payload = '';
    for (let index = 0; index < this.width; index++) payload += HEXADECIMAL[view.getUint8(slot + SLOT.payload + index)];
    return { id: String(view.getBigUint64(slot + SLOT.id, true)), type: view.getUint8(slot + SLOT.type), payload };
  }
}
