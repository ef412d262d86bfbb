// Decides which generated file each routine goes in, and in what order, so that a reader meets the model's own code first.
import { describeClass, describeFunction } from '../cpp/program/describe.js';
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Routine } from '../ir/ir.js';
import { isLine } from '../ir/provenance.js';
import { eachStatement } from '../ir/walk.js';
import type { Unit } from '../lower/unit.js';
import type { ModuleClass } from '../model/checked-model.js';
import type { Location } from '../source/source-file.js';
import { placeOf } from './comments.js';
import type { CodeFile } from './files.js';

export interface Section {
  file: CodeFile;
  heading: string | undefined;
  routines: Routine[];
}

/** What link/ and translate/ write to initialise the globals, and to describe its classes to the library. */
const isGlue = ({ name }: Routine): boolean => /^(makeGlobals|__top_describer|.*::__describe)$/.test(name);

/** Each module and procedure has a section, and then each file of other C++. Both are in the order of the source. */
export function sectionsOf(unit: Unit, routines: Routine[], entries: Routine[]): Section[] {
  const sections = new Map<ModuleClass | string, Section & { at: Location; isModule: boolean }>();
  const library: Section = { file: 'library', heading: undefined, routines: [] };
  const startup: Section = { file: 'startup', heading: undefined, routines: [] };
  const atOf = (routine: Routine): Location => definedAt(unit.declarations.get(routine) as FunctionDecl | Variable);
  for (const routine of routines) {
    const decl = unit.declarations.get(routine);
    const at = decl && definedAt(decl);
    if (entries.includes(routine) || isGlue(routine)) startup.routines.push(routine);
    else if (!at || at.file.isLibrary) library.routines.push(routine);
    else {
      const module = moduleOf(unit, decl);
      const key = module ?? at.file.path;
      const start = module?.summary.at ?? at;
      const heading = module ? `${module.summary.kind} ${describeClass(module.decl)}` : `C++ in ${at.file.path}`;
      const file = start.file.isPart ? 'library' : 'model';
      if (!sections.has(key)) sections.set(key, { file, heading, routines: [], at: start, isModule: !!module });
      sections.get(key)?.routines.push(routine);
    }
  }
  const own = [...sections.values()].sort((a, b) => +b.isModule - +a.isModule || inSourceOrder(a.at, b.at));
  for (const section of own) section.routines.sort((a, b) => inSourceOrder(atOf(a), atOf(b)));
  return [library, ...own, startup];
}

/** The user's functions that exist only where they were inlined, each with the routines that now hold its code. */
export function findInlined(routines: Routine[]): Map<Routine, Set<Routine>> {
  const holders = new Map<Routine, Set<Routine>>();
  for (const routine of routines)
    eachStatement(routine.body, ({ provenance = [] }) => {
      for (const step of provenance)
        if (!isLine(step) && !step.isFragment && step.at?.file.isLibrary === false)
          holders.set(step, (holders.get(step) ?? new Set()).add(routine));
    });
  for (const routine of routines) holders.delete(routine);
  return holders;
}

/** What a routine is in the user's terms, as in "the behavior of Door<35> (queue.sitar:22)". */
export function titleOf(unit: Unit, routine: Routine): string | undefined {
  const decl = unit.declarations.get(routine);
  if (!decl) return undefined;
  const at = definedAt(decl);
  const where = at.file.isLibrary ? '' : ` (${placeOf(at)})`;
  if (decl.kind === 'variable') return `The initializer of ${decl.name}${where}`;
  const module = moduleOf(unit, decl);
  return (module ? describeInModule(decl, module) : describeFunction(decl)) + where;
}

/** translate/ has written the functions whose names start with two underscores. */
function describeInModule(decl: FunctionDecl, module: ModuleClass): string {
  const name = describeClass(module.decl);
  if (decl === module.turn) return `The behavior of ${name}`;
  if (decl === module.final) return `The final blocks of ${name}`;
  if (decl.role === 'constructor') return `The constructor of ${name}`;
  if (decl.name === '__init') return `The wiring and init code of ${name}`;
  if (!decl.owner) return `The creation of ${name}`;
  return decl.name.startsWith('__') ? `A part of the behavior of ${name}` : describeFunction(decl);
}

/** The function that creates Top counts as Top's, since Top's init blocks are often inlined there. */
export function moduleOf({ model }: Unit, decl: FunctionDecl | Variable): ModuleClass | undefined {
  return decl === model.entries.construct ? model.classes.at(0) : model.classes.find((own) => own.decl === decl.owner);
}

/** A function's own `at` is its first declaration, which may be in a header. */
export function definedAt(decl: FunctionDecl | Variable): Location {
  return (decl.kind === 'function' && decl.source?.body.at) || decl.at;
}

function inSourceOrder(a: Location, b: Location): number {
  return a.file.path === b.file.path ? a.offset - b.offset : a.file.path < b.file.path ? -1 : 1;
}
