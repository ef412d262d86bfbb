// Evaluates expressions at compile time, as a value, as an address, or by constructing an object in memory.
import { countBits } from '../../../../common/arithmetic.js';
import type { Field, Variable } from '../../program/entities.js';
import type { Value } from '../../program/floats.js';
import { dataSizeOf, hasTrait, sizeOf } from '../../program/layout.js';
import type { Expr, ExprOf } from '../../program/tree.js';
import { BOOL, UNSIGNED, VOID_POINTER, integerOf, isObject, plain, type Type } from '../../program/types.js';
import { callFunction, runStatements } from './control.js';
import type { ConstantEvaluator } from './evaluator.js';
import { giveUp, isAddress, type Memory } from './memory.js';
import { applyArithmetic, applyComparison, applyNegation, convertNumber, isExceptional } from './operations.js';

const bitsOf = (target: Expr): Field['bits'] =>
  target.kind === 'field' ? target.field.bits : 'target' in target ? bitsOf(target.target) : undefined;

/** The locals, `this` and the result of one call. */
export class Frame {
  /** The address of each local, or for a reference, of what it binds. */
  readonly locals = new Map<Variable, bigint>();
  self: bigint | undefined;
  /** Where a class result goes. */
  destination: bigint | undefined;
  namedResult: Variable | undefined;
  result: Value = 0n;
  readonly memory: Memory;
  private updating: Value[] = [];

  constructor(
    readonly evaluator: ConstantEvaluator,
    readonly resultType?: Type,
  ) {
    this.memory = evaluator.memory;
  }

  /** The value of a scalar or void prvalue. */
  value(expr: Expr): Value {
    if (--this.evaluator.steps <= 0) giveUp();
    switch (expr.kind) {
      case 'constant':
        return expr.value;
      case 'this':
        return this.self ?? giveUp();
      case 'oldValue':
      case 'updateOperand':
        return this.updating.at(expr.kind === 'oldValue' ? 0 : 1) ?? giveUp();
      case 'load':
        return this.memory.load(this.address(expr.operand), expr.type, bitsOf(expr.operand));
      case 'address':
        return this.address(expr.operand);
      case 'adjust': {
        const pointer = this.integer(expr.operand);
        return pointer && pointer + BigInt(expr.offset);
      }
      case 'convert':
        return expr.type.kind === 'void' ? this.discard(expr.operand) : this.convert(expr.operand, expr.type);
      case 'negate':
        return applyNegation(this.value(expr.operand), expr.type) ?? giveUp();
      case 'arithmetic':
        return this.arithmetic(expr);
      case 'compare':
        return BigInt(applyComparison(expr.operator, this.value(expr.left), this.value(expr.right), expr.left.type));
      case 'offset':
        return this.integer(expr.pointer) + this.integer(expr.index) * BigInt(expr.scale);
      case 'difference': {
        const bytes = this.integer(expr.left) - this.integer(expr.right);
        return isAddress(bytes * bytes) || expr.scale === 0 ? giveUp() : bytes / BigInt(expr.scale);
      }
      case 'update':
        return this.update(expr).old;
      case 'initialize':
        this.initialize(expr);
        return 0n;
      case 'builtin': {
        const [operand] = expr.arguments;
        if (expr.name === 'word') return this.memory.loadWord(this.integer(operand));
        const isCount = expr.name === 'clz' || expr.name === 'ctz' || expr.name === 'popcount';
        return isCount ? countBits(expr.name as 'clz', this.integer(operand), sizeOf(operand.type) * 8) : giveUp();
      }
      case 'call':
      case 'callPointer':
        return callFunction(this, expr, undefined);
      default: {
        const rest = this.lead(expr);
        return rest ? this.value(rest) : 0n;
      }
    }
  }

  integer(expr: Expr): bigint {
    return this.value(expr) as bigint;
  }

  /** The address of a glvalue. */
  address(expr: Expr): bigint {
    switch (expr.kind) {
      case 'variable':
        return this.locals.get(expr.variable) ?? this.evaluator.addressOfVariable(expr.variable, expr);
      case 'string':
        return this.evaluator.addressOfString(expr.bytes);
      case 'function':
        return this.evaluator.addressOfFunction(expr.decl);
      case 'field': {
        const place = this.address(expr.object) + BigInt(expr.field.offset);
        if (expr.field.isMutable && this.memory.blockAt(place).isReadOnly) giveUp();
        return expr.field.type.kind === 'reference' ? (this.memory.load(place, VOID_POINTER) as bigint) : place;
      }
      case 'adjust':
        return this.address(expr.operand) + BigInt(expr.offset);
      case 'dereference':
        return this.integer(expr.pointer);
      case 'convert':
        return this.address(expr.operand);
      case 'materialize':
        return this.temporary(expr.operand);
      case 'assign': {
        const source = isObject(expr.type) ? this.address(expr.value) : this.value(expr.value);
        const target = this.address(expr.target);
        if (isObject(expr.type)) this.copy(target, source as bigint, expr.type);
        else this.memory.store(target, expr.type, source, bitsOf(expr.target));
        return target;
      }
      case 'update':
        return this.update(expr).target;
      case 'call':
      case 'callPointer':
        return callFunction(this, expr, undefined) as bigint;
      default:
        return this.address(this.lead(expr) ?? giveUp());
    }
  }

