// A source file, and the conversion of offsets in its text to lines and columns.
const encoder = new TextEncoder();

/** The folder that holds `parts/`. It is on no disk, and is searched last. */
export const BUILT_IN = '<sitar>';

/** A file's decoded text, with `\n` line ends. */
export class SourceFile {
  private lineStarts: number[] | undefined;
  /** The `#line` directives, in order. Each makes the real line `from` count as line `line` of the file `path`. */
  private readonly renumberings: { from: number; line: number; path: string }[] = [];

  constructor(
    readonly path: string,
    readonly text: string,
    /** One of our own headers: errors and failures inside it are blamed on the user's line that led there. */
    readonly isLibrary = false,
    /** Whether the file isn't Unicode, so that each character of `text` stands for one of its bytes. */
    readonly isBytes = false,
  ) {}

  get isPart(): boolean {
    return this.path.startsWith(`${BUILT_IN}/`);
  }

  /** The bytes of a literal with this text. As in g++, those of a file that isn't Unicode are kept as they are. */
  bytesOf(text: string): Uint8Array {
    return this.isBytes ? Uint8Array.from(text, (character) => character.charCodeAt(0)) : encoder.encode(text);
  }

  /** Lines and columns count from 1. */
  position(offset: number): { line: number; column: number } {
    const starts = this.starts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  /** Obeys a `#line` that ends on the line of `offset`. If a header is read again, the later reading wins. */
  renumberAfter(offset: number, line: number, path = this.presumed(offset).path): void {
    const { renumberings } = this;
    const from = this.position(offset).line + 1;
    const index = renumberings.findLastIndex((earlier) => earlier.from < from) + 1;
    renumberings.splice(index, renumberings.at(index)?.from === from ? 1 : 0, { from, line, path });
  }

  /** The place that `__FILE__`, `__LINE__` and messages give, which `#line` may have changed. */
  presumed(offset: number): { path: string; line: number; column: number } {
    const { line, column } = this.position(offset);
    const last = this.renumberings.findLast(({ from }) => from <= line);
    return { path: last?.path ?? this.path, line: last ? last.line + line - last.from : line, column };
  }

  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
  }

  private starts(): number[] {
    return (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)]);
  }
}

export interface Location {
  readonly file: SourceFile;
  readonly offset: number;
}
