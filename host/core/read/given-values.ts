// Reads a value that the option `set` gives for a member, which may be text from a command line.
import { readWhole } from '../../../common/whole-number.js';
import type { ScalarName } from '../../../contract/description.js';
import { StudyError } from '../api/errors.js';
import type { Scalar } from '../api/value.js';

export function readGivenScalar(scalar: ScalarName, name: string, given: Scalar | string): Scalar {
  const value = typeof given === 'string' ? parse(given.trim()) : given;
  if (scalar === 'bool') {
    if (value !== undefined && [0, 1].includes(Number(value))) return value;
    throw new StudyError(`'${name}' takes true or false, not '${given}'`);
  }
  if (value === undefined || typeof value === 'boolean')
    throw new StudyError(`'${name}' takes a number, not '${given}'`);
  const stored = scalar === 'f32' ? Math.fround(Number(value)) : Number(value);
  if (!Number.isFinite(stored)) throw new StudyError(`'${name}' can't hold ${given}`);
  return value;
}

function parse(text: string): Scalar | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^[-+]?(\d[\d_]*$|0[xb])/i.test(text)) return readWhole(text);
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
}
