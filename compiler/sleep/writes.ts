// Tells whether code can change anything that outlasts it. Code that can't may fail, or ask a net to wake its module.
import type { Routine, Statement, Value } from '../ir/ir.js';
import { someStatement } from '../ir/walk.js';

export class Writes {
  private readonly known = new Map<Routine, boolean>();

  /** `isReady` says whether a routine's body can be read yet. */
  constructor(private readonly isReady: (routine: Routine) => boolean) {}

  ofRoutine(routine: Routine): boolean {
    const { isPure, onlyReads, watchesNet, neverReturns } = routine.effects ?? {};
    // The user's own last function may still run a module.
    if (neverReturns && (routine.origin ?? routine.at?.file.isLibrary)) return false;
    if (routine.origin) return !(isPure || onlyReads || watchesNet);
    let writes = this.known.get(routine);
    if (writes !== undefined) return writes;
    // A recursive call finds this cautious answer.
    this.known.set(routine, true);
    writes = !this.isReady(routine) || someStatement(routine.body, (own) => this.ofStatement(own, isInFrame));
    this.known.set(routine, writes);
    return writes;
  }

  /** Of the statement itself, without those in it. A store to an address that `isPrivate` doesn't count. */
  ofStatement(statement: Statement, isPrivate: (address: Value) => boolean = () => false): boolean {
    switch (statement.kind) {
      case 'store':
        return !isPrivate(statement.address) && !statement.member?.isForDebugger;
      case 'copy':
      case 'zero':
        return !isPrivate(statement.to);
      case 'call':
        return this.ofRoutine(statement.callee);
      default:
        return statement.kind === 'callPointer';
    }
  }
}

/** Whether it is certainly there. `c ? &local : p` may lie elsewhere. */
export function isInFrame(address: Value): boolean {
  if (address.kind === 'binary' && address.operator === 'add') return isInFrame(address.left);
  return address.kind === 'slot';
}
