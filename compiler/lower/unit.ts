// Holds the routines and static data that a model's C++ functions and globals become. Each is made when it is first
// named.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Analysis } from '../analysis/index.js';
import { withoutReference } from '../cpp/program/types.js';
import { firstInSlot, slotOf } from '../cpp/check/classes/virtuals.js';
import { definitionOf } from '../cpp/check/statements/function-bodies.js';
import { describeClass } from '../cpp/program/describe.js';
import { hasEffect } from '../cpp/program/effects.js';
import type { Field, FunctionDecl, Variable } from '../cpp/program/entities.js';
import { alignmentOf, sizeOf } from '../cpp/program/layout.js';
import type { Datum, Member, Routine, Statement, Value, VirtualMethod } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal } from '../ir/statements.js';
import { datumAddress, query } from '../ir/values.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { CompileOptions } from '../options.js';
import { checksOf, type MemoryChecks } from './checks/memory.js';
import { effectsOf, effectsOfDefined, memberFor } from './effects.js';
import type { Frame } from './frame.js';
import { lowerFunction } from './functions.js';
import { partNames } from './part-names.js';
import { Counters } from './probes/counters.js';
import { outlineFunctions } from './probes/outline.js';
import type { Probe } from './probes/probe.js';
import { Records } from './probes/records.js';
import { uncheckedMethods } from './probes/user-functions.js';
import { livesInMemory, resultOf, signatureOf, valueTypeOf } from './representation.js';
import { Sites } from './sites.js';

/** The library's `__kernel_name` is linked to the function `name` that kernel-as/index.ts exports. */
const KERNEL_PREFIX = '__kernel_';

export class Unit {
  readonly sites = new Sites();
  /** Only in a build for the debugger. */
  readonly records: Records | undefined;
  /** Only in a build for coverage. */
  readonly counters: Counters | undefined;
  readonly globals = new Map<Variable, Datum>();
  readonly madeAtStart = new Map<Datum, Variable>();
  /** The function that a routine is made from, or the global that it initialises. */
  readonly declarations = new Map<Routine, FunctionDecl | Variable>();
  /** Whether a routine can change anything. That shows only once it is optimised, so the linker supplies this. */
  mayWrite: (routine: Routine) => boolean = () => true;
  /** Only with `--checked`. */
  readonly checksFor: ((frame: Frame) => MemoryChecks) | undefined;
  private readonly routines = new Map<FunctionDecl, Routine>();
  private readonly unprobed = new Map<FunctionDecl, Routine>();
  private readonly members = new Map<Field, Member>();
  private readonly methods = new Map<FunctionDecl, VirtualMethod>();
  private readonly strings = new Map<string, Datum>();

  constructor(
    readonly model: CheckedModel,
    readonly analysis: Analysis,
    readonly options: CompileOptions,
  ) {
    if (options.checked) this.checksFor = checksOf(this);
    const functions = options.debug || options.coverage ? outlineFunctions(model) : [];
    if (options.debug) this.records = new Records(functions);
    if (options.coverage) this.counters = new Counters(functions, uncheckedMethods(model, functions), this.sites);
  }

  get hasProbes(): boolean {
    return (this.records ?? this.counters) !== undefined;
  }

  probesFor(decl: FunctionDecl, routine: Routine, frame: Frame): Probe[] {
    return [this.records?.probeFor(decl, routine, frame), this.counters?.probeFor(decl, frame)].filter(
      (probe) => probe !== undefined,
    );
  }

  /** Adds what the probes need to the call of a module's behavior. */
  aroundTurn(turn: Statement): Statement[] {
    const recorded = this.records ? [call(KERNEL.beginTurn, []), turn, call(KERNEL.endTurn, [])] : [turn];
    return this.counters ? [...recorded, call(KERNEL.endCountedTurn, [])] : recorded;
  }

  routineOf(decl: FunctionDecl): Routine {
    let routine = this.routines.get(decl);
    if (!routine) {
      this.routines.set(decl, (routine = this.declare(decl)));
      this.declarations.set(routine, decl);
    }
    return routine;
  }

  /**
   * The routine that `caller` calls. A constant initializer must still fold into static data, since other globals'
   * initializers may read that first. So it calls copies of constexpr functions that have no probes.
   */
  calleeOf(decl: FunctionDecl, caller: Frame): Routine {
    if (!caller.isConstant || !(decl.isConstexpr || decl.generated)) return this.routineOf(decl);
    return getOrCreate(this.unprobed, decl, () => {
      const routine = this.declare(decl, true);
      this.declarations.set(routine, decl);
      return routine;
    });
  }

