// Makes the rows for the model's own statistics, and for their sums over the elements of arrays.
import { getOrCreate } from '../../../../../common/get-or-create.js';
import type { StatisticKind } from '../../../../../contract/description.js';
import { StudyError } from '../../../api/errors.js';
import type { StatisticsRow } from '../../../api/statistics.js';
import { SUBSCRIPT, isWild, matcherOf, piecesOf } from '../../../design/name-patterns.js';
import { figuresOf } from './figures.js';
import { joinWindows, type Window } from './windows.js';

export interface Identity {
  name: string;
  kind: StatisticKind;
  /** Its unit and its description, as far as it has them. */
  label?: Record<string, string>;
}

export class Rows {
  private readonly patterns: Map<string, (name: string) => string | undefined>;
  private readonly sumsByName = new Map<string, string[]>();

  /** `sums` are the patterns of the option `sum`. */
  constructor(sums: string[]) {
    this.patterns = new Map(sums.map((pattern) => [pattern, namerOfSums(pattern)]));
  }

  /** Refuses a pattern that sums none of these statistics, and leads into none of the containers, which may gain some. */
  check(statistics: string[], containers: string[]): void {
    for (const [pattern, sumOf] of this.patterns)
      if (![...statistics, ...containers].some(sumOf) && !containers.some(leadsInto(pattern)))
        throw new StudyError(
          `'${pattern}' sums nothing; write '[*]' for an array that holds statistics, as in 'TOP.core[*].hits'; formulas aren't summed`,
        );
  }

  *of(windows: Iterable<[Identity, Window]>, cycles: number, isLabelled: boolean): Generator<StatisticsRow> {
    const rowOf = ({ name, kind, label }: Identity, window: Window): StatisticsRow => ({
      name,
      kind,
      values: Object.assign(figuresOf(kind, window, cycles), isLabelled && label),
    });
    const sums = new Map<string, [Identity, Window]>();
    for (const [identity, window] of windows) {
      yield rowOf(identity, window);
      for (const name of this.sumsOf(identity)) {
        const sum = sums.get(name);
        if (sum) sum[1] = joinWindows(identity.kind, sum[1], window);
        else sums.set(name, [{ ...identity, name }, window]);
      }
    }
    for (const [identity, window] of sums.values()) yield rowOf(identity, window);
  }

  /** A sum of ratios would mean nothing, so formulas have none. */
  private sumsOf({ name, kind }: Identity): string[] {
    if (this.patterns.size === 0 || kind === 'formula') return [];
    return getOrCreate(this.sumsByName, name, () => [
      ...new Set([...this.patterns.values()].flatMap((sumOf) => sumOf(name) ?? [])),
    ]);
  }
}

/**
 * The function gives the name of the sum that a statistic goes into, if any: its own name, with `[*]` for each subscript
 * that a wildcard has matched. A pattern also covers all that is within what it names.
 */
function namerOfSums(pattern: string): (name: string) => string | undefined {
  const pieces = piecesOf(pattern);
  const matcher = matcherOf(pattern);
  const subscripts = new RegExp(SUBSCRIPT, 'g');
  return (name) => {
    const parts = matcher.exec(name)?.slice(1);
    const sum = parts
      ?.map((part, index) => (isWild(index) && index < pieces.length ? part.replace(subscripts, '[*]') : part))
      .join('');
    return sum === name ? undefined : sum;
  };
}

/** Tests whether some start of the pattern names a container, so that the rest is for its elements. */
function leadsInto(pattern: string): (container: string) => boolean {
  const starts = Array.from(pattern.matchAll(/[.[]/g), ({ index }) => piecesOf(pattern.slice(0, index)).join(''));
  const matcher = new RegExp(`^(?:${starts.join('|')})$`, 's');
  return (container) => matcher.test(container);
}
