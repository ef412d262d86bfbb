// Reads a net's latency, and which of its tokens and credits have arrived. `RING` in contract/layout.ts has the layout,
// and times are in phases.
import { NET, RING, slotSize } from '../../../../contract/layout.js';
import type { Design } from '../design.js';
import type { Extent, Memory } from '../memory.js';

type Model = Pick<Design, 'description' | 'memory'>;

/** In cycles of the module that declares the net. */
export function latencyOf(model: Model, net: number): number {
  return Math.max(latencyWord(model, net), 1);
}

/** Whether its slots have times. */
export function isTimed(model: Model, net: number): boolean {
  return latencyWord(model, net) !== 1;
}

function latencyWord({ description, memory }: Model, net: number): number {
  const buffer = description.hasLatency ? memory.u32(net + NET.buffer) : 0;
  return buffer ? memory.u32(buffer - RING.latency) : 1;
}

/** The address of a slot's time, in a net that has them. */
export function timeAddress(buffer: number, index: number): number {
  return buffer - RING.firstTime - index * RING.timeSize;
}

/** The net's slots, with their times if they have any. */
export function ringOf(model: Model, net: number): Extent {
  const [buffer, capacity, width] = [NET.buffer, NET.capacity, NET.width].map((field) => model.memory.u32(net + field));
  const start = isTimed(model, net) ? timeAddress(buffer, capacity - 1) : buffer;
  return { start, end: buffer + capacity * slotSize(width) };
}

/** The time from which the oldest token can be pulled, as far as its latency goes. */
export function arrivalOfOldest(model: Model, net: number): number {
  return isTimed(model, net) ? timeOf(model.memory, net, model.memory.u32(net + NET.front)) : 0;
}

/** How many tokens the reader can pull. */
export function arrivedTokens(model: Model, net: number, time: number): number {
  return countArrived(model, net, NET.front, model.memory.u32(net + NET.count), time);
}

/** How many tokens the writer can push. */
export function arrivedRoom(model: Model, net: number, time: number): number {
  const { memory } = model;
  return countArrived(model, net, NET.back, memory.u32(net + NET.capacity) - memory.u32(net + NET.count), time);
}

/** The times of the `length` slots from the `cursor` on are in order. */
function countArrived(model: Model, net: number, cursor: number, length: number, time: number): number {
  if (!isTimed(model, net)) return length;
  const { memory } = model;
  const [first, capacity] = [memory.u32(net + cursor), memory.u32(net + NET.capacity)];
  let arrived = length;
  while (arrived > 0 && timeOf(memory, net, (first + arrived - 1) % capacity) > time) arrived--;
  return arrived;
}

function timeOf(memory: Memory, net: number, index: number): number {
  return Number(memory.unsigned(timeAddress(memory.u32(net + NET.buffer), index), 8));
}
