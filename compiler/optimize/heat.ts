// Estimates how often code runs, with no profile. A loop makes code hotter. A path is cold if it leads to a failure, a
// throw or a function that is declared cold, or if it is a branch that prints.
import { componentsOf } from '../../common/components.js';
import type { Routine, Statement } from '../ir/ir.js';
import { append, bodiesOf, mapBodies, someStatement } from '../ir/walk.js';

/** Where a statement stands within its routine. */
export interface Place {
  /** It is on a cold path, so the routine's own heat says nothing about it. */
  readonly isCold: boolean;
  /** The loops around it. Those around a cold path don't count, but those on it do: `run(); exit(0);` is one. */
  readonly loops: number;
  /** It is in an arm of a long switch. */
  readonly isOneOfMany?: boolean;
}

export type IsSlow = (callee: Routine) => boolean;

const ENTRY: Place = { isCold: false, loops: 0 };
const COLD: Place = { isCold: true, loops: 0 };

export const isColdRoutine = ({ effects }: Routine): boolean =>
  effects?.isCold === true || effects?.neverReturns === true;

const divertsFlow = ({ kind }: Statement): boolean =>
  kind === 'break' || kind === 'continue' || kind === 'return' || kind === 'loop';

/** The index from which on these statements are cold. It is their number if none is. */
export function startOfColdPath(list: Statement[], isBranch: boolean, isSlow: IsSlow): number {
  let start = list.findIndex(
    // `isSlow` goes first, since a callee is found never to return only when it is asked about.
    (own) => own.kind === 'call' && ((isSlow(own.callee) && isBranch) || isColdRoutine(own.callee)),
  );
  if (start < 0) return list.length;
  while (start > 0 && !someStatement([list[start - 1]], divertsFlow)) start--;
  return start;
}

export const hasBranches = ({ kind }: Statement): boolean => kind === 'if' || kind === 'switch';

const MANY_ARMS = 8;

function placeInside(statement: Statement, place: Place): Place {
  if (statement.kind === 'loop') return { ...place, loops: place.loops + 1 };
  return statement.kind === 'switch' && statement.arms.length > MANY_ARMS ? { ...place, isOneOfMany: true } : place;
}

/** Replaces the statements that hold no others. */
export function rewriteByPlace(
  body: Statement[],
  isSlow: IsSlow,
  replace: (statement: Statement, place: Place) => Statement | Statement[],
): Statement[] {
  const visit = (list: Statement[], outer: Place, isBranch: boolean): Statement[] => {
    const cold = startOfColdPath(list, isBranch, isSlow);
    const result: Statement[] = [];
    list.forEach((statement, index) => {
      const place = index < cold ? outer : COLD;
      if (bodiesOf(statement).length === 0) return append(result, replace(statement, place));
      result.push(mapBodies(statement, (inner) => visit(inner, placeInside(statement, place), hasBranches(statement))));
    });
    return result;
  };
  return visit(body, ENTRY, false);
}

export function eachByPlace(body: Statement[], isSlow: IsSlow, visit: (own: Statement, place: Place) => void): void {
  const visitAll = (list: Statement[], outer: Place, isBranch: boolean): void => {
    const cold = startOfColdPath(list, isBranch, isSlow);
    list.forEach((statement, index) => {
      const place = index < cold ? outer : COLD;
      visit(statement, place);
      for (const inner of bodiesOf(statement)) visitAll(inner, placeInside(statement, place), hasBranches(statement));
    });
  };
  visitAll(body, ENTRY, false);
}

/** Heat counts the loops around some code, in its own routine and in the callers, up to this many. */
export const HOTTEST = 3;

interface Survey {
  calls: { callee: Routine; place: Place }[];
  hasLoop: boolean;
}

/** The heat of all that a run can call, apart from slow library functions such as those that print. */
export class Heat {
  /** The routines that repeat or hold a loop, each after those that it calls. */
  readonly hot: Routine[];
  private readonly ofRoutine = new Map<Routine, number>();
  private readonly warmCalls = new Map<Routine, number>();
  private readonly recursive: Set<Routine>;

  /** `repeated` are called over and over from outside, and `once` are not. */
  constructor(repeated: Routine[], once: Routine[], isSlow: IsSlow) {
    const surveys = new Map<Routine, Survey>();
    const reached = new Set([...repeated, ...once]);
    for (const routine of reached) {
      const own = survey(routine, isSlow);
      surveys.set(routine, own);
      for (const { callee } of own.calls) reached.add(callee);
    }
    const callsOf = (routine: Routine): Survey['calls'] => surveys.get(routine)?.calls ?? [];
    const warmCallees = (routine: Routine): Routine[] =>
      callsOf(routine).flatMap(({ callee, place }) => (place.isCold && place.loops === 0 ? [] : callee));
    const components = componentsOf(reached, warmCallees);
    const isCycle = (members: Routine[]): boolean => members.length > 1 || warmCallees(members[0]).includes(members[0]);
    this.recursive = new Set(components.filter(isCycle).flat());

    for (const routine of repeated) this.ofRoutine.set(routine, HOTTEST);
    for (const members of components.toReversed()) {
      if (this.recursive.has(members[0])) {
        // A recursion counts as a loop, and one through many routines, as in an interpreter, as several.
        const entering = members.reduce((most, member) => Math.max(most, this.of(member)), 0);
        for (const member of members) this.ofRoutine.set(member, Math.min(HOTTEST, entering + members.length));
      }
      for (const member of members) this.handOn(member, callsOf(member));
    }
    this.hot = components.flat().filter((routine) => this.of(routine) > 0 || surveys.get(routine)?.hasLoop);
  }

  private handOn(routine: Routine, calls: Survey['calls']): void {
    for (const { callee, place } of calls) {
      const heat = this.at(routine, place);
      this.ofRoutine.set(callee, Math.max(heat, this.of(callee)));
      if (heat > 0) this.warmCalls.set(callee, this.callsTo(callee) + 1);
    }
  }

  /** 0 for a routine that runs seldom. */
  of(routine: Routine): number {
    return this.ofRoutine.get(routine) ?? 0;
  }

  at(routine: Routine, { isCold, loops }: Place): number {
    return Math.min(HOTTEST, loops + (isCold ? 0 : this.of(routine)));
  }

  /** How many calls of it have any heat. */
  callsTo(routine: Routine): number {
    return this.warmCalls.get(routine) ?? 0;
  }

  isRecursive(routine: Routine): boolean {
    return this.recursive.has(routine);
  }
}

function survey({ body }: Routine, isSlow: IsSlow): Survey {
  const found: Survey = { calls: [], hasLoop: false };
  eachByPlace(body, isSlow, (statement, place) => {
    found.hasLoop ||= statement.kind === 'loop';
    if (statement.kind === 'call' && !statement.callee.origin && !isSlow(statement.callee))
      found.calls.push({ callee: statement.callee, place });
  });
  return found;
}
