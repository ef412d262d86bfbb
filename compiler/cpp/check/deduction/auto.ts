// Deduces the type of an `auto` variable, result or template parameter, by the rules for a function template's
// argument.
import { CompileError } from '../../../source/compile-error.js';
import { describeOperand, describeType } from '../../program/describe.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import type { Init } from '../initialization/initialization.js';
import { initializerListOf } from '../initialization/lists.js';
import { forgivingManipulators } from '../leniency/char-forms.js';
import { typeAsDeclared } from '../queries/queries.js';
import { Deduction } from './deduce.js';

/** The type that `auto`, `const auto&` or the like takes from an initializer. */
export function deduceAuto(scope: Scope, pattern: types.Type, { style, values, at }: Init): types.Type {
  let operand = values.at(0);
  if (style === 'list' && operand?.kind === 'braces' && operand.items.length === 1) operand = operand.items[0];
  if (!operand || values.length > 1) throw new CompileError('auto needs one value to take its type from', at);
  if (types.plain(pattern) === types.DECLTYPE_AUTO && isExpr(operand)) return typeAsDeclared(operand);
  if (operand.kind !== 'braces')
    return forgivingManipulators(scope, [operand], ([given]) => substitute(pattern, deduceFrom(pattern, given)));
  if (operand.items.length === 0) throw new CompileError("auto can't take its type from {}", at);
  return substitute(pattern, initializerListOf(scope, deduceFrom(types.AUTO, operand.items[0]), at));
}

function deduceFrom(pattern: types.Type, operand: Operand): types.Type {
  const deduction = new Deduction([types.AUTO], operand.at);
  const [deduced] = deduction.fromOperand(pattern, operand) ? deduction.result : [];
  if (!deduced || !types.isType(deduced))
    throw new CompileError(
      `'${describeType(pattern)}' can't take its type from '${describeOperand(operand)}'`,
      operand.at,
    );
  return deduced;
}

function substitute(pattern: types.Type, deduced: types.Type): types.Type {
  if (!pattern.isDependent) return pattern;
  switch (pattern.kind) {
    case 'reference':
      return types.referenceTo(substitute(pattern.target, deduced), pattern.isRvalue);
    case 'pointer':
      return types.qualified(types.pointerTo(substitute(pattern.target, deduced)), pattern);
    case 'memberPointer':
      return types.qualified(types.memberPointerTo(pattern.owner, substitute(pattern.member, deduced)), pattern);
    case 'array':
      return types.arrayOf(substitute(pattern.element, deduced), pattern.length);
    case 'function':
      return types.functionType({ ...pattern, result: substitute(pattern.result, deduced) });
    default:
      return types.qualified(deduced, pattern);
  }
}
