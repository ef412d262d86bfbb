// Arranges a measure's estimates as curves against one axis.
import { SweepError } from '../plan/errors.js';
import type { Estimate } from '../results/interval.js';
import type { Axis, Plan } from '../plan/plan.js';
import type { Measure } from '../results/summary.js';

export interface Curve {
  /** The other axes' values. */
  label: string;
  marks: (Estimate & { x: string })[];
}

/** Undefined if there are only seeds. */
export function chooseAxis({ axes }: Plan, against: string | undefined): Axis | undefined {
  if (against === undefined) return axes.toSorted((a, b) => a.values.length - b.values.length).at(-1);
  const axis = axes.find(({ name }) => name === against);
  if (axis) return axis;
  const known = axes.map(({ name }) => `'${name}'`).join(', ');
  throw new SweepError(`can't plot against '${against}': the sweep varies ${known || 'no parameter or member'}`);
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
