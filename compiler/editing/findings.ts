// Errors and warnings for an editor: at once for the definitions that were edited, and later for the whole model.
import { definitionOf } from '../cpp/check/statements/function-bodies.js';
import { blameUser } from '../cpp/program/program.js';
import { referencesOf } from '../cpp/program/references.js';
import { describeFunction } from '../cpp/program/describe.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { check } from '../index.js';
import type { Definition } from '../sitar/ast.js';
import { type Model, readModel } from '../sitar/index.js';
import { CompileError, attempt, type Reporter } from '../source/compile-error.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { FilteredDiagnostics } from '../source/silencing.js';
import { type Location, SourceFile } from '../source/source-file.js';
import { declareFocus, holderText, STAND_IN_FILE } from './focus.js';
import { namesUsedBy } from './sketch.js';
import type { Sources } from './sources.js';
import { WarmLibrary } from './warm-library.js';

export interface Finding extends Diagnostic {
  /** A quick check finds all the errors of the stage `sitar` again, but only some of the later ones. */
  stage: 'sitar' | 'later';
}

/** Both count from 1, and are included. */
export interface Lines {
  first: number;
  last: number;
}

export interface QuickResult {
  findings: Finding[];
  /** The definitions whose C++ was checked. */
  checked: Lines[];
}

/** Without a Top, whoever uses the modules may make the connections that are missing. */
const NEED_A_TOP = ['unconnected-port', 'unread-net'];

/** The Sitar of the whole model, and the C++ of the definitions that have any of these lines. */
export function checkQuickly(sources: Sources, library: WarmLibrary, path: string, edited: Lines): QuickResult {
  const { model, findings } = checkSitar(sources);
  if (!model) return { findings, checked: [] };
  const focused = definitionsIn(model, [path]).filter((definition) => {
    const { first, last } = linesOf(definition);
    return first <= edited.last && edited.first <= last;
  });
  const cpp = focused.flatMap((definition) => checkCpp(definition, model, sources, library));
  return { findings: distinct([...findings, ...cpp]), checked: focused.map(linesOf) };
}

/** What `sitar check` finds. In the open files, it adds the errors that `sitar check` would stop short of. */
export async function checkThoroughly(sources: Sources, openPaths: string[]): Promise<Finding[]> {
  const { model, findings, standIn, silence } = checkSitar(sources);
  if (!model) return findings;
  const { project } = sources;
  const given = project.files.flatMap((path) => sources.read(path) ?? []);
  const files = Object.fromEntries([...given, ...standIn].map(({ path, text }) => [path, text]));
  const { diagnostics } = await check({ ...project, files, silence });
  // The compiler stops at the first stage that fails, and skips a definition with parameters that nothing uses.
  const hasStopped = diagnostics.some(({ severity }) => severity === 'error');
  const isUsed = ({ name, parameters }: Definition): boolean =>
    parameters.length === 0 ||
    name.text === 'Top' ||
    [...model.instances.keys()].some((key) => key.startsWith(`${name.text}<`));
  const skipped = definitionsIn(model, openPaths).filter((definition) => hasStopped || !isUsed(definition));
  const library = new WarmLibrary(project.defines ?? {});
  const later = skipped.flatMap((definition) => checkCpp(definition, model, sources, library));
  return distinct([...findings, ...findingsOf(diagnostics, 'later'), ...later]);
}

function checkSitar(sources: Sources): {
  model: Model | undefined;
  findings: Finding[];
  standIn: SourceFile[];
  silence: string[];
} {
  const standIn = standInTop(sources);
  const silence = [...(sources.project.silence ?? []), ...(standIn.length > 0 ? NEED_A_TOP : [])];
  const list = new FilteredDiagnostics(silence);
  const model = readModel([...sources.sitarFiles(), ...standIn], list, {}, sources.search);
  return { model, findings: findingsOf(list.diagnostics, 'sitar'), standIn, silence };
}

/** For a model without a Top, makes up one with an instance of each definition that no other uses. */
function standInTop(sources: Sources): SourceFile[] {
  const all = sources.definitions();
  if (all.has('Top')) return [];
  const used = new Set([...all.values()].flatMap(namesUsedBy));
  const roots = sources
    .sitarFiles()
    .flatMap((file) => sources.sketch(file).definitions)
    .filter(({ name }) => !used.has(name.text));
  return [new SourceFile(STAND_IN_FILE, holderText('Top', roots))];
}

function checkCpp(focus: Definition, model: Model, sources: Sources, library: WarmLibrary): Finding[] {
  const list = new FilteredDiagnostics(sources.project.silence);
  // A class of the library that once failed repeats its old error, whose location is in a text that has since changed.
  const isPresent = ({ file }: Location): boolean => file === sources.read(file.path);
  const reporter: Reporter = {
    error: (error) => void (isPresent(error.at) && list.error(error)),
    warn: (name, message, at) => list.warn(name, message, at),
  };
  const functions = attempt(reporter, () => declareFocus(focus, { model, sources, library, reporter })) ?? [];
  if (!list.hasErrors) for (const decl of functions) attempt(reporter, () => checkFunction(decl, new Set()));
  return findingsOf(list.diagnostics, 'later');
}

/** Also checks the kernel's templates that it uses, since they assert that sizes and widths agree. */
function checkFunction(decl: FunctionDecl, seen: Set<FunctionDecl>): void {
  seen.add(decl);
  const definition = definitionOf(decl);
  for (const [callee, at] of definition ? referencesOf(definition).functions : []) {
    if (!callee.instanceOf || !/^(__)?sitar_/.test(callee.at.file.path) || seen.has(callee)) continue;
    try {
      checkFunction(callee, seen);
    } catch (error) {
      throw error instanceof CompileError ? blameUser(error, at, `'${describeFunction(callee)}'`) : error;
    }
  }
}

function definitionsIn({ definitions }: Model, paths: string[]): Definition[] {
  return [...definitions.values()].filter(({ at }) => paths.includes(at.file.path));
}

function linesOf({ at, end }: Definition): Lines {
  return { first: at.file.position(at.offset).line, last: end.file.position(end.offset).line };
}

function findingsOf(diagnostics: Diagnostic[], stage: Finding['stage']): Finding[] {
  const isReal = ({ file }: { file?: string }): boolean => file !== STAND_IN_FILE;
  return diagnostics
    .filter(isReal)
    .map((diagnostic) => ({ ...diagnostic, notes: diagnostic.notes.filter(isReal), stage }));
}

function distinct(findings: Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter(({ file, line, column, message }) => {
    const key = [file, line, column, message].join(':');
    return !seen.has(key) && seen.add(key);
  });
}
