// Finds the locals that some path reads before it has set them. The verifier refuses those, since such a read is the usual
// trace of a lost assignment. A pass that means to read a local early, as a `select` does, sets it first.
import type { Label, Local, Statement, Value } from './ir.js';
import { set } from './statements.js';
import { constant } from './values.js';
import { assignedBy, eachPart, fallsThrough, valuesOf } from './walk.js';

/** `body` has no `goto`. Only the locals that pass `isTracked` are looked at. */
export function readBeforeSet(body: Statement[], isTracked: (local: Local) => boolean): Set<Local> {
  const walk = new Walk(isTracked);
  walk.follow(body);
  return walk.found;
}

/** Whether any path gets to the end. Unlike `fallsThrough`, it follows every jump. */
export function reachesEnd(body: Statement[]): boolean {
  return new Walk(() => false).follow(body);
}

/** Starts `body` by zeroing those of `locals` that it could otherwise read before setting. The caller sets `parameters`. */
export function withLocalsSet(body: Statement[], locals: ReadonlySet<Local>, parameters: Local[] = []): Statement[] {
  if (locals.size === 0) return body;
  const unset = [...readBeforeSet(body, (local) => locals.has(local) && !parameters.includes(local))];
  return [...unset.map((local) => set(local, constant(local.type, 0))), ...body];
}

/** The paths that meet at the end of a statement. */
interface Join {
  /** The length of the trail at the statement's start. */
  start: number;
  /** The locals that every path so far has set since then. Undefined until a path arrives. */
  common: Local[] | undefined;
}

class Walk {
  readonly found = new Set<Local>();
  /** The locals that are set on every path to here, and the same in the order of setting, so that it can be undone. */
  private readonly assigned = new Set<Local>();
  private readonly trail: Local[] = [];
  private readonly joins = new Map<Label, Join>();

  constructor(private readonly isTracked: (local: Local) => boolean) {}

  /** Returns whether the end can be reached. */
  follow(body: Statement[]): boolean {
    return body.every((statement) => this.followOne(statement));
  }

  private followOne(statement: Statement): boolean {
    for (const value of valuesOf(statement)) eachPart(value, this.read);
    switch (statement.kind) {
      case 'if':
        return this.branch(undefined, [statement.then, statement.otherwise]);
      case 'block':
        return this.branch(statement.label, [statement.body]);
      case 'loop':
        // Whatever is set in the first iteration is also set in later ones, so only the first is followed.
        return this.branch(statement.label, [statement.body], () => false);
      case 'switch': {
        // Each arm is followed as if entered from the test, since falling into it can only have set more.
        const bodies = statement.arms.map(({ body }) => body);
        const hasDefault = statement.arms.some(({ values }) => values.includes(undefined));
        const endsSwitch = (index: number): boolean => index >= statement.arms.length - 1;
        return this.branch(statement.label, hasDefault ? bodies : [...bodies, []], endsSwitch);
      }
      case 'break':
        this.arrive(this.joins.get(statement.label) as Join);
        return false;
      default:
        this.assign(assignedBy(statement));
        return fallsThrough([statement]);
    }
  }

  private branch(
    label: Label | undefined,
    bodies: Statement[][],
    leadsOut = (_index: number): boolean => true,
  ): boolean {
    const join: Join = { start: this.trail.length, common: undefined };
    if (label) this.joins.set(label, join);
    bodies.forEach((body, index) => {
      if (this.follow(body) && leadsOut(index)) this.arrive(join);
      for (const local of this.trail.splice(join.start)) this.assigned.delete(local);
    });
    join.common?.forEach((local) => this.assign(local));
    return join.common !== undefined;
  }

  private arrive(join: Join): void {
    join.common = join.common?.filter((local) => this.assigned.has(local)) ?? this.trail.slice(join.start);
  }

  private assign(local: Local | undefined): void {
    if (!local || this.assigned.has(local) || !this.isTracked(local)) return;
    this.assigned.add(local);
    this.trail.push(local);
  }

  private readonly read = (part: Value): void => {
    if (part.kind === 'local' && !this.assigned.has(part.local) && this.isTracked(part.local))
      this.found.add(part.local);
  };
}
