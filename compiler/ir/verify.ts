// The verifier: what must hold of a routine before and after every pass. It checks the types of all values and
// statements, that each jump has a target around it, that no local is read before it is set, and that a routine with a
// result always returns one.
import {
  isFloat,
  type Label,
  type Routine,
  type Statement,
  type StatementOf,
  typeOfAccess,
  type Value,
  type ValueOf,
  type ValueType,
} from './ir.js';
import { printValue } from './print.js';
import { reachesEnd, readBeforeSet } from './unset-locals.js';
import { isComparison } from './values.js';
import { bodiesOf, eachPart, valuesOf } from './walk.js';

/** `lowered` may have gotos, `structured` may not, and `final` has only the statements that can be emitted. */
export type Form = 'lowered' | 'structured' | 'final';

const JUMPS: Statement['kind'][] = ['goto', 'target'];
const FORBIDDEN: Record<Form, Statement['kind'][]> = {
  lowered: [],
  structured: JUMPS,
  final: [...JUMPS, 'callPointer', 'copy', 'zero'],
};
const FLOAT_OPERATORS = new Set(['add', 'sub', 'mul', 'div', 'eq', 'ne', 'lt', 'le', 'gt', 'ge']);
const SAME_BITS: Partial<Record<ValueType, ValueType>> = { i32: 'f32', f32: 'i32', i64: 'f64', f64: 'i64' };

const isInteger = (type: ValueType): boolean => type === 'i32' || type === 'i64';

/** Throws an error that says what is wrong, if anything is. */
export function verify(routine: Routine, form: Form): void {
  new Verifier(routine, form).checkAll();
  if (form === 'lowered') return;
  const [unset] = readBeforeSet(routine.body, (local) => !routine.parameters.includes(local));
  if (unset) throw new Error(`the local '${unset.name}' can be read before it is set`);
  if (routine.result && reachesEnd(routine.body)) throw new Error('it can end without returning its result');
}

function expectType(value: Value, wanted: ValueType | undefined, role: string): void {
  if (value.type !== wanted)
    throw new Error(`${role} must be ${wanted ?? 'absent'}, but '${printValue(value)}' is ${value.type}`);
}

function checkArguments({ name, parameters }: Routine, list: Value[]): void {
  if (list.length !== parameters.length)
    throw new Error(`'${name}' takes ${parameters.length} arguments, and is given ${list.length}`);
  list.forEach((value, index) => expectType(value, parameters[index].type, 'an argument'));
}

/** Checks the value against its operands, but not those against theirs. */
function checkPart(value: Value): void {
  switch (value.kind) {
    case 'constant':
      if (!fitsType(value)) throw new Error(`the constant ${value.value} is no ${value.type}`);
      return;
    case 'local':
      return expectType(value, value.local.type, 'a local');
    case 'load':
      expectType(value.address, 'i32', 'an address');
      return expectType(value, typeOfAccess(value.access), 'a load');
    case 'unary':
      if (!fitsOperator(value))
        throw new Error(`'${value.operator}' can't make ${value.type} of ${value.operand.type}`);
      return;
    case 'binary': {
      const { operator, left, right } = value;
      if (isFloat(left.type) ? !FLOAT_OPERATORS.has(operator) : !isInteger(left.type))
        throw new Error(`'${operator}' doesn't take ${left.type}`);
      expectType(right, left.type, 'the second operand');
      return expectType(value, isComparison(operator) ? 'i32' : left.type, 'the result');
    }
    case 'choice':
      expectType(value.condition, 'i32', 'a condition');
      for (const arm of [value.whenTrue, value.whenFalse]) expectType(arm, value.type, 'each side of a choice');
      return;
    case 'query':
      if (!value.callee.effects?.isPure) throw new Error(`'${value.callee.name}' has effects, so it can't be a value`);
      checkArguments(value.callee, value.arguments);
      return expectType(value, value.callee.result, 'the result');
    default:
      return expectType(value, 'i32', 'an address');
  }
}

