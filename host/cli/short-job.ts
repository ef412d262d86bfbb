// A build is over before most of V8's optimising would pay, and nearly all that it allocates lives to the end.
import v8 from 'node:v8';

interface Setting {
  flag: string;
  usual: string;
  /** V8 complains of a flag that it doesn't know. This is the last major version that is known to have it. */
  until: number;
}

const SETTINGS: Setting[] = [
  { flag: '--wasm-tiering-budget=1000000000', usual: '--wasm-tiering-budget=1800000', until: 13 },
  { flag: '--wasm-lazy-validation', usual: '--no-wasm-lazy-validation', until: 13 },
  { flag: '--interrupt-budget=600000', usual: '--interrupt-budget=67584', until: 11 },
  { flag: '--semi-space-growth-factor=16', usual: '--semi-space-growth-factor=2', until: 12 },
];

/**
 * Keeps binaryen in V8's baseline compiler. Whatever the budget, V8 otherwise starts to optimise a few huge functions of
 * binaryen's, which takes a quarter of a small build's processor time and ends too late to help.
 */
const BASELINE_ONLY: Setting[] = [
  { flag: '--no-wasm-dynamic-tiering', usual: '--wasm-dynamic-tiering', until: 13 },
  { flag: '--no-wasm-tier-up', usual: '--wasm-tier-up', until: 13 },
];

/** From this length of generated source, optimising binaryen pays. */
const LONG_SOURCE = 1_000_000;

function apply(settings: Setting[], which: 'flag' | 'usual'): void {
  for (const setting of settings)
    if (parseInt(process.versions.v8) <= setting.until) v8.setFlagsFromString(setting[which]);
}

/** Tunes V8 for the compiler while `job` runs. Only the command line may: the settings are the whole process's. */
export async function asShortJob<T>(job: (tuneFor: (sourceLength: number) => void) => Promise<T>): Promise<T> {
  apply([...SETTINGS, ...BASELINE_ONLY], 'flag');
  try {
    return await job((sourceLength) => apply(sourceLength < LONG_SOURCE ? [] : BASELINE_ONLY, 'usual'));
  } finally {
    apply([...SETTINGS, ...BASELINE_ONLY], 'usual');
  }
}
