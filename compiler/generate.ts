// Calls the compiler's stages in order, from source text to AssemblyScript and the model's description.
import type { ExportedFunction } from '../contract/native.js';
import { FORMAT } from '../contract/sections.js';
import { analyse, type Analysis } from './analysis/index.js';
import { checkPayloadTypes } from './analysis/payload-types.js';
import type { Program } from './assemble/index.js';
import type { FunctionDecl, Variable } from './cpp/program/entities.js';
import { DataTypes } from './describe/data-types.js';
import { describeModel } from './describe/index.js';
import { emit } from './emit/index.js';
import { emitSeparately } from './emit/separate.js';
import { layOutData } from './emit/static-data.js';
import { UserCode } from './emit/user-code.js';
import type { Checks } from './ir/passes.js';
import { describeImport } from './link/host-imports.js';
import { link, type LinkedProgram } from './link/index.js';
import { describeDebugging } from './lower/probes/debug-info.js';
import { Unit } from './lower/unit.js';
import { checkModel } from './model/check-model.js';
import type { CheckedModel } from './model/checked-model.js';
import type { Numbering } from './model/numbering.js';
import type { CompileOptions } from './options.js';
import { CompileError, InternalError } from './source/compile-error.js';
import type { DiagnosticList } from './source/diagnostic.js';

/** From this many on, compiling functions separately repays a second run of `asc`. */
const MANY_ROUTINES = 500;

const NO_HOST = `is declared extern "C", but the model doesn't define it, and native code has no host to supply it`;

/** If the model is wrong, this throws a `CompileError` or gives undefined. */
export function generate(
  options: CompileOptions,
  diagnostics: DiagnosticList,
  dump?: Checks['dump'],
): (Program & { exported?: ExportedFunction[] }) | undefined {
  let understood = understand(options, diagnostics, false);
  // If `main` can catch what a behavior throws, behaviors must be able to resume at any statement. Only the analysis
  // of the whole program shows that, so such a model is translated a second time.
  if (understood?.analysis.unwinding?.interruption) understood = understand(options, diagnostics, true);
  if (!understood) return undefined;
  const { model, analysis } = understood;
  const newUnit = (): Unit => new Unit(model, analysis, options);
  const unit = newUnit();
  const { sites } = unit;
  const verify = options.verify ?? globalThis.process?.env.SITAR_VERIFY === '1';
  const linked = linkOrBlame(unit, { verify, dump }, newUnit);
  const data = layOutData(linked.data, linked.functionNumbers);
  const userCode = new UserCode(options);
  const imports = linked.routines.flatMap((routine) => {
    if (!routine.origin) return [];
    const decl = unit.declarations.get(routine) as FunctionDecl;
    const declared = describeImport(decl, sites);
    if (userCode.define(declared, decl.at)) return [];
    if (options.target === 'native' || options.target === 'library')
      diagnostics.error(new CompileError(`'${decl.name}' ${NO_HOST}`, decl.at));
    return declared;
  });
  const separate = isSeparate(options, linked, userCode) ? emitSeparately(unit, linked, data) : undefined;
  const whole = separate && options.functionStore ? undefined : emit(unit, linked, data, userCode.definitions);
  const emitted = { sources: {}, ...whole, ...separate, functionStore: options.functionStore };
  const addressOf = (variable: Variable): number | undefined => {
    const datum = unit.globals.get(variable);
    return datum && data.addresses.get(datum);
  };
  const functionPointers = (): [number, FunctionDecl][] =>
    [...linked.functionNumbers].flatMap(([routine, pointer]) => {
      const decl = unit.declarations.get(routine);
      return decl?.kind === 'function' ? [[pointer, decl]] : [];
    });
  const dataTypes = new DataTypes({ whole: options.debug });
  const numbering: Numbering = { siteOf: (at) => sites.of(at), addressOf, functionPointers };
  const debug = unit.records && describeDebugging(unit, unit.records, data.addresses, dataTypes);
  const structure = describeModel(model, analysis, numbering, dataTypes);
  const description = {
    format: FORMAT,
    ...structure,
    hasMain: model.entries.main !== undefined,
    ...(model.hasClocks && { hasClocks: true }),
    ...(model.hasLatency && { hasLatency: true }),
    ...(userCode.files.size > 0 && { hasScripts: true }),
    exitHandlers: addressOf(model.library.exitHandlers) as number,
    imports,
    ...(debug && { debug }),
    ...(unit.counters && { coverage: unit.counters.info }),
    files: sites.files,
    sites: sites.list,
  };
  if (diagnostics.hasErrors) return undefined;
  const program = {
    ...emitted,
    optimizesFully: options.binaryenO3,
    isChecked: options.checked,
    staticData: data.bytes,
    staticSize: data.size,
    description,
    exported: model.exported,
  };
  return userCode.files.size > 0 ? { ...program, userCode } : program;
}

function isSeparate(options: CompileOptions, { routines }: LinkedProgram, userCode: UserCode): boolean {
  const { target = 'default', binaryenO3, separately = routines.length >= MANY_ROUTINES } = options;
  return separately && target === 'default' && !binaryenO3 && userCode.files.size === 0;
}

function understand(
  options: CompileOptions,
  diagnostics: DiagnosticList,
  isInterruptible: boolean,
): { model: CheckedModel; analysis: Analysis } | undefined {
  const marksStatements = options.debug || options.coverage;
  const model = checkModel({ ...options, isInterruptible, marksStatements }, diagnostics);
  if (!model) return undefined;
  if (options.target === 'embed' && model.entries.main)
    throw new CompileError("an embedded model is stepped by its host, so it can't have a main", model.entries.main.at);
  // A worker's copy of a global would have no red zones.
  checkPayloadTypes(model, diagnostics);
  if (diagnostics.hasErrors) return undefined;
  return { model, analysis: analyse(model, diagnostics, { ...options, copiesGlobals: !options.checked }) };
}

/** A fault may show long after the pass that made it. The work is then done again, and verified after every pass. */
function linkOrBlame(unit: Unit, checks: Checks, newUnit: () => Unit): LinkedProgram {
  try {
    return link(unit, checks);
  } catch (error) {
    if (error instanceof InternalError && !checks.verify) link(newUnit(), { verify: true });
    throw error;
  }
}
