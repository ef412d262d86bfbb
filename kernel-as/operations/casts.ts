// Implements `dynamic_cast`. contract/virtual-tables.ts describes the tables and the hints.
import { CLASS_ENTRY_IS_HIDDEN, CLASS_ENTRY_OFFSET, CLASS_ENTRY_SIZE, FIRST_MATCH } from '../contract.generated';
import { VIRTUAL_BASE, VTABLE_CLASSES, VTABLE_TO_WHOLE } from '../contract.generated';

/**
 * The part of the whole object that has this class number, or null. Number 0 asks for the whole.
 * Of several such parts, only one that has `object` at the offset `hint` counts.
 */
export function dynamicCast(object: i32, wanted: i32, hint: i32): i32 {
  if (!object) return 0;
  const table = load<usize>(object);
  const whole = object + load<i32>(table, VTABLE_TO_WHOLE);
  if (!wanted) return whole;
  let found = 0;
  let isAmbiguous = false;
  for (let entry = load<usize>(table, VTABLE_CLASSES); load<i32>(entry); entry += CLASS_ENTRY_SIZE) {
    if (load<i32>(entry) != wanted) continue;
    const part = whole + load<i32>(entry, CLASS_ENTRY_OFFSET);
    if (hint == FIRST_MATCH || part + hint == object) return part;
    if (found != 0 && found != part) isAmbiguous = true;
    found = part;
  }
  if (!found || isAmbiguous) return 0;
  if (hint == VIRTUAL_BASE) return found;
  const isSourcePublic = hint >= 0 || isPublic(table, VIRTUAL_BASE - hint, object - whole);
  return isSourcePublic && isPublic(table, wanted, found - whole) ? found : 0;
}

/** Whether any code may convert the whole object to this part of it. */
function isPublic(table: usize, number: i32, offset: i32): bool {
  for (let entry = load<usize>(table, VTABLE_CLASSES); load<i32>(entry); entry += CLASS_ENTRY_SIZE)
    if (load<i32>(entry) == number && load<i32>(entry, CLASS_ENTRY_OFFSET) == offset)
      return !load<i32>(entry, CLASS_ENTRY_IS_HIDDEN);
  return false;
}
