// `new`, `delete` and explicit destructor calls, which become calls of allocation functions, constructors and
// destructors.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import type { Syntax } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import { isCallable, type Callable } from '../../program/entities.js';
import { alignmentOf, hasTrait, sizeOf } from '../../program/layout.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand, type Stmt } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { hasSideEffect, someNode } from '../../program/walk.js';
import { callAmong, callByName } from '../calls/calls.js';
import { requireComplete, tryToComplete } from '../classes/completion.js';
import { undoElements } from '../classes/construction.js';
import { checkImplicitUse } from '../classes/deleted-members.js';
import { derivedWithOwnDelete, needsSize } from '../classes/own-delete.js';
import { requireConcrete } from '../classes/virtuals.js';
import { convertScalar, findInWhole, toScalar } from '../conversions/standard.js';
import { isNonThrowing } from '../declarations/noexcept.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { deduceAuto } from '../deduction/auto.js';
import { classTemplateNamedBy, deduceClass } from '../deduction/class-deduction.js';
import {
  initializeObject,
  initializerOf,
  isZero,
  valueInitialize,
  type Init,
} from '../initialization/initialization.js';
import { arrayLengthFor } from '../initialization/lists.js';
import { libraryEntity } from '../lookup/internal-names.js';
import { lookUpMember } from '../lookup/lookup.js';
import { undo } from '../statements/exceptions.js';
import { checkExpression, checkOperands } from './check-expression.js';
import { checkObject } from './identifiers.js';

/** What `operator new` aligns a block to without being asked. */
const DEFAULT_ALIGNMENT = 16;

/** An array whose elements have destructors is preceded by its length, in this many bytes to keep it aligned. */
const headerSizeOf = (element: types.Type): number => Math.max(8, alignmentOf(element));

/** The `std::align_val_t` argument for an over-aligned type, if one of the candidates takes it. */
function alignmentFor(scope: Scope, type: types.Type, candidates: Callable[], at: Location): Expr[] {
  const tag = libraryEntity(scope, 'std', 'align_val_t');
  if (type === types.VOID || alignmentOf(type) <= DEFAULT_ALIGNMENT || tag?.kind !== 'type') return [];
  const isTaken = candidates.some((form) => form.kind === 'function' && form.type.parameters.includes(tag.type));
  return isTaken ? [build.constant(alignmentOf(type), tag.type, at)] : [];
}

/** An `operator new` that can't throw fails by giving null, and then nothing is constructed. */
function unlessNull(memory: Expr, allocation: Expr, make: (memory: Expr) => Expr): Expr {
  if (allocation.kind !== 'call' || !/^operator new/.test(allocation.callee.name) || !isNonThrowing(allocation.callee))
    return make(memory);
  const { type, at } = memory;
  return build.holding('given', memory, at, (given) =>
    build.choose(build.compare('!=', given, build.constant(0, type, at)), make(given), given),
  );
}

function allocationFunctions(
  scope: Scope,
  name: string,
  type: types.Type,
  isGlobal: boolean,
  at: Location,
): Callable[] {
  const element = types.innermostElement(type);
  const own = element.kind === 'class' && !isGlobal ? lookUpMember(element.decl, name, at) : [];
  return (own.length > 0 ? own : scope.program.globalScope.table.all(name)).filter(isCallable);
}

function callAllocation(scope: Scope, name: string, candidates: Callable[], operands: Operand[], at: Location): Expr {
  const call = callAmong(scope, name, [...new Set(candidates)], operands, at);
  const isPlacement =
    call.kind === 'call' && call.callee.at.file.isLibrary && call.callee.type.parameters[1] === types.VOID_POINTER;
  return isPlacement ? call.arguments[1] : call;
}

function deallocate(
  scope: Scope,
  name: string,
  type: types.Type,
  isGlobal: boolean,
  block: Expr,
  size: Expr,
  placement: Operand[] = [],
): Expr {
  const candidates = allocationFunctions(scope, name, type, isGlobal, block.at);
  const { at } = block;
  const alignment = alignmentFor(scope, type, candidates, at);
  // The global functions are told the size whenever it is known, and a class's only if it has no other form.
  const isKnown = name.endsWith(']')
    ? !hasTrait(type, 'hasTrivialDestructor')
    : type !== types.VOID && !(type.kind === 'class' && type.decl.destructor?.isVirtual);
  const takesSize = candidates.some(isFromLibrary) ? isKnown : needsSize(candidates, alignment.length);
  const rest = placement.length > 0 ? [...alignment, ...placement] : [...(takesSize ? [size] : []), ...alignment];
  return callAllocation(scope, name, candidates, [build.convert(block, types.VOID_POINTER), ...rest], at);
}

const isFromLibrary = ({ at }: Callable): boolean => at.file.isLibrary;
const isPointer = (operand: Operand): boolean => isExpr(operand) && types.decayed(operand.type).kind === 'pointer';

