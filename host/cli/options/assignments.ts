// Reads `--set` and `--config`, which give values to settings and other members.
import { unquoted } from '../../../common/quoted.js';
import { UsageError } from '../io/report.js';
import type { Arguments, OptionSpec } from './command.js';
import { readConfigFile, type Assignment } from './config-file.js';

export const CONFIG_OPTION: OptionSpec = {
  type: 'string',
  offers: 'files',
  describe: 'Take values from this TOML file, as if given by --set (repeatable)',
};

/** In the order in which they apply: the files' first, so that `--set` wins. */
export function readAssignments(given: Arguments): Record<string, Assignment[1]> {
  return inOrder([...given.all('config').flatMap(readConfigFile), ...given.all('set').map(readAssignment)]);
}

/** A pattern that is given again takes its later place. */
export function inOrder<Value>(assignments: [pattern: string, value: Value][]): Record<string, Value> {
  const values = new Map<string, Value>();
  for (const [pattern, value] of assignments) {
    values.delete(pattern);
    values.set(pattern, value);
  }
  return Object.fromEntries(values);
}

function readAssignment(word: string): Assignment {
  const [, pattern, value] = /^\s*([^=]*?)\s*=(.*)$/s.exec(word) ?? [];
  if (pattern) return [pattern, unquoted(value) ?? value];
  throw new UsageError(`--set takes NAME=VALUE, not '${word}'`);
}
