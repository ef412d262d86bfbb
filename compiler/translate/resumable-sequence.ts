// The C++ of a sequence of statements, which starts at the state in the local `__at` and falls through the rest. States
// rise in the order of the text, so any `__at` below the sequence's own states starts it from the top.
import type { Token } from '../cpp/preprocess/token.js';
import type { Location } from '../source/source-file.js';
import { cppAt } from './cpp-text.js';

/** Up to this many places to resume at, comparisons are quicker than a jump table. */
const MAX_COMPARISONS = 3;

interface Segment {
  /** The states that resume here run from `first` up to `end`, which is excluded. */
  first: number;
  end: number;
  code: Token[][];
}

export class ResumableSequence {
  private readonly segments: Segment[] = [{ first: 0, end: 0, code: [] }];

  add(code: Token[]): void {
    if (code.length > 0) this.segments[this.segments.length - 1].code.push(code);
  }

  /** These states resume at the code that is added next. */
  resumeHere(first: number, end: number): void {
    const isAtTop = this.segments.length === 1 && this.segments[0].code.length === 0;
    if (first < end && !isAtTop) this.segments.push({ first, end, code: [] });
  }

  tokens(at: Location): Token[] {
    const cpp = cppAt(at);
    const [top, ...rest] = this.segments;
    if (rest.length <= MAX_COMPARISONS) {
      return rest.reduce(
        (earlier, { first, code }) => cpp`if (__at < ${first}) { ${earlier} } ${code.flat()}`,
        top.code.flat(),
      );
    }
    const cases = rest.flatMap(({ first, end, code }) => {
      const labels = Array.from({ length: end - first }, (_, index) => `case ${first + index}:`);
      return cpp`${labels.join(' ')} { ${code.flat()} }`;
    });
    return cpp`switch (__at) { default: { ${top.code.flat()} } ${cases} }`;
  }
}
