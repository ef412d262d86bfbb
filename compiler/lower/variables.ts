// Lowers variables: finds their addresses, initialises them, and arranges for their destruction.
import { hasEffect } from '../cpp/program/effects.js';
import type { Variable } from '../cpp/program/entities.js';
import { hasTrait, sizeOf } from '../cpp/program/layout.js';
import type { Expr } from '../cpp/program/tree.js';
import { isArithmetic, type Type } from '../cpp/program/types.js';
import { expressionsIn, someNode } from '../cpp/program/walk.js';
import { LARGEST_SPLIT_OBJECT, type Datum, type Statement, type Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal, store, when } from '../ir/statements.js';
import { binary, datumAddress, functionNumber, get, i32, load, not, query } from '../ir/values.js';
import { CompileError } from '../source/compile-error.js';
import type { Location } from '../source/source-file.js';
import type { Frame } from './frame.js';
import { syntheticRoutine } from './functions.js';
import { destroy, lowerInto, zero } from './objects.js';
import { addressOf } from './places.js';
import { canBeJumpedInto } from './switches.js';

export const needsDestroying = (type: Type): boolean => !hasTrait(type, 'hasTrivialDestructor');

export function addressOfVariable(frame: Frame, variable: Variable, at: Location): Value {
  if (variable.isAbsent) return i32(0);
  if (variable.isGlobal) {
    const datum = frame.unit.datumOf(variable);
    const address = binary('add', datumAddress(datum), datum.isPerWorker ? query(KERNEL.ownGlobals) : i32(0));
    return variable.type.kind === 'reference' ? load('pointer', address) : address;
  }
  const address = frame.addresses.get(variable);
  if (address) return address;
  // A lambda or a local class may use the enclosing function's constants without capturing them.
  if (!variable.type.isConst || !variable.initializer)
    throw new CompileError(`'${variable.name}' is another function's local; capture it or pass it`, at);
  const copy = frame.allocate(variable.name, variable.type);
  lowerInto(frame, variable.initializer, copy);
  return copy;
}

/** Allocates a zeroed object. What the stack held before depends on the number of workers, so the user must never see it. */
export function freshObject(frame: Frame, name: string, type: Type, at: Location, alignment?: number): Value {
  const address = frame.allocate(name, type, alignment);
  if (!at.file.isLibrary || sizeOf(type) <= LARGEST_SPLIT_OBJECT) zero(frame, address, sizeOf(type));
  return address;
}

/** A block's `current_time` reads the clock only where it is used, since reading the clock keeps a module awake. */
export function isCurrentTime({ type, initializer }: Variable): boolean {
  const source = type.isConst && initializer?.kind === 'construct' ? initializer.arguments.at(0) : undefined;
  return source?.kind === 'call' && hasEffect(source.callee, 'clock');
}

/**
 * Whether an uninitialised number in a loop keeps its value from the previous iteration, and isn't zeroed again. With g++
 * it does once its address is passed to a function, and programs show that when the function fails to set it: at the end
 * of a file, `char c; in.get(c); out << c;` prints the last character twice. Any other local starts each iteration as zero.
 */
function keepsLastValue({ onContinue, block = [] }: Frame, variable: Variable): boolean {
  if (!onContinue || variable.initializer || !isArithmetic(variable.type) || variable.at.file.isLibrary) return false;
  const isIt = (expr: Expr): boolean =>
    expr.kind === 'address' ? isIt(expr.operand) : expr.kind === 'variable' && expr.variable === variable;
  return expressionsIn(block).some((root) =>
    someNode(root, (node) => node.kind === 'call' && node.arguments.some(isIt)),
  );
}

