// The generated AssemblyScript files. Each imports the others as namespaces, as in `library.endl(statics.cout)`.

/** The comment that opens each file, with the files in the order in which a reader should meet them. */
export const FILES = {
  model: `// The model's modules, and then its other C++, as sitar has compiled them. library.ts has the library functions that
// they call, statics.ts the addresses of globals and strings, and startup.ts what the kernel calls.
//
// The code is optimised, so small functions are inlined, and a line that needs no code isn't shown. A module is an
// object in memory at \`self\`, and \`frame\` has the locals whose addresses are needed. A behavior runs once in each phase,
// and goes on from the wait that \`__state_0\` names. \`changed\` tells the kernel whether the module may sleep.
// \`flow.block(n)\`, \`flow.loop(n)\` and \`flow.choose(n, x)\` begin a block, an endless loop and a switch, which last until
// \`flow.end()\`. \`flow.leave(n)\` is a break from one, and \`flow.repeat(n)\` a continue. \`kernel.setSite\` notes which
// line to blame if the next call fails.`,
  library: '// The functions of the C++ library, and the built-in parts, that the model uses.',
  statics: '// The addresses of globals, strings and tables.',
  startup: '// What the kernel calls to construct, run and finish the model. The AssemblyScript compiler starts here.',
};

export type CodeFile = Exclude<keyof typeof FILES, 'statics'>;

export const ENTRY_FILE = 'startup.ts';

export const KERNEL_IMPORTS = [
  "import * as flow from './kernel-as/flow';",
  "import * as kernel from './kernel-as/index';",
];

/** `asc` names a function after its file, as in `library/endl`. */
export const isGenerated = (name: string): boolean => Object.hasOwn(FILES, name.split('/')[0]);
