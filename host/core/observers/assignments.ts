// Sets members by pattern after `init`, for the option `set`.
import { readWhole } from '../../../common/whole-number.js';
import type { DataType } from '../../../contract/description.js';
import type { Attach } from '../advance/observer.js';
import { StudyError } from '../api/errors.js';
import type { Scalar } from '../api/value.js';
import type { Design } from '../design/design.js';
import { leavesOf } from '../design/hierarchy.js';
import { writeMember } from '../design/members.js';
import { matchMembers } from '../design/patterns.js';

export const attachAssignments: Attach = ({ structure, stuck }, { set = {} }, saved) => {
  // The command that began a run also resumes it, and must not undo what the model has changed since.
  let applied = (saved?.study?.assignments ?? []) as string[];
  const fresh = Object.entries(set).filter(([pattern, value]) => !applied.includes(`${pattern}=${value}`));
  if (!structure) return undefined;
  for (const [pattern, value] of fresh) {
    assign(structure.design, pattern, value);
    applied = [...applied.filter((done) => !done.startsWith(`${pattern}=`)), `${pattern}=${value}`];
  }
  if (fresh.length > 0) stuck.noteChange();
  return { save: ({ study }) => void (study.assignments = applied) };
};

/** An array's name stands for all its elements. */
function assign(design: Design, pattern: string, value: Scalar | string): void {
  const { description } = design;
  for (const member of matchMembers(design, pattern)) {
    for (const place of leavesOf(description, member, ({ kind }) => kind !== 'array')) {
      const type = description.dataTypes[place.type];
      try {
        writeMember(design, place, place.name, convert(type, place.name, value));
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
  if (/^[-+]?(\d[\d_]*$|0[xb])/i.test(text)) return readWhole(text);
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
}
