// C's declarations that have linkage. A file may declare one function or variable many times, each time with more of
// its type, and a variable without an initializer is only tentatively defined.
import { CompileError } from '../../../../source/compile-error.js';
import type * as ast from '../../../parse/ast.js';
import { hasAttribute } from '../../../parse/syntax.js';
import { newFunctionDecl } from '../../../program/build.js';
import { definedTwice, describeType } from '../../../program/describe.js';
import type { FunctionDecl, Linked, Variable } from '../../../program/entities.js';
import type { Scope } from '../../../program/scope.js';
import { functionType, type FunctionType } from '../../../program/types.js';
import { noteStartOrEnd, textOfAttribute } from '../../gnu/attributes.js';
import { checkCName } from '../expressions/names.js';
import { unitOf, type CSymbol } from '../unit.js';
import { newVariable, type Declared } from './check-declaration.js';
import { compositeOf, hasPrototype, promotedArgument } from './compatibility.js';
import { parameterTypes } from './resolve-type.js';
import { initializeStatic, storageTypeOf } from './static-data.js';

export function declareSymbol(scope: Scope, declared: Declared): void {
  const { name, flags, attributes, syntax, at } = declared;
  const unit = unitOf(scope);
  const earlier = scope.own(name).at(0);
  if (earlier && !unit.symbolOf.has(earlier))
    throw new CompileError(`'${name}' was declared before as something else`, at);
  if (scope.body && (syntax.body ?? syntax.initializer))
    throw new CompileError(`'${name}' can't be defined inside a function; move it outside`, at);
  let symbol = unit.symbols.get(name);
  if (symbol && flags.has('static') && !symbol.isInternal)
    throw new CompileError(`'${name}' was declared before without 'static'`, at);
  if (symbol) completeType(symbol.declared, declared);
  else symbol = { linkName: name, isInternal: flags.has('static'), declared: newLinked(scope, declared) };
  // A declaration in a block is visible only in that block.
  if (!scope.body) unit.symbols.set(name, symbol);
  unit.symbolOf.set(symbol.declared, symbol);
  scope.declare(name, symbol.declared);
  symbol.isWeak ||= hasAttribute(attributes, 'weak');
  symbol.aliasOf ??= textOfAttribute(attributes, 'alias');
  symbol.linkName = textOfAttribute(attributes, 'asm') ?? symbol.linkName;
  if (scope.body) return;
  if (symbol.declared.kind === 'function') declareFunction(scope, symbol, symbol.declared, declared);
  else declareVariable(scope, symbol, symbol.declared, declared);
}

function newLinked(scope: Scope, declared: Declared): Linked {
  const { name, type, flags, at } = declared;
  if (type.kind !== 'function') return { ...newVariable(scope, declared), isGlobal: true, isDefined: false };
  const isInternal = flags.has('static');
  return { ...newFunctionDecl(name, type, at), isInternal, isExternC: !isInternal };
}

function completeType(earlier: Linked, { name, type, syntax, at }: Declared): void {
  // gcc lets an old-style definition follow a prototype whose parameters aren't promoted.
  const isOldStyle = syntax.body && type.kind === 'function' && !hasPrototype(type) && earlier.kind === 'function';
  const composite = compositeOf(
    earlier.type,
    isOldStyle ? functionType({ ...earlier.type, result: type.result }) : type,
  );
  if (!composite)
    throw new CompileError(`'${name}' was declared before as '${describeType(earlier.type)}'`, at, [
      { message: 'here', at: earlier.at },
    ]);
  earlier.type = composite;
}

function declareFunction(scope: Scope, symbol: CSymbol, decl: FunctionDecl, declared: Declared): void {
  const { name, flags, attributes, syntax, at } = declared;
  // Under gcc's older rule, `extern inline` and `inline` have each other's meanings.
  const isOnlyInline = flags.has('inline') && flags.has('extern') === hasAttribute(attributes, 'gnu_inline');
  symbol.isExported ||= !isOnlyInline;
  decl.isInline ||= flags.has('inline');
  decl.isNoreturn ||= flags.has('_Noreturn') || hasAttribute(attributes, 'noreturn');
  noteStartOrEnd(scope, decl, attributes, () => checkCName(scope, name, at));
  const { body, declarator } = syntax;
  if (typeof body !== 'object') return;
  if (symbol.definition) throw definedTwice(name, at, symbol.definition.at);
  const signature = declarator.layers.at(-1) as ast.FunctionLayer;
  const type = definedType(scope, decl.type, signature, declared);
  symbol.definition = { ...decl, type, at, source: { at, body, signature, scope: scope.frozen() } };
}

/** An old-style definition gives its callers no prototype, but takes the promoted types that they pass. */
function definedType(
  scope: Scope,
  type: FunctionType,
  signature: ast.FunctionLayer,
  { name, at }: Declared,
): FunctionType {
  if (!signature.lacksPrototype) return type;
  const parameters = parameterTypes(scope, signature).map(promotedArgument);
  if (!hasPrototype(type)) return functionType({ result: type.result, parameters });
  if (type.parameters.length === parameters.length) return type;
  throw new CompileError(`'${name}' was declared before as '${describeType(type)}'`, at);
}

function declareVariable(scope: Scope, symbol: CSymbol, variable: Variable, declared: Declared): void {
  const { flags, initializer, at } = declared;
  variable.alignment = newVariable(scope, declared).alignment ?? variable.alignment;
  if (!symbol.definition && ((flags.has('extern') && !initializer) || symbol.aliasOf !== undefined)) return;
  if (symbol.initialize && initializer) throw definedTwice(declared.name, at, (symbol.definition ?? variable).at);
  if (symbol.initialize) return;
  const type = storageTypeOf(scope, variable.type, initializer);
  if (type.kind === 'array') variable.type = type;
  symbol.definition = { ...variable, type, at, isDefined: true };
  const frozen = scope.frozen();
  if (initializer) symbol.initialize = (storage) => initializeStatic(frozen, storage, type, initializer);
}
