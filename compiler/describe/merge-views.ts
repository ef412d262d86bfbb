// Merges the views of a `Reach` that do the same, as states of an automaton are merged to minimise it. The analysis has a
// region for each way to an object, so one callback can give hundreds of equal views. The host follows every view
// through every block that it can apply to, at the start of each run.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Reach, Span, View } from '../../contract/description.js';

type Link = View['links'][number];

const spanKey = ({ offset, size, stride, count, isInNode }: Span): string =>
  `${offset} ${size} ${stride} ${count} ${isInNode}`;

const linkKey = (link: Link): string => `${spanKey(link)} ${link.toParent} ${link.view}`;

/** The first view stays alone, since the host treats a module's uses of its own members differently. */
export function withViewsMerged(reach: Reach): Reach {
  const { views, resources } = reach;
  const ownKey = ({ step, uses }: View): string =>
    `${step};${uses.map((use) => `${spanKey(use)} ${use.how} ${use.site}`).sort()}`;
  let classes = numbered(views.map((view, index) => (index === 0 ? '' : ownKey(view))));
  const linksOf = ({ links }: View): Map<string, Link> =>
    new Map(links.map((link) => ({ ...link, view: classes[link.view] })).map((link) => [linkKey(link), link]));
  for (;;) {
    const finer = numbered(views.map((view, index) => `${classes[index]};${[...linksOf(view).keys()].sort()}`));
    if (finer.every((number, index) => number === classes[index])) break;
    classes = finer;
  }
  const merged: View[] = [];
  views.forEach((view, index) => (merged[classes[index]] ??= { ...view, links: [...linksOf(view).values()] }));
  return { ...reach, views: merged, resources: resources.map((own) => ({ ...own, view: classes[own.view] })) };
}

/** Gives equal keys the same number, in the order of their first appearance. */
function numbered(keys: string[]): number[] {
  const numbers = new Map<string, number>();
  return keys.map((key) => getOrCreate(numbers, key, () => numbers.size));
}
