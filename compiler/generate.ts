import { FORMAT } from '../contract/sections.js';
import { analyse } from './analysis/index.js';
import type { Program } from './assemble/index.js';
import type { FunctionDecl, Variable } from './cpp/check/symbols/entities.js';
import { describeModel } from './describe/index.js';
import { emit } from './emit/index.js';
import { layOutData } from './emit/static-data.js';
import { describeImport } from './link/host-imports.js';
import { link } from './link/index.js';
import { Unit } from './lower/unit.js';
import { checkModel } from './model/check-model.js';
import type { CompileOptions } from './options.js';
import type { DiagnosticList } from './source/diagnostic.js';

/** All stages up to AssemblyScript. If the model is wrong, it throws a `CompileError` or gives undefined. */
export function generate(options: CompileOptions, diagnostics: DiagnosticList): Program | undefined {
  const model = checkModel(options, diagnostics);
  if (!model) return undefined;
  const analysis = analyse(model, diagnostics, options);
  const unit = new Unit(model, analysis, options);
  const { sites } = unit;
  const linked = link(unit);
  const data = layOutData(linked.data, linked.functionNumbers);
  const source = emit(linked, data, sites);
  const addressOf = (variable: Variable): number | undefined => {
    const datum = unit.globals.get(variable);
    return datum && data.addresses.get(datum);
  };
  const structure = describeModel(model, analysis, { siteOf: (at) => sites.of(at), addressOf });
  const imports = linked.routines.flatMap((routine) =>
    routine.origin ? describeImport(unit.hostFunctions.get(routine) as FunctionDecl, sites) : [],
  );
  const description = {
    format: FORMAT,
    ...structure,
    hasMain: model.entries.main !== undefined,
    imports,
    files: sites.files,
    sites: sites.list,
  };
  return diagnostics.hasErrors ? undefined : { source, staticData: data.bytes, staticSize: data.size, description };
}
