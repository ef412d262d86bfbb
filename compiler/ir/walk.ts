// Functions that search and rebuild values and statements. A small build spends much of its time here, mostly before V8
// has optimised anything, so these functions avoid iterators, wrapping closures and copies of what hasn't changed.
import type { Label, Local, Provenance, Statement, StatementOf, Value } from './ir.js';
import { KERNEL } from './kernel.js';
import { binary, bounded, choice, load, unary } from './values.js';

export function someValue(value: Value, test: (part: Value) => boolean): boolean {
  if (test(value)) return true;
  switch (value.kind) {
    case 'load':
      return someValue(value.address, test);
    case 'unary':
      return someValue(value.operand, test);
    case 'binary':
      return someValue(value.left, test) || someValue(value.right, test);
    case 'choice':
      return someValue(value.condition, test) || someValue(value.whenTrue, test) || someValue(value.whenFalse, test);
    case 'query':
      return value.arguments.some((part) => someValue(part, test));
    default:
      return false;
  }
}

export function eachPart(value: Value, visit: (part: Value) => void): void {
  visit(value);
  switch (value.kind) {
    case 'load':
      return eachPart(value.address, visit);
    case 'unary':
      return eachPart(value.operand, visit);
    case 'binary':
      eachPart(value.left, visit);
      return eachPart(value.right, visit);
    case 'choice':
      eachPart(value.condition, visit);
      eachPart(value.whenTrue, visit);
      return eachPart(value.whenFalse, visit);
    case 'query':
      return value.arguments.forEach((part) => eachPart(part, visit));
  }
}

/** The same operation on other operands, folded again if any has changed. */
export function mapOperands(value: Value, map: (operand: Value) => Value): Value {
  switch (value.kind) {
    case 'load': {
      const address = map(value.address);
      return address === value.address ? value : load(value.access, address, value.member);
    }
    case 'unary': {
      const operand = map(value.operand);
      if (operand === value.operand) return value;
      return value.bounds ? bounded(operand, value.bounds) : unary(value.operator, operand, value.type);
    }
    case 'binary': {
      const left = map(value.left);
      const right = map(value.right);
      return left === value.left && right === value.right ? value : binary(value.operator, left, right);
    }
    case 'choice':
      return choice(map(value.condition), map(value.whenTrue), map(value.whenFalse));
    case 'query':
      return { ...value, arguments: value.arguments.map(map) };
    default:
      return value;
  }
}

/** Rebuilds a value with those parts replaced for which `replace` has an answer. */
export function substitute(value: Value, replace: (part: Value) => Value | undefined): Value {
  const visit = (part: Value): Value => replace(part) ?? mapOperands(part, visit);
  return visit(value);
}

export const isLocal = (value: Value, local: Local): boolean => value.kind === 'local' && value.local === local;
export const readsLocal = (value: Value, local: Local): boolean => someValue(value, (part) => isLocal(part, local));
export const replaceLocal = (value: Value, local: Local, by: Value): Value =>
  substitute(value, (part) => (isLocal(part, local) ? by : undefined));

/** The values of the statement itself, without those of the statements in it. */
export function valuesOf(statement: Statement): Value[] {
  switch (statement.kind) {
    case 'set':
    case 'switch':
      return [statement.value];
    case 'store':
      return [statement.address, statement.value];
    case 'copy':
      return [statement.to, statement.from];
    case 'zero':
      return [statement.to];
    case 'call':
      return statement.arguments;
    case 'callPointer':
      return [statement.pointer, ...statement.arguments];
    case 'if':
      return [statement.condition];
    case 'return':
      return statement.value ? [statement.value] : [];
    default:
      return [];
  }
}

