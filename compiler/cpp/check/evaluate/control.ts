// Runs calls and statements at compile time, for `constexpr` functions.
import type { FunctionDecl, Variable } from '../../program/entities.js';
import type { Value } from '../../program/floats.js';
import { hasTrait, sizeOf } from '../../program/layout.js';
import type { Expr, ExprOf, Stmt } from '../../program/tree.js';
import { isObject, type Type } from '../../program/types.js';
import { statementsInside } from '../../program/walk.js';
import { definitionOf } from '../statements/function-bodies.js';
import { Frame } from './frame.js';
import { giveUp } from './memory.js';

type Jump = 'break' | 'continue' | 'return' | undefined;

const MAX_DEPTH = 512;
/** The limit for one loop, which is g++'s default. */
const MAX_ITERATIONS = 262_144;

/** The address that a parameter or a reference stands for. */
function bind(frame: Frame, type: Type, value: Expr): bigint {
  return type.kind === 'reference' || value.category !== 'prvalue' ? frame.address(value) : frame.temporary(value);
}

/** g++ computes <cmath>'s functions at compile time too. */
function callKernel(caller: Frame, { name }: FunctionDecl, values: Expr[]): Value {
  const operation = name.slice('__kernel_'.length);
  const compute: unknown =
    operation === 'fmod' ? (a: number, b: number): number => a % b : Reflect.get(Math, operation);
  return typeof compute === 'function' && values.length > 0
    ? Number(compute(...values.map((value) => caller.value(value))))
    : giveUp();
}

export function callFunction(
  caller: Frame,
  call: ExprOf<'call' | 'callPointer' | 'construct'>,
  destination: bigint | undefined,
): Value {
  const { evaluator, memory } = caller;
  const callee =
    call.kind === 'callPointer' ? (memory.blockAt(caller.integer(call.pointer)).function ?? giveUp()) : call.callee;
  if (callee.at.file.isLibrary && callee.name.startsWith('__kernel_'))
    return callKernel(caller, callee, call.arguments);
  // When folding is optional, the result mustn't depend on whether the compiler or the run computes it.
  if (callee.at.file.isLibrary && callee.name === '__builtin_is_constant_evaluated')
    return evaluator.isOptional ? giveUp() : 1n;
  if (
    !callee.isConstexpr ||
    callee.isBeingChecked ||
    (call.kind === 'call' && call.isVirtual) ||
    evaluator.depth >= MAX_DEPTH
  )
    giveUp();
  const frame = new Frame(evaluator, callee.type.result);
  const values = [...call.arguments];
  if (callee.isMethod) frame.self = call.kind === 'construct' ? destination : caller.address(values.shift() as Expr);
  const addresses = values.map((value, index) => bind(caller, callee.type.parameters.at(index) ?? value.type, value));
  const definition = definitionOf(callee) ?? giveUp();
  definition.parameters.forEach((parameter, index) => frame.locals.set(parameter, addresses[index]));
  frame.destination = destination;
  frame.namedResult = definition.namedResult;
  evaluator.depth++;
  try {
    const hasResult = runStatements(frame, definition.body) === 'return' || callee.type.result.kind === 'void';
    return hasResult ? frame.result : giveUp();
  } finally {
    evaluator.depth--;
    for (const [variable, address] of frame.locals)
      if (!isObject(variable.type) && variable.type.kind !== 'reference') memory.release(address);
  }
}

function declareLocal(frame: Frame, variable: Variable): void {
  const { type, initializer } = variable;
  if (variable.isGlobal || !hasTrait(type, 'hasTrivialDestructor')) giveUp();
  if (type.kind === 'reference') {
    frame.locals.set(variable, frame.address(initializer ?? giveUp()));
    return;
  }
  const address =
    (variable === frame.namedResult ? frame.destination : frame.locals.get(variable)) ??
    frame.memory.allocate(sizeOf(type));
  frame.locals.set(variable, address);
  if (initializer) frame.make(initializer, address);
}

export function runStatements(frame: Frame, body: Stmt[], start = 0): Jump {
  for (let index = start; index < body.length; index++) {
    const jump = runStatement(frame, body[index]);
    if (jump) return jump;
  }
  return undefined;
}

function runStatement(frame: Frame, statement: Stmt): Jump {
  switch (statement.kind) {
    case 'block':
    case 'try':
      return runStatements(frame, statement.body);
    case 'expression':
      frame.discard(statement.value);
      return undefined;
    case 'declare':
      declareLocal(frame, statement.variable);
      return undefined;
    case 'if':
      return runStatements(frame, frame.value(statement.condition) ? statement.then : statement.otherwise);
    case 'loop':
      return runLoop(frame, statement);
    case 'switch':
      return runSwitch(frame, statement);
    case 'case':
    case 'undo':
      return undefined;
    case 'break':
    case 'continue':
      return statement.kind;
    case 'return': {
      const { value } = statement;
      if (value && frame.resultType?.kind === 'reference') frame.result = frame.address(value);
      else if (value && isObject(value.type)) frame.make(value, frame.destination ?? giveUp());
      else if (value) frame.result = frame.value(value);
      return 'return';
    }
    default:
      return giveUp();
  }
}

function runLoop(frame: Frame, { setup, condition, testsFirst, body, step }: Extract<Stmt, { kind: 'loop' }>): Jump {
  let iterations = 0;
  for (let isTested = testsFirst; ; isTested = true) {
    if (--frame.evaluator.steps <= 0 || iterations++ > MAX_ITERATIONS) giveUp();
    runStatements(frame, setup);
    if (isTested && condition && !frame.value(condition)) return undefined;
    const jump = runStatements(frame, body);
    if (jump === 'break') return undefined;
    if (jump === 'return') return jump;
    if (step) frame.discard(step);
  }
}

function hidesCase(statement: Stmt): boolean {
  const inner = statement.kind === 'switch' ? [] : statementsInside(statement);
  return inner.some((child) => child.kind === 'case' || hidesCase(child));
}

function runSwitch(frame: Frame, { value, body }: Extract<Stmt, { kind: 'switch' }>): Jump {
  const find = (wanted: Value | undefined): number =>
    body.findIndex((statement) => statement.kind === 'case' && statement.value === wanted);
  let start = find(frame.value(value));
  if (start < 0) start = body.some(hidesCase) ? giveUp() : find(undefined);
  const jump = start < 0 ? undefined : runStatements(frame, body, start);
  return jump === 'break' ? undefined : jump;
}
