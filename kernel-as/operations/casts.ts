// A virtual table is `VTABLE` in compiler/cpp/check/classes/virtuals.ts.

/** As `hint`: any part of the wanted class will do. */
const FIRST_MATCH = -1;
/** As `hint`: `object` is a public virtual base of the wanted class. A lower hint is this less `object`'s class number. */
const SHARED_BASE = -2;

/**
 * The part of the whole object that has this class number, or null. Number 0 asks for the whole.
 * Of several such parts, only one that has `object` at the offset `hint` counts.
 */
export function dynamicCast(object: i32, wanted: i32, hint: i32): i32 {
  if (!object) return 0;
  const table = load<usize>(object);
  const whole = object + load<i32>(table);
  if (!wanted) return whole;
  let found = 0;
  let isAmbiguous = false;
  for (let entry = load<usize>(table, 8); load<i32>(entry); entry += 16) {
    if (load<i32>(entry) != wanted) continue;
    const part = whole + load<i32>(entry, 8);
    if (hint == FIRST_MATCH || part + hint == object) return part;
    if (found != 0 && found != part) isAmbiguous = true;
    found = part;
  }
  if (!found || isAmbiguous) return 0;
  if (hint == SHARED_BASE) return found;
  const isSourcePublic = hint >= 0 || isPublic(table, SHARED_BASE - hint, object - whole);
  return isSourcePublic && isPublic(table, wanted, found - whole) ? found : 0;
}

/** Whether any code may convert the whole object to this part of it. */
function isPublic(table: usize, number: i32, offset: i32): bool {
  for (let entry = load<usize>(table, 8); load<i32>(entry); entry += 16)
    if (load<i32>(entry) == number && load<i32>(entry, 8) == offset) return !load<i32>(entry, 4);
  return false;
}
