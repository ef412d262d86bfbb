// Finds two things that the printer needs from the call graph: which routines are recursive, and which can fail and
// must then know the user's line that called them.
import { componentsOf } from '../../common/components.js';
import { getOrCreate } from '../../common/get-or-create.js';
import type { Routine } from '../ir/ir.js';
import { eachStatement, eachValue } from '../ir/walk.js';

export interface CallGraph {
  /** Whether it needs `setSite` before a call from the user's code. */
  readsSite(routine: Routine): boolean;
  recursive: Set<Routine>;
}

export function studyCalls(routines: Routine[]): CallGraph {
  const callees = new Map<Routine, Routine[]>();
  /** For each routine, its callers in the library, which pass on the site that they were called from. */
  const passers = new Map<Routine, Routine[]>();
  const readers = new Set<Routine>();
  const readsSite = (routine: Routine): boolean => routine.effects?.blamesCaller || readers.has(routine);
  for (const routine of routines) {
    const own: Routine[] = [];
    callees.set(routine, own);
    eachValue(routine.body, ({ kind }) => kind === 'site' && readers.add(routine));
    eachStatement(routine.body, (statement) => {
      if (statement.kind !== 'call') return;
      const { callee, site } = statement;
      if (!callee.origin) own.push(callee);
      if (site) return;
      if (readsSite(callee)) readers.add(routine);
      getOrCreate(passers, callee, () => []).push(routine);
    });
  }
  for (const reader of readers) for (const passer of passers.get(reader) ?? []) readers.add(passer);
  return { readsSite, recursive: findRecursive(callees) };
}

function findRecursive(callees: Map<Routine, Routine[]>): Set<Routine> {
  const calleesOf = (routine: Routine): Routine[] => callees.get(routine) ?? [];
  const isCycle = ([first, second]: Routine[]): boolean => second !== undefined || calleesOf(first).includes(first);
  return new Set(componentsOf(callees.keys(), calleesOf).filter(isCycle).flat());
}
