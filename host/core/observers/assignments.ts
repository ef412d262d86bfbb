// Sets members by pattern after `init`, for the option `set`. Settings have their values already: see read/settings.ts.
import type { Attach } from '../advance/observer.js';
import { StudyError } from '../api/errors.js';
import type { Scalar } from '../api/value.js';
import type { Design } from '../design/design.js';
import { leavesOf } from '../design/hierarchy.js';
import { writeMember } from '../design/members.js';
import { matchMembers } from '../design/patterns.js';
import { readGivenScalar } from '../read/given-values.js';
import { assignmentsAfterInit, assignmentsToSettings } from '../read/settings.js';

export const attachAssignments: Attach = ({ structure, stuck }, options, saved) => {
  if (!structure) return undefined;
  const { design } = structure;
  // The command that began a run also resumes it, and must not undo what the model has changed since.
  let applied = (saved?.study?.assignments ?? []) as string[];
  const fresh = assignmentsAfterInit(design.description, options).filter(
    ([pattern, value]) => !applied.includes(`${pattern}=${value}`),
  );
  for (const [pattern, value] of fresh) {
    assign(design, pattern, value);
    applied = [...applied.filter((done) => !done.startsWith(`${pattern}=`)), `${pattern}=${value}`];
  }
  if (fresh.length > 0) stuck.noteChange();
  const settings = saved ? saved.study?.settings : assignmentsToSettings(design.description, options.set);
  return { save: ({ study }) => void Object.assign(study, { assignments: applied, settings }) };
};

/** An array's name stands for all its elements. */
function assign(design: Design, pattern: string, value: Scalar | string): void {
  const { description } = design;
  for (const member of matchMembers(design, pattern).filter(({ setting }) => !setting)) {
    for (const place of leavesOf(description, member, ({ kind }) => kind !== 'array')) {
      const type = description.dataTypes[place.type];
      try {
        writeMember(
          design,
          place,
          place.name,
          type.kind === 'scalar' ? readGivenScalar(type.scalar, place.name, value) : 0,
        );
      } catch (error) {
        throw new StudyError((error as Error).message);
      }
    }
  }
}
