// Follows the lines of the generated text to their places in the wasm. noted-lines.ts finds the line of each expression
// that matters, binaryen carries those through its passes as debug locations, and its source map then gives the
// offsets. The code is the same with and without all this.
import { decode } from '@jridgewell/sourcemap-codec';
import { codeBodies } from '../../common/wasm-format.js';
import type { Module } from './load-toolchain.js';
import type { NotedLines } from './noted-lines.js';

/** The places in one function's body at which the code of another line starts, in their order. */
export interface LineMarks {
  offsets: number[];
  lines: number[];
  /** The function whose text has each line. It differs where binaryen has inlined. Absent if there it may not. */
  symbols?: string[];
}

/** The code from `at` on has moved by `by` bytes more than the code before it. */
export interface Shift {
  at: number;
  by: number;
}

/** A location's column is its function's place in `noted`. */
export function setLocations(module: Module, noted: NotedLines): void {
  const file = module.addDebugInfoFileName('generated');
  [...noted].forEach(([symbol, lines], index) => {
    const own = module.getFunction(symbol);
    // binaryen counts lines from 1, and a source map from 0.
    for (const [expression, line] of lines) module.setDebugLocation(own, expression, file, line + 1, index);
  });
}

/** The marks of each function that the module defines. Code without a location goes with the code before it. */
export function readMarks(module: Uint8Array, sourceMap: string, noted: NotedLines): LineMarks[] {
  const symbols = [...noted.keys()];
  const [segments = []] = decode((JSON.parse(sourceMap) as { mappings: string }).mappings);
  let next = 0;
  return codeBodies(module).map(({ start, end }) => {
    const marks: Required<LineMarks> = { offsets: [], lines: [], symbols: [] };
    for (; next < segments.length && segments[next][0] < end; next++) {
      const segment = segments[next];
      if (segment.length === 1) continue;
      const [offset, line, symbol] = [segment[0] - start, segment[2], symbols[segment[3]]];
      if (line === marks.lines.at(-1) && symbol === marks.symbols.at(-1)) continue;
      marks.offsets.push(offset);
      marks.lines.push(line);
      marks.symbols.push(symbol);
    }
    return marks;
  });
}

/** `shifts` are in the order of the code. A mark in bytes that were removed goes to the byte after those. */
export function shifted(marks: LineMarks, shifts: Shift[]): LineMarks {
  let [next, total] = [0, 0];
  const offsets = marks.offsets.map((offset) => {
    while (next < shifts.length && shifts[next].at <= offset) total += shifts[next++].by;
    const following = shifts.at(next);
    return total + (following ? Math.min(offset, following.at + Math.min(following.by, 0)) : offset);
  });
  return { ...marks, offsets };
}
