// In Node, scripts/build/node.mjs puts this in place of compiler/index.ts.
import type * as compiler from '../../compiler/index.js';
import { loadScript, saveBytecode } from './scripts.js';

const loadCompiler = (): Promise<typeof compiler> => loadScript('compiler.js') as Promise<typeof compiler>;

export const check: typeof compiler.check = async (options) => (await loadCompiler()).check(options);

export const compile: typeof compiler.compile = async (options) => {
  const compilation = await (await loadCompiler()).compile(options);
  if (compilation.wasm) await saveBytecode();
  return compilation;
};
