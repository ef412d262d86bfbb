// Finds the class of each kind of module and procedure under the top, and what it has of its definition's components.
import { requireDefinition } from '../cpp/check/classes/completion.js';
import { libraryEntity } from '../cpp/check/lookup/internal-names.js';
import { instantiateClass } from '../cpp/check/templates/type-templates.js';
import type { ClassDecl } from '../cpp/program/entities.js';
import type { Program } from '../cpp/program/program.js';
import { innermostElement } from '../cpp/program/types.js';
import { withoutRuns } from '../translate/flow.js';
import type { TranslatedClass, Translation } from '../translate/translation.js';
import type { ModuleClass } from './checked-model.js';

export function moduleClasses(program: Program, translation: Translation): ModuleClass[] {
  const top = libraryEntity(program.globalScope, 'sitar', translation.model.top.name.text);
  const found = new Set<ClassDecl>();
  if (top?.kind === 'classTemplate') found.add(instantiateClass(top, [], top.at));
  else if (top?.kind === 'type' && top.type.kind === 'class') found.add(top.type.decl);
  const classes: ModuleClass[] = [];
  for (const decl of found) {
    const written = translation.classes.get(decl.name);
    if (!written) continue;
    requireDefinition(decl, written.at);
    const summary = written.isConditional ? chosenFor(decl, written) : written;
    const [turn, final] = ['__turn', '__final'].map((wanted) =>
      summary.kind === 'module' ? decl.methods.find(({ name }) => name === wanted) : undefined,
    );
    classes.push({ decl, summary, turn, final });
    for (const { name, kind } of summary.components) {
      const inner = classOfField(decl, name);
      if (inner && (kind === 'submodule' || kind === 'procedure')) found.add(inner);
    }
  }
  return classes;
}

/** Leaves out what stands in a branch that this class's parameters don't take. */
function chosenFor(decl: ClassDecl, written: TranslatedClass): TranslatedClass {
  const components = written.components
    .filter(({ name, at }) => decl.fields.some((field) => field.name === name && field.at === at))
    .map((part) => ({ ...part, isMapped: classOfField(decl, part.name)?.name.startsWith('__mapped') === true }));
  const isAbsent = (procedure: string): boolean => !components.some(({ name }) => name === procedure);
  return { ...written, components, behavior: written.behavior && withoutRuns(written.behavior, isAbsent) };
}

function classOfField({ fields }: ClassDecl, name: string): ClassDecl | undefined {
  const field = fields.find((candidate) => candidate.name === name);
  const type = field && innermostElement(field.type);
  return type?.kind === 'class' ? type.decl : undefined;
}
