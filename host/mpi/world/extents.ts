// Lists of address ranges, and their transfer from one rank's memory to the same addresses in another's.
import type { Extent, Memory } from '../../core/design/memory.js';
import { lastAtOrBelow } from '../../../common/search.js';
import { Tag, type World } from './world.js';

/** Small ranges share a message of this size. */
const STAGE_BYTES = 1 << 20;

/** Adds a range, as part of the last one if it follows that. */
export function append(extents: Extent[], start: number, end: number): void {
  const last = extents.at(-1);
  if (last?.end === start) last.end = end;
  else if (start < end) extents.push({ start, end });
}

/** `holes` may overlap, and come in any order. */
export function subtract(extents: Extent[], holes: Extent[]): Extent[] {
  const apart: Extent[] = [];
  for (const { start, end } of holes.toSorted((a, b) => a.start - b.start))
    append(apart, Math.max(start, apart.at(-1)?.end ?? 0), Math.max(end, apart.at(-1)?.end ?? 0));
  const starts = apart.map(({ start }) => start);
  const left: Extent[] = [];
  for (const extent of extents) {
    let { start } = extent;
    for (let next = Math.max(0, lastAtOrBelow(starts, start)); starts[next] < extent.end; next++) {
      if (start < starts[next]) append(left, start, starts[next]);
      start = Math.max(start, apart[next].end);
    }
    if (start < extent.end) append(left, start, extent.end);
  }
  return left;
}

export function sendExtents(world: World, memory: Memory, extents: Extent[], to: number): void {
  const bounds = new Uint32Array(2 * extents.length);
  extents.forEach(({ start, end }, index) => bounds.set([start, end], 2 * index));
  world.send(Uint32Array.of(bounds.length), to, Tag.Memory);
  world.send(bounds, to, Tag.Memory);
  for (const pieces of batches(memory, bounds)) world.send(Buffer.concat(pieces), to, Tag.Memory);
}

export function receiveExtents(world: World, memory: Memory, from: number): void {
  const count = new Uint32Array(1);
  world.receive(count, from, Tag.Memory);
  const bounds = new Uint32Array(count[0]);
  world.receive(bounds, from, Tag.Memory);
  const stage = new Uint8Array(STAGE_BYTES);
  for (const pieces of batches(memory, bounds)) {
    const length = pieces.reduce((total, piece) => total + piece.length, 0);
    world.receive(stage.subarray(0, length), from, Tag.Memory);
    scatter(stage, pieces);
  }
}

/** Undoes `Buffer.concat`. */
export function scatter(bytes: Uint8Array, pieces: Uint8Array[]): void {
  let at = 0;
  for (const piece of pieces) piece.set(bytes.subarray(at, (at += piece.length)));
}

/** The pieces of memory that go in each message. */
function* batches(memory: Memory, bounds: Uint32Array): Generator<Uint8Array[]> {
  let pieces: Uint8Array[] = [];
  let room = STAGE_BYTES;
  for (let index = 0; index < bounds.length; index += 2) {
    for (let start = bounds[index], size; start < bounds[index + 1]; start += size) {
      size = Math.min(bounds[index + 1] - start, room);
      pieces.push(memory.bytes(start, size));
      if ((room -= size) > 0) continue;
      yield pieces;
      [pieces, room] = [[], STAGE_BYTES];
    }
  }
  if (pieces.length > 0) yield pieces;
}
