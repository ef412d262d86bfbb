// The words with which the kernel's and the library's declarations say what they do, as in
// `[[sitar::effect("pure"), sitar::effect("clock")]] unsigned long __kernel_now();`. The analyses and the optimiser read
// these and never a name, so nothing that a user calls a function or a member can change a result. The attribute counts
// only in the library's own files.

/** What the sharing analysis takes a function to do, in place of reading its body. */
const SHARING_EFFECTS = [
  /** It reads only the model's structure, which doesn't change during the run. */
  'name',
  /** It gives the module that contains the object. */
  'parent',
  /** It gives the phase of a time. */
  'phase',
  /** It uses a port's net from the reader's end, the writer's end, or either. */
  'read_port',
  'write_port',
  'any_port',
  /** It fills its other arguments from a token's bytes. */
  'unpack',
  /** It shows the value of a pointer. */
  'address',
  /** It sets, or reads, the flag that stops the simulation. */
  'stop',
  'read_stop',
  /** It calls the host. */
  'host',
  /** It can reach any module. */
  'everything',
] as const;

/** What the back end may assume of a kernel function or of a library class's member. `ir/ir.ts` explains each. */
const BACK_END_EFFECTS = [
  'pure',
  'clock',
  'varying',
  'slow',
  'keeps_memory',
  'bookkeeping',
  'watches_net',
  'blames_caller',
  'unaliased',
  'volatile',
  'token_ring',
  'progress',
] as const;

/** How a library function stands to the floating-point environment: see include/__float_environment.h. */
const FLOAT_EFFECTS = [
  /** A model that can reach it observes the rounding mode, or the exception flags. */
  'sets_rounding',
  'reads_flags',
  /** In a model that observes the mode, or the flags, its namesake in `__with_environment` runs in its place. */
  'follows_rounding',
  'raises_flags',
  /** Its own operations on `float` and `double` stay wasm's, which ignore the mode and raise no flag. */
  'native_floats',
] as const;

export type SharingEffect = (typeof SHARING_EFFECTS)[number];
export type Effect = SharingEffect | (typeof BACK_END_EFFECTS)[number] | (typeof FLOAT_EFFECTS)[number];

interface Marked {
  marks?: { effects?: ReadonlySet<Effect> };
}

const ALL_EFFECTS: readonly string[] = [...SHARING_EFFECTS, ...BACK_END_EFFECTS, ...FLOAT_EFFECTS];

export const isEffect = (word: string): word is Effect => ALL_EFFECTS.includes(word);

export const hasEffect = ({ marks }: Marked, effect: Effect): boolean => marks?.effects?.has(effect) === true;

export function sharingEffectOf(declared: Marked): SharingEffect | undefined {
  return declared.marks?.effects && SHARING_EFFECTS.find((effect) => hasEffect(declared, effect));
}
