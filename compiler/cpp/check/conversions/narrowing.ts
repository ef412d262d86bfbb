// The conversions that a braced list may not make ([dcl.init.list]). They fail a substitution, and pass anywhere else.

import { make } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { FunctionDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { fold } from '../evaluate/constants.js';
import { isStrict, noteViolation } from '../leniency/leniency.js';
import { convertScalar, toValue } from './standard.js';
import { findUserConversion } from './user-defined.js';

function narrows(scope: Scope, operand: Expr, to: types.Type): boolean {
  const from = types.decayed(operand.type);
  if (to === types.BOOL && (from.kind === 'pointer' || from.kind === 'memberPointer')) return true;
  if (from === to || !types.isArithmetic(from) || (to.kind !== 'integer' && to.kind !== 'float')) return false;
  if (from.kind === 'float' && to.kind === 'integer') return true;
  if (from.kind === 'float' && to.kind === 'float' && to.format.precision >= from.format.precision) return false;
  const source =
    from.kind === 'enum' && !from.decl.isFixed ? types.integerOf(from.decl.promoted) : types.integerOf(from);
  if (source && to.kind === 'integer' && holdsAll(to, source)) return false;
  const known = operand.category === 'xvalue' ? undefined : fold(scope, toValue(scope, operand));
  if (!known) return true;
  const converted = convertScalar(known, to);
  if (converted.kind !== 'constant') return true;
  if (from.kind === 'float') return converted.value === Infinity || converted.value === -Infinity;
  const back = to.kind === 'float' ? convertScalar(converted, types.INT128) : converted;
  return back.kind !== 'constant' || back.value !== known.value;
}

function holdsAll(to: types.IntegerType, from: types.IntegerType): boolean {
  if (from === types.BOOL || to === types.BOOL) return from === types.BOOL;
  return to.isSigned === from.isSigned ? to.size >= from.size : to.isSigned && to.size > from.size;
}

export function checkNarrowing(scope: Scope, item: Operand, target: types.Type): void {
  const to = types.plain(types.withoutReference(target));
  if (!isStrict(scope) || !isExpr(item) || !types.isArithmetic(to)) return;
  const via =
    item.type.kind === 'class'
      ? (findUserConversion(scope, item, to, true)?.via as FunctionDecl | undefined)
      : undefined;
  const source =
    via?.kind === 'function'
      ? make({ kind: 'oldValue' }, types.withoutReference(via.type.result), 'xvalue', item.at)
      : item;
  if (narrows(scope, source, to))
    noteViolation(scope, {
      message: `braces can't narrow '${describeType(source.type)}' to '${describeType(to)}'`,
      at: item.at,
    });
}
