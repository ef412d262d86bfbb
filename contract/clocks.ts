// How a model that `hasClocks` lays out its clock domains. docs/internals/clocks.md is the guide to them.
import { struct } from './struct.js';

/** A clock, which ticks `cycles` times in each `per` cycles of its `parent`. Top's has no record, and its address is 0. */
export const CLOCK = struct({
  parent: [0, 'usize'],
  cycles: [4, 'u32'],
  per: [8, 'u32'],
  /** The kernel's, while it reads a schedule. Otherwise it is 0. */
  firstRow: [12, 'usize'],
  size: 16,
});

/** The offset, in each module and procedure, of the address of its clock. */
export const MODULE_CLOCK = 20;

/** The largest number in a ratio. The product of two fits in 60 bits. */
export const MAXIMUM_CLOCK_PERIOD = 1_000_000_000;

/** Before it sets a schedule, the host stores here the address of a zeroed table with a row for each entry. */
export const CLOCK_TABLE_ADDRESS = 1400;
export const CLOCK_ROW_SIZE = 32;
