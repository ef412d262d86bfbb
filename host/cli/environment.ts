// `--env`, which names the variables that a model's `getenv` sees.
import { checkEnvironment, type Environment } from '../core/environment.js';
import type { Arguments } from './arguments.js';
import type { OptionSpec } from './command.js';
import { UsageError } from './report.js';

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
