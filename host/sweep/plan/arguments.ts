// The arguments of a model's own `main`, in which `{NAME}` stands for one of a point's values.
import { SweepError } from './errors.js';
import type { Axis } from './lists.js';

/** The CSV has a column for each placeholder, beside these. */
const COLUMNS = ['point', 'seed', 'name', 'kind', 'statistic', 'value', 'error'];

export function checkPlaceholders(args: string[], axes: Axis[]): void {
  if (!Array.isArray(args) || args.some((word) => typeof word !== 'string'))
    throw new SweepError("the option 'args' is an array of strings");
  for (const { name } of axes.filter(({ kind }) => kind === 'placeholder')) {
    if (!/^[a-z_][\w-]*$/i.test(name))
      throw new SweepError(
        `a placeholder's name starts with a letter, and has only letters, digits, _ and -: '${name}'`,
      );
    if (COLUMNS.includes(name))
      throw new SweepError(`'${name}' is a column of the results; give the placeholder another name`);
    if (!args.some((word) => word.includes(`{${name}}`)))
      throw new SweepError(`none of the model's arguments uses '${name}'; write {${name}} in one, after '--'`);
  }
}

/** Braces around any other word stay as they are. */
export function fillArguments(args: string[], values: Record<string, string | number>): string[] {
  return args.map((word) =>
    word.replace(/\{([\w-]+)\}/g, (whole, name: string) =>
      Object.hasOwn(values, name) ? String(values[name]) : whole,
    ),
  );
}
