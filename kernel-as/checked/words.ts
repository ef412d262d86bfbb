// The shared words that the checks use. They lie just below the shadow's table.
import { SHADOW_TABLE } from '../contract.generated';

/** The page of shadow that stands for all memory in which nothing was ever poisoned. */
@inline export const CLEAR_PAGE: usize = SHADOW_TABLE - 4;
@inline export const GLOBALS_TABLE: usize = SHADOW_TABLE - 8;
/** The smallest range of addresses that holds every tree of modules. */
@inline export const TREES_START: usize = SHADOW_TABLE - 12;
@inline export const TREES_SIZE: usize = SHADOW_TABLE - 16;
@inline export const BOUNDS_CACHE: usize = SHADOW_TABLE - 20;
/** How many modules the largest tree has had. */
@inline export const MODULE_COUNT: usize = SHADOW_TABLE - 24;
/** The table of trees, which ends at `TREES_END`. */
@inline export const TREES: usize = SHADOW_TABLE - 576;
@inline export const TREES_END: usize = SHADOW_TABLE - 64;