export function mapValues(statement: Statement, map: (value: Value) => Value): Statement {
  switch (statement.kind) {
    case 'set':
    case 'switch': {
      const value = map(statement.value);
      return value === statement.value ? statement : { ...statement, value };
    }
    case 'store': {
      const address = map(statement.address);
      const value = map(statement.value);
      return address === statement.address && value === statement.value ? statement : { ...statement, address, value };
    }
    case 'copy':
      return { ...statement, to: map(statement.to), from: map(statement.from) };
    case 'zero':
      return { ...statement, to: map(statement.to) };
    case 'call':
      return { ...statement, arguments: statement.arguments.map(map) };
    case 'callPointer':
      return { ...statement, pointer: map(statement.pointer), arguments: statement.arguments.map(map) };
    case 'if': {
      const condition = map(statement.condition);
      return condition === statement.condition ? statement : { ...statement, condition };
    }
    case 'return':
      return { ...statement, value: statement.value && map(statement.value) };
    default:
      return statement;
  }
}

const NO_BODIES: Statement[][] = [];

export function bodiesOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.then, statement.otherwise];
  if (statement.kind === 'switch') return statement.arms.map(({ body }) => body);
  return statement.kind === 'block' || statement.kind === 'loop' ? [statement.body] : NO_BODIES;
}

export function mapBodies(statement: Statement, map: (body: Statement[]) => Statement[]): Statement {
  switch (statement.kind) {
    case 'if':
      return {
        kind: 'if',
        condition: statement.condition,
        then: map(statement.then),
        otherwise: map(statement.otherwise),
        provenance: statement.provenance,
      };
    case 'switch':
      return { ...statement, arms: statement.arms.map(({ values, body }) => ({ values, body: map(body) })) };
    case 'block':
    case 'loop':
      return {
        kind: statement.kind,
        label: statement.label,
        body: map(statement.body),
        provenance: statement.provenance,
      };
    default:
      return statement;
  }
}

/** Replaces each statement, after those in it. */
export function rewrite(body: Statement[], replace: (statement: Statement) => Statement | Statement[]): Statement[] {
  const visit = (list: Statement[]): Statement[] => {
    const result: Statement[] = [];
    for (let index = 0; index < list.length; index++) {
      const start = result.length;
      append(result, replace(mapBodies(list[index], visit)));
      inherit(list[index], result, start);
    }
    return result;
  };
  return visit(body);
}

/** Gives the provenance of `original` to the new statements that replace it, which are those of `list` from `start` on. */
export function inherit({ provenance }: Statement, list: (Statement | undefined)[], start: number): void {
  if (provenance) attribute(list, provenance, start);
}

/** Gives a provenance to those statements from `start` on that have none yet, and to such statements in them. */
export function attribute(list: (Statement | undefined)[], provenance: Provenance, start = 0): void {
  for (let index = start; index < list.length; index++) {
    const statement = list[index];
    if (!statement || statement.provenance) continue;
    statement.provenance = provenance;
    for (const body of bodiesOf(statement)) attribute(body, provenance);
  }
}

/** Stands in for `push(...more)`, which overflows the stack on a large table's initializer. */
export function append(list: Statement[], more: Statement | Statement[]): void {
  if (Array.isArray(more)) for (const statement of more) list.push(statement);
  else list.push(more);
}

export function someStatement(body: Statement[], test: (statement: Statement) => boolean): boolean {
  for (let index = 0; index < body.length; index++) if (test(body[index]) || someInside(body[index], test)) return true;
  return false;
}

function someInside(statement: Statement, test: (statement: Statement) => boolean): boolean {
  switch (statement.kind) {
    case 'if':
      return someStatement(statement.then, test) || someStatement(statement.otherwise, test);
    case 'switch':
      return statement.arms.some(({ body }) => someStatement(body, test));
    case 'block':
    case 'loop':
      return someStatement(statement.body, test);
    default:
      return false;
  }
}

export function eachStatement(body: Statement[], visit: (statement: Statement) => void): void {
  someStatement(body, (statement) => (visit(statement), false));
}

