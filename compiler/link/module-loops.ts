// The loops that give each module of a type its turn, and let idle ones fall asleep: see kernel-as/sleep/sleep.ts. A
// turn is optimised as a routine of its own, and is put into its loop at the very end.
import { ENTRY } from '../../contract/exports.js';
import { describeClass } from '../cpp/program/describe.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Routine, Statement, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, leave, newLocal, set, when } from '../ir/statements.js';
import { binary, get, i32, plus, query } from '../ir/values.js';
import { rewrite } from '../ir/walk.js';
import { syntheticRoutine } from '../lower/functions.js';
import { partNames } from '../lower/part-names.js';
import type { Unit } from '../lower/unit.js';
import type { ModuleClass } from '../model/checked-model.js';
import { expand } from '../optimize/inline.js';
import { CalleeChanges, Tracking } from '../sleep/changes.js';
import { packStates, stateFields, type StateField, unpackStates } from '../sleep/states.js';

interface ModuleLoop {
  type: number;
  /** Takes an entry of the schedule, and the module that it stands for. */
  turn: Routine;
  /** Takes a range of entries, stops early at a sleeping module, and returns where it ended. */
  loop: Routine;
  /** Undefined if the type's modules never sleep. */
  states: StateField[] | undefined;
}

export class ModuleLoops {
  /** `modelRun` and `modelRestore`. */
  readonly entries: Routine[];
  readonly types: ModuleLoop[];
  private readonly maySleep: boolean;
  private readonly callees = new CalleeChanges();

  constructor(unit: Unit) {
    const { classes } = unit.model;
    // An exception on its way to the model's own main cuts a phase short, which a sleeper would miss.
    const maySleep = (this.maySleep = !unit.analysis.unwinding?.interruption);
    this.types = classes.flatMap((item, type) => (item.turn ? [newLoop(unit, item, item.turn, type, maySleep)] : []));
    this.entries = [this.runRoutine(), this.restoreRoutine()];
  }

  /** The pass `track-changes`: the turn tells the kernel whether it changed anything. It must follow all inlining. */
  withChangesTracked(turn: Routine, alsoChanged: (callee: Routine) => void): Statement[] | undefined {
    const loop = this.types.find((type) => type.turn === turn);
    if (!loop || !this.maySleep) return undefined;
    const { states } = loop;
    const [entry, self] = turn.parameters.map(get);
    this.callees.onRewrite = alsoChanged;
    const tracking = new Tracking(this.callees);
    const { body } = tracking.follow(turn.body);
    const isIdle = newLocal('isIdle');
    const onQuiet = states && [
      call(KERNEL.quietTurn, [entry], isIdle),
      when(get(isIdle), [call(KERNEL.trySleep, [entry, packStates(states, self)])]),
    ];
    return [
      set(tracking.changed, i32(0)),
      ...body,
      { ...when(get(tracking.changed), [call(KERNEL.busyTurn, [entry])], onQuiet), provenance: [] },
    ];
  }

  /** The pass `inline-turn`. */
  withTurnInlined(loop: Routine): Statement[] {
    const turn = this.types.find((type) => type.loop === loop)?.turn;
    return rewrite(loop.body, (statement) =>
      statement.kind === 'call' && statement.callee === turn ? expand(statement) : statement,
    );
  }

  private runRoutine(): Routine {
    const parameters = ['type', 'from', 'to'].map((name) => newLocal(name));
    const [type, from, to] = parameters.map(get);
    const next = newLocal('next');
    const running = search(this.types, type, ({ loop }) => [call(loop, [from, to], next)]) ?? [set(next, to)];
    const body: Statement[] = [...running, { kind: 'return', value: get(next) }];
    return { name: 'modelRun', parameters, result: 'i32', body, isInline: true };
  }

  private restoreRoutine(): Routine {
    const parameters = ['type', 'self', 'states'].map((name) => newLocal(name));
    const [type, self, packed] = parameters.map(get);
    const body = search(this.types, type, ({ states = [] }) => unpackStates(states, self, packed)) ?? [];
    return { name: 'modelRestore', parameters, result: undefined, body, isInline: true };
  }
}

/** A binary search for `type`, which is one of `loops`. It isn't a switch, since what `asc` inlines can hold no jump. */
function search(loops: ModuleLoop[], type: Value, bodyFor: (loop: ModuleLoop) => Statement[]): Statement[] | undefined {
  if (loops.length <= 1) return loops.map(bodyFor).at(0);
  const middle = loops.length >> 1;
  const [lower, upper] = [loops.slice(0, middle), loops.slice(middle)].map((half) => search(half, type, bodyFor) ?? []);
  return [when(binary('lt', type, i32(loops[middle].type)), lower, upper)];
}

function newLoop(unit: Unit, item: ModuleClass, behavior: FunctionDecl, type: number, maySleep: boolean): ModuleLoop {
  const name = describeClass(item.decl);
  const self = { ...newLocal('self'), partAt: partNames(item.decl.type) };
  const turn: Routine = {
    ...syntheticRoutine(unit, `${name}::turn`, [newLocal('entry'), self], (frame) => {
      const running = unit.aroundTurn(call(unit.routineOf(behavior), [get(self)]));
      if (!unit.analysis.unwinding?.interruption) return running.forEach((own) => frame.emit(own));
      // While an exception is on its way to the model's own main, the remaining modules get no turn.
      const flag = newLocal('unwinding');
      frame.emit(call(KERNEL.unwinding, [], flag));
      frame.emit(when(get(flag), [], running));
    }),
    self,
  };
  const states = maySleep ? stateFields(item, unit.model.classes) : undefined;
  const loop = loopOver(turn, `run_${name}`);
  unit.declarations.set(loop, behavior);
  return { type, turn, loop, states };
}

function loopOver(turn: Routine, name: string): Routine {
  const [entry, end, self] = ['entry', 'end', 'instance'].map((local) => newLocal(local));
  const label = { name: 'modules' };
  const each = [
    call(KERNEL.enterModule, [get(entry)], self),
    call(turn, [get(entry), get(self)]),
    set(entry, plus(get(entry), 4 * ENTRY.words)),
    when(binary('geU', get(entry), get(end)), [leave(label)]),
    when(query(KERNEL.isAsleep, get(entry)), [leave(label)]),
  ];
  const body: Statement[] = [
    { kind: 'loop', label, body: each },
    { kind: 'return', value: get(entry) },
  ];
  return { name, parameters: [entry, end], result: 'i32', body };
}
