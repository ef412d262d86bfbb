// Hands out memory to arenas and tables by raising one pointer. Nothing is given back, so new memory is always zero.
import { GROW_LOCK, HEAP_TOP } from '../state';
import { acquire, release } from './lock';

export const HEAP_LIMIT: u64 = 0xffff0000;
const MINIMUM_GROWTH_PAGES = 64;

/** Returns `size` bytes on cache lines of their own, or 0 if there is no room below `limit`. */
export function reserve(size: u64, limit: u64 = HEAP_LIMIT): usize {
  const rounded = (size + 63) & ~63;
  let start: u32;
  do {
    start = atomic.load<u32>(HEAP_TOP);
    const end = <u64>start + rounded;
    if (end > limit || !cover(<i32>((end + 0xffff) >> 16))) return 0;
  } while (atomic.cmpxchg<u32>(HEAP_TOP, start, start + <u32>rounded) != start);
  return start;
}

function cover(pages: i32): bool {
  if (memory.size() >= pages) return true;
  acquire(GROW_LOCK);
  // `memory.size` can lag behind another worker's growth. Growing by nothing brings this instance up to date.
  const present = memory.grow(0);
  const missing = pages - present;
  const generous = max(missing, max(present >> 2, MINIMUM_GROWTH_PAGES));
  const covered = missing <= 0 || memory.grow(generous) >= 0 || memory.grow(missing) >= 0;
  release(GROW_LOCK);
  return covered;
}
