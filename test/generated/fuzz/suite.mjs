// Puts mutated sources through the front end. Each must be accepted, or refused with located errors.
import path from 'node:path';
import esbuild from 'esbuild';
import { Findings, inScratchFolder, range, root } from '../findings.mjs';
import { Random } from '../random.mjs';
import { Supervised } from '../supervised.mjs';
import { mutate } from './mutate.mjs';
import { originals } from './originals.mjs';

const SECONDS = 20;

/** The front end alone isn't part of the package's interface, so it gets a bundle of its own. */
async function bundleFrontEnd(folder) {
  const outfile = path.join(folder, 'front-end.mjs');
  const entryPoints = [path.join(root, 'test/generated/fuzz/stages.ts')];
  await esbuild.build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' });
  return outfile;
}

/** Failures with one signature probably have one cause, so only the first is saved. */
const signatureOf = (problem) =>
  problem
    .split('\n', problem.startsWith('exception') ? 2 : 1)
    .join(' ')
    .replace(/'[^']*'|\d+/g, '');

export function runFuzz({ seed, count, ...reporting }) {
  return inScratchFolder(async (folder) => {
    const findings = new Findings('fuzz', reporting);
    const checker = new Supervised(new URL('check.mjs', import.meta.url), { args: [await bundleFrontEnd(folder)] });
    const pickOriginal = originals();
    const signatures = new Set();
    const tally = { accepted: 0, refused: 0 };
    const byStage = { sitar: 0, cpp: 0, whole: 0 };
    try {
      for (const one of range(seed, count)) {
        const random = new Random(one);
        const textOf = ({ files, target }) => files[target];
        const original = pickOriginal(random);
        const mutant = mutate(random, textOf(original), () => textOf(pickOriginal(random)));
        const files = { ...original.files, [original.target]: mutant };
        const { problem, isAccepted } = await checker.ask({ stage: original.stage, files }, SECONDS);
        byStage[original.stage]++;
        if (!problem) tally[isAccepted ? 'accepted' : 'refused']++;
        else if (!signatures.has(signatureOf(problem))) findings.save(one, { problem, files });
        if (problem && !problem.startsWith('hang')) signatures.add(signatureOf(problem));
        findings.count(1);
        if (findings.isFull) break;
      }
    } finally {
      checker.close();
    }
    return { ...findings.result, ...tally, byStage };
  });
}
