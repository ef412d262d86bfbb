import { expect, test } from 'vitest';
import { FIGURES } from './figures.js';
import { follow } from './follow.js';
import { pages, parsePage } from './pages.js';

const followed = pages.filter(({ blocks }) => blocks.length > 0);

test.concurrent.each(followed.map((page) => [page.name, page] as const))('%s does what it says', async (name, page) => {
  const folder = await follow(page);
  FIGURES[name]?.(page, folder);
});

test('the pages with figures are followed', () => {
  expect(followed.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(FIGURES)));
});

test.each([
  [['sh\nfalse | true'], /page.md:1: wrong exit code/],
  [['sh exit=1\ntrue'], /wrong exit code/],
  [['sh\necho a >&2'], /standard error/],
  [['sh\necho a b c', 'text\na … d'], /page.md:4: the output differs/],
  [['sh\necho took 12 ms', 'text varies\ntook 3.5 s'], /the output differs/],
  [['js\nthrow 1'], /wrong exit code/],
  [['cpp\nint x;'], /neither run nor marked/],
  [['text\nstray'], /neither run nor marked/],
  [['cpp\n// a.h\nint x;'], /no later block uses a.h/],
  [['sh untestd\ntrue'], /unknown mark/],
  [['sh untested\ntrue'], /needs a reason/],
  [['sh tested=absent.ts\ntrue'], /no file 'absent.ts'/],
  [['text from=LICENSE\nAll rights reversed'], /lacks the line/],
])('a wrong page is caught: %j', async (blocks, message) => {
  const text = blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join('');
  await expect(follow(parsePage('page.md', text))).rejects.toThrow(message);
});
