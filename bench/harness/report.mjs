import os from 'node:os';

export function printHeading({ rounds }) {
  console.log(
    `${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}; best of ${rounds}\n`,
  );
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
