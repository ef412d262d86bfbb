// Highlighting for Sitar, with C++ between dollar signs.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { StreamParser, StringStream } from '@codemirror/language';
import { cpp } from '@codemirror/legacy-modes/mode/clike';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { CPP_FILE, HEADER_FILE, SITAR_FILE } from '../../common/file-kinds.js';
import { type Style, STYLES } from '../../compiler/sitar/keywords.generated.js';

const TOKENS: Record<Style, string> = {
  import: 'structure',
  structure: 'structure',
  declaration: 'structure',
  type: 'type',
  boolean: 'atom',
  builtIn: 'atom',
  operator: 'behavior',
  control: 'behavior',
};

interface State {
  inComment: boolean;
  /** The C++ mode's state, inside a block. */
  block?: object;
}

const sitar: StreamParser<State> = {
  name: 'sitar',
  startState: () => ({ inComment: false }),
  copyState: ({ inComment, block }) => ({ inComment, block: block && { ...block } }),
  token(stream, state) {
    if (state.inComment) return restOfComment(stream, state);
    if (!stream.eat('$')) return state.block ? cppToken(stream, state.block) : sitarToken(stream, state);
    state.block = state.block ? undefined : (cpp.startState!(2) as object);
    return 'dollar';
  },
  tokenTable: { dollar: tags.special(tags.bracket), structure: tags.definitionKeyword, behavior: tags.controlKeyword },
  languageData: { commentTokens: { line: '//' } },
};

function sitarToken(stream: StringStream, state: State): string | null {
  if (stream.match(/^\/\/.*/)) return 'comment';
  if (stream.match('/*')) return restOfComment(stream, state);
  if (stream.match(/^"(\\.|[^"\\])*"?|^'(\\.|[^'\\])'/)) return 'string';
  if (stream.match(/^\d\w*/)) return 'number';
  if (stream.match(/^(=>>?|\|\|)/)) return 'behavior';
  if (!stream.match(/^\w+/)) {
    stream.next();
    return null;
  }
  const style = STYLES.get(stream.current());
  return style ? TOKENS[style] : null;
}

function restOfComment(stream: StringStream, state: State): string {
  state.inComment = !stream.match(/^.*?\*\//);
  if (state.inComment) stream.skipToEnd();
  return 'comment';
}

/** A block ends at the next dollar sign, even in a string or a comment, so the C++ mode never sees past one. */
function cppToken(stream: StringStream, state: object): string | null {
  const line = stream.string;
  const end = line.indexOf('$', stream.pos);
  if (end >= 0) stream.string = line.slice(0, end);
  const style = stream.match(/^#\s*\w+/) ? 'meta' : cpp.token(stream, state);
  stream.string = line;
  return style;
}

const colours = HighlightStyle.define([
  { tag: tags.definitionKeyword, color: '#1d4ed8', fontWeight: '600' },
  { tag: tags.controlKeyword, color: '#9d2bb3', fontWeight: '600' },
  { tag: [tags.keyword, tags.typeName, tags.meta], color: '#0f766e' },
  { tag: tags.special(tags.bracket), color: '#d9480f', fontWeight: '700' },
  { tag: [tags.number, tags.atom], color: '#a1480b' },
  { tag: tags.string, color: '#2b7a32' },
  { tag: tags.comment, color: '#667085' },
]);

const [sitarLanguage, cppLanguage] = [StreamLanguage.define(sitar), StreamLanguage.define(cpp)];

export function languageOf(file: string): Extension {
  const language = SITAR_FILE.test(file)
    ? sitarLanguage
    : CPP_FILE.test(file) || HEADER_FILE.test(file)
      ? cppLanguage
      : [];
  return [language, syntaxHighlighting(colours)];
}
