// Lowers calls. A routine's parameters are, in order: the address for a result that lives in memory, `this`, the
// declared parameters, and the address of any variable arguments, each of which takes a multiple of 8 bytes.
import type { FunctionDecl } from '../cpp/program/entities.js';
import { sizeOf, variadicSizeOf } from '../cpp/program/layout.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import type { FunctionType, Type } from '../cpp/program/types.js';
import { isFloat, type Value } from '../ir/ir.js';
import { call, newLocal, store, when } from '../ir/statements.js';
import { binary, get, i32, i64, load, plus, query, slotAddress, unary } from '../ir/values.js';
import type { Frame } from './frame.js';
import { copyObject } from './objects.js';
import { addressOf, materialize } from './places.js';
import { isSigned, livesInMemory, resultOf, signatureOf } from './representation.js';
import { lowerScalar } from './scalars.js';

type Call = ExprOf<'call' | 'callPointer' | 'construct'>;

/** `destination` takes an object that is returned or constructed. A reference comes back as its address. */
export function lowerCall(frame: Frame, expr: Call, destination: Value | undefined): Value | undefined {
  const signature = expr.kind === 'callPointer' ? expr.signature : expr.callee.type;
  const { head, passed } = lowerArguments(frame, expr, signature);
  const site = frame.unit.sites.of(expr.at);
  const type = resultOf(signature);
  const result = type && newLocal('t', type);
  const leading = destination ? [destination] : [];
  checkPhase(frame, expr);
  if (expr.kind === 'callPointer') {
    frame.emit({
      kind: 'callPointer',
      pointer: head[0],
      arguments: [...leading, ...passed],
      result,
      site,
      signature: signatureOf(signature, false),
    });
  } else if (expr.kind === 'call' && expr.isVirtual) {
    const object = frame.keep(head[0]);
    frame.checks?.beforeVirtualCall(object, expr.at);
    frame.emit({
      kind: 'callPointer',
      pointer: load('pointer', object),
      method: frame.unit.virtualMethodOf(expr.callee),
      arguments: [...leading, object, ...passed],
      result,
      site,
    });
  } else {
    const callee = frame.unit.calleeOf(expr.callee, frame);
    if (callee.effects?.isPure) return query(callee, ...passed);
    frame.emit(call(callee, [...leading, ...head, ...passed], result, site));
  }
  afterCall(frame, expr);
  return result && get(result);
}

/** Tests whether the callee has returned because of an exception or a longjmp, if it can. */
export function afterCall(frame: Frame, called: Call | FunctionDecl): void {
  const escapes = frame.unit.analysis.unwinding?.escapesFrom(called);
  const callee = called.kind === 'call' && !called.isVirtual ? called.callee : undefined;
  if (escapes) frame.unwinder.test(escapes, callee?.isNoreturn === true);
}

function checkPhase(frame: Frame, expr: Call): void {
  const phase = frame.unit.analysis.phaseChecks.get(expr);
  if (phase === undefined) return;
  const message = `this port is used in phase ${1 - phase}, and --trust-phases allows it only in phase ${phase}`;
  const isWrong = binary('ne', binary('and', frame.unit.now(), i64(1)), i64(phase));
  frame.emit(when(isWrong, [frame.unit.failure(message, frame.site(expr.at))]));
}

/** `head` is the object or the function pointer, if there is one. */
function lowerArguments(frame: Frame, expr: Call, signature: FunctionType): { head: Value[]; passed: Value[] } {
  const hasObject = expr.kind === 'call' && expr.callee.isMethod;
  const listed = expr.arguments.slice(hasObject ? 1 : 0);
  const operands = listed.map(
    (argument, index) => () => lowerArgument(frame, argument, signature.parameters.at(index)),
  );
  if (hasObject) operands.unshift(() => addressOf(frame, expr.arguments[0]));
  if (expr.kind === 'callPointer') operands.unshift(() => lowerScalar(frame, expr.pointer));
  const headCount = operands.length - listed.length;
  const order = evaluationOrder(expr, operands.length, headCount);
  const lower = (): Value[] => {
    const lowered = frame.inOrder(order.map((index) => operands[index]));
    return operands.map((_, index) => lowered[order.indexOf(index)]);
  };
  const values = frame.checks ? frame.checks.withArguments(expr, lower) : lower();
  const [head, passed] = [values.slice(0, headCount), values.slice(headCount)];
  if (!signature.isVariadic) return { head, passed };
  const fixed = signature.parameters.length;
  return { head, passed: [...passed.slice(0, fixed), storeVariadic(frame, listed.slice(fixed), passed.slice(fixed))] };
}

/** g++ evaluates arguments from right to left wherever C++ allows it, and a model's output can depend on that. */
function evaluationOrder(expr: Call, count: number, headCount: number): number[] {
  const indices = Array.from({ length: count }, (_, index) => index);
  if (expr.kind !== 'callPointer' && expr.isLeftToRight) return indices;
  const first = expr.kind !== 'callPointer' && expr.isLeftToRight === false ? 0 : headCount;
  return [...indices.slice(0, first), ...indices.slice(first).reverse()];
}

function lowerArgument(frame: Frame, argument: Expr, parameter: Type | undefined): Value {
  if (parameter?.kind === 'reference') return addressOf(frame, argument);
  if (!livesInMemory(argument.type)) return lowerScalar(frame, argument);
  return argument.category === 'prvalue' ? materialize(frame, argument, undefined) : addressOf(frame, argument);
}

function storeVariadic(frame: Frame, listed: Expr[], values: Value[]): Value {
  if (values.length === 0) return i32(0);
  const size = listed.reduce((sum, { type }) => sum + variadicSizeOf(type), 0);
  const buffer = slotAddress({ name: 'arguments', size, alignment: 8 });
  let offset = 0;
  values.forEach((value, index) => {
    const [{ type }, address] = [listed[index], plus(buffer, offset)];
    const access = isFloat(value.type) ? 'f64' : 'i64';
    if (livesInMemory(type)) copyObject(frame, address, value, type, sizeOf(type));
    else frame.emit(store(access, address, unary(isSigned(type) ? 'convert' : 'convertU', value, access)));
    offset += variadicSizeOf(type);
  });
  return buffer;
}
