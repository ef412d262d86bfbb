// Finds the C++ scope at a cursor, by checking the code around it and going on after each mistake.
import { definitionOf } from '../cpp/check/statements/function-bodies.js';
import { type CheckListener, tentatively } from '../cpp/program/program.js';
import { checkStatements } from '../cpp/check/statements/check-statement.js';
import type { Scope } from '../cpp/program/scope.js';
import type { Parser } from '../cpp/parse/parser.js';
import { CompileError } from '../source/compile-error.js';
import type { Location } from '../source/source-file.js';
import type { Cursor } from './cursor.js';
import { declareFocus, SILENT } from './focus.js';
import { probeModel } from './probe-model.js';
import type { Sources } from './sources.js';
import type { WarmLibrary } from './warm-library.js';

const MOST_BAD_LINES = 4;

export function scopeAt(cursor: Cursor, sources: Sources, library: WarmLibrary): Scope | undefined {
  if (!cursor.definition) return undefined;
  const badLines: Location[] = [];
  while (badLines.length <= MOST_BAD_LINES) {
    const model = probeModel(cursor, cursor.definition, sources.definitions(), badLines);
    if (!model.top) return undefined;
    const listener = new ScopeFinder(cursor);
    try {
      for (const decl of declareFocus(model.top, { model, sources, library, reporter: SILENT, listener }))
        if (decl.source?.body.statements.some(({ at }) => listener.leadsToCursor(at)))
          tentatively(() => definitionOf(decl));
      return listener.scope;
    } catch (error) {
      // Only the preprocessor can't go on after a mistake.
      if (!(error instanceof CompileError)) throw error;
      badLines.push(error.at);
    }
  }
  return undefined;
}

/** Keeps the scope of the last statement or name that starts before the cursor. */
class ScopeFinder implements CheckListener {
  scope: Scope | undefined;
  private offset = -1;

  constructor(private readonly cursor: Cursor) {}

  leadsToCursor({ file, offset }: Location): boolean {
    const { sketch, block, name } = this.cursor;
    return file === sketch.file && offset <= name.start && offset >= (block ? block.at.offset + 1 : name.start);
  }

  lookedUp(scope: Scope, at: Location): void {
    if (this.leadsToCursor(at) && at.offset >= this.offset) [this.scope, this.offset] = [scope, at.offset];
  }

  readItem(scope: Scope, parser: Parser, read: () => void): void {
    if (parser.at.file.isLibrary) return read();
    this.lookedUp(scope, parser.at);
    const start = parser.mark();
    if (succeeds(read)) return;
    parser.rewind(start);
    if (!succeeds(() => this.skipItem(scope, parser))) parser.rewind({ ...start, position: parser.tokens.length });
  }

  /** The cursor may be in the body of a statement whose head is wrong. */
  private skipItem(scope: Scope, parser: Parser): void {
    while (!parser.isDone && !parser.is('{') && !parser.is(';')) parser.skip();
    if (!parser.is('{')) return void parser.next();
    const { at } = parser;
    const body = parser.bracketed();
    const isUnseen = this.offset < at.offset && this.leadsToCursor(at);
    if (scope.body && isUnseen) checkStatements(scope.child(), body, at);
  }
}

function succeeds(action: () => void): boolean {
  return tentatively(() => [action()]) !== undefined;
}
