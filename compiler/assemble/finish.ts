// Takes the module that `asc` has made to valid, optimised wasm: it makes the branches, and runs binaryen's passes.
// The engine's own validator checks the module after each step.
import { InternalError } from '../source/compile-error.js';
import { type Accessors, functionsOf, makeBranches, MARKER_MODULE } from './branches.js';
import { withBranchHints } from './hints.js';
import type { Binaryen, Module } from './load-toolchain.js';

/** What is known of a function for which `asc` has this name. */
export type Describe = (internalName: string) => ConstructorParameters<typeof InternalError>[1];

export interface Finished {
  code: Uint8Array;
  /** `asc`'s name for each function, by its index. */
  functions: string[];
}

/**
 * These do nearly all that binaryen's whole pipeline would, in much less time. `inlining` is needed because `asc` makes a
 * call of every access to a kernel class's field.
 */
const PASSES = [
  'remove-unused-module-elements',
  'inlining',
  'precompute',
  'optimize-instructions',
  'simplify-locals',
  'vacuum',
  'remove-unused-brs',
  'remove-unused-names',
  'merge-blocks',
  'coalesce-locals',
  'vacuum',
  'reorder-locals',
];

export interface Finishing {
  describe: Describe;
  /** Runs binaryen's whole pipeline as well. */
  optimizesFully?: boolean;
}

export function finish(tools: Binaryen, module: Module, { describe, optimizesFully }: Finishing): Finished {
  const binaryen = tools as Binaryen & Accessors;
  const validated = (pass: string): Uint8Array => {
    const code = module.emitBinary();
    if (WebAssembly.validate(code as BufferSource)) return code;
    throw new InternalError(pass, describe(invalidFunction(binaryen, module)), "its wasm isn't valid");
  };
  makeBranches(binaryen, module);
  configure(binaryen, 0);
  validated('asc');
  module.runPasses(PASSES);
  if (optimizesFully) {
    configure(binaryen, 3);
    module.optimize();
  }
  const functions = functionsOf(module).map((own) => binaryen.getFunctionInfo(own));
  if (functions.some((own) => own.module === MARKER_MODULE)) throw new Error('a marker of control flow is left');
  // The binary format numbers the imports first.
  const imported = functions.filter((own) => own.module);
  const ordered = [...imported, ...functions.filter((own) => !own.module)];
  return { code: withBranchHints(validated('binaryen'), imported.length), functions: ordered.map(({ name }) => name) };
}

/** The settings are global, and `asc` changes them, so each that matters is set for every module. */
function configure(binaryen: Binaryen, optimizeLevel: number): void {
  binaryen.setOptimizeLevel(optimizeLevel);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(false);
  // It would change NaNs and the signs of zeros.
  binaryen.setFastMath(false);
  binaryen.setAlwaysInlineMaxSize(2);
  binaryen.setFlexibleInlineMaxSize(65);
  // A larger function keeps its own name in a profile, and is compiled by the engine only if it runs.
  binaryen.setOneCallerInlineMaxSize(80);
  binaryen.setAllowInliningFunctionsWithLoops(false);
}

/** Empties all the functions of an invalid module, and fills each again in turn. The engine's message may name none. */
function invalidFunction({ Function }: Binaryen & Accessors, module: Module): string {
  const defined = functionsOf(module).filter((own) => Function.getBody(own));
  const bodies = defined.map((own) => Function.getBody(own));
  for (const own of defined) Function.setBody(own, module.unreachable());
  const invalid = defined.find((own, index) => {
    Function.setBody(own, bodies[index]);
    const isValid = WebAssembly.validate(module.emitBinary() as BufferSource);
    Function.setBody(own, module.unreachable());
    return !isValid;
  });
  return invalid ? Function.getName(invalid) : 'the module';
}
