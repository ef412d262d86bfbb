// The pass `vector-min-max`. The minimum or maximum of two integers is one vector instruction, but two scalar ones with
// a longer latency. So an integer that is only loaded, passed through such choices and stored is kept in a vector's
// first lane.
import { getOrCreate } from '../../common/get-or-create.js';
import type { BinaryOperator, Local, Routine, Statement, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { newLocal, set, store } from '../ir/statements.js';
import { get, load, query } from '../ir/values.js';
import { assignedBy, eachPart, eachStatement, rewrite, valuesOf } from '../ir/walk.js';

/** For each comparison: what `a < b ? a : b` computes, and what `a < b ? b : a` does. */
const EXTREMES: Partial<Record<BinaryOperator, [Routine, Routine]>> = {
  lt: [KERNEL.laneMin, KERNEL.laneMax],
  le: [KERNEL.laneMin, KERNEL.laneMax],
  gt: [KERNEL.laneMax, KERNEL.laneMin],
  ge: [KERNEL.laneMax, KERNEL.laneMin],
  ltU: [KERNEL.laneMinU, KERNEL.laneMaxU],
  leU: [KERNEL.laneMinU, KERNEL.laneMaxU],
  gtU: [KERNEL.laneMaxU, KERNEL.laneMinU],
  geU: [KERNEL.laneMaxU, KERNEL.laneMinU],
};

function asExtreme(value: Value): { routine: Routine; operands: Local[] } | undefined {
  if (value.kind !== 'choice' || value.type !== 'i32' || value.condition.kind !== 'binary') return undefined;
  const { operator, left, right } = value.condition;
  const [a, b, first, second] = [left, right, value.whenTrue, value.whenFalse].map((part) =>
    part.kind === 'local' ? part.local : undefined,
  );
  const routines = EXTREMES[operator];
  if (!a || !b || !routines) return undefined;
  const routine = first === a && second === b ? routines[0] : first === b && second === a ? routines[1] : undefined;
  return routine && { routine, operands: [a, b] };
}

/** No other pass knows vectors, so none may optimise after this. */
export function useVectorMinMax(body: Statement[], parameters: Local[]): Statement[] {
  const lanes = new Map([...findLanes(body, parameters)].map((local) => [local, newLocal(local.name, 'v128')]));
  if (lanes.size === 0) return body;
  const lane = (local: Local): Value => get(lanes.get(local) as Local);
  return rewrite(body, (statement) => {
    if (statement.kind === 'store' && statement.value.kind === 'local' && lanes.has(statement.value.local))
      return store('lane', statement.address, lane(statement.value.local), statement.member);
    const target = statement.kind === 'set' && lanes.get(statement.local);
    if (!target) return statement;
    const { value } = statement;
    if (value.kind === 'load') return set(target, load('lane', value.address, value.member));
    if (value.kind === 'constant') return set(target, query(KERNEL.toLane, value));
    const extreme = asExtreme(value);
    return set(
      target,
      extreme
        ? query(extreme.routine, ...extreme.operands.map(lane))
        : lane((value as Value & { kind: 'local' }).local),
    );
  });
}

function findLanes(body: Statement[], parameters: Local[]): Set<Local> {
  const neighbours = new Map<Local, Local[]>();
  const [chosen, scalar] = [new Set<Local>(), new Set<Local | undefined>(parameters)];
  const join = (a: Local, b: Local): unknown => getOrCreate(neighbours, a, () => []).push(b);
  const needScalars = (value: Value): void =>
    eachPart(value, (part) => part.kind === 'local' && scalar.add(part.local));
  eachStatement(body, (statement) => {
    if (statement.kind === 'store' && statement.access === 'i32' && statement.value.kind === 'local')
      return needScalars(statement.address);
    if (statement.kind === 'set') {
      const { local, value } = statement;
      if (value.kind === 'load' && value.access === 'i32') return needScalars(value.address);
      if (value.kind === 'constant') return;
      const sources = value.kind === 'local' ? [value.local] : asExtreme(value)?.operands;
      if (sources && value.kind === 'choice') chosen.add(local);
      if (sources) return sources.forEach((source) => [join(local, source), join(source, local)]);
    }
    scalar.add(assignedBy(statement));
    valuesOf(statement).forEach(needScalars);
  });
  for (const family of [chosen, scalar])
    for (const local of family) for (const other of (local && neighbours.get(local)) ?? []) family.add(other);
  return new Set([...chosen].filter((local) => !scalar.has(local)));
}
