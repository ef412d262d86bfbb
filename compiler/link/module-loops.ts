// The loops that give each module of a type its turn, and let those that do nothing fall asleep: see kernel-as/sleep.ts.
import { ENTRY } from '../../contract/exports.js';
import { describeClass } from '../cpp/check/symbols/describe.js';
import type { FunctionDecl } from '../cpp/check/symbols/entities.js';
import type { Arm, Local, Routine, Statement, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, leave, newLocal, set, when } from '../ir/statements.js';
import { binary, get, i32, plus, query } from '../ir/values.js';
import type { Frame } from '../lower/frame.js';
import { syntheticRoutine } from '../lower/functions.js';
import type { Unit } from '../lower/unit.js';
import type { ModuleClass } from '../model/checked-model.js';
import { Habits, Tracking } from '../sleep/changes.js';
import { packStates, stateFields, type StateField, unpackStates } from '../sleep/states.js';

interface ModuleLoop {
  type: number;
  /** Until `close`, its body is one turn of the module `self`. */
  routine: Routine;
  self: Local;
  states: StateField[] | undefined;
}

export class ModuleLoops {
  /** `modelRun` and `modelRestore`. */
  readonly entries: Routine[];
  private readonly loops: ModuleLoop[];

  constructor(unit: Unit) {
    const { classes, entries } = unit.model;
    // A model's own main may change any module between two phases.
    const maySleep = entries.main === undefined;
    this.loops = classes.flatMap((item, type) => (item.turn ? [newLoop(unit, item, item.turn, type, maySleep)] : []));
    const next = newLocal('next');
    this.entries = [
      this.byType('modelRun', ['from', 'to'], ({ routine }, range) => [call(routine, range, next)], next),
      this.byType('modelRestore', ['self', 'states'], ({ states = [] }, [self, packed]) =>
        unpackStates(states, self, packed),
      ),
    ];
  }

  /** Once no more code will be inlined. */
  addDozing(): void {
    const habits = new Habits();
    for (const { routine, self, states } of this.loops)
      if (states)
        routine.body = withDozing(routine.body, habits, get(routine.parameters[0]), packStates(states, get(self)));
  }

  close(): void {
    for (const { routine, self } of this.loops) {
      const [entry, end] = routine.parameters;
      const label = { name: 'modules' };
      const body = [
        call(KERNEL.enterModule, [get(entry)], self),
        ...routine.body,
        set(entry, plus(get(entry), 4 * ENTRY.words)),
        when(binary('geU', get(entry), get(end)), [leave(label)]),
        when(query(KERNEL.isAsleep, get(entry)), [leave(label)]),
      ];
      routine.body = [
        { kind: 'loop', label, body },
        { kind: 'return', value: get(entry) },
      ];
    }
  }

  private byType(
    name: string,
    names: string[],
    bodyFor: (loop: ModuleLoop, values: Value[]) => Statement[],
    result?: Local,
  ): Routine {
    const parameters = ['type', ...names].map((parameter) => newLocal(parameter));
    const [type, ...values] = parameters.map(get);
    const label = { name: 'switch' };
    const arms = this.loops.map((loop): Arm => ({
      values: [loop.type],
      body: [...bodyFor(loop, values), leave(label)],
    }));
    const body: Statement[] = [
      { kind: 'switch', label, value: type, arms },
      { kind: 'return', value: result && get(result) },
    ];
    return { name, parameters, result: result?.type, body, isInline: true };
  }
}

function newLoop(unit: Unit, item: ModuleClass, turn: FunctionDecl, type: number, maySleep: boolean): ModuleLoop {
  const self = newLocal('self');
  const parameters = [newLocal('entry'), newLocal('end')];
  const lower = (frame: Frame): void => frame.emit(call(unit.routineOf(turn), [get(self)]));
  const routine = { ...syntheticRoutine(unit, `run_${describeClass(item.decl)}`, parameters, lower, 'i32'), self };
  return { type, routine, self, states: maySleep ? stateFields(item, unit.model.classes) : undefined };
}

function withDozing(turn: Statement[], habits: Habits, entry: Value, states: Value): Statement[] {
  const tracking = new Tracking(habits);
  const { body } = tracking.follow(turn);
  const isDrowsy = newLocal('isDrowsy');
  const onQuiet = [
    call(KERNEL.quietTurn, [entry], isDrowsy),
    when(get(isDrowsy), [call(KERNEL.dozeOff, [entry, states])]),
  ];
  return [
    set(tracking.changed, i32(0)),
    ...body,
    when(get(tracking.changed), [call(KERNEL.busyTurn, [entry])], onQuiet),
  ];
}
