import path from 'node:path';
import { defineConfig } from 'vitest/config';

/** `npm run test:slow` runs these. */
export const SLOW = [
  'test/analysis/allocators.test.ts',
  'test/analysis/exceptions.test.ts',
  'test/analysis/features.test.ts',
  'test/analysis/own-main.test.ts',
  'test/analysis/phases.test.ts',
  'test/analysis/text.test.ts',
  'test/analysis/warnings.test.ts',
  'test/backtrace/command-line.test.ts',
  'test/checked/combined.test.ts',
  'test/compiler/back-end.test.ts',
  'test/compiler/exceptions.test.ts',
  'test/compiler/large.test.ts',
  'test/compiler/probed-cases.test.ts',
  'test/compiler/sleep-together.test.ts',
  'test/debug/commands.test.ts',
  'test/debug/time-travel.test.ts',
  'test/debug/values.test.ts',
  'test/editor/debug-adapter.test.ts',
  'test/editor/server.test.ts',
  'test/embed/assemblyscript.test.ts',
  'test/embed/examples.test.ts',
  'test/embed/lean-library.test.ts',
  'test/front/check.test.ts',
  'test/front/headers.test.ts',
  'test/host/completion.test.ts',
  'test/host/failures.test.ts',
  'test/host/full-disk.test.ts',
  'test/host/own-main.test.ts',
  'test/host/settings.test.ts',
  'test/host/surroundings.test.ts',
  'test/host/watch-files.test.ts',
  'test/host/workflow.test.ts',
  'test/language/typed-misuse.test.ts',
  'test/native/executable.test.ts',
  'test/native/library.test.ts',
  'test/robust/limits.test.ts',
  'test/stuck/command-line.test.ts',
  'test/studies/checkpoints.test.ts',
  'test/studies/coverage.test.ts',
  'test/studies/failed-runs.test.ts',
  'test/studies/own-main.test.ts',
  'test/studies/restored-files.test.ts',
  'test/sweep/graph.test.ts',
  'test/sweep/parameters.test.ts',
  'test/sweep/study.test.ts',
  'test/sweep/sweep.test.ts',
];

/** `npm run test:corpus` runs these. They build or check programs by the hundred, for which CI has no time. */
export const CORPUS = [
  'test/analysis/addresses.test.ts',
  'test/analysis/memory.test.ts',
  'test/compiler/floats.test.ts',
  'test/compiler/late-headers.test.ts',
  'test/compiler/programs.test.ts',
  'test/generated/generated.test.ts',
  'test/slow-cases.test.ts',
];

/** npm puts the `wasm2c` of our package wabt first. An embedded model needs the system's, whose runtime is installed. */
const PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => !folder.endsWith(path.join('node_modules', '.bin')))
  .join(path.delimiter);

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['test/docs/**', 'test/libraries/**', 'test/long/**', 'test/mpi/**', 'test/nodes/**', ...SLOW, ...CORPUS],
    // Processes rather than threads, because cases change the working directory.
    pool: 'forks',
    // A process keeps the compiler loaded and warm from one file to the next, so a file must undo what it changes.
    isolate: false,
    // Tests leave the user's build cache alone, and verify the IR after every pass.
    env: { SITAR_CACHE: 'off', SITAR_VERIFY: '1', PATH },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the built package itself, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
