// The routines that the kernel calls: see kernel-as/index.ts.
import { ENTRY } from '../../contract/exports.js';
import { describeClass } from '../cpp/check/symbols/describe.js';
import type { FunctionDecl } from '../cpp/check/symbols/entities.js';
import type { Arm, Routine, Statement } from '../ir/ir.js';
import { call, callKernel, leave, newLocal, set, when } from '../ir/statements.js';
import { binary, get, i32, plus } from '../ir/values.js';
import type { ModuleClass } from '../model/checked-model.js';
import { syntheticRoutine } from './functions.js';
import type { Unit } from './unit.js';

export function entryRoutines(unit: Unit, makeGlobals: Routine): Routine[] {
  const { construct, replay, printEnd, finish, main } = unit.model.entries;
  return [
    runRoutine(unit),
    constructRoutine(unit, makeGlobals, main ? undefined : construct),
    mainRoutine(unit, main),
    forwarding(unit, 'modelReplay', replay),
    forwarding(unit, 'modelPrintEnd', printEnd),
    forwarding(unit, 'modelFinish', finish),
  ];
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
  const [count, words, status] = ['argc', 'argv', 'status'].map((name) => newLocal(name));
  const callee = main && unit.routineOf(main);
  const passed = [get(count), get(words), i32(0)].slice(0, callee?.parameters.length);
  const body: Statement[] = callee ? [call(callee, passed, callee.result && status)] : [];
  body.push({ kind: 'return', value: get(status) });
  return { name: 'modelMain', parameters: [count, words], result: 'i32', body };
}

/** Runs a stretch of a worker's schedule, whose modules are all of one type. */
function runRoutine(unit: Unit): Routine {
  const [type, from, to] = ['type', 'from', 'to'].map((name) => newLocal(name));
  const label = { name: 'switch' };
  const arms = unit.model.classes.flatMap((moduleClass, index): Arm[] =>
    moduleClass.turn
      ? [
          {
            values: [index],
            body: [call(loopOver(unit, moduleClass, moduleClass.turn), [get(from), get(to)]), leave(label)],
          },
        ]
      : [],
  );
  return syntheticRoutine(unit, 'modelRun', [type, from, to], (frame) =>
    frame.emit({ kind: 'switch', label, value: get(type), arms }),
  );
}

function loopOver(unit: Unit, { decl }: ModuleClass, turn: FunctionDecl): Routine {
  const [entry, end, self] = ['entry', 'end', 'self'].map((name) => newLocal(name));
  const label = { name: 'modules' };
  const body = [
    callKernel('enterModule', [get(entry)], self),
    call(unit.routineOf(turn), [get(self)]),
    set(entry, plus(get(entry), 4 * ENTRY.words)),
    when(binary('geU', get(entry), get(end)), [leave(label)]),
  ];
  return syntheticRoutine(unit, `run_${describeClass(decl)}`, [entry, end], (frame) =>
    frame.emit({ kind: 'loop', label, body }),
  );
}
