import { compile, formatDiagnostic, load } from '../host/built.js';

export async function build(files, options = {}) {
  const { wasm, diagnostics, sources } = await compile({ files, ...options });
  // A C file that is taken as C++ would pass without testing C.
  if (!wasm || diagnostics.some(({ name }) => name === 'c-as-cpp'))
    throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return { wasm, sources, source: sources['model.ts'] + sources['library.ts'] + sources['startup.ts'] };
}

/** Standard output comes back in Latin-1, a character for each byte. */
export async function run(wasm, { cycles = 100, ...options } = {}) {
  let output = '';
  const onBytes = (channel, bytes) => channel === 1 && (output += Buffer.from(bytes).toString('latin1'));
  const simulation = await load(wasm, { onBytes, input: '', ...options });
  try {
    if (simulation.hasMain) simulation.runMain();
    else await simulation.run(cycles);
    return { output, exitCode: simulation.exitCode };
  } finally {
    await simulation.close();
  }
}

export async function buildAndRun(files, options) {
  return run((await build(files)).wasm, options);
}