/** Whether an operand can be evaluated again, for the `operator delete` that a placement `new` calls after a throw. */
const isRepeatable = (operand: Operand): boolean => isExpr(operand) && !someNode(operand, hasSideEffect);

/** Allocates `size` bytes, and returns the expression that `make` builds for that memory. */
type Allocate = (size: Expr, make: (memory: Expr) => Expr) => Expr;

export function checkNew(scope: Scope, syntax: ast.New): Expr {
  const { at, isGlobal } = syntax;
  const placement = checkOperands(scope, syntax.placement);
  const init = initializerOf(scope, syntax.initializer, at);
  const template = classTemplateNamedBy(scope, syntax.type.specifiers);
  let type = template ? deduceClass(scope, template, init) : resolveTypeId(scope, syntax.type);
  if (type.isDependent) type = deduceAuto(scope, type, init);
  let count = syntax.count && convertScalar(toScalar(scope, checkExpression(scope, syntax.count)), types.LONG);
  if (!count && type.kind === 'array') {
    const [list] = init.values as (Operand | undefined)[];
    const length = type.length ?? (list && arrayLengthFor(scope, type.element, list));
    if (length === undefined) throw new CompileError("this 'new' needs a length, or a list of values", at);
    [count, type] = [build.constant(length, types.LONG, at), type.element];
  }
  requireComplete(type, at);
  requireConcrete(type, at);
  const name = count ? 'operator new[]' : 'operator new';
  const candidates = allocationFunctions(scope, name, type, isGlobal, at);
  const alignment = alignmentFor(scope, type, candidates, at);
  const allocate: Allocate = (size, make) => {
    const call = (more: Expr[]): Expr => callAllocation(scope, name, candidates, [size, ...more, ...placement], at);
    const allocation = (alignment.length > 0 && tentatively(() => call(alignment))) || call([]);
    return unlessNull(build.convert(allocation, types.pointerTo(type)), allocation, make);
  };
  const undoAllocation = (block: Expr, size: Expr): Stmt[] =>
    placement.every(isRepeatable) &&
    !(placement.length === 1 && candidates.every(isFromLibrary) && isPointer(placement[0]))
      ? [undo(at, () => deallocate(scope, name.replace('new', 'delete'), type, isGlobal, block, size, placement))]
      : [];
  if (count)
    return newArray(
      scope,
      type,
      count,
      init,
      allocate,
      undoAllocation,
      placement.some((operand) => 'type' in operand && operand.type.kind !== 'class'),
    );

  const size = build.constant(sizeOf(type), types.SIZE, at);
  return allocate(size, (memory) => {
    const value = initializeObject(scope, type, init);
    if (!value) return memory;
    const made = build.newLocal('made', memory.type, at, memory);
    return build.sequence(
      [build.declare(made), ...undoAllocation(build.valueOf(made), size)],
      build.comma(build.initialize(build.dereference(build.valueOf(made)), value), build.valueOf(made)),
      at,
    );
  });
}

function newArray(
  scope: Scope,
  element: types.Type,
  count: Expr,
  init: Init,
  allocate: Allocate,
  undoAllocation: (block: Expr, size: Expr) => Stmt[],
  isPlaced: boolean,
): Expr {
  const { at } = init;
  const number = (value: number): Expr => build.constant(value, types.LONG, at);
  const size = sizeOf(element);
  const header = isPlaced || hasTrait(element, 'hasTrivialDestructor') ? 0 : headerSizeOf(element);
  const length = build.newLocal('length', types.LONG, at, count);
  const bytes = callByName(scope, '__array_bytes', [build.valueOf(length), number(size), number(header)], at);
  const first = build.newLocal('first', types.pointerTo(element), at);
  const block = build.offsetPointer(build.valueOf(first), number(-header), 1);
  const body = [build.declare(first), ...undoAllocation(block, bytes)];
  if (header > 0)
    body.push(
      build.evaluate(build.assign(build.objectAt(build.valueOf(first), -8, types.LONG), build.valueOf(length))),
    );

  const list = init.values.at(0);
  const given = list ? arrayLengthFor(scope, element, list) : 0;
  if (given > 0) {
    const type = types.arrayOf(element, given);
    body.push(
      build.evaluate(
        build.initialize(build.objectAt(build.valueOf(first), 0, type), initializeObject(scope, type, init) as Expr),
      ),
    );
  }
  if (count.kind !== 'constant' || count.value > given) {
    const value =
      init.style === 'default' ? initializeObject(scope, element, init) : valueInitialize(scope, element, at);
    const rest = build.arithmetic('-', build.valueOf(length), number(given));
    const start = build.offsetPointer(build.valueOf(first), number(given), size);
    if (value && isZero(value)) {
      const operands = [
        build.convert(start, types.VOID_POINTER),
        build.constant(0, types.INT, at),
        build.convert(build.arithmetic('*', rest, number(size)), types.SIZE),
      ];
      body.push(
        build.evaluate(build.prvalue({ kind: 'builtin', name: 'fillBytes', arguments: operands }, types.VOID, at)),
      );
    } else if (value) {
      body.push(
        build.countedLoop(rest, (index) => [
          ...undoElements(build.arithmetic('+', index, number(given)), (made) =>
            build.dereference(build.offsetPointer(build.valueOf(first), made, size)),
          ),
          build.evaluate(build.initialize(build.dereference(build.offsetPointer(start, index, size)), value)),
        ]),
      );
    }
  }
  const made = allocate(bytes, (memory) => {
    first.initializer = build.offsetPointer(memory, number(header), 1);
    return build.sequence(body, build.valueOf(first), at);
  });
  return build.sequence([build.declare(length)], made, at);
}

