import fs from 'node:fs';
import * as ohm from 'ohm-js';
import { expect, test } from 'vitest';
import { keywordsOf } from '../../scripts/build/keywords.mjs';

test('a rule in the grammar is all that a new keyword needs', () => {
  const text = fs
    .readFileSync(new URL('../../compiler/sitar/parse/grammar.ohm', import.meta.url), 'utf8')
    .replace('-- break', '$&\n | "#try_for " "(" expression ")" sequence "end " "#try_for "  -- try')
    .replace('moduleMember = ', 'dial = "#dial " name\n$& dial | ');
  const { reserved, contextual, followers, styles, statementRules, lists } = keywordsOf(ohm.grammar(text));
  expect(reserved).not.toContain('try_for');
  expect(contextual.get('try_for')).toEqual([{ before: ['('] }, { after: 'end' }]);
  expect([styles.get('try_for'), styles.get('dial')]).toEqual(['control', 'declaration']);
  expect(statementRules).toContain('statement_try');
  for (const list of [followers.get('end'), lists.STATEMENT_STARTS, lists.IN_BEHAVIORS])
    expect(list).toContain('try_for');
  for (const list of [lists.DECLARATION_STARTS, lists.IN_STRUCTURE]) expect(list).toContain('dial');
  expect(lists.IN_BEHAVIORS).not.toContain('dial');
});
