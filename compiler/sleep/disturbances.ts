// The pass `wake-for-main` lets modules sleep although the model's own main may change them between two phases. A
// routine that leads to a phase is a driver. Before a driver stores anything, or calls something else that may, it
// tells the kernel, which wakes the sleepers. Its own frame counts too, since a Top can lie there.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Routine, Statement } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call } from '../ir/statements.js';
import { eachStatement, fallsThrough, inherit, mapBodies, someStatement } from '../ir/walk.js';
import { Writes } from './writes.js';

export class Disturbances {
  private readonly drivers = new Set<Routine>();
  private readonly writes = new Writes(() => true);
  private entries: Routine[] = [];

  /** Anything may happen once one of the `entries` has returned. */
  findDrivers(routines: Routine[], entries: Routine[]): Routine[] {
    this.entries = entries;
    const callers = new Map<Routine, Routine[]>();
    for (const routine of routines)
      eachStatement(routine.body, (statement) => {
        if (statement.kind !== 'call') return;
        if (statement.callee.effects?.runsPhase) this.drivers.add(statement.callee);
        getOrCreate(callers, statement.callee, () => []).push(routine);
      });
    for (const driver of this.drivers) for (const caller of callers.get(driver) ?? []) this.drivers.add(caller);
    return [...this.drivers].filter(({ origin }) => !origin);
  }

  announcedIn(routine: Routine): Statement[] {
    const isEntry = this.entries.includes(routine);
    const drives = (own: Statement): boolean => own.kind === 'call' && this.drivers.has(own.callee);
    const disturbs = (own: Statement): boolean =>
      own.kind === 'return' ? isEntry : !drives(own) && this.writes.ofStatement(own);
    const visit = (list: Statement[]): Statement[] => {
      const result: Statement[] = [];
      let isAnnounced = false;
      for (const statement of list) {
        const holdsPhase = someStatement([statement], drives);
        // A loop with no phase in it needs only one announcement.
        const isWhole = statement.kind === 'loop' && !holdsPhase;
        if (!isAnnounced && (isWhole ? someStatement(statement.body, disturbs) : disturbs(statement))) {
          inherit(statement, result, result.push(call(KERNEL.disturb, [])) - 1);
          isAnnounced = true;
        }
        if (holdsPhase) isAnnounced = false;
        result.push(isAnnounced ? statement : mapBodies(statement, visit));
      }
      return result;
    };
    const body = visit(routine.body);
    return isEntry && fallsThrough(body) ? [...body, call(KERNEL.disturb, [])] : body;
  }
}