function destroyObject(scope: Scope, object: Expr, mayDispatch: boolean): Expr {
  const { type, at } = object;
  const callee = type.kind === 'class' ? type.decl.destructor : undefined;
  if (callee?.isDeleted) throw new CompileError(`the destructor of '${describeType(type)}' is deleted`, at);
  if (mayDispatch) checkImplicitUse(scope, type, 'destructor', at);
  if (callee?.isVirtual && mayDispatch)
    return build.prvalue({ kind: 'call', callee, arguments: [object], isVirtual: true }, types.VOID, at);
  return hasTrait(type, 'hasTrivialDestructor')
    ? build.prvalue({ kind: 'convert', operand: object }, types.VOID, at)
    : build.destroy(object);
}

export function checkDestructorCall(scope: Scope, syntax: Syntax<'member'>): Expr {
  const object = build.glvalue(checkObject(scope, syntax));
  requireComplete(object.type, syntax.at);
  return destroyObject(scope, object, syntax.name.parts.length === 1);
}

export function checkDelete(scope: Scope, { operand, isArray, isGlobal = false, at }: Syntax<'delete'>): Expr {
  const pointer = toScalar(scope, checkExpression(scope, operand), ({ kind }) => kind === 'pointer');
  if (pointer.type.kind !== 'pointer')
    throw new CompileError(`delete needs a pointer, not '${describeType(pointer.type)}'`, at);
  const element = types.innermostElement(pointer.type.target);
  const isKnown = element.kind === 'class' ? tryToComplete(element.decl, at) : element.kind !== 'void';
  const type = isKnown ? types.plain(pointer.type.target) : types.VOID;
  const doomed = build.newLocal('doomed', pointer.type, at, pointer);
  const address = build.valueOf(doomed);
  const block = build.newLocal('block', types.VOID_POINTER, at, build.convert(address, types.VOID_POINTER));
  const then: Stmt[] = [build.declare(block)];
  let arrayBytes: Expr | undefined;
  checkImplicitUse(scope, type, 'destructor', at);
  if (!hasTrait(type, 'hasTrivialDestructor')) {
    if (isArray) {
      block.initializer = build.addressOf(build.objectAt(address, -headerSizeOf(type), types.VOID));
      const destroyAt = (index: Expr): Stmt[] => [
        build.evaluate(build.destroy(build.dereference(build.offsetPointer(address, index, sizeOf(type))))),
      ];
      const length = build.load(build.objectAt(address, -8, types.LONG));
      then.push(build.countedLoop(length, destroyAt, true));
      const elementBytes = build.arithmetic('*', length, build.constant(sizeOf(type), types.LONG, at));
      arrayBytes = build.convert(
        build.arithmetic('+', elementBytes, build.constant(headerSizeOf(type), types.LONG, at)),
        types.SIZE,
      );
    } else {
      if (type.kind === 'class' && type.decl.destructor?.isVirtual)
        block.initializer = findInWhole(address, undefined, types.VOID_POINTER);
      then.push(build.evaluate(destroyObject(scope, build.dereference(address), true)));
    }
  }
  const name = isArray ? 'operator delete[]' : 'operator delete';
  const release = (whole: types.Type): Stmt =>
    build.evaluate(
      deallocate(
        scope,
        name,
        whole,
        isGlobal,
        build.valueOf(block),
        arrayBytes ?? build.constant(whole === types.VOID ? 0 : sizeOf(whole), types.SIZE, at),
      ),
    );
  let releasing = release(type);
  for (const derived of !isArray && !isGlobal && type.kind === 'class' ? derivedWithOwnDelete(type.decl) : []) {
    // The object's dynamic type must be read before its destructor changes it.
    const found = build.newLocal('derived', types.VOID_POINTER, at, findInWhole(address, derived, types.VOID_POINTER));
    then.unshift(build.declare(found));
    const isDerived = build.compare('!=', build.valueOf(found), build.constant(0, types.VOID_POINTER, at));
    releasing = build.branch(isDerived, [release(derived.type)], [releasing], at);
  }
  then.push(releasing);
  const condition = build.compare('!=', address, build.constant(0, pointer.type, at));
  return build.sequence([build.declare(doomed), build.branch(condition, then, [], at)], undefined, at);
}
