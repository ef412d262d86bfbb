// Joins the user's AssemblyScript to the generated sources.
import { specifier, type UserCode } from '../emit/user-code.js';

/** The function that `runAsc` points at the top-level statements. */
export const START_HOOK = 'model/_startUserCode';

export function withUserCode(files: Record<string, string>, { files: own }: UserCode): Record<string, string> {
  const config = JSON.parse(files['asconfig.json']) as { options: Record<string, unknown> };
  Object.assign(config.options, {
    use: ['abort=kernel-as/user-runtime/abort'],
    noAssert: false,
    uncheckedBehavior: 'default',
    // Or each worker's instance would run the top-level statements.
    exportStart: '_start',
  });
  const imports = ['kernel-as/user-runtime.ts', ...own.keys()].map((path) => `import ${specifier(path)};\n`);
  const model = files['model.ts'].replace(/^function modelConstruct\b.*\{$/m, '$&\n  _startUserCode();');
  return {
    ...files,
    ...Object.fromEntries([...own].map(([path, { text }]) => [path, text])),
    'asconfig.json': JSON.stringify(config, undefined, 2),
    'model.ts': `${model}\n${imports.join('')}function _startUserCode(): void {}\n`,
  };
}
