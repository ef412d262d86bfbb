// Recognises the arrays in expressions, and says which have the length that they are declared with.
import { MOST_PASSED_BOUNDS } from '../../../contract/checked.js';
import { extentOfField, isModuleClass } from '../../analysis/type-facts.js';
import { hasEffect } from '../../cpp/program/effects.js';
import { sizeOf } from '../../cpp/program/layout.js';
import type { Variable } from '../../cpp/program/entities.js';
import type { Expr, ExprOf } from '../../cpp/program/tree.js';
import { innermostElement, plain } from '../../cpp/program/types.js';

/** The `a` of `a[i]`, if that is an array and not a pointer. */
export function subscriptedArray({ pointer }: ExprOf<'dereference'>): Expr | undefined {
  if (pointer.kind !== 'offset' || pointer.pointer.type.kind !== 'pointer') return undefined;
  const address = pointer.pointer.kind === 'convert' ? pointer.pointer.operand : pointer.pointer;
  if (address.kind !== 'address' || address.operand.type.kind !== 'array') return undefined;
  return plain(address.operand.type.element) === plain(pointer.pointer.type.target) ? address.operand : undefined;
}

/** Whether it is a struct's last member and has one element. Programs allocate more than the struct, and use the rest. */
export const isOpenEnded = (array: Expr | undefined): boolean =>
  array?.kind === 'field' && extentOfField(array.field) === Infinity;

/** The array or the token's payload at whose start a pointer has just been made, if the pointer must stay within it. */
export function arrayAt(pointer: Expr): { name: string; size: number } | undefined {
  if (pointer.kind === 'call' && pointer.type.kind === 'pointer' && hasEffect(pointer.callee, 'payload')) {
    const payload = pointer.callee.owner?.fields.find((field) => hasEffect(field, 'payload'));
    return payload && { name: 'data()', size: sizeOf(payload.type) };
  }
  if (pointer.kind !== 'address') return undefined;
  const name = nameIfClosed(pointer.operand);
  return name === undefined ? undefined : { name, size: sizeOf(pointer.operand.type) };
}

/** An array that ends a struct isn't closed, whatever its length, nor is one in a union. */
function nameIfClosed(array: Expr): string | undefined {
  if (array.type.kind !== 'array' || !array.type.length) return undefined;
  if (array.kind === 'variable') return array.variable.name;
  if (array.kind !== 'field') return undefined;
  const { name, owner, offset } = array.field;
  return isModuleClass(owner.type) || (!owner.isUnion && owner.fields.at(-1)?.offset !== offset) ? name : undefined;
}

/**
 * The arguments of a call that point into an array in a struct, whose bounds the callee couldn't find for itself. Arrays
 * of bytes are left out, since programs pass the first of a header to have all of it read.
 */
export function passedArrays(call: Expr): { argument: number; position: number; parameter: Variable }[] {
  if (call.kind !== 'call' || call.isVirtual || call.at.file.isLibrary || call.callee.at.file.isLibrary) return [];
  const isInStruct = (pointer: Expr): boolean => {
    if (pointer.kind === 'offset') return isInStruct(pointer.pointer);
    if (pointer.kind === 'convert') return isInStruct(pointer.operand);
    if (pointer.kind !== 'address') return false;
    const { operand } = pointer;
    if (operand.kind === 'dereference') return isInStruct(operand.pointer);
    if (operand.kind !== 'field' || isModuleClass(operand.field.owner.type)) return false;
    return nameIfClosed(operand) !== undefined && sizeOf(innermostElement(operand.type)) > 1;
  };
  return (call.callee.definition?.parameters ?? []).slice(0, MOST_PASSED_BOUNDS).flatMap((parameter, position) => {
    const argument = position + Number(call.callee.isMethod);
    const isPassed =
      parameter.type.kind === 'pointer' && argument < call.arguments.length && isInStruct(call.arguments[argument]);
    return isPassed ? { argument, position, parameter } : [];
  });
}
