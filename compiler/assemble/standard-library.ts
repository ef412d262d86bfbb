// asc parses all of its standard library for every program, which takes longer than compiling a small model.
import { kernel } from '../assets.generated.js';

type Library = Record<string, string>;

/** What asc itself, the kernel and generated code refer to. */
const NEEDED = 'builtins memory rt number diagnostics atomics object string function math vector'.split(' ');
/** What those import, and never call for us. */
const UNUSED = 'util/string util/number util/memory'.split(' ');

/** Enough for literals. */
const BARE_STRING = `@final export abstract class String {
  get length(): i32 { return load<i32>(changetype<usize>(this) - 4) >> 1; }
}
export type string = String;`;

/** Over a third of the built-in declarations. The kernel's meters need only those of `v128`, which come before. */
const VECTOR_BUILTINS = /^@builtin\nexport declare function i8x16\([^]*(?=^@final\nexport abstract class i31)/m;

const EXPORTED_NAME = /^export (?:const enum|const|function|class|namespace|enum|let) (\w+)/gm;

/** Runs `action` with no more in asc's `library` than `source` needs. A use of the rest is a compile error. */
export function withLeanLibrary<T>(library: Library, source: string, action: () => Promise<T>): Promise<T> {
  return restoring(library, () => {
    // asc parses the files that it can enumerate, and finds the others when they are imported.
    for (const name of Object.keys(library))
      Object.defineProperty(library, name, { enumerable: NEEDED.includes(name) });
    for (const name of usesMath(source) ? UNUSED : [...UNUSED, 'math']) library[name] = hollow(library[name]);
    library.string = BARE_STRING;
    if (!/[if]\d+x\d+/.test(source)) library.builtins = library.builtins.replace(VECTOR_BUILTINS, '');
    return action();
  });
}

/** Runs `action` with asc's own allocator left out, for kernel-as/user-runtime.ts to take its place. */
export function withoutAllocator<T>(library: Library, action: () => Promise<T>): Promise<T> {
  return restoring(library, () => {
    library['rt/stub'] = "import './common';";
    return action();
  });
}

async function restoring<T>(library: Library, action: () => Promise<T>): Promise<T> {
  const whole = Object.getOwnPropertyDescriptors(library);
  try {
    return await action();
  } finally {
    Object.defineProperties(library, whole);
  }
}

function exportedNames(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(EXPORTED_NAME), ([, name]) => name))];
}

function usesMath(source: string): boolean {
  const callers = kernel['math.ts'].split(/^(?=export )/m).filter((text) => /Math|%|\w \*\* /.test(text));
  return callers.flatMap(exportedNames).some((name) => source.includes(`kernel.${name}(`));
}

function hollow(text: string): string {
  return exportedNames(text)
    .map((name) => `export function ${name}(): void { ERROR("left out"); }`)
    .join('\n');
}
