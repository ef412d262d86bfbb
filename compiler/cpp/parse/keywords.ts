// C++'s reserved words, in the groups by which the parser tells what starts here.
import { TYPE_TRAITS } from '../preprocess/macros/features.js';
import { words } from '../preprocess/tables.js';

export const BUILTIN_TYPE_WORDS = words(`
  void bool char short int long signed unsigned float double wchar_t char16_t char32_t __int128 __float80 __float128
  __builtin_va_list`);

export const SPECIFIER_FLAGS = words(`
  const volatile static extern inline constexpr typedef virtual explicit friend mutable register thread_local
  __inline __inline__ __restrict __restrict__`);

export const TYPE_INTRODUCERS = words(`
  auto decltype typeof __typeof__ __typeof __underlying_type struct class union enum typename`);

export const ATTRIBUTE_INTRODUCERS = words('__attribute__ __attribute alignas');

export const KEYWORDS = new Set([
  ...BUILTIN_TYPE_WORDS,
  ...SPECIFIER_FLAGS,
  ...TYPE_INTRODUCERS,
  ...ATTRIBUTE_INTRODUCERS,
  ...words(`
    alignof asm break case catch const_cast continue default delete do dynamic_cast else false for goto if namespace
    new noexcept nullptr operator private protected public reinterpret_cast return sizeof static_assert static_cast
    switch template this throw true try typeid using while`),
]);

/** Builtins whose operands may be types. */
export const TRAITS = new Set([...TYPE_TRAITS, '__builtin_va_arg', '__builtin_bit_cast']);

export const OPENERS = new Set(['(', '[', '{']);

export const CLOSERS = new Set([')', ']', '}']);
