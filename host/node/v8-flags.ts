// All of V8's flags that we set. They are the whole process's, so only the command line sets them.
//
// V8 doesn't promise that a flag can change after start-up. It then no longer applies the other flags that one implies,
// and some of the mixtures that result crash. So each flag is listed with all that it implies, and only for the
// versions of Node on which it has been tried: a later one runs with V8's defaults. test/nodes checks both rules.
import v8 from 'node:v8';
import vm from 'node:vm';
import { COMPILATION_HINTS_SECTION } from '../../contract/sections.js';

export const NEWEST_TESTED_NODE = 26;

interface Setting {
  flag: string;
  /** V8's default, for a flag that is set only for a while. */
  usual?: string;
  /** The first and the last major version of Node that it is set on. */
  from?: number;
  until?: number;
}

const LAST_WITH_COMPILATION_HINTS = 22;
/** Later versions follow a module's branch hints without being asked. */
const BRANCH_HINTS: Setting = { flag: '--experimental-wasm-branch-hinting', until: 24 };

const SETTINGS = {
  /** A build ends before most optimising would pay, and keeps nearly all that it allocates. */
  build: [
    // These two keep binaryen in the baseline compiler. Otherwise V8 optimises a few huge functions, which takes a
    // quarter of a small build's processor time and gains little even in a large one.
    { flag: '--no-wasm-dynamic-tiering', usual: '--wasm-dynamic-tiering' },
    { flag: '--no-wasm-tier-up', usual: '--wasm-tier-up' },
    { flag: '--wasm-lazy-validation', usual: '--no-wasm-lazy-validation' },
    { flag: '--interrupt-budget=600000', usual: '--interrupt-budget=67584', until: 20 },
    { flag: '--semi-space-growth-factor=16', usual: '--semi-space-growth-factor=2', until: 23 },
  ],
  /** V8 doesn't swap a running loop for its optimised version, so a model's `main` would never reach full speed. */
  run: [
    // The first two rely on the baseline compiler, which the third turns off.
    { flag: '--no-wasm-deopt', from: 24 },
    { flag: '--no-wasm-dynamic-tiering' },
    { flag: '--no-liftoff' },
    BRANCH_HINTS,
  ],
  /** The model says which functions may run for long. The others start at once, and are optimised on another core. */
  hintedRun: [{ flag: '--experimental-wasm-compilation-hints', until: LAST_WITH_COMPILATION_HINTS }, BRANCH_HINTS],
  collection: [{ flag: '--expose-gc' }],
} satisfies Record<string, Setting[]>;

export function settingsFor(purpose: keyof typeof SETTINGS, node = parseInt(process.versions.node)): Setting[] {
  const settings: Setting[] = SETTINGS[purpose];
  return settings.filter(({ from = 0, until = NEWEST_TESTED_NODE }) => node >= from && node <= until);
}

/** Tunes V8 for the compiler while `job` runs. */
export async function asShortJob<T>(job: () => Promise<T>): Promise<T> {
  for (const { flag } of settingsFor('build')) v8.setFlagsFromString(flag);
  try {
    return await job();
  } finally {
    for (const { usual } of settingsFor('build')) v8.setFlagsFromString(usual!);
    if (isOptimising) optimiseFromTheStart();
  }
}

let isOptimising = false;

/** Has each wasm function optimised when it is first called. That slows the compiler's own wasm, so build first. */
export function optimiseFromTheStart(): void {
  isOptimising = true;
  for (const { flag } of settingsFor('run')) v8.setFlagsFromString(flag);
}

/** Sets the flags for a process that runs this model once. Build first, as for `optimiseFromTheStart`. */
export function tuneForOneRun(wasm: Uint8Array | undefined): void {
  const hasHints = wasm && Buffer.from(wasm.buffer, wasm.byteOffset, wasm.length).includes(COMPILATION_HINTS_SECTION);
  if (!hasHints || parseInt(process.versions.node) > LAST_WITH_COMPILATION_HINTS) return optimiseFromTheStart();
  for (const { flag } of settingsFor('hintedRun')) v8.setFlagsFromString(flag);
}

export function collectGarbage(): void {
  for (const { flag } of settingsFor('collection')) v8.setFlagsFromString(flag);
  const collect = vm.runInNewContext('globalThis.gc') as (() => void) | undefined;
  collect?.();
  // Buffers are freed in the background, and the next collection waits for that.
  collect?.();
}
