// Takes the module that `asc` has made to valid, optimised wasm: it makes the branches, and runs binaryen's passes.
// The engine's own validator checks the module after each step.
import { splitOffLast } from '../../common/wasm-format.js';
import { InternalError } from '../source/compile-error.js';
import { type Accessors, functionsOf, makeBranches, MARKER_MODULE } from './branches.js';
import { readMarks, setLocations, type LineMarks } from './line-marks.js';
import type { Binaryen, Module } from './load-toolchain.js';
import type { NotedLines } from './noted-lines.js';
import type { Symbols } from './relocatable.js';

/** What is known of a function for which `asc` has this name. */
export type Describe = (internalName: string) => ConstructorParameters<typeof InternalError>[1];

export interface Finished extends Symbols {
  code: Uint8Array;
  /** For each function that the module defines. */
  marks: LineMarks[];
}

export interface Tools {
  binaryen: Binaryen & Accessors;
  module: Module;
  /** Runs the passes that work within a function on this one. */
  optimize(own: number): void;
}

/**
 * These do nearly all that binaryen's whole pipeline would, in much less time. `inlining` is needed because `asc` makes a
 * call of every access to a kernel class's field.
 */
const MODULE_PASSES = ['remove-unused-module-elements', 'inlining'];
const FUNCTION_PASSES = [
  'precompute',
  'optimize-instructions',
  'simplify-locals',
  'vacuum',
  'remove-unused-brs',
  'remove-unused-names',
  'merge-blocks',
  // It drops unused locals, and the next takes time for each pair of those that are left.
  'reorder-locals',
  'coalesce-locals',
  'vacuum',
  'reorder-locals',
];

/**
 * In a function of more statements than this, the passes that take more than linear time are left out. The whole of
 * `simplify-locals` could also join them into one expression, too deep for binaryen's stack.
 */
const LONG_FUNCTION = 2000;
const LONG_FUNCTION_PASSES = [
  'precompute',
  'optimize-instructions',
  'simplify-locals-notee-nostructure',
  'reorder-locals',
  'coalesce-locals',
  'vacuum',
];

/** binaryen writes a source map only together with a section that names its file. */
const [SOURCE_MAP_NAME, SOURCE_MAP_SECTION] = ['unused', 'sourceMappingURL'];

export interface Finishing {
  describe: Describe;
  /** Runs binaryen's whole pipeline as well. */
  optimizesFully?: boolean;
  beforePasses?(tools: Tools): void;
  afterPasses?(tools: Tools): void;
}

export function finish(tools: Binaryen, module: Module, finishing: Finishing, noted: NotedLines = new Map()): Finished {
  const { describe, optimizesFully } = finishing;
  const binaryen = tools as Binaryen & Accessors;
  const validated = (pass: string, code: Uint8Array): Uint8Array => {
    if (WebAssembly.validate(code as BufferSource)) return code;
    throw new InternalError(pass, describe(invalidFunction(binaryen, module)), "its wasm isn't valid");
  };
  const lengths = makeBranches(binaryen, module, noted);
  configure(binaryen, 0);
  validated('asc', module.emitBinary());
  setLocations(module, noted);
  const optimize = (own: number): void => {
    const isLong = (lengths.get(binaryen.Function.getName(own)) ?? 0) > LONG_FUNCTION;
    if (binaryen.Function.getBody(own))
      module.runPassesOnFunction(own, isLong ? LONG_FUNCTION_PASSES : FUNCTION_PASSES);
  };
  finishing.beforePasses?.({ binaryen, module, optimize });
  module.runPasses(MODULE_PASSES);
  functionsOf(module).forEach(optimize);
  finishing.afterPasses?.({ binaryen, module, optimize });
  if (optimizesFully) {
    configure(binaryen, 3);
    module.optimize();
  }
  const functions = functionsOf(module).map((own) => binaryen.getFunctionInfo(own));
  if (functions.some((own) => own.module === MARKER_MODULE)) throw new Error('a marker of control flow is left');
  const globals = Array.from({ length: module.getNumGlobals() }, (_, index) =>
    binaryen.getGlobalInfo(module.getGlobalByIndex(index)),
  );
  const { binary, sourceMap } = module.emitBinary(SOURCE_MAP_NAME);
  const code = validated('binaryen', splitOffLast(binary, SOURCE_MAP_SECTION).before);
  const marks = readMarks(code, sourceMap as string, noted);
  return { code, marks, functions: namesByIndex(functions), globals: namesByIndex(globals) };
}

/** The binary format numbers the imports first. */
function namesByIndex(items: { name: string; module: string | null }[]): string[] {
  return [...items.filter((own) => own.module), ...items.filter((own) => !own.module)].map(({ name }) => name);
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