export function eachValue(body: Statement[], visit: (part: Value) => void): void {
  someStatement(body, (statement) => {
    const values = valuesOf(statement);
    for (let index = 0; index < values.length; index++) eachPart(values[index], visit);
    return false;
  });
}

export function assignedBy(statement: Statement): Local | undefined {
  return statement.kind === 'set' ? statement.local : 'result' in statement ? statement.result : undefined;
}

export function localsAssignedIn(body: Statement[]): Set<Local> {
  const locals = new Set<Local>();
  eachStatement(body, (statement) => {
    const local = assignedBy(statement);
    if (local) locals.add(local);
  });
  return locals;
}

/** The parts of `if (condition) break;`, if the statement is one and its condition reads only locals. */
export function asExitTest(statement: Statement | undefined): { condition: Value; label: Label } | undefined {
  if (statement?.kind !== 'if' || statement.otherwise.length > 0 || statement.then.length !== 1) return undefined;
  const { condition, then } = statement;
  return then[0].kind === 'break' && readsOnlyLocals(condition) ? { condition, label: then[0].label } : undefined;
}

/** Whether a `goto` can jump into these statements. */
export const hasTarget = (body: Statement[]): boolean => someStatement(body, ({ kind }) => kind === 'target');

/** It searches from the end. Where blocks nest as deep as a routine is long, each one's `break` is close to its end. */
export function breaksTo(body: Statement[], label: Label): boolean {
  for (let index = body.length - 1; index >= 0; index--) {
    const statement = body[index];
    if (statement.kind === 'break' && statement.label === label) return true;
    const bodies = bodiesOf(statement);
    for (let inner = bodies.length - 1; inner >= 0; inner--) if (breaksTo(bodies[inner], label)) return true;
  }
  return false;
}

/** False only if the end of these statements certainly can't be reached. */
export function fallsThrough(body: Statement[]): boolean {
  const last = body.at(-1);
  switch (last?.kind) {
    case 'break':
    case 'continue':
    case 'goto':
    case 'return':
      return false;
    case 'call':
      return !last.callee.effects?.neverReturns;
    case 'if':
      return fallsThrough(last.then) || fallsThrough(last.otherwise);
    case 'loop':
      return breaksTo(last.body, last.label);
    case 'block':
      return fallsThrough(last.body) || breaksTo(last.body, last.label);
    default:
      return true;
  }
}

/** Whether the value is independent of memory and of the kernel, so that no store or call can change it. */
export function readsOnlyLocals(value: Value): boolean {
  return !someValue(value, ({ kind }) => kind === 'load' || kind === 'query' || kind === 'site');
}

export function mayTrap(value: Value): boolean {
  return someValue(value, (part) => {
    if (part.kind !== 'binary') return part.kind === 'load';
    const divides = /^(div|rem)/.test(part.operator) && part.type.startsWith('i');
    return divides && !(part.right.kind === 'constant' && part.right.value > 0);
  });
}

export function sizeOfValue(value: Value): number {
  let size = 0;
  eachPart(value, (part) => (size += part.kind === 'constant' || part.kind === 'local' || 'bounds' in part ? 0 : 1));
  return size;
}

/** Whether it changes the state of a behavior's thread. */
export function isStateStore(statement: Statement): boolean {
  return statement.kind === 'store' && statement.member?.isState === true;
}

/** Whether it asks if the call before has returned because of an exception or a longjmp. */
export function testsUnwinding({ condition }: StatementOf<'if'>, previous: Statement | undefined): boolean {
  const flag = previous?.kind === 'call' && previous.callee === KERNEL.unwinding ? previous.result : undefined;
  return flag !== undefined && isLocal(condition, flag);
}

/** How many times each local is read. */
export function readCounts(body: Statement[]): Map<Local, number> {
  const reads = new Map<Local, number>();
  eachValue(body, (part) => part.kind === 'local' && reads.set(part.local, (reads.get(part.local) ?? 0) + 1));
  return reads;
}