function fitsType({ type, value }: ValueOf<'constant'>): boolean {
  if (typeof value === 'number') return type === 'f64' || (type === 'f32' && Object.is(Math.fround(value), value));
  return isInteger(type) && BigInt.asIntN(type === 'i32' ? 32 : 64, value) === value;
}

function fitsOperator({ operator, type, operand: { type: from } }: ValueOf<'unary'>): boolean {
  switch (operator) {
    case 'convert':
    case 'convertU':
      return type !== from && type !== 'v128' && from !== 'v128';
    case 'reinterpret':
      return type === SAME_BITS[from];
    case 'negate':
      return type === from && isFloat(type);
    case 'clz':
    case 'ctz':
    case 'popcount':
      return type === from && isInteger(type);
    default:
      return type === from && type === 'i32';
  }
}

class Verifier {
  private readonly enclosing = new Map<Label, Statement['kind']>();
  private readonly targets = new Set<Label>();
  private readonly gotos: Label[] = [];

  constructor(
    private readonly routine: Routine,
    private readonly form: Form,
  ) {}

  checkAll(): void {
    this.checkBody(this.routine.body);
    const lost = this.gotos.find((label) => !this.targets.has(label));
    if (lost) throw new Error(`'goto ${lost.name}' has no target`);
  }

  private checkBody(body: Statement[]): void {
    for (const statement of body) {
      if (FORBIDDEN[this.form].includes(statement.kind))
        throw new Error(`'${statement.kind}' should have been rewritten`);
      for (const value of valuesOf(statement)) eachPart(value, checkPart);
      this.checkStatement(statement);
    }
  }

  private checkStatement(statement: Statement): void {
    switch (statement.kind) {
      case 'set':
        return expectType(statement.value, statement.local.type, 'the value that is assigned');
      case 'store':
        expectType(statement.address, 'i32', 'an address');
        return expectType(statement.value, typeOfAccess(statement.access), 'the value that is stored');
      case 'copy':
      case 'zero':
        return valuesOf(statement).forEach((address) => expectType(address, 'i32', 'an address'));
      case 'call': {
        const { callee, result } = statement;
        if (result && result.type !== callee.result) throw new Error(`'${callee.name}' gives no ${result.type}`);
        return checkArguments(callee, statement.arguments);
      }
      case 'callPointer':
        return expectType(statement.pointer, 'i32', 'a pointer');
      case 'if':
        expectType(statement.condition, 'i32', 'a condition');
        return bodiesOf(statement).forEach((body) => this.checkBody(body));
      case 'switch':
      case 'block':
      case 'loop':
        return this.checkLabelled(statement);
      case 'break':
      case 'continue': {
        const around = this.enclosing.get(statement.label);
        if (statement.kind === 'break' ? around : around === 'loop') return;
        throw new Error(`'${statement.kind} ${statement.label.name}' has no such statement around it`);
      }
      case 'return':
        if (statement.value) return expectType(statement.value, this.routine.result, 'the result');
        if (this.routine.result) throw new Error("a 'return' gives no result");
        return;
      case 'target':
        if (this.targets.has(statement.label)) throw new Error(`the target '${statement.label.name}' stands twice`);
        return void this.targets.add(statement.label);
      case 'goto':
        return void this.gotos.push(statement.label);
    }
  }

  private checkLabelled(statement: StatementOf<'block' | 'loop' | 'switch'>): void {
    const { label } = statement;
    if (statement.kind === 'switch') {
      expectType(statement.value, 'i32', "a switch's value");
      const values = statement.arms.flatMap((arm) => arm.values);
      if (new Set(values).size < values.length) throw new Error('a switch has one case twice');
      if (values.some((value = 0) => value !== (value | 0))) throw new Error("a switch's case is no i32");
    }
    // Copies of one statement may stand side by side, but a jump in nested ones would be ambiguous.
    if (this.enclosing.has(label)) throw new Error(`the label '${label.name}' is used again inside itself`);
    this.enclosing.set(label, statement.kind);
    for (const body of bodiesOf(statement)) this.checkBody(body);
    this.enclosing.delete(label);
  }
}
