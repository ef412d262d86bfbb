// Lowers the built-in functions, such as `__builtin_clz`, that the checker leaves as operations of their own.
import type { ExprOf, Mark } from '../cpp/program/tree.js';
import type { Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call } from '../ir/statements.js';
import { binary, i32, load, query, unary } from '../ir/values.js';
import { checkedCount } from './checks/numbers.js';
import type { Frame } from './frame.js';
import { valueTypeOf } from './representation.js';
import { lowerScalar } from './scalars.js';

export function lowerBuiltin(frame: Frame, expr: ExprOf<'builtin'>): Value | undefined {
  // The operand is a call, which isn't made. The answer is whether the function can change anything.
  if (expr.name === 'writes') {
    const [{ unit }, [operand]] = [frame, expr.arguments];
    return i32(Number(operand.kind !== 'call' || unit.mayWrite(unit.routineOf(operand.callee))));
  }
  const lower = (): Value[] =>
    frame.inOrder(expr.arguments.toReversed().map((argument) => () => lowerScalar(frame, argument))).reverse();
  const values = frame.checks ? frame.checks.withArguments(expr, lower) : lower();
  const asWords = (): Value[] => values.map((value) => frame.keep(unary('convert', value, 'i32')));
  switch (expr.name) {
    case 'copyBytes':
    case 'fillBytes': {
      const words = asWords();
      frame.emit(call(KERNEL[expr.name], words));
      return words[0];
    }
    case 'word':
      return load('i64', values[0]);
    case 'site':
      return frame.site(expr.at);
    case 'phase':
      return unary(
        'convertU',
        binary('and', unary('convert', frame.unit.now(), 'i32'), i32(1)),
        valueTypeOf(expr.type),
      );
    case 'clz':
    case 'ctz':
    case 'popcount':
      return unary('convertU', unary(expr.name, checkedCount(frame, expr, values[0])), valueTypeOf(expr.type));
    case 'variadicArguments':
      return frame.variadicArguments;
    case 'dynamicCast':
      return query(KERNEL.dynamicCast, ...asWords());
    default:
      return void (expr.name satisfies Mark);
  }
}
