// Checks every function and global that a run can reach, and reports what is wrong or missing in them. The rest of the
// library is never checked, which keeps a build short.
import { tryToComplete } from '../cpp/check/classes/completion.js';
import { completeVariable } from '../cpp/check/declarations/declare-variable.js';
import { blameCaller, definitionOf } from '../cpp/check/statements/function-bodies.js';
import type { Program } from '../cpp/program/program.js';
import { referencesOf, type References } from '../cpp/program/references.js';
import { describeClass, describeFunction } from '../cpp/program/describe.js';
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import { unreachedStatics } from '../cpp/check/templates/instantiated.js';
import { CompileError } from '../source/compile-error.js';
import type { Location } from '../source/source-file.js';
import type { CheckedModel } from './checked-model.js';

const WHERE_TO_DEFINE = 'is its .cpp file on the command line?';

export function checkReachable(program: Program, roots: FunctionDecl[]): Pick<CheckedModel, 'functions' | 'globals'> {
  const functions = new Set(roots);
  const globals = new Set<Variable>();
  const work: (() => void)[] = [];

  const inCallersInstance = (error: CompileError, user: FunctionDecl): CompileError => {
    const callers = new Set([user]);
    for (const { owner, firstUse } of callers) {
      if (owner && program.instances.has(describeClass(owner))) return program.inInstance(error, describeClass(owner));
      if (firstUse?.from) callers.add(firstUse.from);
    }
    // Top is no instance, but its parameters have arguments too.
    const owners = [...callers].flatMap(({ owner }) => (owner ? describeClass(owner) : []));
    return owners.reduce((blamed, owner) => program.blameArgument(blamed, owner), error);
  };
  const attempt = (user: FunctionDecl | undefined, at: Location, check: () => void): void => {
    work.push(() =>
      program.recovering(at, () => {
        try {
          check();
        } catch (error) {
          throw error instanceof CompileError && user ? inCallersInstance(blameCaller(error, user), user) : error;
        }
      }),
    );
  };
  const follow = (references: References, from: FunctionDecl | undefined): void => {
    for (const [decl, at] of references.functions) {
      if (functions.has(decl)) continue;
      functions.add(decl);
      decl.firstUse = { at, from };
      visitFunction(decl);
    }
    for (const [variable, at] of references.globals) visitGlobal(variable, at, from);
  };
  const visitFunction = (decl: FunctionDecl): void =>
    attempt(decl, decl.at, () => {
      const definition = definitionOf(decl);
      if (definition) return follow(referencesOf(definition), decl);
      if (decl.isExternC) return;
      const problem = decl.isDeleted ? 'is deleted' : `is declared, but never defined; ${WHERE_TO_DEFINE}`;
      throw new CompileError(`'${describeFunction(decl)}' ${problem}`, decl.firstUse?.at ?? decl.at);
    });
  const visitGlobal = (variable: Variable, at: Location, from: FunctionDecl | undefined): void => {
    if (globals.has(variable)) return;
    globals.add(variable);
    attempt(from, at, () => {
      if (!completeVariable(variable, at).isDefined)
        throw new CompileError(`'${variable.name}' is declared, but never defined; ${WHERE_TO_DEFINE}`, at);
      if (variable.type.kind === 'class') tryToComplete(variable.type.decl, at);
      follow(referencesOf(variable), from);
    });
  };

  for (const root of functions) visitFunction(root);
  let [eagerCount, workCount] = [0, 0];
  const finishWork = (): void => {
    while (workCount < work.length || eagerCount < program.eagerGlobals.length) {
      for (const variable of program.eagerGlobals.slice(eagerCount)) visitGlobal(variable, variable.at, undefined);
      eagerCount = program.eagerGlobals.length;
      if (workCount < work.length) work[workCount++]();
    }
  };
  finishWork();
  for (let count = -1; count < eagerCount; finishWork()) {
    count = eagerCount;
    program.eagerGlobals.push(...unreachedStatics(program, new Set([...functions, ...globals])));
  }
  // What nothing uses is left out, but its mistakes are still shown.
  for (const decl of program.userFunctions) {
    if (functions.has(decl)) continue;
    attempt(decl, decl.at, () => definitionOf(decl));
    work.pop()?.();
  }
  return { functions, globals };
}
