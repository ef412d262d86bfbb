// Prints times as they are taken, and the table of results.
import os from 'node:os';

export function printHeading({ rounds, lastRoundSeconds }) {
  const machine = `${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}`;
  console.log(`${machine}; best of ${lastRoundSeconds < Infinity ? 'up to ' : ''}${rounds}\n`);
}

export function printTimes(title, seconds) {
  const entries = Object.entries(seconds).map(([name, time]) => `${name} ${time.toFixed(3)} s`);
  console.log(`${title}: ${entries.join(', ')}`);
}

export function times(ratio) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

export function verdict(isMet) {
  return isMet ? 'met' : 'MISSED';
}

/** The row of a result that must not exceed `most`. */
export function atMost(title, value, most, show = (seconds) => `${seconds.toFixed(2)} s`) {
  const mark = Number.isNaN(value) ? 'FAILED' : verdict(value <= most);
  return { title, result: show(value), target: `≤ ${show(most)}`, mark };
}

/** As a Markdown table. */
export function printRows(rows) {
  const table = [
    ['Name', 'Measure', 'Result', 'Target', 'Mark'],
    ...rows.map(({ name, title, result = '', target = '', mark = '' }) => [name, title, result, target, mark]),
  ];
  const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  console.log();
  for (const cells of table.toSpliced(1, 0, rule))
    console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
}
