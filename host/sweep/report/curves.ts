// Arranges a measure's estimates as curves against one axis.
import type { Estimate } from '../results/interval.js';
import { distinctValues, type Axis, type Lists } from '../plan/lists.js';
import type { Measure } from '../results/summary.js';

/** An estimate, with the value of the horizontal axis at which it was made. */
export type Mark = Estimate & { x: string };

export interface Curve {
  /** The values of the other axes, such as `N = 4, load = 0.5`. */
  label: string;
  marks: Mark[];
}

export const shortName = ({ name }: Axis): string => name.replace(/^TOP\./, '');

/** The axes whose values follow from that of `along`, since they are paired with it and it repeats no value. */
export function followersOf({ axes, pairs = [] }: Lists, along: Axis | undefined): Axis[] {
  if (!along || distinctValues(along).length < along.values.length) return [];
  const pair = pairs.find((names) => names.includes(along.name)) ?? [];
  return axes.filter((axis) => axis !== along && pair.includes(axis.name));
}

export function curvesOf(lists: Lists, { estimates }: Measure, along: Axis | undefined): Curve[] {
  const { axes } = lists;
  const followers = followersOf(lists, along);
  const others = axes.filter((axis) => axis !== along && !followers.includes(axis) && distinctValues(axis).length > 1);
  const curves = new Map<string, Curve>();
  for (const { values, ...estimate } of estimates) {
    const label = others.map((axis) => `${shortName(axis)} = ${values[axes.indexOf(axis)]}`).join(', ');
    if (!curves.has(label)) curves.set(label, { label, marks: [] });
    curves.get(label)!.marks.push({ ...estimate, x: along ? values[axes.indexOf(along)] : '' });
  }
  return [...curves.values()];
}
