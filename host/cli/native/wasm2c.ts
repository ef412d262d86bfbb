// The command that runs wabt's wasm2c, which is itself compiled to wasm. It recurses into nested blocks on a stack of
// only 64 KiB, which a switch of a few hundred cases overflows. So a short script first moves that stack to the end of a
// larger memory, far beyond what the heap will need. The names of the exports belong to the version in package.json.
import { createRequire } from 'node:module';
import { unlessItFails } from '../../../common/errors.js';
import { PAGE_SIZE } from '../../../contract/sections.js';
import { UsageError } from '../io/report.js';

const LEAST_MEMORY = 128 << 20;
const MOST_MEMORY = 2 ** 31 - PAGE_SIZE;
/** Pages that aren't touched cost nothing. */
const MEMORY_FOR_EACH_BYTE = 500;
/** For the engine's frames. A main thread usually has 8 MiB. */
const ENGINE_STACK_KIBIBYTES = 7000;

/** Gives Node's arguments, which those of wasm2c follow, for a module of this many bytes. */
export function wasm2cCommand(moduleSize: number): string[] {
  const script = unlessItFails(() => createRequire(import.meta.url).resolve('wabt/bin/wasm2c'));
  if (!script) throw new UsageError("native code needs the package 'wabt', which is missing; run 'npm install'");
  const pages = Math.ceil(Math.min(LEAST_MEMORY + MEMORY_FOR_EACH_BYTE * moduleSize, MOST_MEMORY) / PAGE_SIZE);
  const launcher = `const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...given) => {
      const made = await instantiate(...given);
      const { o: memory, r: allocateOnStack } = made.instance.exports;
      memory.grow(${pages} - memory.grow(0));
      allocateOnStack(allocateOnStack(0) - memory.buffer.byteLength);
      return made;
    };
    require(process.argv[1]);`;
  return [`--stack-size=${ENGINE_STACK_KIBIBYTES}`, '--eval', launcher, '--', script];
}
