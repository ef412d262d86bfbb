// Makers of nodes of the checked tree. They check nothing and convert nothing.
import type { Location } from '../../source/source-file.js';
import type { Definition, Field, FunctionDecl, Variable } from './entities.js';
import { bitsOfFloat } from './floats.js';
import { sizeOf } from './layout.js';
import type { ArithmeticOperator, Category, ComparisonOperator, Expr, Node, Stmt } from './tree.js';
import * as types from './types.js';

export function make(node: Node, type: types.Type, category: Category, at: Location): Expr {
  return Object.assign(node, { type, category, at });
}

export function prvalue(node: Node, type: types.Type, at: Location): Expr {
  return make(node, type.kind === 'class' || type.kind === 'array' ? type : types.plain(type), 'prvalue', at);
}

/** An expression whose declared type, which may be a reference, gives its category. */
export function ofDeclaredType(node: Node, type: types.Type, at: Location): Expr {
  if (type.kind !== 'reference') return prvalue(node, type, at);
  return make(node, type.target, type.isRvalue && type.target.kind !== 'function' ? 'xvalue' : 'lvalue', at);
}

/** For a floating type, a bigint gives the bits: see floats.ts. */
export function constant(value: bigint | number | boolean, type: types.Type, at: Location): Expr {
  if (type.kind === 'float') {
    const number = typeof value === 'bigint' ? value : Number(value);
    return prvalue({ kind: 'constant', value: types.isWideFloat(type) ? bitsOfFloat(number, type) : number }, type, at);
  }
  const integer = types.integerOf(type);
  return prvalue(
    { kind: 'constant', value: integer ? types.wrapInteger(BigInt(value), integer) : BigInt(value) },
    type,
    at,
  );
}

export function variableOf(variable: Variable, at: Location): Expr {
  return make({ kind: 'variable', variable }, types.withoutReference(variable.type), 'lvalue', at);
}

export function functionOf(decl: FunctionDecl, at: Location): Expr {
  return make({ kind: 'function', decl }, decl.type, 'lvalue', at);
}

export function newLocal(name: string, type: types.Type, at: Location, initializer?: Expr): Variable {
  return { kind: 'variable', name, type, at, isGlobal: false, isDefined: true, initializer };
}

/** A `constexpr` global that the compiler adds, made of these 8-byte words. */
export function constantGlobal(name: string, type: types.Type, words: Expr[], at: Location): Variable {
  const elements = words.map((value, index) => ({ offset: index * 8, value }));
  const initializer = prvalue({ kind: 'aggregate', elements }, type, at);
  return { ...newLocal(name, types.withConst(type), at, initializer), isGlobal: true, isConstexpr: true };
}

export function newFunctionDecl(name: string, type: types.FunctionType, at: Location): FunctionDecl {
  return { kind: 'function', name, role: 'function', type, at, isMethod: false, defaults: [] };
}

/** `*this` in a member of the class `owner`. */
export function thisObject(owner: types.Type, at: Location): Expr {
  return dereference(prvalue({ kind: 'this' }, types.pointerTo(owner), at));
}

export function fieldOf(object: Expr, field: Field, at: Location): Expr {
  const holder = field.holder ? fieldOf(object, field.holder, at) : object;
  const node: Node = { kind: 'field', object: holder, field };
  if (field.type.kind === 'reference') return make(node, field.type.target, 'lvalue', at);
  const { isConst, isVolatile } = holder.type;
  return make(
    node,
    types.qualified(field.type, { isConst: isConst && !field.isMutable, isVolatile }),
    holder.category,
    at,
  );
}

export function addressOf(operand: Expr): Expr {
  return prvalue({ kind: 'address', operand }, types.pointerTo(operand.type), operand.at);
}

export function dereference(pointer: Expr, at = pointer.at, mayBeNull = false): Expr {
  const target = pointer.type.kind === 'pointer' ? pointer.type.target : types.VOID;
  return make({ kind: 'dereference', pointer, mayBeNull }, target, 'lvalue', at);
}

export function load(operand: Expr): Expr {
  return prvalue({ kind: 'load', operand }, operand.type, operand.at);
}

export function valueOf(variable: Variable, at = variable.at): Expr {
  return load(variableOf(variable, at));
}

export function convert(operand: Expr, type: types.Type): Expr {
  if (operand.type === types.plain(type)) return operand;
  return prvalue({ kind: 'convert', operand }, type, operand.at);
}

/** The same object, as another type or category. */
export function viewAs(operand: Expr, type: types.Type, category = operand.category): Expr {
  if (operand.type === type && operand.category === category) return operand;
  return make({ kind: 'convert', operand }, type, category, operand.at);
}

export function adjust(operand: Expr, type: types.Type, offset: number): Expr {
  return make({ kind: 'adjust', operand, offset }, type, operand.category, operand.at);
}

/** Whether it is known to be a complete object, and so not a base of a larger one. */
export const isWholeObject = (object: Expr): boolean =>
  object.category === 'prvalue' ||
  object.kind === 'materialize' ||
  (object.kind === 'variable' && object.variable.type.kind !== 'reference') ||
  (object.kind === 'field' && object.field.type.kind !== 'reference');

/** The expression as an object in memory. */
export function glvalue(operand: Expr): Expr {
  return operand.category === 'prvalue'
    ? make({ kind: 'materialize', operand }, operand.type, 'xvalue', operand.at)
    : operand;
}

