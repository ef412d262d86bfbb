// The answers of `__has_builtin`, `__has_attribute` and `__has_cpp_attribute`. They are g++'s, except that what we would
// refuse, or would ignore though it changes a program's meaning, is said to be missing.

const words = (text: string): string[] => text.trim().split(/\s+/);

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
  deprecated destructor error gnu_inline mode weak externally_visible fallthrough flatten format format_arg hot leaf malloc may_alias no_instrument_function no_sanitize
  no_sanitize_address no_sanitize_thread no_sanitize_undefined noclone noinline noipa nonnull nonstring noreturn
  nothrow optimize packed pure returns_nonnull sentinel unused used visibility warn_unused warn_unused_result warning`);

const BUILTIN_FUNCTION = new RegExp(
  `^__builtin_(${words(`
    (clz|ctz|popcount|ffs|parity|clrsb)l{0,2} bswap(16|32|64|128) (add|sub|mul)_overflow(_p)? powi[fl]? LINE FILE FUNCTION [su](add|sub|mul)l{0,2}_overflow
    (inf|huge_val|nans?)[flq]? addressof assume_aligned bit_cast constant_p expect expect_with_probability offsetof
    is_constant_evaluated launder prefetch trap unreachable va_(start|copy|end) mem(cpy|move|set|cmp|chr) str(len|cmp|ncmp|chr) abort`).join(
    '|',
  )})$`,
);

const BUILTIN_TRAITS = words(`
  __is_same __is_same_as __is_class __is_enum __is_union __is_base_of __is_empty __is_polymorphic __is_abstract __is_final
  __is_aggregate __is_trivial __is_trivially_copyable __is_standard_layout __is_pod __is_constructible
  __is_nothrow_constructible __is_assignable __is_nothrow_assignable __has_trivial_destructor __underlying_type`);

/** `written` may have a namespace, and underscores around either part. 0 means that there is no such attribute. */
export function attributeVersion(written: string): number {
  const [name, namespace] = written
    .split('::')
    .map((part) => part.replace(/^__(.*)__$/, '$1'))
    .reverse();
  const standard = written.includes('::') ? undefined : STANDARD_ATTRIBUTES.get(name);
  return standard ?? Number((namespace ?? 'gnu') === 'gnu' && GNU_ATTRIBUTES.includes(name));
}

export function hasBuiltin(name: string): boolean {
  return BUILTIN_FUNCTION.test(name) || BUILTIN_TRAITS.includes(name);
}
