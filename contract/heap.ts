// The model's heap, as far as a host needs to know it in order to walk it and follow pointers into it.

/**
 * The header before each heap block has its usable size and its state, both u32. Blocks start at multiples of
 * `alignment`, and the gaps between them are zero. The state of a block in use is `live`, plus a size class.
 */
export const BLOCK = { size: -8, state: -4, header: 8, alignment: 16, live: 0xb10c0000, classMask: 0xff } as const;

export function isLiveBlock(state: number): boolean {
  return state - (state & BLOCK.classMask) === BLOCK.live;
}