export function offsetPointer(pointer: Expr, index: Expr, scale: number): Expr {
  return prvalue({ kind: 'offset', pointer, index, scale }, pointer.type, pointer.at);
}

/** The `type` that lies `offset` bytes from where `pointer` points. */
export function objectAt(pointer: Expr, offset: number, type: types.Type): Expr {
  return dereference(
    offsetPointer(convert(pointer, types.pointerTo(type)), constant(offset, types.LONG, pointer.at), 1),
  );
}

export function arithmetic(operator: ArithmeticOperator, left: Expr, right: Expr, at = left.at): Expr {
  return prvalue({ kind: 'arithmetic', operator, left, right }, left.type, at);
}

export function compare(operator: ComparisonOperator, left: Expr, right: Expr): Expr {
  return prvalue({ kind: 'compare', operator, left, right }, types.BOOL, left.at);
}

export function choose(condition: Expr, whenTrue: Expr, whenFalse: Expr): Expr {
  return make({ kind: 'conditional', condition, whenTrue, whenFalse }, whenTrue.type, whenTrue.category, condition.at);
}

export function comma(left: Expr, right: Expr): Expr {
  return make({ kind: 'comma', left, right }, right.type, right.category, right.at);
}

export function assign(target: Expr, value: Expr): Expr {
  return make({ kind: 'assign', target, value }, target.type, 'lvalue', target.at);
}

export function initialize(target: Expr, value: Expr): Expr {
  return prvalue({ kind: 'initialize', target, value }, types.VOID, value.at);
}

export function destroy(operand: Expr): Expr {
  return prvalue({ kind: 'destroy', operand }, types.VOID, operand.at);
}

export function zeroed(type: types.Type, at: Location): Expr {
  return prvalue({ kind: 'aggregate', elements: [] }, type, at);
}

export function evaluate(value: Expr): Stmt {
  return { kind: 'expression', value, at: value.at };
}

export function declare(variable: Variable): Stmt {
  return { kind: 'declare', variable, at: variable.at };
}

export function branch(condition: Expr, then: Stmt[], otherwise: Stmt[], at: Location): Stmt {
  return { kind: 'if', condition, then, otherwise, at };
}

/** Unless `parts` says otherwise, it has no setup and is tested before each iteration. */
export function loop(body: Stmt[], parts: Partial<Extract<Stmt, { kind: 'loop' }>>, at: Location): Stmt {
  return { kind: 'loop', setup: [], testsFirst: true, ...parts, body, at };
}

export function sequence(body: Stmt[], result: Expr | undefined, at: Location): Expr {
  return make({ kind: 'statements', body, result }, result?.type ?? types.VOID, result?.category ?? 'prvalue', at);
}

/** Evaluates a scalar once, into a new local, and gives what `use` makes of that local's value. */
export function holding(name: string, value: Expr, at: Location, use: (held: Expr) => Expr): Expr {
  const local = newLocal(name, value.type, at, value);
  return sequence([declare(local)], use(valueOf(local)), at);
}

/** Runs `body` for each index below `count`, or down from it. */
export function countedLoop(count: Expr, body: (index: Expr) => Stmt[], isDownwards = false): Stmt {
  const { at } = count;
  const number = (value: number): Expr => constant(value, types.LONG, at);
  const counter = newLocal('index', types.LONG, at, isDownwards ? arithmetic('-', count, number(1)) : number(0));
  const index = valueOf(counter);
  const condition = isDownwards ? compare('>=', index, number(0)) : compare('<', index, count);
  const step = assign(variableOf(counter, at), arithmetic('+', index, number(isDownwards ? -1 : 1)));
  return { kind: 'block', body: [declare(counter), loop(body(index), { condition, step, isOverRange: true }, at)], at };
}

export function elementOf(array: Expr, index: Expr): Expr {
  const element = array.type.kind === 'array' ? array.type.element : array.type;
  const pointer = offsetPointer(convert(addressOf(array), types.pointerTo(element)), index, sizeOf(element));
  return viewAs(dereference(pointer), element, array.category);
}

/** Parameters of the same types as a function's, and the arguments that pass them on to it. */
export function forwardedParameters(target: FunctionDecl): { parameters: Definition['parameters']; passed: Expr[] } {
  const parameters = target.type.parameters.map((type) => newLocal('argument', type, target.at));
  const passed = parameters.map((parameter) => {
    const named = variableOf(parameter, target.at);
    // An object is passed by address, and its caller destroys it, so the same object can be passed on.
    return parameter.type.kind === 'reference' || parameter.type.kind === 'class' ? named : load(named);
  });
  return { parameters, passed };
}

/** A function that the compiler writes, whose body returns `value`. */
export function writtenFunction(
  name: string,
  type: types.FunctionType,
  parameters: Variable[],
  value: Expr,
): FunctionDecl {
  const { at } = value;
  const definition: Definition = { parameters, body: [{ kind: 'return', value, at }] };
  return { ...newFunctionDecl(name, type, at), isConstexpr: true, definition };
}

/** The parameters of a thunk, and its call of `method` on `object`, which passes them on. */
export function forwardingCall(
  method: FunctionDecl,
  object: Expr,
  at: Location,
  isVirtual?: boolean,
): [Variable[], Expr] {
  const { parameters, passed } = forwardedParameters(method);
  const call: Node = { kind: 'call', callee: method, arguments: [object, ...passed], isVirtual };
  return [parameters, ofDeclaredType(call, method.type.result, at)];
}
