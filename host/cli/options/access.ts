// The options that say what a model may see of this computer: `--env` and `--allow-dir`.
import { checkEnvironment } from '../../core/api/environment.js';
import type { Environment } from '../../core/api/environment.js';
import { statusOf } from '../../node/disk.js';
import { UsageError } from '../io/report.js';
import type { Arguments, OptionSpec } from './arguments.js';

export const ENV_OPTION: OptionSpec = {
  type: 'string',
  describe: "Let getenv see a variable: NAME, or 'NAME=value' (repeatable)",
};

/** A name alone takes this process's value, and is left out if there is none. */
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

/** Windows has names that start with '=', which are no program's. */
export function allVariables(): Environment {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => /^[^=]+$/.test(name))) as Environment;
}

/** `--allow-dir`, for a command that runs only the `init` blocks. */
export const ALLOW_INIT: OptionSpec = {
  type: 'string',
  offers: 'folders',
  describe: 'Let init read files in this folder (repeatable)',
};

export function allowedFolders(given: Arguments): string[] {
  const folders = given.all('allow-dir');
  const missing = folders.find((folder) => !statusOf(folder)?.isDirectory());
  if (missing !== undefined) throw new UsageError(`--allow-dir '${missing}' is not a folder`);
  return folders;
}
