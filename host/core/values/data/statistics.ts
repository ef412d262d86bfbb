// Gives the figures of a statistic that the model's own code would see: its totals since it was made or reset.
import { fieldsOfStatistic } from '../../design/hierarchy.js';
import { addressOf, type Child, type Context, type TypedValue } from './context.js';
import { numberOf } from './scalars.js';
import type { TypeOf } from './types.js';

/** A formula has none, since only the model's code can evaluate it. */
export function figuresOf(context: Context, value: TypedValue, { statistic }: TypeOf<'statistic'>): Child[] {
  if (statistic === 'formula') return [];
  const fields = fieldsOfStatistic(context.scope.description, {
    name: '',
    type: value.type,
    address: addressOf(value),
  });
  const figure = (name: string, field: string): Child => {
    const { type, address } = fields.find((each) => each.name === field)!;
    return { name, value: { type, address } };
  };
  if (statistic === 'counter') return [figure('value', 'total')];
  const [count, sum] = [figure('count', 'samples'), figure('sum', 'total')];
  const [samples, total] = [count, sum].map((each) => Number(numberOf(context, each.value)));
  const moments = [count, sum, { name: 'mean', value: context.computed('double', samples && total / samples) }];
  if (statistic === 'average') return moments;
  if (statistic === 'distribution') return [...moments, figure('min', 'lowest'), figure('max', 'highest')];
  return [...moments, figure('low', 'low'), figure('high', 'high'), ...binsOf(context, figure('', 'counts').value)];
}

/** The first count is of the samples below the bins, and the last of those above them. */
function binsOf(context: Context, counts: TypedValue): Child[] {
  const { element, length, size } = context.typeOf(counts) as TypeOf<'array'>;
  const at = (index: number): number => addressOf(counts) + (index * size) / length;
  return [
    { name: 'below', value: { type: element, address: at(0) } },
    { name: 'bins', value: { type: context.types.arrayOf(element, length - 2), address: at(1) } },
    { name: 'above', value: { type: element, address: at(length - 1) } },
  ];
}
