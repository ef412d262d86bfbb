// The pass `pointer-calls` replaces a virtual call, or a call through a pointer, by a choice among the functions that it
// can reach. That needs no table, shows every call to the later stages, and lets a bad pointer fail at its line.
// - The likely targets are that method's overriders in the virtual tables that the model uses, or the functions of that
//   C++ type whose addresses it takes. A few are tested for at the call, and more by a switch that the calls share.
// - A cast can bring any other function of the same wasm type. A second, cold switch has those.
import { getOrCreate } from '../../common/get-or-create.js';
import { VTABLE } from '../../contract/virtual-tables.js';
import type { Datum, Local, Routine, Statement, StatementOf, Value, ValueType, VirtualMethod } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, leave, newLocal, set, when } from '../ir/statements.js';
import { binary, functionNumber, get, i32, integerIn, load, plus } from '../ir/values.js';
import { rewrite, someStatement } from '../ir/walk.js';

type PointerCall = StatementOf<'callPointer'>;

/** Each function, with what a virtual call adds to `this` for it. That is undefined if it differs between tables. */
type Targets = Map<Routine, number | undefined>;

/** What calls of one method, or through one type of pointer, have in common. */
interface Family {
  likely: Targets;
  /** The switch among the rest, if there are any. */
  unlikely: Routine | undefined;
  /** The switch among `likely`, if they are too many to test for at each call. */
  shared?: Routine;
}

export interface TakenAddresses {
  /** The number of each function that a virtual table or a pointer can hold. */
  readonly functionNumbers: Map<Routine, number>;
  /** Those that a pointer can hold. */
  readonly pointedTo: Set<Routine>;
  readonly data: Set<Datum>;
}

const MOST_TESTED = 3;

const wasmType = (parameters: { type: ValueType }[], result: ValueType | undefined): string =>
  [...parameters.map(({ type }) => type), 'to', result ?? 'void'].join('_');

export class PointerCalls {
  readonly switches: Routine[] = [];
  private readonly families = new Map<string, Map<object | undefined, Family>>();
  private readonly fallbacks = new Map<string, Routine>();
  private entries: TableEntry[] | undefined;

  /** `taken` must be complete before any call is resolved. */
  constructor(private readonly taken: TakenAddresses) {}

  /** Undefined if `body` calls through no pointer. */
  resolve(body: Statement[]): Statement[] | undefined {
    if (!someStatement(body, ({ kind }) => kind === 'callPointer')) return undefined;
    return rewrite(body, (statement) => (statement.kind === 'callPointer' ? this.replace(statement) : statement));
  }

  private replace(original: PointerCall): Statement[] {
    const { pointer, arguments: list, result, site, method, signature } = original;
    const type = wasmType(list, result?.type);
    const ofType = getOrCreate(this.families, type, () => new Map<object | undefined, Family>());
    const family = getOrCreate(ofType, method ?? signature, () => this.familyOf(original, type));
    if (family.shared) return [call(family.shared, [pointer, ...list], result, site)];
    const held = operandsFor(original);
    const own = withOperands(original, held);
    const number = newLocal('target');
    const tests = [...family.likely].reduceRight(
      (otherwise, target) => [
        when(binary('eq', get(number), functionNumber(target[0])), [callOf(own, target)], otherwise),
      ],
      [lastResort(own, family.unlikely)],
    );
    const holding = [pointer, ...list].map((value, index) => set(held[index], value));
    return [...holding, set(number, numberIn(own)), ...tests];
  }

