// Views of a reach are merged only if all that follows from them is the same.
import { expect, test } from 'vitest';
import { withViewsMerged } from '../../compiler/describe/merge-views.js';

const view = (how: number, ...targets: number[]) => ({
  step: 8,
  uses: [{ offset: 0, size: 8, how, site: 1 }],
  links: targets.map((target) => ({ offset: 8, size: 8, view: target })),
});

test('two lists that are used alike become one, whatever the length of their cycles', () => {
  const views = [view(1, 1, 2), view(1, 1), view(1, 3), view(1, 2)];
  expect(withViewsMerged({ views, resources: [{ resource: 0, view: 3 }] })).toEqual({
    views: [view(1, 1), view(1, 1)],
    resources: [{ resource: 0, view: 1 }],
  });
});

test('a write at the end of a path keeps each step of it apart', () => {
  const views = [view(1, 1, 2), view(1, 3), view(1, 4), view(1, 5), view(1, 6), view(1), view(2)];
  expect(withViewsMerged({ views, resources: [] }).views).toEqual(views);
});
