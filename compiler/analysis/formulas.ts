// Checks each `sitar::formula`. The host evaluates formulas only when it collects statistics, so one that wrote
// anything would make the model's output depend on that. An MPI run must also know what each formula reads.
import { hasEffect } from '../cpp/program/effects.js';
import type { ClassDecl, FunctionDecl } from '../cpp/program/entities.js';
import { POINTER_SIZE } from '../cpp/program/layout.js';
import { referencesOf } from '../cpp/program/references.js';
import { innermostElement, type Type } from '../cpp/program/types.js';
import type { CheckedModel, ModuleClass } from '../model/checked-model.js';
import { CompileError, type Reporter } from '../source/compile-error.js';
import type { Location } from '../source/source-file.js';
import { Footprint } from './memory/footprint.js';
import { NOWHERE, Region, widenAll, type Place } from './memory/places.js';
import type { Summaries } from './memory/summaries.js';
import { Summary } from './memory/summary.js';
import { EITHER } from './phases/phase-set.js';
import { extentOf, holdsPointers, subobjectsOf, typeArguments } from './type-facts.js';

export interface Formula {
  /** The class of its lambda, and that lambda's body. */
  closure: ClassDecl;
  body: FunctionDecl;
}

const ONLY_READS = 'a formula may write nothing, since it is evaluated only when statistics are collected';

export function findFormulas({ functions }: CheckedModel, reporter: Reporter): Formula[] {
  return [...functions].flatMap((decl) => {
    if (!hasEffect(decl, 'evaluates')) return [];
    const [type] = typeArguments(decl.owner!.type);
    const closure = type?.kind === 'class' ? type.decl : undefined;
    const body = closure?.closure?.scope.isInFormula && closure.methods.find(({ name }) => name === 'operator()');
    if (closure && body) return { closure, body };
    const wayOut = "write a lambda where the formula is declared, or after its '='";
    reporter.error(new CompileError(`this can't define a formula; ${wayOut}`, closure?.at ?? decl.at));
    return [];
  });
}

export function checkFormulasOnlyRead(formulas: Formula[], summaries: Summaries, reporter: Reporter): void {
  for (const formula of formulas) {
    const at = firstOutput(formula.body) ?? firstWrite(formula, summaries);
    if (at) reporter.error(new CompileError(ONLY_READS, at));
  }
}

function firstWrite({ body, closure }: Formula, summaries: Summaries): Location | undefined {
  const entry = new Summary(summaries.memory, undefined);
  entry.apply(summaries.of(body), [[new Region('module').base]], NOWHERE, EITHER, closure.at);
  const footprint = new Footprint(summaries.memory, entry, closure.at);
  const lasts = ({ region }: Place): boolean =>
    region.kind === 'unknown' ||
    (region.existsFromInit && !(region.variable && hasEffect(region.variable, 'error_code')));
  const move = [...footprint.portCalls.keys()].find(
    (node) => node.kind === 'call' && hasEffect(node.callee, 'moves_token'),
  );
  return [...footprint.accessed('write')].find(([place]) => lasts(place))?.[1] ?? move?.at ?? footprint.obstacle?.at;
}

/** Printing and marking are no writes to the analysis, since they keep no modules together. */
function firstOutput(body: FunctionDecl): Location | undefined {
  // For each function, the last place in the user's code on the way to it.
  const reached = new Map([[body, body.at]]);
  for (const [decl, from] of reached) {
    const inUsersCode = (at: Location): Location => (at.file.isLibrary ? from : at);
    if (hasEffect(decl, 'marks_statistics') || hasEffect(decl, 'follows_reopening')) return from;
    if (!decl.definition) continue;
    const { functions, globals } = referencesOf(decl.definition);
    for (const [variable, at] of globals)
      if (hasEffect(variable, 'standard_stream') || hasEffect(variable, 'output_file')) return inUsersCode(at);
    for (const [used, at] of functions) if (!reached.has(used)) reached.set(used, inUsersCode(at));
  }
  return undefined;
}

/** The class whose member the formula initialises, if it captures no pointer but that object's. */
function holderOf({ closure }: Formula): Type | undefined {
  const { scope, capturedThis } = closure.closure!;
  const self = scope.body?.decl ? undefined : scope.body?.thisType;
  const isPlain = closure.fields.every((field) =>
    field === capturedThis ? field.type.kind === 'pointer' : !holdsPointers(field.type),
  );
  return isPlain && self?.kind === 'pointer' ? self.target : undefined;
}

/** Ties formulas to the modules that they are in, for the code that an MPI run keeps with its data. */
export class PlacedFormulas {
  private readonly modules: Set<Type>;

  constructor(
    private readonly model: CheckedModel,
    private readonly formulas: Formula[],
  ) {
    this.modules = new Set(
      model.classes.filter(({ summary }) => summary.kind === 'module').map(({ decl }) => decl.type),
    );
  }

  /** A formula that may be evaluated for an object which isn't at a known place in a module. */
  get unplaced(): Location | undefined {
    const contained = new Set<Type>();
    const seen = new Set<Type>();
    const visit = (whole: Type, isContained: boolean): void => {
      const type = innermostElement(whole);
      const known = isContained ? contained : seen;
      if (type.kind !== 'class' || known.has(type.decl.type)) return;
      known.add(type.decl.type);
      for (const part of subobjectsOf(type.decl)) visit(part.type, isContained);
      if (type.decl.at.file.isLibrary) for (const argument of typeArguments(type)) if (argument) visit(argument, true);
    };
    for (const module of this.modules) visit(module, false);
    return this.formulas.find((formula) => {
      const holder = holderOf(formula);
      return !holder || contained.has(holder);
    })?.closure.at;
  }

  areIn(module: ModuleClass): boolean {
    return this.placesIn(module, new Region('module')).length > 0;
  }

  /** Adds what the formulas of a module read, when `self` stands for it. */
  addReads(summary: Summary, module: ModuleClass, self: Region, summaries: Summaries): void {
    for (const [{ closure, body }, holder] of this.placesIn(module, self)) {
      const lambda = new Region('local', closure.size).base;
      const pointer = closure.closure!.capturedThis;
      if (pointer?.type.kind === 'pointer')
        summary.store([lambda.part(pointer.offset, POINTER_SIZE)], pointer.type.target, [holder], closure.at);
      summary.apply(summaries.of(body), [[lambda]], NOWHERE, EITHER, closure.at);
    }
  }

  private placesIn({ decl }: ModuleClass, self: Region): [Formula, Place][] {
    const found: [Formula, Place][] = [];
    const visit = (whole: Type, around: Place): void => {
      const type = innermostElement(whole);
      if (type.kind !== 'class' || (type.decl !== decl && this.modules.has(type.decl.type))) return;
      const [place] = type === whole ? [around] : widenAll([around]);
      for (const formula of this.formulas) if (holderOf(formula) === type.decl.type) found.push([formula, place]);
      for (const part of subobjectsOf(type.decl)) visit(part.type, place.part(part.offset, extentOf(part.type)));
    };
    if (this.formulas.length > 0 && this.modules.has(decl.type)) visit(decl.type, self.base);
    return found;
  }
}
