// How the contract declares a record in memory. The host reads its fields by their offsets, and
// scripts/build/contract.mjs makes a class of it for the kernel.

/** The type is AssemblyScript's. A `usize` is a 32-bit address, and a `Shape` is the address of a `SHAPE`. */
type Field = [offset: number, type: 'i8' | 'u8' | 'u16' | 'i32' | 'u32' | 'i64' | 'u64' | 'f64' | 'usize' | 'Shape'];
type Members = Record<string, Field | number>;

/** What each record was declared with. */
export const declarations = new Map<object | undefined, Members>();

/** Gives the offset of each field in bytes. A member that is a plain number, such as `size`, stays as it is. */
export function struct<T extends Members>(members: T, base?: object): { readonly [Name in keyof T]: number } {
  const offsets = Object.fromEntries(
    Object.entries(members).map(([name, member]) => [name, typeof member === 'number' ? member : member[0]]),
  );
  declarations.set(offsets, { ...declarations.get(base), ...members });
  return offsets as Record<keyof T, number>;
}
