import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const SOURCE = ['common', 'contract', 'compiler', 'host', 'playground', 'kernel-as', 'editors'].map(
  (folder) => `${folder}/**/*.ts`,
);

/** Matches a relative import that climbs into one of these folders. */
function into(folders, message) {
  return { regex: `^(\\.\\./)+(${folders.join('|')})/`, message };
}

const NO_NODE = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'This code also runs in a browser.' };
const NO_CLIENTS = into(
  ['examples', 'bench', 'test', 'scripts', 'kernel-as', 'editors'],
  'The product does not import this.',
);
const NO_HOST = into(['host', 'playground'], 'Imports go from the host to the compiler, never back.');
// Types cost nothing at run time, and a diagnostic is plain data. `import()` loads the compiler when it is asked for.
const NO_COMPILER = {
  regex: '^(\\.\\./)+compiler/(?!source/diagnostic\\.js$)',
  allowTypeImports: true,
  message: 'Running a model never loads the compiler.',
};

function restrictImports(files, ...patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function restrictGlobals(files, names) {
  return { files, rules: { 'no-restricted-globals': ['error', ...names] } };
}

/** AssemblyScript is TypeScript but for its decorators on functions and variables, which are blanked out. */
const assemblyScriptParser = {
  meta: { name: 'assemblyscript' },
  parseForESLint(text, options) {
    const plain = text.replace(/^(\s*@\w+(\([^)]*\))?)+/gm, (decorators) => decorators.replace(/\S/g, ' '));
    return typescript.parser.parseForESLint(plain, options);
  },
};

export default defineConfig(
  globalIgnores(['dist', 'compiler/assets.generated.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((name) => [name, false])),
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: SOURCE,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },

  // Imports go one way. Where two entries match a file, the later one counts.
  restrictImports(['contract/**'], NO_NODE, { regex: '^\\.\\./', message: 'The contract imports nothing.' }),
  restrictImports(['kernel-as/**'], { regex: '^(?!\\./)', message: 'The kernel imports nothing.' }),
  restrictImports(['kernel-as/*/**'], { regex: '^(?!\\.\\.?/\\w)', message: 'The kernel imports nothing.' }),
  restrictImports(['compiler/**'], NO_CLIENTS, NO_HOST, NO_NODE),
  restrictImports(['host/**'], NO_CLIENTS, NO_COMPILER),
  restrictImports(['host/browser/**'], NO_CLIENTS, NO_COMPILER, NO_NODE),
  restrictImports(
    ['host/core/**'],
    NO_CLIENTS,
    NO_NODE,
    into(['compiler', 'node', 'browser', 'mpi', 'cli', 'playground'], 'The core knows only the contract.'),
  ),
  restrictImports(
    ['host/mpi/**'],
    NO_CLIENTS,
    into(['compiler', 'node', 'browser', 'cli', 'playground'], 'The MPI layer knows only the core and the contract.'),
  ),
  restrictImports(['host/cli/**'], NO_CLIENTS, {
    ...into(['lsp'], 'The server is a script of its own.'),
    allowTypeImports: true,
  }),
  restrictImports(
    ['host/lsp/**'],
    NO_CLIENTS,
    into(['cli', 'core', 'browser', 'playground'], 'The server runs no model.'),
  ),
  restrictImports(['editors/**'], { regex: '^\\.\\./', message: "An editor's support only starts 'sitar lsp'." }),
  restrictImports(['playground/**'], into(['bench', 'test', 'scripts'], NO_CLIENTS.message), NO_NODE),
  restrictImports(
    ['examples/**', 'bench/**'],
    into(['compiler', 'contract', 'host', 'kernel-as'], "Use the public API, from 'sitar-wasm'."),
  ),
  restrictGlobals(['contract/**', 'compiler/**', 'host/core/**'], ['process', 'Buffer', 'window', 'document']),

  {
    // AssemblyScript has 64-bit integer literals, its `==` does no conversion, and the kernel has empty loops.
    files: ['kernel-as/**'],
    languageOptions: { parser: assemblyScriptParser },
    rules: { eqeqeq: 'off', 'no-empty': 'off', 'no-loss-of-precision': 'off' },
  },
  {
    // These stand in for parts of AssemblyScript's own library, and keep its shapes.
    files: ['kernel-as/embed/atomic.ts', 'kernel-as/user-runtime.ts'],
    rules: {
      '@typescript-eslint/no-namespace': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
);
