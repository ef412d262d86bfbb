// C's reserved words, with the other spellings that gcc has for them. Those that only C++ reserves are names here.
import { words } from '../../preprocess/tables.js';

/** gcc's other spellings of keywords, each with the usual one. */
const SPELLINGS = new Map([
  ...['const', 'volatile', 'signed', 'inline', 'restrict', 'typeof', 'asm'].flatMap((word): [string, string][] => [
    [`__${word}`, word],
    [`__${word}__`, word],
  ]),
  ['__attribute', '__attribute__'],
  ['__alignof', '_Alignof'],
  ['__alignof__', '_Alignof'],
  ['__thread', '_Thread_local'],
  ['__complex', '_Complex'],
  ['__complex__', '_Complex'],
  ['__real', '__real__'],
  ['__imag', '__imag__'],
]);

export const usualSpelling = (text: string): string => SPELLINGS.get(text) ?? text;

export const TYPE_WORDS = words(`
  void _Bool char short int long signed unsigned float double _Complex __int128 __float80 __float128 __builtin_va_list`);

export const QUALIFIERS = words('const volatile restrict _Atomic');

export const STORAGE_WORDS = words('typedef extern static auto register _Thread_local inline _Noreturn');

export const SPECIFIER_WORDS = new Set([
  ...TYPE_WORDS,
  ...QUALIFIERS,
  ...STORAGE_WORDS,
  ...words('struct union enum typeof __auto_type __attribute__ _Alignas'),
]);

export const C_KEYWORDS = new Set([
  ...SPECIFIER_WORDS,
  ...SPELLINGS.keys(),
  ...words(`
    asm break case continue default do else for goto if return sizeof switch while _Alignof _Generic _Static_assert
    __real__ __imag__`),
]);
