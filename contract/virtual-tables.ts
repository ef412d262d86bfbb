// Virtual tables, which the compiler lays out and the kernel searches for `dynamic_cast`. A host needn't know them.

/**
 * A virtual table is a row of 8-byte words: the distance to the whole object, the address of its list of classes, and
 * then for each slot a function and what to add to `this` for it.
 */
export const VTABLE = { toWhole: 0, classes: 8, firstSlot: 16, slotSize: 16, adjustment: 8 } as const;

/**
 * An element of that list: a class's number, whether it is a private or protected base, and its offset in the whole
 * object. The number 0 ends the list. In a model that includes <typeinfo>, the address of the class's type_info follows.
 */
export const CLASS_ENTRY = { number: 0, isHidden: 4, offset: 8, size: 16 } as const;

// A cast's hint is the offset at which the wanted class holds the operand's class, or one of these.
/** Any part of the wanted class will do. */
export const FIRST_MATCH = -1;
/** The operand is a public virtual base of the wanted class. A lower hint is this less the operand's class number. */
export const VIRTUAL_BASE = -2;
