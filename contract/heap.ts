/**
 * The header before each heap block: its usable size and its state, both u32. Blocks start at multiples of
 * `alignment`, and the gaps between them are zero, so the heap can be walked.
 */
export const BLOCK = { size: -8, state: -4, header: 8, alignment: 16 } as const;

export function isLiveBlock(state: number): boolean {
  return state >>> 8 === 0xb10c00;
}
