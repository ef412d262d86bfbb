// `typeid`, and the `std::type_info` object of each type.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { VTABLE } from '../../../../contract/virtual-tables.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Variable } from '../../program/entities.js';
import type { Program } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { CHAR, VOID_POINTER, plain, pointerTo, withConst, withoutReference, type Type } from '../../program/types.js';
import { callByName } from '../calls/calls.js';
import { requireComplete } from '../classes/completion.js';
import { isPolymorphic } from '../classes/virtuals.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { checkExpression } from '../expressions/check-expression.js';
import { stringLiteral } from '../expressions/literals.js';
import { libraryEntity } from '../lookup/internal-names.js';
import { mangleType } from '../naming/mangle.js';
import { checkUnevaluated } from './queries.js';

/** The object that stands for a type. Undefined unless the model includes <typeinfo>. */
export function typeInfoOf(program: Program, type: Type, at: Location): Variable | undefined {
  const entity = libraryEntity(program.globalScope, 'std', 'type_info');
  if (entity?.kind !== 'type') return undefined;
  return getOrCreate(program.typeInfos, type, () => {
    const value = build.convert(build.addressOf(stringLiteral(mangleType(type), at)), pointerTo(withConst(CHAR)));
    return build.constantGlobal(`type of ${describeType(type)}`, entity.type, [value], at);
  });
}

export function checkTypeid(scope: Scope, operand: ast.Expression | ast.TypeId, at: Location): Expr {
  const value = operand.kind === 'type' ? undefined : checkUnevaluated(scope, operand);
  const type = plain(value?.type ?? withoutReference(resolveTypeId(scope, operand as ast.TypeId)));
  const info = typeInfoOf(scope.program, type, at);
  if (!info) throw new CompileError('typeid needs #include <typeinfo>', at);
  if (value && type.kind === 'class') requireComplete(type, at);
  if (operand.kind === 'type' || value?.category === 'prvalue' || type.kind !== 'class' || !isPolymorphic(type.decl))
    return build.variableOf(info, at);
  const object = checkExpression(scope, operand);
  const pointer = build.convert(
    object.kind === 'dereference' ? object.pointer : build.addressOf(object),
    pointerTo(type),
  );
  const table = build.load(build.objectAt(callByName(scope, '__require_object', [pointer], at), 0, VOID_POINTER));
  return callByName(scope, '__dynamic_type', [build.load(build.objectAt(table, VTABLE.classes, VOID_POINTER))], at);
}
