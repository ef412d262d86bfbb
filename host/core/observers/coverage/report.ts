// Turns the counters of contract/coverage.ts into the coverage of each file, and that into lcov's text.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { Description } from '../../../../contract/description.js';
import type { Coverage, FileCoverage } from '../../api/coverage.js';

/** What is known of one file so far. The instances of a template add to the same entries. */
interface Tally {
  lines: Map<number, number>;
  functions: Map<string, FileCoverage['functions'][number]>;
  decisions: Map<string, { line: number; column: number; order: number; counts: number[] }>;
}

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

export function coverageOf({ coverage, files, sites }: Description, counts: number[]): Coverage {
  const tallies = new Map<string, Tally>();
  const locate = (site: number): Tally & { line: number; column: number } => {
    const [file, line, column] = sites[site];
    const newTally = (): Tally => ({ lines: new Map(), functions: new Map(), decisions: new Map() });
    return { ...getOrCreate(tallies, files[file], newTally), line, column };
  };
  for (const [site, ...counters] of coverage!.lines) {
    const { lines, line } = locate(site);
    lines.set(line, (lines.get(line) ?? 0) + counters.reduce((most, counter) => Math.max(most, counts[counter]), 0));
  }
  for (const [site, counter, name] of coverage!.functions) {
    const { functions, line } = locate(site);
    getOrCreate(functions, `${line} ${name}`, () => ({ name, line, count: 0 })).count += counts[counter];
  }
  for (const [site, order, first, outcomes] of coverage!.decisions) {
    const { decisions, line, column } = locate(site);
    const decision = getOrCreate(decisions, `${line} ${column} ${order}`, () => ({ line, column, order, counts: [] }));
    for (let outcome = 0; outcome < outcomes; outcome++)
      decision.counts[outcome] = (decision.counts[outcome] ?? 0) + counts[first + outcome];
  }
  return [...tallies].map(([file, tally]) => fileCoverage(file, tally)).sort((a, b) => (a.file < b.file ? -1 : 1));
}

function fileCoverage(file: string, { lines, functions, decisions }: Tally): FileCoverage {
  const inOrder = [...decisions.values()].sort((a, b) => a.line - b.line || a.column - b.column || a.order - b.order);
  // A condition may go on over lines on which no statement starts. Such a line runs as often as its first decision.
  for (const { line, counts } of inOrder) if (!lines.has(line)) lines.set(line, sum(counts));
  return {
    file,
    lines: [...lines].map(([line, count]) => ({ line, count })).sort((a, b) => a.line - b.line),
    functions: [...functions.values()].sort((a, b) => a.line - b.line || (a.name < b.name ? -1 : 1)),
    decisions: inOrder.map(({ line, counts }) => ({ line, counts })),
  };
}

/** The text of a tracefile, as `genhtml` and `lcov` read it. */
export function lcovText(coverage: Coverage): string {
  return coverage.map((own) => `${recordOf(own).join('\n')}\n`).join('');
}

function recordOf({ file, lines, functions, decisions }: FileCoverage): string[] {
  const totals = (kind: string, counts: number[]): string[] => [
    `${kind}F:${counts.length}`,
    `${kind}H:${counts.filter((count) => count > 0).length}`,
  ];
  // To lcov, a comma ends a name, and functions with one name are one function.
  const uses = new Map<string, number>();
  for (const { name } of functions) uses.set(name, (uses.get(name) ?? 0) + 1);
  const names = functions.map(({ name, line }) => name.replaceAll(',', ';') + (uses.get(name)! > 1 ? `@${line}` : ''));
  const blocks = new Map<number, number>();
  const branches = decisions.flatMap(({ line, counts }) => {
    const block = blocks.get(line) ?? 0;
    blocks.set(line, block + 1);
    return counts.map((count, outcome) => `BRDA:${line},${block},${outcome},${sum(counts) > 0 ? count : '-'}`);
  });
  return [
    'TN:',
    `SF:${file.replace(/[\r\n]/g, '?')}`,
    ...functions.map(({ line }, index) => `FN:${line},${names[index]}`),
    ...functions.map(({ count }, index) => `FNDA:${count},${names[index]}`),
    ...totals(
      'FN',
      functions.map(({ count }) => count),
    ),
    ...branches,
    ...totals(
      'BR',
      decisions.flatMap(({ counts }) => counts),
    ),
    ...lines.map(({ line, count }) => `DA:${line},${count}`),
    ...totals(
      'L',
      lines.map(({ count }) => count),
    ),
    'end_of_record',
  ];
}
