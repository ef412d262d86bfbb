// Lowers a whole function. This is the way into the folder: every local starts as a slot in memory, every C++
// expression becomes statements and a value without effects, and the optimiser later removes what that wastes.
import type { Definition, FunctionDecl } from '../cpp/program/entities.js';
import type { Routine, Statement } from '../ir/ir.js';
import { store } from '../ir/statements.js';
import { constant, get } from '../ir/values.js';
import { Frame } from './frame.js';
import { accessOf, livesInMemory } from './representation.js';
import { lowerBlock } from './statements.js';
import type { Unit } from './unit.js';

export function lowerFunction(
  unit: Unit,
  decl: FunctionDecl,
  definition: Definition,
  routine: Routine,
  isConstant: boolean,
): Statement[] {
  const frame = new Frame(unit, routine);
  frame.isConstant = isConstant;
  const passed = routine.parameters.map(get);
  frame.resultType = decl.type.result;
  frame.unwinder.result = routine.result;
  const { unwinding } = unit.analysis;
  frame.unwinder.isWatched = unwinding?.mayRunUnderHandler(decl) === true;
  if (unwinding?.mustStopExceptions(decl)) frame.unwinder.forbidLeaving();
  frame.namedResult = definition.namedResult;
  if (livesInMemory(decl.type.result)) frame.resultAddress = passed.shift();
  if (decl.isMethod) frame.self = passed.shift();
  if (decl.type.isVariadic) frame.variadicArguments = passed.pop();
  definition.parameters.forEach((parameter, index) => {
    const { name, type } = parameter;
    const isAddress = type.kind === 'reference' || livesInMemory(type);
    const address = isAddress ? passed[index] : frame.allocate(name, type);
    if (!isAddress) frame.emit(store(accessOf(type), address, passed[index]));
    frame.addresses.set(parameter, address);
  });
  frame.checks?.enter(decl, passed);
  if (!isConstant) frame.probes = unit.probesFor(decl, routine, frame);
  for (const probe of frame.probes) probe.enter();
  lowerBlock(frame, definition.body);
  frame.checks?.leave(decl);
  if (routine.result) frame.emit({ kind: 'return', value: constant(routine.result, 0) });
  frame.unwinder.finish();
  for (const probe of frame.probes) probe.finish?.();
  return frame.body();
}

/** A routine that the back end writes itself. */
export function syntheticRoutine(
  unit: Unit,
  name: string,
  parameters: Routine['parameters'],
  write: (frame: Frame) => void,
  result?: Routine['result'],
): Routine {
  const lower = (): Statement[] => {
    const frame = new Frame(unit, routine);
    write(frame);
    return frame.body();
  };
  const routine: Routine = { name, parameters, result, body: [], lower };
  return routine;
}
