// The options that several commands take, and how each is read. Those of the compiler are in build/compile-sources.ts.
import { checkEnvironment, type Environment } from '../../core/api/environment.js';
import { DEFAULT_CYCLES, DEFAULT_LOOP_LIMIT } from '../../core/api/limits.js';
import type { InitOptions } from '../../core/dry-run.js';
import { statusOf } from '../../node/files/disk.js';
import { UsageError } from '../io/report.js';
import { CONFIG_OPTION, readAssignments } from './assignments.js';
import type { Arguments, Offer, OptionSpec } from './command.js';

export const ENV_OPTION: OptionSpec = {
  type: 'string',
  describe: "Let getenv see a variable: NAME, or 'NAME=value' (repeatable)",
};

/** For a command that runs only the `init` blocks. */
export const INIT_OPTIONS: Record<string, OptionSpec> = {
  'allow-dir': allowDirOption('Let init read files'),
  env: ENV_OPTION,
  set: { type: 'string', describe: "Give settings a value: 'TOP.core[*].trace=b.trc' (repeatable)" },
  config: CONFIG_OPTION,
};

export function readInitOptions(given: Arguments): InitOptions {
  return { ...readAccess(given), set: readAssignments(given) };
}

export const LOOP_LIMIT_OPTION: OptionSpec = {
  type: 'string',
  describe: 'The most iterations of a loop in a phase',
  defaultDescription: String(DEFAULT_LOOP_LIMIT),
};

export function cyclesOption(describe: string): OptionSpec {
  return { type: 'string', offers: ['unlimited'], describe, defaultDescription: String(DEFAULT_CYCLES) };
}

export function outputOption(offers: Offer, describe: string, defaultDescription: string): OptionSpec {
  return { alias: 'o', type: 'string', offers, describe, defaultDescription };
}

/** What the model may see of this computer. */
export function readAccess(given: Arguments): { allowDirs: string[]; env: Environment } {
  return { allowDirs: allowedFolders(given), env: namedVariables(given) };
}

/** `--env NAME` takes this process's value, and is left out if there is none. */
export function namedVariables(given: Arguments): Environment {
  const variables = given.all('env').flatMap((text) => {
    const sign = text.indexOf('=');
    if (sign >= 0) return [[text.slice(0, sign), text.slice(sign + 1)]];
    return Object.hasOwn(process.env, text) ? [[text, process.env[text]]] : [];
  });
  const environment = Object.fromEntries(variables) as Environment;
  checkEnvironment(UsageError, environment);
  return environment;
}

export function allowDirOption(describe: string): OptionSpec {
  return { type: 'string', offers: 'folders', describe: `${describe} in this folder (repeatable)` };
}

export function allowedFolders(given: Arguments): string[] {
  const folders = given.all('allow-dir');
  const missing = folders.find((folder) => !statusOf(folder)?.isDirectory());
  if (missing !== undefined) throw new UsageError(`--allow-dir '${missing}' is not a folder`);
  return folders;
}
