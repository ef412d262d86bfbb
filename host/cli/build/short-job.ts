// A build is over before most of V8's optimising would pay, and nearly all that it allocates lives to the end.
import v8 from 'node:v8';

interface Setting {
  flag: string;
  usual: string;
  /** V8 complains of a flag that it doesn't know. This is the last major version that is known to have it. */
  until: number;
}

const SETTINGS: Setting[] = [
  // These two keep binaryen in the baseline compiler. Whatever its budget, V8 would optimise a few huge functions, which
  // takes a quarter of a small build's processor time and gains little even in a large one.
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
