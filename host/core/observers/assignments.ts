// Sets members by pattern.
import type { DataType } from '../../../contract/description.js';
import { writeMember } from '../design/members.js';
import type { Scalar } from '../api/value.js';
import { StudyError } from '../study/errors.js';
import { leavesOf } from '../design/hierarchy.js';
import type { Subject } from '../design/hierarchy.js';
import { matchMembers } from '../design/patterns.js';

/** An array's name stands for all its elements. */
export function assign(subject: Subject, pattern: string, value: Scalar | string): void {
  const { description, memory } = subject;
  for (const member of matchMembers(subject, pattern)) {
    for (const place of leavesOf(description, member, ({ kind }) => kind !== 'array')) {
      const type = description.dataTypes[place.type];
      try {
        writeMember(memory, type, place, place.name, convert(type, place.name, value));
      } catch (error) {
        throw new StudyError((error as Error).message);
      }
    }
  }
}

function convert(type: DataType, name: string, given: Scalar | string): Scalar {
  if (type.kind !== 'scalar') return 0;
  const value = typeof given === 'string' ? parse(given.trim()) : given;
  if (type.scalar === 'bool') {
    if (value !== undefined && [0, 1].includes(Number(value))) return value;
    throw new Error(`'${name}' takes true or false, not '${given}'`);
  }
  if (value === undefined || typeof value === 'boolean') throw new Error(`'${name}' takes a number, not '${given}'`);
  const stored = type.scalar === 'f32' ? Math.fround(Number(value)) : Number(value);
  if (!Number.isFinite(stored)) throw new Error(`'${name}' can't hold ${given}`);
  return value;
}

function parse(text: string): Scalar | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^([-+]?\d+|0x[\da-f]+)$/i.test(text)) return BigInt(text);
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
}
