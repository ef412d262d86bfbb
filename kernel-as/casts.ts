// A virtual table is `VTABLE` in compiler/cpp/check/classes/virtuals.ts.

/** The part of the whole object that has this class number, or null. Number 0 asks for the whole. */
export function dynamicCast(object: i32, wanted: i32): i32 {
  if (!object) return 0;
  const table = load<usize>(object);
  const whole = object + load<i32>(table);
  if (!wanted) return whole;
  for (let entry = load<usize>(table, 8); load<i32>(entry); entry += 16) {
    if (load<i32>(entry) == wanted) return whole + load<i32>(entry, 8);
  }
  return 0;
}
