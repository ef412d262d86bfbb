// Compiles a large program function by function, so that the next build can reuse all that an edit hasn't changed.
//
// One run of `asc` compiles the texts from emit/separate.ts that no earlier build has. A second compiles the kernel, and
// every function's code is then put into that module. What a text compiles to must not depend on the other texts in its
// run, or a rebuild would differ from a fresh build.
import { ENTRY_FILE, isGenerated } from '../emit/files.js';
import {
  declarePlaceholder,
  numberPlaceholder,
  SEPARATE_MODULE,
  symbolOf,
  type SeparateFunction,
  type SeparateProgram,
} from '../emit/separate.js';
import type { FunctionStore } from '../options.js';
import { functionsOf } from './branches.js';
import type { Finished, Finishing, Tools } from './finish.js';
import type { Module } from './load-toolchain.js';
import {
  bodiesIn,
  makeRelocatable,
  relocate,
  withBodies,
  type Body,
  type Relocatable,
  type Resolution,
} from './relocatable.js';

/** Runs `asc` on this entry file, and on the target's own if `isWhole`. */
export type Compile = (entry: string, isWhole: boolean, steps: Partial<Finishing>) => Promise<Finished>;

/** Starts the names of exports that only keep something in the module for a while. */
const KEPT = '__kept_';
/** The kernel's small functions have been inlined into each other by then, so the limit is above the usual one. */
const LARGEST_INLINED = 6;

export async function compileSeparately(
  program: SeparateProgram,
  compile: Compile,
  describe: Finishing['describe'],
  store: FunctionStore | undefined,
): Promise<Finished> {
  const defined = program.functions.filter(({ imported }) => imported === undefined);
  const distinct = [...new Map(defined.map((own) => [own.text, own])).values()];
  const earlier = store?.load() as Map<string, Relocatable> | undefined;
  const missing = distinct.filter(({ text }) => !earlier?.has(text));
  const fresh = missing.length > 0 ? await compileTexts(program, missing, compile, describe) : undefined;
  const compiled = new Map(distinct.map(({ text }) => [text, (fresh?.get(text) ?? earlier?.get(text)) as Relocatable]));
  if (fresh) await store?.save(compiled);
  return linkWithKernel(program, compiled, compile);
}

async function compileTexts(
  { opening }: SeparateProgram,
  functions: SeparateFunction[],
  compile: Compile,
  describe: Finishing['describe'],
): Promise<Map<string, Relocatable>> {
  const bySymbol = new Map(functions.map((own, index) => [symbolOf(`_t${index}`), own]));
  const placeholders = new Set(functions.flatMap((own) => [...placeholdersOf(own).keys()]));
  const texts = functions.map(({ text }, index) => `export function _t${index}${text}`);
  const module = await compile([opening, ...[...placeholders].map(declarePlaceholder), ...texts].join('\n'), false, {
    describe: (name) => describe(bySymbol.get(name)?.symbol ?? name),
    beforePasses: settleKernel,
  });
  const bodies = bodiesIn(module.code, module.marks, module);
  return new Map(
    [...bySymbol].map(([symbol, { text }]) => [text, makeRelocatable(bodies.get(symbol) as Body, module)]),
  );
}

/**
 * Keeps the texts from affecting each other through the kernel. An exported function isn't inlined for having only one
 * caller. And binaryen puts off inlining a function into which it has just inlined another, so the kernel goes first.
 */
function settleKernel({ binaryen, module, optimize }: Tools): void {
  const { Function } = binaryen;
  module.runPasses(['remove-unused-module-elements']);
  const defined = functionsOf(module).filter((own) => Function.getBody(own));
  const generated = defined.filter((own) => isGenerated(Function.getName(own)));
  const kernel = defined.filter((own) => !isGenerated(Function.getName(own)));
  for (const name of kernel.map((own) => Function.getName(own))) module.addFunctionExport(name, KEPT + name);
  const bodies = generated.map((own) => Function.getBody(own));
  for (const own of generated) Function.setBody(own, module.unreachable());
  binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
  for (let round = 0; round < 2; round++) {
    module.runPasses(['inlining']);
    kernel.forEach(optimize);
  }
  generated.forEach((own, index) => Function.setBody(own, bodies[index]));
}

