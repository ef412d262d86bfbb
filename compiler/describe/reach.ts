// Turns the analysis of what a behavior reads and writes into a `Reach`: a graph of the objects that it can get to by
// pointers, with the ranges of bytes that it uses in each. The host follows that graph through memory to form the
// groups.
import { Use, type Reach, type Span, type View } from '../../contract/description.js';
import type { Behavior } from '../analysis/behaviors.js';
import type { Analysis } from '../analysis/index.js';
import type { Access } from '../analysis/memory/effects.js';
import type { Place, Region, Shape } from '../analysis/memory/places.js';
import { isNodeLinks } from '../analysis/type-facts.js';
import type { Numbering } from '../model/numbering.js';
import type { Location } from '../source/source-file.js';
import { withViewsMerged } from './merge-views.js';
import type { Resources } from './resources.js';

/** Writes come first, so that a place's site is that of a write if it has one. */
const USES: [Access, number][] = [
  ['wrongInPhase0', Use.port | Use.outOfPhase],
  ['wrongInPhase1', Use.port | Use.outOfPhase],
  ['write', Use.write],
  ['port', Use.port],
  ['read', Use.read],
];

export function describeReach(
  behavior: Behavior | undefined,
  { obstacle, ignored, memory }: Analysis,
  resources: Resources,
  numbering: Numbering,
): Reach {
  const reach: Reach = { views: [{ step: 0, uses: [], links: [] }], resources: [] };
  if (obstacle) {
    const { reason, wayOut, at } = obstacle;
    return { ...reach, everything: { reason, wayOut, site: numbering.siteOf(at) } };
  }
  if (!behavior) throw new Error('a behavior was not analysed');

  const numbers = new Map<Region, number>([[behavior.self, 0]]);
  const viewOf = (region: Region): View => reach.views[numberOf(region)];
  function numberOf(region: Region): number {
    const known = numbers.get(region);
    if (known !== undefined) return known;
    const { label } = region;
    const step = label && label !== 'parent' ? memory.usage.stepOf(label) : 0;
    const view = reach.views.push({ step, uses: [], links: [] }) - 1;
    numbers.set(region, view);
    if (region.variable) reach.resources.push({ resource: resources.numberOf(region.variable), view });
    for (const source of region.sources)
      viewOf(source.region).links.push({
        ...spanOf(source),
        view,
        ...(region.label === 'parent' && { toParent: true }),
      });
    return view;
  }

  function add(place: Place, how: number, at: Location): void {
    const { variable } = place.region.root;
    if (variable === memory.services.exit) reach.mayExit = true;
    if (variable === memory.services.counts) reach.countsTokens = true;
    if (!place.region.existsFromInit || (variable && ignored.has(variable))) return;
    // Such a static may not be initialised yet when the host follows its pointers. So a write through it counts as a
    // write to the static itself, which every module that uses the same memory must read.
    if (
      variable &&
      memory.statics.orderIndependent.has(variable) &&
      place.region !== place.region.root &&
      how !== Use.read
    )
      add(place.region.root.base, how, at);
    const { uses } = viewOf(place.region);
    const span = spanOf(place);
    const same = uses.find((use) => isSameSpan(use, span));
    if (same) same.how |= how;
    else uses.push({ ...span, how, site: numbering.siteOf(at) });
  }

  const { footprint, exposesAddresses } = behavior;
  if (exposesAddresses) reach.spills = true;
  for (const [access, how] of USES) for (const [place, at] of footprint.accessed(access)) add(place, how, at);
  for (const [place, at] of footprint.escaping) add(place.widened(), Use.keep, at);
  return withViewsMerged(reach);
}

function spanOf({ region: { label }, shape }: Place): Span {
  const span = spanOfShape(shape);
  return isNodeLinks(label) && span.offset >= label.decl.size ? { ...span, isInNode: true } : span;
}

function spanOfShape({ start, size, stride, low, high }: Shape): Span {
  if (size === Infinity) return { offset: 0, size: 0 };
  if (stride === 0) return { offset: start, size };
  if (high === Infinity)
    return size === stride && stride < 8 ? { offset: 0, size: 0 } : { offset: start, size, stride };
  if (size === stride) return { offset: low, size: high - low };
  return { offset: start, size, stride, count: Math.ceil((high - low) / stride) };
}

function isSameSpan(a: Span, b: Span): boolean {
  return a.offset === b.offset && a.size === b.size && a.stride === b.stride && a.count === b.count;
}
