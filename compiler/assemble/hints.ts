// Turns the markers that optimize/branches/hints.ts has put at the start of `if`s' arms into wasm's section of branch
// hints, which binaryen's interface can't write. An engine that doesn't know the section ignores it.
//
// A marker sets a global to one of two constants: see kernel-as/hints.ts. Their encoding is longer than any other operand
// that a program can choose, and no other code sets a global to a constant of the program's, so a search of the bytes
// finds only markers.
import {
  concatenate,
  customSection,
  Reader,
  section,
  SECTION_ID,
  unsigned,
  withLength,
} from '../../common/wasm-format.js';
import type { Finished } from './finish.js';
import { shifted, type LineMarks, type Shift } from './line-marks.js';

/** `i64.const`, and all but the first byte of the constant. That byte's low bit says that the arm is mostly taken. */
const [I64_CONST, REST_OF_MARKER] = [0x42, [0xb1, 0xe7, 0xd3, 0x9d, 0xc5, 0xab, 0xf9, 0x8f, 0x7f, 0x24]];
const IF = 0x04;

export function withBranchHints(module: Finished): Finished {
  const { code } = module;
  const reader = new Reader(code);
  for (const { id, start, end } of reader.sections()) {
    if (id !== SECTION_ID.code) continue;
    const { sections, marks } = hintsAndCode(reader, module);
    return { ...module, code: concatenate([code.subarray(0, start), ...sections, code.subarray(end)]), marks };
  }
  return module;
}

function hintsAndCode(reader: Reader, module: Finished): { sections: Uint8Array[]; marks: LineMarks[] } {
  const count = reader.number();
  const imported = module.functions.length - count;
  const bodies: Uint8Array[] = [Uint8Array.from(unsigned(count))];
  const hinted: Uint8Array[] = [];
  const marks = module.marks.map((own, index) => {
    const { body, hints, shifts } = takeMarkers(reader.sized());
    bodies.push(withLength(body));
    if (hints.length > 0)
      hinted.push(Uint8Array.from([imported + index, hints.length, ...hints.flat()].flatMap(unsigned)));
    return shifted(own, shifts);
  });
  const list = concatenate([Uint8Array.from(unsigned(hinted.length)), ...hinted]);
  const sections = [
    ...(hinted.length > 0 ? [customSection('metadata.code.branch_hint', list)] : []),
    section(SECTION_ID.code, concatenate(bodies)),
  ];
  return { sections, marks };
}

/** A hint is the offset of its `if` in the function, the size of what follows, and 1 if the branch is mostly taken. */
function takeMarkers(marked: Uint8Array): { body: Uint8Array; hints: number[][]; shifts: Shift[] } {
  const [kept, hints, shifts]: [Uint8Array[], number[][], Shift[]] = [[], [], []];
  let [start, size] = [0, 0];
  for (let at = marked.indexOf(I64_CONST); at >= 0; at = marked.indexOf(I64_CONST, at + 1)) {
    if (!REST_OF_MARKER.every((byte, index) => marked[at + 2 + index] === byte)) continue;
    kept.push(marked.subarray(start, at));
    size += at - start;
    // The type of the `if` takes one byte.
    if (marked[at - 2] === IF && at - 2 >= start) hints.push([size - 2, 1, marked[at + 1] & 1]);
    const reader = new Reader(marked, at + 2 + REST_OF_MARKER.length);
    reader.number();
    start = reader.at;
    shifts.push({ at: start, by: at - start });
  }
  return { body: concatenate([...kept, marked.subarray(start)]), hints, shifts };
}
