// Errors and warnings as plain data: collecting them during a build, and formatting them as g++ does.
import type { CompileError, Note, Reporter } from './compile-error.js';
import type { Location } from './source-file.js';

/** Lines and columns count from 1. `excerpt` is the whole source line. */
export interface Place {
  file: string;
  line: number;
  column: number;
  excerpt: string;
}

export interface DiagnosticNote extends Partial<Place> {
  message: string;
}

/** An error or a warning as plain data, which can cross threads. */
export interface Diagnostic extends Place {
  severity: 'error' | 'warning';
  message: string;
  /** A warning's name, under which the manual lists it. */
  name?: string;
  notes: DiagnosticNote[];
}

const MAX_ERRORS = 50;

/** Collects diagnostics. One that repeats, as a header's does in each unit, is kept once. */
export class DiagnosticList implements Reporter {
  readonly diagnostics: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private errorCount = 0;

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  error(error: CompileError): void {
    if (this.errorCount >= MAX_ERRORS) return;
    const { message } = error;
    const { at, notes } = outsideParts(error);
    const last =
      this.errorCount === MAX_ERRORS - 1 ? [{ message: `only the first ${MAX_ERRORS} errors are shown` }] : [];
    this.add({ severity: 'error', message, ...placeOf(at), notes: [...trueLine(at), ...notes, ...last].map(toNote) });
  }

  warn(name: string, message: string, at: Location): void {
    this.add({ severity: 'warning', message, name, ...placeOf(at), notes: [] });
  }

  private add(diagnostic: Diagnostic): void {
    const key = [diagnostic.file, diagnostic.line, diagnostic.column, diagnostic.message].join(':');
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (diagnostic.severity === 'error') this.errorCount++;
    this.diagnostics.push(diagnostic);
  }
}

/** An error inside a built-in part is reported at the user's declaration whose arguments cause it. */
function outsideParts({ at, notes }: CompileError): { at: Location; notes: Note[] } {
  const use = notes.filter((note) => note.at && !note.at.file.isPart && !note.at.file.isLibrary).at(-1);
  if (!at.file.isPart || !use?.at) return { at, notes };
  const others = notes.filter((note) => note !== use);
  return { at: use.at, notes: [{ message: use.message }, { message: 'inside this part', at }, ...others] };
}

function placeOf({ file, offset }: Location): Place {
  const { path, line, column } = file.presumed(offset);
  return { file: path, line, column, excerpt: file.lineText(file.position(offset).line) };
}

/** If `#line` has moved the error to another file or line, a note says where the quoted text really is. */
function trueLine({ file, offset }: Location): Note[] {
  const [presumed, { line }] = [file.presumed(offset), file.position(offset)];
  const isMoved = presumed.path !== file.path || presumed.line !== line;
  return isMoved ? [{ message: `that place is from #line; the text is at ${file.path}:${line}` }] : [];
}

function toNote({ message, at }: Note): DiagnosticNote {
  return at ? { message, ...placeOf(at) } : { message };
}

/** `file:line:column: error: message`, then the excerpt and the notes. No newline ends it. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const name = diagnostic.name ? ` [${diagnostic.name}]` : '';
  return [
    formatEntry(`${diagnostic.severity}: ${diagnostic.message}${name}`, diagnostic),
    ...diagnostic.notes.map((note) => formatEntry(`note: ${note.message}`, note)),
  ].join('\n');
}

function formatEntry(text: string, { file, line, column, excerpt }: Partial<Place>): string {
  if (file === undefined || line === undefined || column === undefined) return text;
  const heading = `${file}:${line}:${column}: ${text}`;
  return excerpt?.trim() ? `${heading}\n${formatExcerpt(excerpt, line, column)}` : heading;
}

const EXCERPT_WIDTH = 160;

function formatExcerpt(excerpt: string, line: number, column: number): string {
  const start = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const shown = excerpt.slice(start, start + EXCERPT_WIDTH).replace(/[^\t\P{Cc}]/gu, '?');
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, ' ');
  const number = String(line).padStart(5);
  return `${number} | ${shown}\n${' '.repeat(number.length)} | ${indent}^`;
}
