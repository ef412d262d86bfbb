// C's declarations of typedefs, functions and variables, at file scope and in blocks.
import { CompileError } from '../../../../source/compile-error.js';
import type * as ast from '../../../parse/ast.js';
import { attributesOf } from '../../../parse/syntax.js';
import { declare, newLocal, variableOf } from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import type { Variable } from '../../../program/entities.js';
import type { Scope } from '../../../program/scope.js';
import type { Stmt } from '../../../program/tree.js';
import { plain, qualified, type Type } from '../../../program/types.js';
import { requireComplete } from '../../classes/completion.js';
import { requestedAlignment } from '../../declarations/attributes.js';
import { checkExpression } from '../../expressions/check-expression.js';
import { cleanupOf } from '../../gnu/attributes.js';
import { noteTypedefAlignment, typedefAlignment } from '../../gnu/typedef-alignment.js';
import { isVarying } from '../../gnu/variable-array-types.js';
import { initializeObject } from '../../initialization/initialization.js';
import { convertAsIfAssigned, valueOf, viewedAs } from '../expressions/conversions.js';
import { areCompatible } from './compatibility.js';
import { checkInitializer } from './initializers.js';
import { applyCLayers, resolveCSpecifiers } from './resolve-type.js';
import { initializeStatic, storageTypeOf } from './static-data.js';
import { declareSymbol } from './symbols.js';
import { allocateArray } from './variable-arrays.js';

/** One declarator, combined with the specifiers before it. */
export interface Declared {
  name: string;
  type: Type;
  flags: ReadonlySet<string>;
  attributes: ast.Attribute[];
  specifiers: ast.Specifiers;
  syntax: ast.InitDeclarator;
  initializer: ast.Expression | undefined;
  at: ast.Declarator['at'];
}

/** Returns the statements that a declaration in a block amounts to. */
export function checkCDeclaration(scope: Scope, { specifiers, declarators }: ast.SimpleDeclaration): Stmt[] {
  const statements: Stmt[] = [];
  const { flags } = specifiers;
  const base = resolveCSpecifiers(scope, specifiers, statements, declarators.length === 0);
  for (const syntax of declarators) {
    const { declarator } = syntax;
    const declared: Declared = {
      name: declarator.name?.parts[0].text ?? '',
      type: applyCLayers(scope, base, specifiers, declarator, statements),
      flags,
      attributes: attributesOf(specifiers, declarator),
      specifiers,
      syntax,
      initializer: syntax.initializer?.values[0],
      at: declarator.at,
    };
    const isStatic = !scope.body || flags.has('static') || flags.has('extern');
    if (isStatic && (scope.body ? isVarying(declared.type) : statements.length > 0))
      throw new CompileError("an array's size must be a constant here; allocate one that varies", declared.at);
    if (flags.has('typedef')) declareTypedef(scope, declared);
    else if (!scope.body || flags.has('extern') || declared.type.kind === 'function') declareSymbol(scope, declared);
    else if (scope.own(declared.name).length > 0)
      throw new CompileError(`'${declared.name}' is declared twice`, declared.at);
    else if (isStatic) declareStaticLocal(scope, declared);
    else statements.push(...declareLocal(scope, declared));
  }
  return statements;
}

function declareTypedef(scope: Scope, { name, type, specifiers, syntax, at }: Declared): void {
  const earlier = scope.own(name).at(0);
  if (earlier && (earlier.kind !== 'type' || !areCompatible(earlier.type, type)))
    throw new CompileError(`'${name}' was declared before as something else`, at);
  const named = plain(type);
  if (named.kind === 'class' && named.decl.name === 'unnamed') named.decl.displayName ??= name;
  if (!earlier) scope.declare(name, { kind: 'type', type, declaredAt: at });
  noteTypedefAlignment(scope, name, specifiers, syntax.declarator);
}

export function newVariable(scope: Scope, { name, type, specifiers, syntax, attributes, at }: Declared): Variable {
  const alignment = requestedAlignment(scope, attributes) ?? typedefAlignment(scope, specifiers, syntax.declarator);
  return { ...newLocal(name, type, at), alignment };
}

/** In C a local `static` has a constant value, so it is initialised before the run like a global, with no guard. */
function declareStaticLocal(scope: Scope, declared: Declared): void {
  const { name, type, initializer, at } = declared;
  const variable = { ...newVariable(scope, declared), isGlobal: true };
  const entity = { kind: 'expression' as const, value: variableOf(variable, at) };
  scope.declare(name, entity);
  variable.type = storageTypeOf(scope, type, initializer);
  requireComplete(variable.type, at);
  entity.value = viewedAs(variableOf(variable, at), type);
  if (initializer) initializeStatic(scope, variable, variable.type, initializer);
}

function declareLocal(scope: Scope, declared: Declared): Stmt[] {
  const { name, type, initializer, attributes, at } = declared;
  if (isVarying(type)) {
    if (initializer) throw new CompileError(`'${describeType(type)}' varies in length, so it takes no initializer`, at);
    const { array, life } = allocateArray(scope, name, type, at);
    scope.declare(name, { kind: 'expression', value: array });
    return [...life, ...cleanupOf(scope, array, attributes)];
  }
  const variable = newVariable(scope, declared);
  if (type.isDependent) {
    if (!initializer) throw new CompileError('__auto_type needs a value to take its type from', at);
    const value = valueOf(scope, checkExpression(scope, initializer));
    variable.type = qualified(plain(value.type), type);
    variable.initializer = convertAsIfAssigned(scope, value, variable.type);
    scope.declare(name, variable);
  } else {
    scope.declare(name, variable);
    variable.initializer = initializer
      ? checkInitializer(scope, type, initializer)
      : initializeObject(scope, plain(type), { style: 'default', values: [], at });
    if (type.kind === 'array' && variable.initializer) variable.type = variable.initializer.type;
  }
  return [declare(variable), ...cleanupOf(scope, variableOf(variable, at), attributes)];
}