  private familyOf(example: PointerCall, type: string): Family {
    const { method, signature } = example;
    const fits = (routine: Routine): boolean => wasmType(routine.parameters, routine.result) === type;
    let likely: Targets, possible: Targets;
    if (method) {
      this.entries ??= [...this.taken.data].flatMap(entriesOf);
      const atOffset = this.entries.filter((entry) => entry.method.offset === method.offset && fits(entry.routine));
      likely = targetsIn(atOffset.filter((entry) => entry.method === method));
      possible = method.isOfLibrary ? likely : targetsIn(atOffset);
    } else {
      possible = new Map([...this.taken.pointedTo].filter(fits).map((routine) => [routine, 0]));
      likely = new Map([...possible].filter(([routine]) => (routine.signature ?? signature) === signature));
    }
    const name = `call_${method ? `virtual_${method.offset}_${method.selfIndex}_` : ''}${type}`;
    if (likely.size === 0) likely = possible;
    const unlikely =
      likely.size < possible.size
        ? getOrCreate(this.fallbacks, name, () => this.switchAmong(`${name}_after_cast`, possible, example, true))
        : undefined;
    const family: Family = { likely, unlikely };
    if (likely.size > MOST_TESTED)
      family.shared = this.switchAmong(method ? `call_${method.name}` : name, likely, example, false, unlikely);
    return family;
  }

  private switchAmong(
    name: string,
    targets: Targets,
    example: PointerCall,
    isCold: boolean,
    unlikely?: Routine,
  ): Routine {
    const parameters = operandsFor(example);
    const result = example.result && newLocal('result', example.result.type);
    const own = { ...withOperands(example, parameters), result, site: 0 };
    const label = { name: 'switch' };
    const arms = [...targets].map((target) => ({
      values: [this.taken.functionNumbers.get(target[0])],
      body: [callOf(own, target), leave(label)],
    }));
    arms.push({ values: [undefined], body: [lastResort(own, unlikely)] });
    const body: Statement[] = [
      { kind: 'switch', label, value: numberIn(own), arms },
      { kind: 'return', value: result && get(result) },
    ];
    const routine = { name, parameters, result: result?.type, body, effects: { isCold } };
    this.switches.push(routine);
    return routine;
  }
}

const operandsFor = ({ arguments: list }: PointerCall): Local[] => [
  newLocal('pointer'),
  ...list.map(({ type }) => newLocal('value', type)),
];

const withOperands = (original: PointerCall, [pointer, ...list]: Local[]): PointerCall => ({
  ...original,
  pointer: get(pointer),
  arguments: list.map(get),
});

const numberIn = ({ pointer, method }: PointerCall): Value =>
  method ? load('i32', plus(pointer, method.offset)) : pointer;

function callOf(
  { pointer, arguments: list, result, site, method }: PointerCall,
  [callee, adjustment]: [Routine, number | undefined],
): Statement {
  if (!method) return call(callee, list, result, site);
  const added =
    adjustment === undefined ? load('i32', plus(pointer, method.offset + VTABLE.adjustment)) : i32(adjustment);
  return call(callee, list.with(method.selfIndex, binary('add', list[method.selfIndex], added)), result, site);
}

function lastResort({ pointer, arguments: list, result, site }: PointerCall, unlikely: Routine | undefined): Statement {
  if (unlikely) return call(unlikely, [pointer, ...list], result, site);
  return call(KERNEL.failCall, [site ? i32(site) : { kind: 'site', type: 'i32' }]);
}

interface TableEntry {
  method: VirtualMethod;
  routine: Routine;
  adjustment: number;
}

/** None if the datum isn't a virtual table. A pure virtual method has no entry. */
function entriesOf({ methods, words }: Datum): TableEntry[] {
  if (!methods) return [];
  const wordAt = new Map(words.map(({ offset, value }) => [offset, value.kind === 'unary' ? value.operand : value]));
  return methods.flatMap((method) => {
    const [target, adjustment = i32(0)] = [wordAt.get(method.offset), wordAt.get(method.offset + VTABLE.adjustment)];
    return target?.kind === 'function'
      ? { method, routine: target.routine, adjustment: Number(integerIn(adjustment)) }
      : [];
  });
}

function targetsIn(entries: TableEntry[]): Targets {
  const targets: Targets = new Map();
  for (const { routine, adjustment } of entries)
    targets.set(routine, !targets.has(routine) || targets.get(routine) === adjustment ? adjustment : undefined);
  return targets;
}
