// Sitar's grammar, and the files that are written from its keywords.
import path from 'node:path';
import * as ohm from 'ohm-js';
import { read, replaceFile, root } from './files.mjs';
import { textMateGrammar, vimKeywords } from './highlighters.mjs';
import { keywordsModule, keywordsOf } from './keywords.mjs';

export const grammar = ohm.grammar(read('compiler/sitar/parse/grammar.ohm'));

export function writeKeywords() {
  const keywords = keywordsOf(grammar);
  replaceFile(path.join(root, 'compiler/sitar/keywords.generated.ts'), keywordsModule(keywords));
  replaceFile(path.join(root, 'editors/vscode/sitar.tmLanguage.json'), textMateGrammar(keywords));
  replaceFile(path.join(root, 'editors/vim/syntax/sitar-keywords.vim'), vimKeywords(keywords));
}
