// What a report is about, apart from the results.
import type { Aims } from '../plan/aims.js';
import type { Axis } from '../plan/lists.js';
import type { Plan } from '../plan/plan.js';

export interface Subject {
  plan: Plan;
  aims: Aims;
  /** Along the plots' horizontal axis. */
  axis: Axis | undefined;
  /** The names of the model's source files. */
  sources: string[];
  hasMain: boolean;
}

/** Folders are left out, since a picture in a paper shouldn't show where its author keeps files. */
export function titleOf({ aims, sources }: Subject): string {
  const sitarFiles = sources.filter((name) => name.endsWith('.sitar'));
  const names = (sitarFiles.length > 0 ? sitarFiles : sources).map((name) => name.replace(/.*[\\/]/s, ''));
  return aims.title ?? (names.join(', ') || 'a built model');
}
