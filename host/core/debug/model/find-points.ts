// Finds the points at which a breakpoint stops, from a line or from a function's name.
import { editDistance } from '../../../../common/edit-distance.js';
import { getOrCreate } from '../../../../common/get-or-create.js';
import { DebugError, type BreakpointRequest } from '../../api/debugging.js';
import type { DebugDescription } from './view.js';

const SUGGESTIONS = 3;

/** There is at least one. A template, or a module with parameters, has points for each of its instances. */
export function findPoints(description: DebugDescription, at: BreakpointRequest['at']): number[] {
  return 'function' in at ? entriesOf(description, at.function) : pointsOfLine(description, at.file, at.line);
}

/** As in gdb, a line without code stands for the next that has some. */
function pointsOfLine({ debug, files, sites }: DebugDescription, file: string, line: number): number[] {
  const wanted = filesNamed(files, file);
  const later = debug.points.flatMap(([site, debugFunction], point) => {
    const [inFile, onLine, column] = sites[site];
    return site && wanted.includes(inFile) && onLine >= line ? { point, debugFunction, line: onLine, column } : [];
  });
  const first = later.reduce((least, each) => Math.min(least, each.line), Infinity);
  if (first === Infinity) throw new DebugError(`the model runs no code at or after line ${line} of '${file}'`);
  // A line stops once for each time that it runs, however many statements it has. But a lambda on it runs by itself.
  const byOwner = new Map<string, typeof later>();
  for (const each of later.filter((candidate) => candidate.line === first)) {
    const { kind, moduleType } = debug.functions[each.debugFunction];
    const owner = kind === 'function' ? `function ${each.debugFunction}` : `behavior ${moduleType}`;
    getOrCreate(byOwner, owner, () => []).push(each);
  }
  return [...byOwner.values()].flatMap((points) => {
    const leftmost = Math.min(...points.map(({ column }) => column));
    return points.filter(({ column }) => column === leftmost).map(({ point }) => point);
  });
}

/** One path may be the end of the other. Those that have the most steps in common with the name are meant. */
function filesNamed(files: string[], name: string): number[] {
  const stepsOf = (path: string): string[] => path.split(/[\\/]/).filter((step) => !/^\.{0,2}$/.test(step));
  const given = stepsOf(name).reverse();
  const shared = files.map((file) => {
    const own = stepsOf(file).reverse();
    return own.every((step, index) => index >= given.length || step === given[index])
      ? Math.min(own.length, given.length)
      : 0;
  });
  const most = Math.max(0, ...shared);
  if (most === 0) throw new DebugError(`the model has no code in a file '${name}'${suggest(name, files)}`);
  return shared.flatMap((count, index) => (count === most ? index : []));
}

/** `fill` names `Cache::fill` and `Cache<4>::fill` too. A module's or a procedure's name stands for its behavior. */
function entriesOf({ debug }: DebugDescription, given: string): number[] {
  const name = given.replace(/\s*\([^()]*\)( const)?$/, (list) => (/operator$/.test(given.slice(0, -2)) ? list : ''));
  const isNamed = (qualified: string): boolean => `::${qualified}`.endsWith(`::${name.replace(/^::/, '')}`);
  const candidates = debug.functions.filter(({ entry, kind }) => entry && kind !== 'piece');
  const found = candidates.filter((each) => isNamed(each.name) || isNamed(withoutArguments(each.name)));
  if (found.length > 0) return found.map(({ entry }) => entry);
  const names = candidates.map((each) => withoutArguments(each.name));
  throw new DebugError(`the model calls no function '${given}'${suggest(name, names)}`);
}

/** The names that `break` takes, for completion. */
export function functionNames({ debug }: DebugDescription): string[] {
  return [...new Set(debug.functions.filter(({ entry }) => entry).map(({ name }) => withoutArguments(name)))];
}

function withoutArguments(name: string): string {
  const shorter = name.replace(/(?<!operator<?)<[^<>]*>/, '');
  return shorter === name ? name : withoutArguments(shorter);
}

function suggest(name: string, names: string[]): string {
  const lastStep = (whole: string): string => whole.split(/::|[\\/]/).at(-1)!;
  const distances = [...new Set(names)].map((each) => ({ each, far: editDistance(lastStep(each), lastStep(name)) }));
  const nearest = distances.sort((a, b) => a.far - b.far).slice(0, SUGGESTIONS);
  return nearest.length > 0 ? `; the nearest names are ${nearest.map(({ each }) => `'${each}'`).join(', ')}` : '';
}
