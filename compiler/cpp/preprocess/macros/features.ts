// The answers of `__has_builtin`, `__has_attribute` and `__has_cpp_attribute`. They are g++'s, except that what we
// would refuse, or would ignore though it changes a program's meaning, is said to be missing.
import { words } from '../tables.js';

/** The year and month of each standard attribute's latest wording. */
const STANDARD_ATTRIBUTES = new Map([
  ['noreturn', 200809],
  ['deprecated', 201309],
  ['fallthrough', 201603],
  ['maybe_unused', 201603],
  ['likely', 201803],
  ['unlikely', 201803],
  ['nodiscard', 201907],
]);

const GNU_ATTRIBUTES = words(`
  access alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold const constructor
  deprecated destructor error externally_visible fallthrough flatten format format_arg gnu_inline hot leaf malloc
  may_alias mode no_instrument_function no_sanitize no_sanitize_address no_sanitize_thread no_sanitize_undefined
  noclone noinline noipa nonnull nonstring noreturn nothrow optimize packed pure returns_nonnull sentinel unused used
  visibility warn_unused warn_unused_result warning weak`);

/** Each is a regular expression. */
const BUILTINS = words(`
  __builtin_(clz|ctz|popcount|ffs|parity|clrsb)l{0,2} __builtin_bswap(16|32|64|128)
  __builtin_(add|sub|mul)_overflow(_p)? __builtin_[su](add|sub|mul)l{0,2}_overflow
  __builtin_(inf|huge_val|nans?)[flq]? __builtin_(powi|fabs|sqrt|copysign)[fl]?
  __builtin_(isnan|isinf|isinf_sign|isfinite|isnormal|signbit|fpclassify)
  __builtin_(LINE|FILE|FUNCTION|addressof|bit_cast|constant_p|is_constant_evaluated|launder|offsetof)
  __builtin_(abort|assume_aligned|expect|expect_with_probability|(dynamic_)?object_size|prefetch|trap|unreachable)
  __builtin_(va_(start|copy|end)|mem(cpy|move|set|cmp|chr)|str(len|cmp|ncmp|chr))
  __(atomic_fetch_|sync_fetch_and_)(add|sub|n?and|x?or) __(atomic_|sync_)(add|sub|n?and|x?or)_(and_)?fetch
  __atomic_(load|store|(compare_)?exchange)(_n)? __atomic_(thread|signal)_fence
  __sync_((bool|val)_compare_and_swap|lock_(test_and_set|release)|synchronize)
  __underlying_type`);

export const TYPE_TRAITS = words(`
  __is_same __is_same_as __is_class __is_enum __is_union __is_base_of __is_empty __is_polymorphic __is_abstract __is_final
  __is_aggregate __is_trivial __is_trivially_copyable __is_standard_layout __is_pod __is_constructible
  __is_nothrow_constructible __is_assignable __is_nothrow_assignable __has_trivial_destructor
  __is_trivially_constructible __is_trivially_assignable __has_virtual_destructor __is_literal_type
  __has_unique_object_representations __has_trivial_copy __has_trivial_assign __has_trivial_constructor
  __has_nothrow_constructor __has_nothrow_copy __has_nothrow_assign`);

const BUILTIN = new RegExp(`^(${[...BUILTINS].join('|')})$`);

/** `written` may have a namespace, and underscores around either part. 0 means that there is no such attribute. */
export function attributeVersion(written: string): number {
  const [name, namespace] = written
    .split('::')
    .map((part) => part.replace(/^__(.*)__$/, '$1'))
    .reverse();
  const standard = written.includes('::') ? undefined : STANDARD_ATTRIBUTES.get(name);
  return standard ?? Number((namespace ?? 'gnu') === 'gnu' && GNU_ATTRIBUTES.has(name));
}

export function hasBuiltin(name: string): boolean {
  return TYPE_TRAITS.has(name) || BUILTIN.test(name);
}
