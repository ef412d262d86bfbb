// What changes when the user's own AssemblyScript is compiled with the model.
import { specifier, type UserCode } from '../emit/user-code.js';

/** An empty function of the kernel's, which `runAsc` makes call the user's top-level statements. */
export const START_HOOK = 'kernel-as/exports/startUserCode';

/** It imports the user's files. As entry files themselves, they would add their exports to the module's. */
export const USER_ENTRY = 'user-code.ts';

const RUNTIME = 'kernel-as/memory/user-runtime';
const RUNTIME_FUNCTIONS = ['abort', '__alloc', '__realloc', '__free', '__new', '__renew'];

/** Neither the kernel nor generated code needs asc's checks, or its objects. */
export const FLAGS_WITHOUT_USER_CODE = ['--use', 'abort=', '--noAssert', '--uncheckedBehavior', 'always'];

export const FLAGS_WITH_USER_CODE = [
  USER_ENTRY,
  ...RUNTIME_FUNCTIONS.flatMap((name) => ['--use', `${name}=${RUNTIME}/${name}`]),
  // Otherwise each worker's instance would run the top-level statements.
  ...['--exportStart', '_start'],
];

export function userSources({ files }: UserCode): Record<string, string> {
  const imports = [RUNTIME, ...files.keys()].map((path) => `import ${specifier(path)};\n`);
  return { ...Object.fromEntries([...files].map(([path, { text }]) => [path, text])), [USER_ENTRY]: imports.join('') };
}
