// V8's flags for a build, which ends before most optimising would pay, and keeps nearly all that it allocates.
import v8 from 'node:v8';

interface Setting {
  flag: string;
  usual: string;
  /** The last major version of V8 that is known to have the flag. V8 complains of one that it doesn't have. */
  until: number;
}

const SETTINGS: Setting[] = [
  // These two keep binaryen in the baseline compiler. Otherwise V8 optimises a few huge functions, which takes a
  // quarter of a small build's processor time and gains little even in a large one.
  { flag: '--no-wasm-dynamic-tiering', usual: '--wasm-dynamic-tiering', until: 13 },
  { flag: '--no-wasm-tier-up', usual: '--wasm-tier-up', until: 13 },
  { flag: '--wasm-lazy-validation', usual: '--no-wasm-lazy-validation', until: 13 },
  { flag: '--interrupt-budget=600000', usual: '--interrupt-budget=67584', until: 11 },
  { flag: '--semi-space-growth-factor=16', usual: '--semi-space-growth-factor=2', until: 12 },
];

/** Tunes V8 for the compiler while `job` runs. Only the command line may: the settings are the whole process's. */
export async function asShortJob<T>(job: () => Promise<T>): Promise<T> {
  const known = SETTINGS.filter(({ until }) => parseInt(process.versions.v8) <= until);
  for (const { flag } of known) v8.setFlagsFromString(flag);
  try {
    return await job();
  } finally {
    for (const { usual } of known) v8.setFlagsFromString(usual);
  }
}
