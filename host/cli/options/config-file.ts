// Reads the TOML file of `--config` into patterns and their values, as `--set` would give them.
import type * as Toml from 'smol-toml';
import { unlessItFails } from '../../../common/errors.js';
import type { Scalar } from '../../core/api/value.js';
import { TOP_NAME } from '../../core/design/instance-tree.js';
import { requireScript } from '../../node/require-script.js';
import { readInput } from '../io/input-files.js';
import { UsageError } from '../io/report.js';

export type Assignment = [pattern: string, value: Scalar | string];

/** TOML's keys have no order, so the patterns with the most wildcards come first, and the more exact ones win. */
export function readConfigFile(file: string): Assignment[] {
  const vagueness = ([pattern]: Assignment): number =>
    100 * Number(/^\*\.|\*\*/.test(pattern)) + pattern.split('*').length;
  return Object.entries(parseFile(file))
    .flatMap(([key, value]) => assignmentsIn(file, isRooted(key) ? key : `${TOP_NAME}.${key}`, value))
    .sort((first, second) => vagueness(second) - vagueness(first));
}

function isRooted(key: string): boolean {
  return [TOP_NAME, '*', '**'].includes(key.split('.')[0]);
}

function parseFile(file: string): Toml.TomlTable {
  const bytes = readInput(file);
  const text = unlessItFails(() => new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  if (text === undefined) throw new UsageError(`'${file}' isn't in UTF-8, as a TOML file must be; save it as that`);
  const { parse, TomlError } = requireScript<typeof Toml>('smol-toml');
  try {
    return parse(text, { integersAsBigInt: true });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '');
    throw new UsageError(
      `${file}:${error.line}:${error.column}: this isn't valid TOML: ${reason}\n${error.codeblock.trimEnd()}`,
    );
  }
}

/** An array's items, and keys that are numbers, are the elements of an array of the model's. */
function assignmentsIn(file: string, name: string, value: Toml.TomlValue): Assignment[] {
  if (value instanceof Date) throw new UsageError(`${file}: '${name}' is given a date or a time; put it in quotes`);
  if (typeof value !== 'object') return [[name, value]];
  return Object.entries(value).flatMap(([key, inner]) =>
    assignmentsIn(file, /^\d+$/.test(key) ? `${name}[${key}]` : `${name}.${key}`, inner),
  );
}
