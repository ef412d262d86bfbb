// The state that all function summaries share: the regions of globals and of allocation sites, the rule for which
// pointer types may alias, and the budget that bounds the analysis's time.
import { getOrCreate } from '../../../common/get-or-create.js';
import { hasEffect } from '../../cpp/program/effects.js';
import type { Field, Variable } from '../../cpp/program/entities.js';
import { innermostElement, VOID, type Type } from '../../cpp/program/types.js';
import type { Expr } from '../../cpp/program/tree.js';
import type { Location } from '../../source/source-file.js';
import type { Statics } from '../statics.js';
import { extentOf, hasMutablePart, holdsPointers, pointeeOf, subobjectsOf } from '../type-facts.js';
import type { Usage } from '../usage.js';
import { ANY_TYPE, NOWHERE, Region, type Places } from './places.js';

/**
 * A service is shared state that is no variable of the model's, such as the host's files. Each is modelled as a global.
 */
export const SERVICES = ['files', 'imports', 'stop', 'exitHandlers', 'exit', 'counts', 'addresses'] as const;
export type Service = (typeof SERVICES)[number];

/** The most operations on places that the analysis may do, which is a few seconds' work. */
const BUDGET = 20_000_000;

export class BudgetExceeded extends Error {}

export class AbstractMemory {
  /** It joins the points-to set of a pointer to plain data, when that is cast to a type that holds pointers. */
  readonly bytes: Places = [new Region('bytes').base];
  /** All the local variables that hold no pointers. */
  readonly plainLocals: Places = [new Region('bytes').base];
  readonly names: Places = [new Region('names').base];
  readonly unknown: Places = [new Region('unknown').base];
  /** The target of a pointer whose bytes may have been overwritten as plain data. */
  readonly forged: Places = [new Region('unknown').base];
  private readonly withinTurn: Places = [new Region('heap').base];
  readonly services: Record<Service, Variable>;
  /** Whether `parent()` may be called through a pointer that was made from bytes or a number. */
  callsParentOnUnknown = false;
  private readonly globals = new Map<Variable, Places>();
  private readonly heap = new Map<Expr, Places>();
  private readonly punnedLabels = new Set<Type>();
  private spent = 0;

  constructor(
    readonly statics: Statics,
    readonly usage: Usage,
    /** The member of a stream that points to its buffer. It is absent if the user has written a buffer class. */
    readonly streamBuffer: Field | undefined,
    at: Location,
  ) {
    const service = (name: Service): [Service, Variable] => [
      name,
      { kind: 'variable', name, type: VOID, at, isGlobal: true, isDefined: true },
    ];
    this.services = Object.fromEntries(SERVICES.map(service)) as Record<Service, Variable>;
  }

  /** Whether it is a function's static that is initialised at its first use, during the run. */
  isGuarded(variable: Variable): boolean {
    return variable.isLocalStatic === true && !this.statics.eager.has(variable);
  }

  isConstant(variable: Variable): boolean {
    const { type } = variable;
    // The host can't follow the pointers of a static that isn't yet initialised. So a write through them counts as a
    // write to the static, which therefore isn't constant.
    const isSettled =
      !this.isGuarded(variable) || (this.statics.orderIndependent.has(variable) && !holdsPointers(type));
    return (type.isConst || type.kind === 'reference') && !hasMutablePart(type) && isSettled;
  }

  global(variable: Variable): Places {
    let places = this.globals.get(variable);
    if (places) return places;
    // Each worker has a copy that is empty between turns, so it is as private to the running module as a new block.
    if (hasEffect(variable, 'within_turn')) return this.withinTurn;
    const isHarmless = variable.marks?.isTrusted || (this.isConstant(variable) && !holdsPointers(variable.type));
    places = isHarmless ? NOWHERE : [new Region('global', extentOf(variable.type), variable).base];
    this.globals.set(variable, places);
    return places;
  }

  service(name: Service): Places {
    return this.global(this.services[name]);
  }

  allocatedBy(call: Expr): Places {
    return getOrCreate(this.heap, call, () => [new Region('heap').base]);
  }

  /**
   * Records that the pointers in such an object may be stored as one type and loaded as another, as through a union.
   */
  markTypePunned(whole: Type): void {
    const type = innermostElement(whole);
    const label = pointeeOf(type);
    if (label) this.punnedLabels.add(label);
    if (type.kind === 'class') for (const part of subobjectsOf(type.decl)) this.markTypePunned(part.type);
  }

  /** Whether a load with one label can find what was stored with the other. */
  mayAlias(a: Type, b: Type): boolean {
    return a === b || a === ANY_TYPE || b === ANY_TYPE || (this.punnedLabels.has(a) && this.punnedLabels.has(b));
  }

  spend(work: number): void {
    if ((this.spent += work) > BUDGET) throw new BudgetExceeded();
  }
}
