import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { oneWay } from './scripts/lint/one-way.mjs';

const SOURCE = ['common', 'contract', 'compiler', 'host', 'playground', 'kernel-as', 'editors'].map(
  (folder) => `${folder}/**/*.ts`,
);
const PORTABLE = ['common/**', 'contract/**', 'compiler/**', 'host/core/**'];
const PLATFORM_GLOBALS = ['process', 'Buffer', 'window', 'document'];
const NO_NODE = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'This code also runs in a browser.' };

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
  globalIgnores(['dist', '**/*.generated.ts']),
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

  { files: SOURCE, plugins: { sitar: { rules: { 'one-way': oneWay } } }, rules: { 'sitar/one-way': 'error' } },
  restrictImports([...PORTABLE, 'host/api.ts', 'host/browser/**', 'playground/**'], NO_NODE),
  restrictImports(['kernel-as/**'], { regex: '^[^.]', message: 'The kernel imports nothing.' }),
  restrictImports(['examples/**', 'bench/**'], {
    regex: '^(\\.\\./)+(common|compiler|contract|host|kernel-as)/',
    message: "Use the public API, from 'sitar-wasm'.",
  }),
  restrictGlobals(PORTABLE, PLATFORM_GLOBALS),
  // The slice policy is given its times, so that it can be tested on recordings.
  restrictGlobals(['host/core/advance/policy/**'], [...PLATFORM_GLOBALS, 'performance', 'Date']),

  {
    // AssemblyScript has 64-bit integer literals, its `==` does no conversion, and the kernel has empty loops.
    files: ['kernel-as/**'],
    languageOptions: { parser: assemblyScriptParser },
    rules: { eqeqeq: 'off', 'no-empty': 'off', 'no-loss-of-precision': 'off' },
  },
  {
    // These stand in for parts of AssemblyScript's own library, and keep its shapes.
    files: ['kernel-as/embed/atomic.ts', 'kernel-as/memory/user-runtime.ts'],
    rules: {
      '@typescript-eslint/no-namespace': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
);
