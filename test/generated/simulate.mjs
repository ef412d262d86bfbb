// A supervised process that builds a model and runs it, through the package's public interface.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { dist } from './findings.mjs';
import { runEmbedded } from './models/drivers.mjs';
import { runOnRanks } from './on-ranks.mjs';
import { serve } from './supervised.mjs';

const { compile, explain, formatDiagnostic, load } = await import(pathToFileURL(path.join(dist, 'index.js')).href);

/** `slices` are the cycles of successive calls of `run`. `members` are read at the end. */
async function run(wasm, { options, slices, members = [] }) {
  let output = '';
  let simulation;
  try {
    const onOutput = (text) => (output += text);
    simulation = await load(wasm, { ...options, exactWorkers: true, onOutput, onNote() {} });
    if (simulation.hasMain) {
      simulation.runMain();
      return { output };
    }
    for (const cycles of slices) await simulation.run(cycles);
    const values = members.map((name) => simulation.get(name));
    simulation.finish();
    return { output, values };
  } catch (error) {
    return { output, problem: `the run failed: ${error.stack}` };
  } finally {
    await simulation?.close();
  }
}

/** The last build. A job without `files` runs it, so that a run can have a shorter time limit than a build. */
let wasm;

serve(async ({ files, runs = [], explains, target }) => {
  if (files) {
    const compilation = await compile({ files, target, verify: true });
    // A C file that is taken as C++ would pass without testing C.
    const errors = compilation.diagnostics.filter(({ severity, name }) => severity === 'error' || name === 'c-as-cpp');
    wasm = compilation.wasm;
    if (!wasm || errors.length > 0) return { problem: `the build failed: ${errors.map(formatDiagnostic).join('\n')}` };
  }
  const results = [];
  for (const one of runs) results.push(await (target ? runEmbedded : one.ranks ? runOnRanks : run)(wasm, one));
  return { results, explanation: explains && (await explain(wasm)) };
});
