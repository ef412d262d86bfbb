// asc parses all of its standard library for every program, which takes longer than compiling a small model. It has no
// option against that, so for one job we hide most of its files, and replace some by those in kernel-as/lean-library/.
import { kernel } from '../assets.generated.js';

type Library = Record<string, string>;

/** The files that asc itself, the kernel and generated code refer to. */
const NEEDED = 'builtins memory rt number diagnostics atomics object string function math vector'.split(' ');
const REPLACED = 'string util/string util/number util/memory'.split(' ');

/** Runs `action` with no more in asc's `library` than `source` needs. A use of the rest is a compile error. */
export async function withLeanLibrary<T>(library: Library, source: string, action: () => Promise<T>): Promise<T> {
  const whole = Object.getOwnPropertyDescriptors(library);
  try {
    // asc parses the files that it can enumerate, and finds the others when they are imported.
    for (const name of Object.keys(library))
      Object.defineProperty(library, name, { enumerable: NEEDED.includes(name) });
    for (const name of usesMath(source) ? REPLACED : [...REPLACED, 'math'])
      library[name] = kernel[`lean-library/${name}.ts`];
    if (!source.includes('i32x4')) library.builtins = withoutVectorShapes(library.builtins);
    return await action();
  } finally {
    Object.defineProperties(library, whole);
  }
}

function usesMath(source: string): boolean {
  const functions = kernel['operations/math.ts'].matchAll(/^export function (\w+)/gm);
  return [...functions].some(([, name]) => source.includes(`kernel.${name}(`));
}

/** Drops the declarations from `i8x16` to `f64x2`, which are over a third of the file. `v128` stays, for the meters. */
function withoutVectorShapes(builtins: string): string {
  const start = builtins.indexOf('@builtin\nexport declare function i8x16(');
  const end = builtins.indexOf('@final\nexport abstract class i31');
  return builtins.slice(0, start) + builtins.slice(end);
}
