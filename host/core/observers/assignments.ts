// Sets members by pattern after `init`, for the option `set`. Settings have their values already: see read/settings.ts.
import type { Attach } from '../advance/observer.js';
import { StudyError } from '../api/errors.js';
import type { Scalar } from '../api/value.js';
import type { Design } from '../design/design.js';
import { leavesOf } from '../design/hierarchy.js';
import { writeMember } from '../design/members.js';
import { matchMembers } from '../design/patterns.js';
import { readGivenScalar } from '../read/given-values.js';
import { assignmentsToSettings } from '../read/settings.js';

export const attachAssignments: Attach = ({ structure, stuck }, { set = {}, setsOnlySettings }, saved) => {
  // The command that began a run also resumes it, and must not undo what the model has changed since.
  let applied = (saved?.study?.assignments ?? []) as string[];
  const fresh = Object.entries(setsOnlySettings ? {} : set).filter(
    ([pattern, value]) => !applied.includes(`${pattern}=${value}`),
  );
  if (!structure) return undefined;
  for (const [pattern, value] of fresh) {
    if (assign(structure.design, pattern, value)) stuck.noteChange();
    applied = [...applied.filter((done) => !done.startsWith(`${pattern}=`)), `${pattern}=${value}`];
  }
  let settings = saved && (saved.study?.settings ?? []);
  return {
    save({ study }): void {
      study.assignments = applied;
      study.settings = settings ??= assignmentsToSettings(structure.design.description, set);
    },
  };
};

/** An array's name stands for all its elements. Returns whether the pattern matches more than settings. */
function assign(design: Design, pattern: string, value: Scalar | string): boolean {
  const { description } = design;
  const members = matchMembers(design, pattern).filter(({ setting }) => !setting);
  for (const member of members) {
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
  return members.length > 0;
}