  memberOf(field: Field): Member {
    return getOrCreate(this.members, field, () => {
      const threads = this.model.classes.find(({ decl }) => decl === field.owner)?.summary.threads ?? [];
      const isState = threads.some(
        ({ state, timer, polls }) => field.name === state || (field.name === timer && polls.length > 0),
      );
      return memberFor(field, isState);
    });
  }

  virtualMethodOf(decl: FunctionDecl): VirtualMethod {
    const first = firstInSlot(decl);
    return getOrCreate(this.methods, first, () => ({
      name: first.name,
      offset: slotOf(first),
      selfIndex: Number(livesInMemory(first.type.result)),
      isOfLibrary: first.at.file.isLibrary === true,
    }));
  }

  /** The time in phases. */
  now(): Value {
    return query(this.routineOf(this.model.library.now));
  }

  /** Fails the run, and blames `site`. */
  failure(message: string, site: Value): Statement {
    return call(this.routineOf(this.model.library.fail), [this.text(message), site]);
  }

  datumOf(variable: Variable): Datum {
    const datum = this.homeOf(variable);
    const isGuarded = variable.isLocalStatic && !this.analysis.statics.eager.has(variable);
    if (!isGuarded) this.madeAtStart.set(datum, variable);
    return datum;
  }

  /** As `datumOf`, but the caller initialises the memory, and the start-up code doesn't. */
  homeOf(variable: Variable): Datum {
    let datum = this.globals.get(variable);
    if (!datum) {
      const { name, type } = variable;
      datum = {
        name,
        size: sizeOf(type),
        alignment: Math.max(alignmentOf(type), variable.alignment ?? 1),
        words: [],
        partAt: partNames(type),
        isPerWorker: this.analysis.perWorkerGlobals.has(variable) || hasEffect(variable, 'within_turn'),
        methods: variable.slotsOf?.virtuals.map((method) => this.virtualMethodOf(method)),
      };
      this.globals.set(variable, datum);
    }
    return datum;
  }

  /** The address of constant bytes, or of a C string. */
  text(content: Uint8Array | string, alignment = 1): Value {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(`${content}\0`) : content;
    const key = `${alignment}:${bytes.join()}`;
    const datum = getOrCreate(this.strings, key, () => {
      const start = String.fromCharCode(...bytes.subarray(0, 20));
      return { name: `text_${start}`, size: bytes.length, alignment, isText: true, bytes, words: [] };
    });
    return datumAddress(datum);
  }

  private declare(decl: FunctionDecl, isConstant = false): Routine {
    const definition = definitionOf(decl);
    const { type, owner } = decl;
    const self = decl.isMethod ? { ...newLocal('self'), partAt: owner && partNames(owner.type) } : undefined;
    const parameters = [
      ...(livesInMemory(type.result) ? [newLocal('result')] : []),
      ...(self ? [self] : []),
      ...type.parameters.map((parameter, index) => ({
        ...newLocal(definition?.parameters[index]?.name ?? 'value', valueTypeOf(parameter)),
        partAt: partNames(parameter.kind === 'pointer' ? parameter.target : withoutReference(parameter)),
      })),
      ...(type.isVariadic ? [newLocal('rest')] : []),
    ];
    const signature = signatureOf(type, decl.isMethod);
    const common = { parameters, self, result: resultOf(type), signature, at: decl.at, body: [] };
    if (!definition && decl.at.file.isLibrary && decl.name.startsWith(KERNEL_PREFIX))
      return {
        ...common,
        name: decl.name.slice(KERNEL_PREFIX.length),
        origin: 'kernel',
        effects: effectsOf(decl),
      };
    if (!definition) return { ...common, name: decl.name, origin: 'host' };
    const routine: Routine = {
      ...common,
      name: owner ? `${describeClass(owner)}::${decl.name}` : decl.name,
      effects: {
        ...effectsOfDefined(decl),
        ...(!isConstant && this.records?.staysOutOfLine(decl) && { staysOutOfLine: true }),
      },
      isFragment: decl.marks?.isFragment,
      lower: () => lowerFunction(this, decl, definition, routine, isConstant),
    };
    return routine;
  }
}
