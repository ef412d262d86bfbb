// Finds the user's source for offsets in a model's code, by the map of contract/code-map.ts.
import { getOrCreate } from '../../../common/get-or-create.js';
import { Reader, unpackTable } from '../../../common/wasm-format.js';
import { CODE_MAP_SECTION, type CodeMap } from '../../../contract/code-map.js';
import type { BacktraceFrame } from '../api/errors.js';
import { lastAtOrBelow } from '../../../common/search.js';

export class SourceFinder {
  private readonly starts: number[];
  private readonly chains = new Map<number, BacktraceFrame[]>();

  private constructor(private readonly map: CodeMap) {
    this.starts = map.ranges.map(([offset]) => offset);
  }

  /** Undefined if the module has no map, or a damaged one. */
  static of(this: void, module: WebAssembly.Module): SourceFinder | undefined {
    const [section] = WebAssembly.Module.customSections(module, CODE_MAP_SECTION);
    try {
      const reader = new Reader(new Uint8Array(section), 0);
      const rest = JSON.parse(new TextDecoder().decode(reader.sized())) as object;
      const [frames, ranges] = [unpackTable(reader.sized()), unpackTable(reader.sized())];
      return new SourceFinder({ ...rest, frames, ranges } as CodeMap);
    } catch {
      return undefined;
    }
  }

  /**
   * The function whose code this is, and then those into which it is inlined. There are none for the library and the
   * kernel. At a call that several failures share, `failureNumber` says which is meant.
   */
  framesAt(offset: number, failureNumber = 0): BacktraceFrame[] {
    const frame = this.map.ranges[this.rangeAt(offset)]?.[1] ?? 0;
    return this.chainOf(frame < 0 ? (this.map.sharedFailures[-1 - frame][failureNumber] ?? 0) : frame);
  }

  /** The offsets within these limits at which the frames change. */
  changesIn(start: number, end: number): number[] {
    return this.starts.slice(this.rangeAt(start) + 1, this.rangeAt(end - 1) + 1);
  }

  /** -1 before the first. */
  private rangeAt(offset: number): number {
    return lastAtOrBelow(this.starts, offset);
  }

  private chainOf(frame: number): BacktraceFrame[] {
    if (frame === 0) return [];
    return getOrCreate(this.chains, frame, () => {
      const { functions, files, frames } = this.map;
      const [mapped, file, line, column, outer] = frames[frame];
      return [{ ...functions[mapped], file: files[file], line, column }, ...this.chainOf(outer)];
    });
  }
}
