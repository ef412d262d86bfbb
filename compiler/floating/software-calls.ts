// Which operations need the library's software, and the call of include/__float_operations.h that stands for each.
import { getOrCreate } from '../../common/get-or-create.js';
import { callInNamespace, redirect } from '../cpp/check/rewriting.js';
import * as build from '../cpp/program/build.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Scope } from '../cpp/program/scope.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import { BOOL, INT, integerOf, isWideFloat, pointerTo, type Type } from '../cpp/program/types.js';
import { isRightOperandFirst } from '../cpp/program/walk.js';
import type { Location } from '../source/source-file.js';
import type { Environment } from './environment.js';

type FloatOperation = ExprOf<'arithmetic' | 'compare' | 'negate' | 'convert'>;

// prettier-ignore
const ROUTINES: Record<string, string> = {
  '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide',
  '==': 'isEqual', '!=': 'isUnequal', '<': 'isLess', '<=': 'isLessOrEqual', '>': 'isGreater', '>=': 'isGreaterOrEqual',
};

export function isFloatOperation(expr: Expr): expr is FloatOperation {
  switch (expr.kind) {
    case 'arithmetic':
    case 'compare':
      return expr.left.type.kind === 'float';
    case 'negate':
      return expr.type.kind === 'float';
    case 'convert':
      return (
        expr.category === 'prvalue' &&
        expr.type.kind !== 'void' &&
        (expr.type.kind === 'float' || expr.operand.type.kind === 'float')
      );
    default:
      return false;
  }
}

export function needsSoftware(expr: Expr, { setsRounding, readsFlags }: Environment): expr is FloatOperation {
  if (!isFloatOperation(expr)) return false;
  const from = 'left' in expr ? expr.left.type : expr.operand.type;
  if (isWideFloat(from) || isWideFloat(expr.type)) return true;
  return (readsFlags && mayRaise(expr, from)) || (setsRounding && mayRound(expr, from));
}

function mayRound({ kind, type }: FloatOperation, from: Type): boolean {
  if (kind !== 'convert') return kind === 'arithmetic';
  return type.kind === 'float' && significantBitsOf(from) > type.format.precision;
}

/** Even a conversion that widens is invalid on a signalling NaN. */
function mayRaise(expr: FloatOperation, from: Type): boolean {
  return expr.kind !== 'negate' && (from.kind === 'float' || mayRound(expr, from));
}

function significantBitsOf(type: Type): number {
  return type.kind === 'float' ? type.format.precision : 8 * (integerOf(type)?.size ?? 0);
}

export class SoftwareCalls {
  /** How many it has made. */
  count = 0;
  private scope: Scope | undefined;
  private readonly routines = new Map<string, FunctionDecl>();

  /** `declareLibrary` is called at the first need, so that other models don't pay for reading the header. */
  constructor(private readonly declareLibrary: () => Scope) {}

  callFor(expr: FloatOperation): Expr {
    const { at } = expr;
    if (expr.kind === 'negate') return this.operation('negate', [expr.operand], at);
    if (expr.kind === 'convert') return this.conversion(expr.operand, expr.type, at);
    return this.operation(ROUTINES[expr.operator], [expr.left, expr.right], at, !isRightOperandFirst(expr));
  }

  /** Makes a library function call the version of itself that obeys the rounding mode and raises the flags. */
  redirect(decl: FunctionDecl): void {
    redirect(this.library, '__with_environment', decl);
    this.count++;
  }

  private get library(): Scope {
    return (this.scope ??= this.declareLibrary());
  }

  private conversion(operand: Expr, to: Type, at: Location): Expr {
    const asNumber = (type: Type): Type => (integerOf(type) === BOOL ? INT : (integerOf(type) ?? type));
    const result = build.constant(0, pointerTo(asNumber(to)), at);
    return build.convert(this.operation('convert', [build.convert(operand, asNumber(operand.type)), result], at), to);
  }

  private operation(name: string, operands: Expr[], at: Location, isLeftToRight = true): Expr {
    const key = [name, ...operands.map(({ type }) => type.id)].join();
    const find = (): Expr => callInNamespace(this.library, '__float_operations', name, operands, at);
    const callee = getOrCreate(this.routines, key, () => (find() as ExprOf<'call'>).callee);
    this.count++;
    return build.prvalue({ kind: 'call', callee, arguments: operands, isLeftToRight }, callee.type.result, at);
  }
}
