// Puts the compiler's answers in the protocol's terms.
import { CompletionItemKind, DiagnosticSeverity, MarkupKind, SymbolKind } from 'vscode-languageserver';
import type * as lsp from 'vscode-languageserver';
import type { Finding, Meaning, OutlineEntry } from '../../compiler/editing/index.js';
import type { Place } from '../../compiler/source/diagnostic.js';
import type { Buffers } from './buffers.js';

const MOST_OVERLOADS = 8;

const KINDS: Record<Meaning['kind'], (keyof typeof CompletionItemKind & keyof typeof SymbolKind) | 'Keyword'> = {
  module: 'Class',
  procedure: 'Method',
  behavior: 'Function',
  parameter: 'Constant',
  setting: 'Field',
  submodule: 'Field',
  inport: 'Interface',
  outport: 'Interface',
  net: 'Event',
  field: 'Field',
  variable: 'Variable',
  constant: 'Constant',
  function: 'Function',
  type: 'Struct',
  namespace: 'Module',
  keyword: 'Keyword',
  file: 'File',
};

export class Converter {
  constructor(private readonly buffers: Buffers) {}

  diagnostic(finding: Finding): lsp.Diagnostic {
    const { severity, message, name, notes } = finding;
    return {
      range: rangeAt(finding),
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: 'sitar',
      code: name,
      message: [message, ...notes.filter(({ file }) => file === undefined).map((note) => note.message)].join('\n'),
      relatedInformation: notes.flatMap((note) =>
        note.file === undefined
          ? []
          : { message: note.message, location: { uri: this.buffers.uriOf(note.file), range: rangeAt(note as Place) } },
      ),
    };
  }

  hover(meanings: Meaning[], isMarkdown: boolean): lsp.Hover | null {
    const [{ code, comment } = { code: undefined, comment: undefined }] = meanings;
    if (!code) return null;
    const all = [...new Set(meanings.flatMap((meaning) => meaning.code?.text ?? []))];
    const more = all.length > MOST_OVERLOADS ? [`// and ${all.length - MOST_OVERLOADS} more`] : [];
    const text = [...all.slice(0, MOST_OVERLOADS), ...more].join('\n');
    const parts = isMarkdown ? [fenced(text, code.language), comment && escaped(comment)] : [text, comment];
    return {
      contents: {
        kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText,
        value: parts.filter(Boolean).join('\n\n'),
      },
    };
  }

  locations(meanings: Meaning[]): lsp.Location[] {
    return meanings.flatMap(({ place }) => (place ? { uri: this.buffers.uriOf(place.path), range: place.range } : []));
  }

  completions(meanings: Meaning[]): lsp.CompletionItem[] {
    return meanings.map(({ name, kind, code, comment }, index) => ({
      label: name,
      kind: CompletionItemKind[KINDS[kind]],
      detail: code?.text,
      // A plain string is never rendered as Markdown.
      documentation: comment,
      sortText: String(index).padStart(5, '0'),
    }));
  }

  symbols(outline: OutlineEntry[]): lsp.DocumentSymbol[] {
    return outline.map(({ name, kind, code, whole, place, children }) => ({
      name,
      kind: symbolKind(kind),
      detail: code?.text,
      range: whole,
      selectionRange: place?.range ?? whole,
      children: this.symbols(children),
    }));
  }

  flatSymbols(outline: OutlineEntry[], uri: string, containerName?: string): lsp.SymbolInformation[] {
    return outline.flatMap(({ name, kind, whole, children }) => [
      { name, kind: symbolKind(kind), containerName, location: { uri, range: whole } },
      ...this.flatSymbols(children, uri, name),
    ]);
  }
}

function symbolKind(kind: Meaning['kind']): SymbolKind {
  const name = KINDS[kind];
  return name === 'Keyword' ? SymbolKind.Key : SymbolKind[name];
}

/** The compiler gives only a position, so the range is the word or the string that starts there. */
function rangeAt({ line, column, excerpt }: Place): lsp.Range {
  const [marked] = /^(\w+|"[^"]*"|[^]?)/u.exec(excerpt.slice(column - 1)) ?? [''];
  const start = { line: line - 1, character: column - 1 };
  return { start, end: { ...start, character: start.character + marked.length } };
}

/** Makes a Markdown code block, whose fence is longer than any run of backticks in the text. */
function fenced(text: string, language: string): string {
  const fence = '`'.repeat(Math.max(2, ...[...text.matchAll(/`+/g)].map(([run]) => run.length)) + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Escapes only the punctuation that Markdown would interpret, because some editors show the backslashes. */
function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~$@]|^[-+=]|(?<=^\d+)[.)]|:(?=\/\/)|(?<=www)\./gim, '\\$&');
}
