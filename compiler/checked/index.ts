// The last steps of a build with `--checked`, once nothing more is inlined: the passes that make its checks, and the
// table of the globals that have red zones. docs/internals/checked.md has the whole design.
import { GUARDED_GLOBAL, RED_ZONE } from '../../contract/checked.js';
import { isModuleClass } from '../analysis/type-facts.js';
import type { Datum, Routine, Statement, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call } from '../ir/statements.js';
import { datumAddress, i32 } from '../ir/values.js';
import type { Unit } from '../lower/unit.js';
import { checkAccesses, Frees } from './accesses.js';
import { guardLocals } from './locals.js';

export class Checking {
  private readonly frees = new Frees();

  /** `need` adds a datum to the program. */
  constructor(
    private readonly unit: Unit,
    private readonly turns: Routine[],
    private readonly need: (datum: Datum) => void,
  ) {}

  /** The pass `guard-locals`. */
  withLocalsGuarded({ body }: Routine): Statement[] {
    return guardLocals(body, (content) => this.text(content));
  }

  /** The pass `check-accesses`. */
  withAccessesChecked(routine: Routine): Statement[] {
    return checkAccesses(routine.body, this.isOfModule(routine) ? routine.self : undefined, this.frees);
  }

  /** Gives red zones to the user's globals among `data`. The result must run before any of them is made. */
  guardGlobals(data: ReadonlySet<Datum>): Statement {
    const guarded = [...this.unit.globals].filter(
      ([{ at, virtualTableOf }, datum]) =>
        data.has(datum) && !at.file.isLibrary && !virtualTableOf && !datum.isPerWorker,
    );
    const words = guarded.flatMap(([, datum], index): Datum['words'] => {
      datum.redZone = RED_ZONE.global;
      const row = index * GUARDED_GLOBAL.size;
      return [
        { offset: row + GUARDED_GLOBAL.address, access: 'i32', value: datumAddress(datum) },
        { offset: row + GUARDED_GLOBAL.bytes, access: 'i32', value: i32(datum.size) },
        { offset: row + GUARDED_GLOBAL.name, access: 'i32', value: this.text(datum.name) },
      ];
    });
    const table = { name: 'guardedGlobals', size: (guarded.length + 1) * GUARDED_GLOBAL.size, alignment: 4, words };
    this.need(table);
    return call(KERNEL.guardGlobals, [datumAddress(table)]);
  }

  private isOfModule(routine: Routine): boolean {
    const owner = this.unit.declarations.get(routine)?.owner;
    return this.turns.includes(routine) || (owner !== undefined && isModuleClass(owner.type));
  }

  private text(content: string): Value {
    const address = this.unit.text(content);
    if (address.kind === 'datum') this.need(address.datum);
    return address;
  }
}
