// The routines that the kernel calls: see kernel-as/index.ts.
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Arm, Routine, Statement } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, leave, newLocal, set } from '../ir/statements.js';
import { get, i32 } from '../ir/values.js';
import { syntheticRoutine } from './functions.js';
import type { Unit } from './unit.js';

export function entryRoutines(unit: Unit, makeGlobals: Routine): Routine[] {
  const { construct, replay, printEnd, finish, evaluate, main } = unit.model.entries;
  return [
    constructRoutine(unit, makeGlobals, main ? undefined : construct),
    mainRoutine(unit, main),
    forwarding(unit, 'modelReplay', replay),
    afterRun(unit, finalRoutine(unit)),
    forwarding(unit, 'modelPrintEnd', printEnd),
    afterRun(unit, forwarding(unit, 'modelFinish', finish)),
    ...(evaluate ? [forwarding(unit, 'modelEvaluate', evaluate)] : []),
    ...(unit.counters ? [constantRoutine('modelCounters', unit.counters.info.counters)] : []),
  ];
}

function constantRoutine(name: string, value: number): Routine {
  return { name, parameters: [], result: 'i32', body: [{ kind: 'return', value: i32(value) }] };
}

/** The host may call this routine after an `exit`, which has left the debugger's records of calls behind. */
function afterRun({ records }: Unit, routine: Routine): Routine {
  const lower = (): Statement[] => [call(KERNEL.forgetCalls, []), ...(routine.lower?.() ?? routine.body)];
  return records ? { ...routine, lower } : routine;
}

function forwarding(unit: Unit, name: string, decl: FunctionDecl): Routine {
  const callee = unit.routineOf(decl);
  const parameters = callee.parameters.map((parameter) => ({ ...parameter }));
  const result = callee.result && newLocal('result', callee.result);
  return syntheticRoutine(
    unit,
    name,
    parameters,
    (frame) => {
      frame.emit(call(callee, parameters.map(get), result));
      frame.emit({ kind: 'return', value: result && get(result) });
    },
    callee.result,
  );
}

/** Runs the final blocks of the one module that has this type and address. */
function finalRoutine(unit: Unit): Routine {
  const [type, self] = ['type', 'self'].map((name) => newLocal(name));
  const label = { name: 'switch' };
  const arms = unit.model.classes.flatMap(({ final }, index): Arm[] =>
    final ? [{ values: [index], body: [call(unit.routineOf(final), [get(self)]), leave(label)] }] : [],
  );
  const body: Statement[] = arms.length > 0 ? [{ kind: 'switch', label, value: get(type), arms }] : [];
  return { name: 'modelFinal', parameters: [type, self], result: undefined, body };
}

/** Gives Top's address, or 0 if that is for the model's own `main` to make. */
function constructRoutine(unit: Unit, makeGlobals: Routine, construct: FunctionDecl | undefined): Routine {
  const top = newLocal('top');
  const body: Statement[] = [
    call(makeGlobals, []),
    construct ? call(unit.routineOf(construct), [], top) : set(top, i32(0)),
    { kind: 'return', value: get(top) },
  ];
  return { name: 'modelConstruct', parameters: [], result: 'i32', body };
}

function mainRoutine(unit: Unit, main: FunctionDecl | undefined): Routine {
  const { environment } = unit.model.entries;
  const [count, words, variables, status] = ['argc', 'argv', 'envp', 'status'].map((name) => newLocal(name));
  const callee = main && unit.routineOf(main);
  const passed = [get(count), get(words), get(variables)].slice(0, callee?.parameters.length);
  const body: Statement[] = [set(status, i32(0))];
  if (environment) body.push(call(unit.routineOf(environment), [], variables));
  if (callee) body.push(call(callee, passed, callee.result && status));
  body.push({ kind: 'return', value: get(status) });
  return { name: 'modelMain', parameters: [count, words], result: 'i32', body };
}
