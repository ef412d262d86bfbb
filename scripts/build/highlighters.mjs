// Writes the editors' highlighters: VS Code's TextMate grammar, and the keywords of Vim's syntax file.
const STYLES = {
  import: { scope: 'keyword.control.import', group: 'Include' },
  structure: { scope: 'keyword.other', group: 'Structure' },
  declaration: { scope: 'storage.type', group: 'Type' },
  type: { scope: 'storage.type', group: 'Type' },
  boolean: { scope: 'constant.language', group: 'Boolean' },
  builtIn: { scope: 'variable.language', group: 'Constant' },
  operator: { scope: 'keyword.operator.expression', group: 'Operator' },
  control: { scope: 'keyword.control', group: 'Statement' },
};

/** The characters that start what each of an outline's stand-ins stands for. `send - 1` is taken as a subtraction. */
const WORD_STARTS = { '@': 'A-Za-z_', 0: '0-9', 1: '0-9', '#': '', '-': '' };

/** A pattern for the text after a contextual keyword. `not` writes a negative lookahead for whole words. */
function following(terminals, reserved, not) {
  const starts = new Set(terminals.map((text) => WORD_STARTS[text] ?? text[0].replace(/[[\]]/, '\\$&')));
  const next = `[${[...starts].join('')}]`;
  return terminals.includes('@')
    ? `\\s+${not(reserved.filter((word) => !terminals.includes(word)))}${next}`
    : `\\s*${next}`;
}

/** Each word that is highlighted, once for each place in which it is. */
function highlighted({ styles, contextual }) {
  return [...styles].flatMap(([word, style]) =>
    (contextual.get(word) ?? [{}]).map((place) => ({ word, ...STYLES[style], ...place })),
  );
}

/** The text of editors/vim/syntax/sitar-keywords.vim. */
export function vimKeywords(keywords) {
  const not = (words) => `%(%(${words.join('|')})>)@!`;
  const rules = highlighted(keywords).map(({ word, group, after, before }) => {
    if (after) return `syntax match sitar${group} /\\v%(<${after}\\s+)@40<=${word}>/`;
    if (before) return `syntax match sitar${group} /\\v<${word}\\ze${following(before, keywords.reserved, not)}/`;
    return `syntax keyword sitar${group} ${word}`;
  });
  const links = Object.values(STYLES).map(({ group }) => `highlight default link sitar${group} ${group}`);
  return ['" Written by scripts/build/highlighters.mjs.', ...new Set([...rules, ...links]), ''].join('\n');
}

/** The text of editors/vscode/sitar.tmLanguage.json. The first pattern that matches at a place is used. */
export function textMateGrammar(keywords) {
  const rule = (scope, pattern) => ({ name: `${scope}.sitar`, match: pattern.source });
  const captures = (...names) => Object.fromEntries(names.map((name, index) => [index + 1, { name }]));
  // A member such as `q.end()` is no keyword.
  const words = (pattern, ...scopes) => ({
    match: `(?<![\\w.]|->|::)${pattern}`,
    captures: captures(...scopes.map((scope) => `${scope}.sitar`)),
  });
  const not = (list) => `(?!(?:${list.join('|')})\\b)`;
  const keyword = ({ word, scope, after, before }) =>
    after
      ? words(`(${after})\\s+(${word})\\b`, STYLES[keywords.styles.get(after)].scope, scope)
      : words(`(${word})${before ? `(?=${following(before, keywords.reserved, not)})` : '\\b'}`, scope);
  const name = /([A-Za-z_]\w*)/.source;
  const cpp = { patterns: [{ include: 'source.cpp' }] };
  // The next `$` ends a block whatever C++ is open there, so no rule of C++ may see it. A piece of a line that ends in
  // one is matched whole, and `while` closes what earlier lines left open.
  const block = {
    begin: '\\$',
    end: '\\$',
    beginCaptures: { 0: { name: 'punctuation.section.embedded.begin.sitar' } },
    endCaptures: { 0: { name: 'punctuation.section.embedded.end.sitar' } },
    contentName: 'meta.embedded.block.cpp',
    patterns: [
      // The grammar of C++ knows a directive only at the start of a line.
      {
        match: /(?<=\$)\s*(#\s*include)\s*(<[^>$]*>|"[^"$]*")/.source,
        captures: captures('keyword.control.directive.include.cpp', 'string.quoted.other.include.cpp'),
      },
      { match: /[^$]+(?=\$)/.source, captures: { 0: cpp } },
      { begin: /(?![^$]*\$)/.source, while: /^(?![^$]*\$)/.source, ...cpp },
    ],
  };
  const types = keywords.followers.get('parameter').join('|');
  const patterns = [
    rule('comment.line.double-slash', /\/\/.*/),
    { name: 'comment.block.sitar', begin: '/\\*', end: '\\*/' },
    block,
    rule('string.quoted.double', /"(?:[^"\\]|\\.)*"/),
    rule('string.quoted.single', /'(?:[^'\\]|\\.\w*)'/),
    rule('constant.numeric', /\b(?:0[xX][\da-fA-F]+|0[bB][01]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\b/),
    words('(end)\\s+(module|procedure)\\b', 'keyword.other', 'keyword.other'),
    words(`(module|procedure)\\s+${name}\\b(?!\\s*[:,])`, 'keyword.other', 'entity.name.type'),
    words(
      `(parameter)(?:\\s+(${types})\\b(?:\\s+${name})?|\\b)`,
      'storage.modifier',
      'storage.type',
      'variable.other.constant',
    ),
    {
      match: `(?<!:):(?!:)\\s*${not(keywords.lists.IN_DECLARATIONS)}${name}`,
      captures: captures('entity.name.type.sitar'),
    },
    ...highlighted(keywords)
      .filter(({ after }) => after)
      .map(keyword),
    ...highlighted(keywords)
      .filter(({ after }) => !after)
      .map(keyword),
    rule('keyword.operator.connection', /=>>|=>/),
    rule('keyword.control.parallel', /\|\|/),
    rule('punctuation.accessor', /->|::|\./),
    rule('keyword.operator', /[<>=!]=|[-+*/%&^|<>=]/),
  ];
  return `${JSON.stringify({ name: 'Sitar', scopeName: 'source.sitar', patterns }, undefined, 2)}\n`;
}