export function declareLocal(frame: Frame, variable: Variable): void {
  const { name, type, initializer, at } = variable;
  if (variable.isGlobal) return declareStatic(frame, variable);
  if (isCurrentTime(variable)) return;
  if (type.kind === 'reference') {
    if (initializer)
      frame.addresses.set(
        variable,
        frame.fullExpression(() => frame.keep(addressOf(frame, initializer), name)),
      );
    return;
  }
  const isResult = variable === frame.namedResult;
  const isOverwritten = type.kind !== 'class' && initializer !== undefined && initializer.kind !== 'repeat';
  const isKept = keepsLastValue(frame, variable);
  let address: Value;
  if (isResult) address = frame.resultAddress as Value;
  else if (isOverwritten || isKept) address = frame.allocate(name, type, variable.alignment);
  else address = freshObject(frame, name, type, at, variable.alignment);
  // A jump can skip the declaration, and so its zeroing or its initializer.
  if (!isResult && (isKept || canBeJumpedInto(frame.block)))
    frame.onEntry.push({ kind: 'zero', to: address, size: sizeOf(type) });
  frame.addresses.set(variable, address);
  frame.checks?.declared(variable, address);
  if (initializer) {
    const lower = (): void => frame.fullExpression(() => lowerInto(frame, initializer, address));
    if (frame.checks) frame.checks.whileSetting(variable, initializer, lower);
    else lower();
  }
  if (!needsDestroying(type)) return;
  const end = (): void => destroy(frame, type, address, at);
  if (isResult) frame.untilEndOfBlock(frame.unwinder.open(end));
  else frame.atEndOfBlock(end);
}

const guards = new WeakMap<Variable, Datum>();

function declareStatic(frame: Frame, variable: Variable): void {
  const { unit } = frame;
  const { eager, orderIndependent } = unit.analysis.statics;
  if (!variable.isLocalStatic || eager.has(variable)) return;
  if (!variable.initializer && !needsDestroying(variable.type)) return;
  if (!guards.has(variable))
    guards.set(variable, { name: `${variable.name}_isMade`, size: 1, alignment: 1, words: [] });
  const guard = datumAddress(guards.get(variable) as Datum);
  const first = frame.collect(() => initializeGlobal(frame, variable));
  const unlessMade = (body: Statement[]): Statement => when(not(load('u8', guard)), body);
  const make = unlessMade([...first, store('u8', guard, i32(1))]);
  if (!orderIndependent.has(variable)) return frame.emit(make);
  // Modules on several workers may get here at once. They then continue one at a time, in serial order.
  frame.emit(unlessMade([call(unit.routineOf(unit.model.library.awaitOutput), []), make]));
}

/** Whether a global's initializer reads only constants, and calls only functions that are declared `constexpr`. */
export function looksConstant({ initializer }: Variable): boolean {
  const isDynamic = (node: Expr): boolean => {
    if (node.kind === 'call' || node.kind === 'construct')
      return !(node.callee.isConstexpr || node.callee.generated) || node.callee.owner?.closure !== undefined;
    return node.kind === 'load' && node.operand.kind === 'variable' && !node.operand.type.isConst;
  };
  return initializer !== undefined && !someNode(initializer, isDynamic);
}

export function initializeGlobal(frame: Frame, variable: Variable): void {
  const { type, initializer, at } = variable;
  const address = datumAddress(frame.unit.datumOf(variable));
  frame.fullExpression(() => {
    if (initializer && type.kind === 'reference') frame.emit(store('pointer', address, addressOf(frame, initializer)));
    else if (initializer) lowerInto(frame, initializer, address);
  });
  // The standard streams must outlive whatever prints in its destructor.
  if (!at.file.isLibrary) destroyAtExit(frame, type, address, at);
}

export function destroyAtExit(frame: Frame, type: Type, address: Value, at: Location): void {
  if (!needsDestroying(type)) return;
  const { unit } = frame;
  const object = newLocal('object');
  const destructor = syntheticRoutine(unit, 'destroy_static', [object], (inner) =>
    destroy(inner, type, get(object), at),
  );
  frame.emit(call(unit.routineOf(unit.model.entries.atExit), [functionNumber(destructor), address]));
}
