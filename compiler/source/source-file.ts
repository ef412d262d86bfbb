const encoder = new TextEncoder();

/** The folder that holds `parts/`. It is on no disk, and is searched last. */
export const BUILT_IN = '<sitar>';

/** A file's decoded text, with `\n` line ends. */
export class SourceFile {
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    /** One of our own headers: errors and failures inside it are blamed on the user's line that led there. */
    readonly isLibrary = false,
    /** It isn't Unicode, and each character of `text` stands for one of its bytes. */
    readonly isBytes = false,
  ) {}

  get isPart(): boolean {
    return this.path.startsWith(`${BUILT_IN}/`);
  }

  /** What a literal with this text holds. As in g++, the bytes of a file that isn't UTF-8 are kept as they are. */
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
