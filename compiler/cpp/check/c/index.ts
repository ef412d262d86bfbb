// C is a dialect of this front end. It shares the preprocessor, the statements, the arithmetic and the checked tree
// with C++, and has its own declarations, conversions and initializers, which are in this folder. A scope's `isC` sends
// the shared code here.
//
// The files are first declared, then linked with each other and with the C++, and only then are their bodies and
// initializers checked. So a use of a function or a variable always knows the definition that it leads to.
import type { CompileError } from '../../../source/compile-error.js';
import { parseCDeclaration } from '../../parse/c/declarations.js';
import type { Program } from '../../program/program.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { completeVariable } from '../declarations/declare-variable.js';
import { parseEach } from '../lookup/names.js';
import { definitionOf } from '../statements/function-bodies.js';
import { libraryScope, type CLibrary } from './library.js';
import { Linkage } from './linkage.js';
import { SharedTypes } from './shared-types.js';
import { CUnit, type CSource } from './unit.js';

/** Call it once every C++ unit is declared. `noteFailure` is told of each error that suggests that a file isn't C. */
export function checkCFiles(
  program: Program,
  sources: CSource[],
  library: CLibrary,
  noteFailure: (path: string, error: CompileError) => void,
): void {
  const shared = new SharedTypes(program);
  let hasFailed = false;
  const units = sources.map((source) => {
    const outer = libraryScope(program, source.headers);
    const fail = (error: CompileError): void => {
      hasFailed = true;
      noteFailure(source.path, error);
    };
    // Whether a struct equals an earlier file's is known only at its last member, but it may be used long before that.
    // So the file is declared twice: once to match its types, and again with the matches.
    const counterparts = shared.isEmpty
      ? []
      : shared.counterpartsOf(declare(new CUnit(source, outer, library, fail)).taggedTypes);
    const unit = declare(new CUnit(source, outer, library, fail, counterparts));
    shared.add(unit.taggedTypes);
    return unit;
  });
  if (hasFailed) return;
  new Linkage(program, library, noteFailure).link(units);
  units.forEach(checkDefinitions);
}

function declare(unit: CUnit): CUnit {
  const { scope } = unit;
  const { tokens } = unit.source;
  if (tokens.length === 0) return unit;
  scope.program.packing = [0];
  unit.recovering(tokens[0].at, () =>
    parseEach(scope, tokens, tokens[0].at, (parser) => {
      const declaration = parseCDeclaration(parser);
      unit.recovering(declaration.at, () => checkDeclaration(scope, declaration));
    }),
  );
  return unit;
}

/** Headers have many inline functions that nothing calls, so those wait until something does. */
function checkDefinitions(unit: CUnit): void {
  for (const { definition } of unit.symbols.values()) {
    if (definition?.kind === 'variable') unit.recovering(definition.at, () => completeVariable(definition));
    else if (definition && !definition.isInline)
      unit.recovering(
        definition.at,
        () => definitionOf(definition) && unit.scope.program.userFunctions.add(definition),
      );
  }
}