  /** Makes a prvalue at an address. */
  make(expr: Expr, target: bigint, bits?: Field['bits']): void {
    if (!isObject(expr.type)) return this.memory.store(target, expr.type, this.value(expr), bits);
    if (!hasTrait(expr.type, 'hasTrivialDestructor')) giveUp();
    switch (expr.kind) {
      case 'copy':
        return this.copy(target, this.address(expr.operand), expr.type);
      case 'aggregate':
        this.memory.span(target, dataSizeOf(expr.type), true).fill(0);
        for (const { offset, field, value, usesOwnThis } of expr.elements) {
          const { self } = this;
          if (usesOwnThis) this.self = target;
          this.makePart(value, target + BigInt(offset), field);
          this.self = self;
        }
        return;
      case 'repeat':
        for (let offset = 0; offset < sizeOf(expr.type); offset += sizeOf(expr.value.type))
          this.make(expr.value, target + BigInt(offset));
        return;
      case 'construct':
      case 'call':
      case 'callPointer':
        if (expr.kind === 'construct' && expr.zeroesFirst)
          this.memory.span(target, dataSizeOf(expr.type), true).fill(0);
        callFunction(this, expr, target);
        return;
      default:
        return this.make(this.lead(expr) ?? giveUp(), target);
    }
  }

  temporary(expr: Expr): bigint {
    const address = this.memory.allocate(sizeOf(expr.type));
    this.make(expr, address);
    return address;
  }

  discard(expr: Expr): Value {
    if (expr.category !== 'prvalue') return this.address(expr);
    return isObject(expr.type) ? this.temporary(expr) : this.value(expr);
  }

  /** Runs the first part of a compound expression, and returns the part that gives its result. */
  private lead(expr: Expr): Expr | undefined {
    if (expr.kind === 'conditional') return this.value(expr.condition) ? expr.whenTrue : expr.whenFalse;
    if (expr.kind === 'statements') return runStatements(this, expr.body) ? giveUp() : expr.result;
    if (expr.kind !== 'comma') giveUp();
    this.discard(expr.left);
    return expr.right;
  }

  private arithmetic({ operator, left, right, type }: ExprOf<'arithmetic'>): Value {
    const [a, b] = [this.value(left), this.value(right)];
    const result = applyArithmetic(operator, a, b, type) ?? giveUp();
    return this.evaluator.isOptional && isExceptional(a, b, result, type) ? giveUp() : result;
  }

  private convert(operand: Expr, type: Type): Value {
    const value = this.value(operand);
    const wasAddress = operand.type.kind === 'pointer' && isAddress(value);
    if (wasAddress && type.kind === 'memberPointer') return this.memory.numberOfFunction(value as bigint);
    if (type.kind === 'pointer' && type.target.kind === 'function' && operand.type === UNSIGNED)
      return this.memory.functionOfNumber(value as bigint) ?? value;
    const becomesAddress = type.kind === 'pointer' && operand.type.kind !== 'pointer' && isAddress(value);
    if (wasAddress && plain(type) === BOOL) return 1n;
    return (wasAddress && integerOf(type)) || becomesAddress
      ? giveUp()
      : (convertNumber(value, operand.type, type) ?? giveUp());
  }

  private copy(target: bigint, source: bigint, type: Type): void {
    const size = dataSizeOf(type);
    this.memory.span(target, size, true).set(this.memory.span(source, size, false));
  }

  private makePart(value: Expr, place: bigint, field: Field | undefined): void {
    if (field?.type.kind === 'reference') this.memory.store(place, VOID_POINTER, this.address(value));
    else this.make(value, place, field?.bits);
  }

  private initialize({ target, value }: ExprOf<'initialize'>): void {
    if (target.kind === 'field')
      this.makePart(value, this.address(target.object) + BigInt(target.field.offset), target.field);
    else this.make(value, this.address(target));
  }

  private update(expr: ExprOf<'update'>): { target: bigint; old: Value } {
    const operand = this.value(expr.operand);
    const target = this.address(expr.target);
    const bits = bitsOf(expr.target);
    const old = this.memory.load(target, expr.target.type, bits);
    this.updating = [old, operand];
    this.memory.store(target, expr.target.type, this.value(expr.result), bits);
    return { target, old };
  }
}
