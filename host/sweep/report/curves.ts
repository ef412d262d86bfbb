// Arranges a measure's estimates as curves against one axis.
import type { Estimate } from '../results/interval.js';
import type { Axis, Plan } from '../plan/plan.js';
import type { Measure } from '../results/summary.js';

/** An estimate, with the value of the horizontal axis at which it was made. */
export type Mark = Estimate & { x: string };

export interface Curve {
  /** The values of the other axes, such as `N = 4, load = 0.5`. */
  label: string;
  marks: Mark[];
}

export function curvesOf({ axes }: Plan, { estimates }: Measure, along: Axis | undefined): Curve[] {
  const curves = new Map<string, Curve>();
  for (const { values, ...estimate } of estimates) {
    const others = axes.flatMap((axis, index) =>
      axis !== along && axis.values.length > 1 ? `${axis.name.replace(/^TOP\./, '')} = ${values[index]}` : [],
    );
    const label = others.join(', ');
    if (!curves.has(label)) curves.set(label, { label, marks: [] });
    curves.get(label)!.marks.push({ ...estimate, x: along ? values[axes.indexOf(along)] : '' });
  }
  return [...curves.values()];
}