async function linkWithKernel(
  { functions, startup }: SeparateProgram,
  compiled: Map<string, Relocatable>,
  compile: Compile,
): Promise<Finished> {
  const called = new Set([...compiled.keys()].flatMap((text) => text.match(/(?<=\bkernel\.)\w+/g) ?? []));
  // The comments are for standard-library.ts, which looks for calls of the kernel.
  const exported = [...called].map((name) => `${name} as ${KEPT}${name} /* kernel.${name}() */`);
  const needed = new Set([...compiled.values()].flatMap(({ symbols }) => symbols.filter((name) => !isGenerated(name))));
  const module = await compile(`${startup}\nexport { ${exported.join(', ')} } from './kernel-as/index';`, true, {
    beforePasses({ module }) {
      for (const name of called) module.removeExport(KEPT + name);
      for (const name of needed)
        if (module.getGlobal(name)) module.addGlobalExport(name, KEPT + name);
        else if (module.getFunction(name)) module.addFunctionExport(name, KEPT + name);
        else throw new Error(`the kernel lacks '${name}'`);
    },
    afterPasses(tools) {
      for (const name of needed) tools.module.removeExport(KEPT + name);
      addEmptyFunctions(tools, functions);
    },
  });

  const indices = new Map([module.functions, module.globals].flatMap((list) => list.map((name, at) => [name, at])));
  const indexOf = (symbol: string): Resolution => {
    const index = indices.get(symbol);
    if (index === undefined) throw new Error(`nothing defines '${symbol}'`);
    return { index };
  };
  const bodies = bodiesIn(module.code, module.marks, module);
  for (const own of functions.filter(({ imported }) => imported === undefined)) {
    const meanings = new Map([...placeholdersOf(own)].map(([name, meaning]) => [symbolOf(name), meaning]));
    const resolve = (symbol: string): Resolution => {
      const meaning = meanings.get(symbol) ?? symbol;
      return typeof meaning === 'number' ? { constant: meaning } : indexOf(meaning);
    };
    bodies.set(own.symbol, relocate(compiled.get(own.text) as Relocatable, resolve));
  }
  const code = withBodies(
    module.code,
    [...bodies.values()].map((body) => body.code),
  );
  if (!WebAssembly.validate(code as BufferSource)) throw new Error(`the functions don't fit ${ENTRY_FILE}'s module`);
  return { ...module, code, marks: [...bodies.values()].map(({ marks }) => marks) };
}

/** What each stands for: a number, or a function's symbol. */
function placeholdersOf({ numbers, callees }: SeparateFunction): Map<string, number | string> {
  return new Map<string, number | string>([
    ...numbers.map((number, index) => [numberPlaceholder(index), number] as const),
    ...callees.map(({ placeholder, symbol }) => [placeholder, symbol] as const),
  ]);
}

/** They take the place of the imports through which the kernel calls some of them. binaryen then numbers them all. */
function addEmptyFunctions({ binaryen, module }: Tools, functions: SeparateFunction[]): void {
  for (const name of importsFrom(SEPARATE_MODULE, binaryen, module)) module.removeFunction(name);
  for (const { symbol, parameters, result, imported } of functions) {
    const taken = binaryen.createType(parameters.map((type) => binaryen[type]));
    const given = binaryen[result ?? 'none'];
    if (imported === undefined) module.addFunction(symbol, taken, given, [], module.unreachable());
    else module.addFunctionImport(symbol, 'model', imported, taken, given);
  }
}

function importsFrom(source: string, binaryen: Tools['binaryen'], module: Module): string[] {
  return functionsOf(module)
    .map((own) => binaryen.getFunctionInfo(own))
    .flatMap((own) => (own.module === source ? own.name : []));
}
