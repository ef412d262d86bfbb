// Declares the class of one module or procedure, with as little of the rest of the model as it needs.
import { tryToComplete } from '../cpp/check/classes/completion.js';
import { tentatively, type CheckListener } from '../cpp/program/program.js';
import type { ClassDecl, FunctionDecl } from '../cpp/program/entities.js';
import { innermostElement } from '../cpp/program/types.js';
import type { Token } from '../cpp/preprocess/token.js';
import { type Definition, isInstance } from '../sitar/ast.js';
import type { Model } from '../sitar/index.js';
import { parseFile } from '../sitar/parse/index.js';
import type { Reporter } from '../source/compile-error.js';
import { SourceFile } from '../source/source-file.js';
import { classTranslators } from '../translate/class.js';
import { includeLine } from '../translate/cpp-text.js';
import type { Sources } from './sources.js';
import type { WarmLibrary } from './warm-library.js';

/** The path of Sitar text that is made up to hold the user's definitions. */
export const STAND_IN_FILE = '<stand-in>.sitar';
export const SILENT: Reporter = { error() {}, warn() {} };

const HOLDER = '__Holder';

export interface Surroundings {
  model: Model;
  sources: Sources;
  library: WarmLibrary;
  reporter: Reporter;
  listener?: CheckListener;
}

/** A module with one instance of each definition. */
export function holderText(name: string, held: Pick<Definition, 'kind' | 'name'>[]): string {
  const members = held.map(
    ({ kind, name: type }, index) => `${kind === 'module' ? 'submodule' : kind} part${index} : ${type.text}\n`,
  );
  return `module ${name}\n${members.join('')}end module\n`;
}

/** Returns the definition's functions, both the user's and the generated ones. Their bodies are not yet checked. */
export function declareFocus(
  focus: Definition,
  { model, sources, library, reporter, listener }: Surroundings,
): FunctionDecl[] {
  const [holder] = parseFile(
    new SourceFile(STAND_IN_FILE, holderText(HOLDER, [unitOf(focus, model)])),
    SILENT,
  ).definitions;
  const definitions = new Map(model.definitions).set(HOLDER, holder);
  // No code can name what is in another module's behavior.
  for (const [name, other] of definitions)
    if (other !== focus && other.kind === 'module') definitions.set(name, { ...other, behavior: undefined });
  const translators = classTranslators({ ...model, definitions });
  const generatedHeader = (fileName: string): Token[] | undefined => translators.get(fileName)?.().whole;
  const tokens = includeLine(`${HOLDER}.h`, holder.at);
  const program = library.declare({ tokens, sources, generatedHeader, reporter, listener });
  const entity = program.globalScope.table
    .all('sitar')
    .find((item) => item.kind === 'namespace')
    ?.table.all(HOLDER)
    .at(0);
  const held = entity?.kind === 'type' && entity.type.kind === 'class' ? entity.type.decl : undefined;
  const instance = held && firstInstance(focus, held, definitions);
  const isInside = ({ at }: FunctionDecl): boolean =>
    at.file.path === focus.at.file.path && at.offset >= focus.at.offset && at.offset <= focus.end.offset;
  const functions = new Set([...(instance ? methodsOf(instance) : []), ...program.userFunctions]);
  return [...functions].filter((decl) => decl.source && decl.name !== '__describe' && isInside(decl));
}

/** A definition with parameters is compiled with one that holds it, and gets arguments and headers from that. */
function unitOf(focus: Definition, { definitions, shape }: Pick<Model, 'definitions' | 'shape'>): Definition {
  const units = new Map(shape ? [[shape, shape.definition]] : []);
  for (const [outer, unit] of units) {
    if (outer.definition.name.text === focus.name.text) return unit;
    for (const { shape: inner } of outer.parts.values())
      if (inner && !units.has(inner)) units.set(inner, inner.values.length > 0 ? unit : inner.definition);
  }
  const holds = ({ members }: Definition): boolean =>
    members
      .filter(isInstance)
      .some(({ type, guards, isParameter }) => type.text === focus.name.text && !guards && !isParameter);
  const user = focus.parameters.length > 0 && [...definitions.values()].find(holds);
  return user ? unitOf(user, { definitions }) : focus;
}

function firstInstance(focus: Definition, holder: ClassDecl, definitions: Model['definitions']): ClassDecl | undefined {
  const classes = new Set([holder]);
  for (const decl of classes) {
    if (decl.name === focus.name.text) return decl;
    const names =
      definitions
        .get(decl.name)
        ?.members.filter(isInstance)
        .map(({ name }) => name.text) ?? [];
    for (const field of decl.fields) {
      const type = innermostElement(field.type);
      if (type.kind === 'class' && names.includes(field.name)) classes.add(type.decl);
    }
  }
  return undefined;
}

/** A class's methods, and those of its nested classes. */
function methodsOf(decl: ClassDecl): FunctionDecl[] {
  const nested = [...decl.scope.table.names.values()].flat().flatMap(({ item }) => {
    const inner = item.kind === 'type' && item.isTag && item.type.kind === 'class' ? item.type.decl : decl;
    return inner !== decl && tentatively(() => tryToComplete(inner, inner.at)) ? methodsOf(inner) : [];
  });
  return [...decl.methods, ...nested];
}
