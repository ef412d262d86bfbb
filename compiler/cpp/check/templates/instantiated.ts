// A template's static variable is initialised at start-up if anything instantiates it, even code that never runs.
// Programs rely on that to register classes with a factory. We check only what the run can reach, so this file looks
// through the rest of the user's code for such variables.
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import type { ClassDecl, FunctionDecl, Variable } from '../../program/entities.js';
import { tentatively, type Program } from '../../program/program.js';
import { referencesOf, type References } from '../../program/references.js';
import type { Scope } from '../../program/scope.js';
import { someNode } from '../../program/walk.js';
import { tryToComplete } from '../classes/completion.js';
import { completeVariable } from '../declarations/declare-variable.js';
import { resolveTypeName } from '../lookup/names.js';
import { definitionOf } from '../statements/function-bodies.js';

type Instantiated = FunctionDecl | Variable;

function classNamed(scope: Scope, name: ast.Name): ClassDecl | undefined {
  return tentatively(() => {
    const type = resolveTypeName(scope, name);
    return type.kind === 'class' && tryToComplete(type.decl, name.at) ? type.decl : undefined;
  });
}

function staticsOf({ scope: { table } }: ClassDecl): Variable[] {
  return [...table.names.keys()].flatMap((name) => table.all(name)).filter((member) => member.kind === 'variable');
}

/** `template class A<int>;` defines the class here, with its friends, and instantiates all its members. */
export function instantiateExplicitly(scope: Scope, name: ast.Name): void {
  const decl = classNamed(scope, name);
  if (decl) scope.program.instantiated.push(() => [...staticsOf(decl), ...decl.methods]);
}

/** `template <> struct A<int> {…}` is a plain class, so its static members exist even if nothing names it. */
export function noteFullSpecialization(scope: Scope, name: ast.Name, { body = [] }: ast.ClassSpecifier): void {
  const has = (word: string): boolean => body.some(({ text }) => text === word);
  if (name.at.file.isLibrary || !has('static') || !(has('inline') || has('{'))) return;
  scope.program.instantiated.push(() => {
    const decl = classNamed(scope, name);
    return decl ? [...staticsOf(decl), ...decl.methods.filter(({ isMethod }) => !isMethod)] : [];
  });
}

/** The run needs none of this code, so even a fatal error in it only ends the search there. */
function referencesIn(item: Instantiated): References | undefined {
  try {
    const subject = item.kind === 'function' ? definitionOf(item) : completeVariable(item);
    return subject && referencesOf(subject);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** Whether it is a global of the user's whose initializer may do more than give it a value. */
export function registersSomething({ initializer, isLocalStatic, isConstexpr, at }: Variable): boolean {
  if (!initializer || isLocalStatic || isConstexpr || at.file.isLibrary) return false;
  return someNode(
    initializer,
    (node) =>
      node.kind === 'callPointer' || ((node.kind === 'call' || node.kind === 'construct') && !node.callee.isConstexpr),
  );
}

/** The user's variables whose initializers must run, of those that aren't among `reached`. */
export function unreachedStatics(program: Program, reached: ReadonlySet<Instantiated>): Variable[] {
  const found = new Set<Instantiated>();
  const work: Instantiated[] = [];
  const add = (item: Instantiated): void => {
    if (item.at.file.isLibrary || reached.has(item) || found.has(item)) return;
    found.add(item);
    work.push(item);
  };
  program.userFunctions.forEach(add);
  while (work.length > 0 || program.instantiated.length > 0) {
    for (const list of program.instantiated.splice(0)) list().forEach(add);
    for (const item of work.splice(0)) {
      const references = referencesIn(item);
      if (references) [...references.functions.keys(), ...references.globals.keys()].forEach(add);
    }
  }
  return [...found].filter((item) => item.kind === 'variable').filter(registersSomething);
}
