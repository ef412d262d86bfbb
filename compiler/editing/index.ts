// What an editor asks of the compiler. docs/internals/language-server.md describes how it is kept quick.
import { SourceFile } from '../source/source-file.js';
import { cursorAt } from './cursor.js';
import { checkQuickly, checkThoroughly, type Finding, type Lines, type QuickResult } from './findings.js';
import { type Meaning, type OutlineEntry, outlineOf, type Position } from './meaning.js';
import { Navigation } from './navigation.js';
import { type Project, Sources } from './sources.js';
import { WarmLibrary } from './warm-library.js';

export type { Finding, Lines, QuickResult } from './findings.js';
export type { Meaning, OutlineEntry, Position, Range } from './meaning.js';
export { type Project, Sources } from './sources.js';

const ALL_LINES: Lines = { first: 1, last: Infinity };

/** The library grows with each check. After this many it is renewed in a pause, and after twice as many at once. */
const MOST_UNITS = 200;

export class Assistant {
  private library: WarmLibrary | undefined;

  quickCheck(project: Project, path: string, edited: Lines): QuickResult {
    return this.withLibrary(project, (library) => checkQuickly(new Sources(project), library, path, edited));
  }

  thoroughCheck(project: Project, openPaths: string[]): Promise<Finding[]> {
    return checkThoroughly(new Sources(project), openPaths);
  }

  /** Renews the library if it is old, or `wasMistaken`: a quick check gave an error that a thorough one didn't. */
  tidy(project: Project, path: string, wasMistaken: boolean): void {
    if (!wasMistaken && (this.library?.unitCount ?? 0) < MOST_UNITS) return;
    this.library = undefined;
    this.quickCheck(project, path, ALL_LINES);
  }

  meanings(project: Project, path: string, position: Position): Meaning[] {
    return this.navigate(project, path, position, (navigation) => navigation.meanings());
  }

  completions(project: Project, path: string, position: Position): Meaning[] {
    return this.navigate(project, path, position, (navigation) => navigation.completions());
  }

  outline(project: Project, path: string): OutlineEntry[] {
    const sources = new Sources(project);
    return outlineOf(sources.sketch(sources.read(path) ?? new SourceFile(path, '')));
  }

  private navigate(
    project: Project,
    path: string,
    position: Position,
    ask: (navigation: Navigation) => Meaning[],
  ): Meaning[] {
    const sources = new Sources(project);
    const cursor = cursorAt(sources, sources.read(path) ?? new SourceFile(path, ''), position);
    return this.withLibrary(project, (library) => ask(new Navigation(cursor, sources, library)));
  }

  private withLibrary<Result>({ defines = {} }: Project, use: (library: WarmLibrary) => Result): Result {
    const kept = this.library;
    const isFit = kept && kept.unitCount < 2 * MOST_UNITS && JSON.stringify(kept.defines) === JSON.stringify(defines);
    const library = isFit ? kept : new WarmLibrary(defines);
    // An exception may leave it in any state, so it is kept only after a success.
    this.library = undefined;
    const result = use(library);
    this.library = library;
    return result;
  }
}
export { namesUsedBy } from './sketch.js';
