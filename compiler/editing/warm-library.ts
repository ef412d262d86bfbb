// Most of a check is spent on the library's headers and on instances of its templates. This keeps them between checks.
import { checkUnit } from '../cpp/check/index.js';
import { lex, Preprocessing, type Token } from '../cpp/preprocess/index.js';
import type { Entity, Namespace } from '../cpp/program/entities.js';
import type { CheckListener, Program } from '../cpp/program/program.js';
import type { Scope } from '../cpp/program/scope.js';
import { allowLateHeaders, newProgram, PRELUDE, preprocessOptions } from '../model/check-model.js';
import type { Reporter } from '../source/compile-error.js';
import { SourceFile } from '../source/source-file.js';
import type { Sources } from './sources.js';

export interface Unit {
  tokens: Token[];
  sources: Sources;
  generatedHeader(fileName: string): Token[] | undefined;
  reporter: Reporter;
  listener?: CheckListener;
}

/**
 * One `Program`, in which only the user's code is replaced each time. An instance of a template may remember something of earlier
 * code, such as a specialization, so what this finds is provisional.
 */
export class WarmLibrary {
  /** How many units have been declared. Each leaves behind the template instances that were made for its types. */
  unitCount = 0;
  private readonly program: Program;
  private preprocessing: Preprocessing | undefined;
  private reporter: Reporter | undefined;

  constructor(readonly defines: Record<string, string>) {
    this.program = newProgram({
      error: (error) => this.reporter?.error(error),
      warn: (name, message, at) => this.reporter?.warn(name, message, at),
    });
    allowLateHeaders(this.program, () => this.preprocessing as Preprocessing);
  }

  /** Declares a unit in place of the last one. Throws if the preprocessor can't go on after an error. */
  declare({ tokens, sources, generatedHeader, reporter, listener }: Unit): Program {
    const { program } = this;
    forgetUserCode(program);
    this.reporter = reporter;
    program.listener = listener;
    const prelude = this.preprocessing ? [] : lex(new SourceFile('<prelude>', PRELUDE, true));
    const options = { ...preprocessOptions({ defines: this.defines }, sources.search), generatedHeader, reporter };
    this.preprocessing = new Preprocessing(options, this.preprocessing);
    const name = `<edit ${++this.unitCount}>`;
    const library: Token[] = [];
    let own: Token[];
    try {
      own = this.preprocessing.unit(name, [...prelude, ...tokens], library).tokens;
    } finally {
      checkUnit(program, library);
    }
    checkUnit(program, own, name);
    return program;
  }
}

function forgetUserCode(program: Program): void {
  forgetIn(program.globalNamespace, new Set());
  for (const [name, decl] of program.externC) if (!decl.at.file.isLibrary) program.externC.delete(name);
  program.declarationsSeen.clear();
  program.userFunctions.clear();
  program.weakSymbols.clear();
  program.hooks.length =
    program.eagerGlobals.length =
    program.instantiated.length =
    program.afterDeclarations.length =
      0;
  program.recording = undefined;
}

function forgetIn(namespace: Namespace, seen: Set<Namespace>): void {
  if (seen.has(namespace)) return;
  seen.add(namespace);
  const { names, usingDirectives } = namespace.table;
  namespace.table.friends = undefined;
  const isFromLibrary = ({ unit }: { unit: string | undefined }): boolean => unit === undefined;
  usingDirectives.splice(0, Infinity, ...usingDirectives.filter(isFromLibrary));
  for (const [name, entries] of names) {
    if (!entries.some(isFromLibrary)) names.delete(name);
    else if (!entries.every(isFromLibrary)) names.set(name, entries.filter(isFromLibrary));
    for (const { item } of entries) {
      if (item.kind === 'namespace') forgetIn(item, seen);
      else forgetAdditions(item);
    }
  }
}

/** Removes what the user's code added to an entity of the library: a function's body, or a specialization. */
function forgetAdditions(entity: Entity): void {
  const isFromUser = ({ scope }: { scope: Scope }): boolean => scope.view.unit !== undefined;
  if (entity.kind === 'function' && entity.source && isFromUser(entity.source))
    entity.source = entity.definition = undefined;
  if (entity.kind === 'classTemplate')
    entity.specializations = entity.specializations.filter(({ head }) => !isFromUser(head));
}
