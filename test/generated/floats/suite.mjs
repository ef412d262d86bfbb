// Builds the floating-point programs of test/programs with more operands, and compares their digests with g++'s.
import path from 'node:path';
import { dist, Findings, firstDifference, inScratchFolder, root } from '../findings.mjs';
import { outputOf } from '../oracle.mjs';

const PROGRAMS = ['floats-arithmetic', 'floats-functions', 'floats-text'];

/** For one run, which then ends well within `outputOf`'s time limit. */
const MOST_OPERANDS = 25_000;

async function check(folder, name, defines) {
  const source = path.join(root, 'test/programs', `${name}.cpp`);
  await outputOf(folder, 'g++', '-std=gnu++17', '-O2', '-w', ...defines, source, '-lquadmath', '-o', 'oracle');
  const expected = await outputOf(folder, path.join(folder, 'oracle'));
  const actual = await outputOf(folder, process.execPath, path.join(dist, 'sitar.js'), 'run', ...defines, source);
  const difference = firstDifference(expected, actual);
  const files = { 'expected.txt': expected, 'actual.txt': actual };
  return difference && { problem: `with ${defines.join(' ')}, ${difference}`, files };
}

export async function runFloats({ seed, count, ...reporting }) {
  const findings = new Findings('floats', reporting);
  for (let done = 0; done < count && !findings.isFull; done += MOST_OPERANDS) {
    const operands = Math.min(MOST_OPERANDS, count - done);
    const defines = [`-DSEED=${seed + done}`, `-DOPERANDS=${operands}`];
    for (const name of PROGRAMS) {
      const failure = await inScratchFolder((folder) => check(folder, name, defines));
      if (failure) findings.save(`${name}-${seed + done}`, failure);
    }
    findings.count(operands);
  }
  return findings.result;
}
