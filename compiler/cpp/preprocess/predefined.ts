import { SourceFile } from '../../source/source-file.js';
import { lex } from './lexer.js';
import { type Macro, parseMacro } from './macro.js';
import { escapeForString } from './substitute.js';
import type { Token } from './token.js';

/** What g++ 12 defines on x86-64 Linux, less whatever would invite assembly, intrinsics or exceptions. */
const TARGET = `
  __cplusplus 201703L; __STDC__ 1; __STDC_HOSTED__ 1; __STDCPP_DEFAULT_NEW_ALIGNMENT__ 16; __SITAR_WASM__ 1
  __GNUC__ 12; __GNUC_MINOR__ 2; __GNUC_PATCHLEVEL__ 0; __GNUG__ 12; __VERSION__ "12.2.0"; _GNU_SOURCE 1
  __linux__ 1; __linux 1; __gnu_linux__ 1; __unix__ 1; __unix 1; __LP64__ 1; _LP64 1; __x86_64__ 1; __amd64__ 1
  __ORDER_LITTLE_ENDIAN__ 1234; __ORDER_BIG_ENDIAN__ 4321; __ORDER_PDP_ENDIAN__ 3412
  __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__; __FLOAT_WORD_ORDER__ __ORDER_LITTLE_ENDIAN__; __CHAR_BIT__ 8
  __SIZEOF_SHORT__ 2; __SIZEOF_INT__ 4; __SIZEOF_LONG__ 8; __SIZEOF_LONG_LONG__ 8; __SIZEOF_POINTER__ 8
  __SIZEOF_SIZE_T__ 8; __SIZEOF_PTRDIFF_T__ 8; __SIZEOF_FLOAT__ 4; __SIZEOF_DOUBLE__ 8; __SIZEOF_WCHAR_T__ 4
  __SIZEOF_INT128__ 16; __SIZEOF_LONG_DOUBLE__ 16; __SIZEOF_FLOAT80__ 16; __SIZEOF_FLOAT128__ 16
  __SCHAR_MAX__ 0x7f; __SHRT_MAX__ 0x7fff; __INT_MAX__ 0x7fffffff; __LONG_MAX__ 0x7fffffffffffffffL
  __LONG_LONG_MAX__ 0x7fffffffffffffffLL; __SIZE_MAX__ 0xffffffffffffffffUL; __PTRDIFF_MAX__ __LONG_MAX__
  __INT8_MAX__ 0x7f; __INT16_MAX__ 0x7fff; __INT32_MAX__ 0x7fffffff; __INT64_MAX__ __LONG_MAX__
  __UINT8_MAX__ 0xff; __UINT16_MAX__ 0xffff; __UINT32_MAX__ 0xffffffffU; __UINT64_MAX__ __SIZE_MAX__
  __SIZE_TYPE__ unsigned long; __PTRDIFF_TYPE__ long; __INTPTR_TYPE__ long; __UINTPTR_TYPE__ unsigned long
  __INT8_TYPE__ signed char; __INT16_TYPE__ short; __INT32_TYPE__ int; __INT64_TYPE__ long
  __UINT8_TYPE__ unsigned char; __UINT16_TYPE__ unsigned short; __UINT32_TYPE__ unsigned; __UINT64_TYPE__ unsigned long
  __FLT_MAX__ 3.4028234663852886e+38F; __FLT_MIN__ 1.1754943508222875e-38F; __FLT_EPSILON__ 1.1920928955078125e-7F
  __DBL_MAX__ 1.7976931348623157e+308; __DBL_MIN__ 2.2250738585072014e-308; __DBL_EPSILON__ 2.220446049250313e-16
  __LDBL_MAX__ 0xf.fffffffffffffffp+16380L; __LDBL_MIN__ 0x1p-16382L; __LDBL_EPSILON__ 0x1p-63L
  __LDBL_DENORM_MIN__ 0x1p-16445L; __FLT_MANT_DIG__ 24; __DBL_MANT_DIG__ 53; __LDBL_MANT_DIG__ 64
  __cpp_constexpr 201603L; __cpp_if_constexpr 201606L; __cpp_lambdas 200907L; __cpp_generic_lambdas 201304L
  __cpp_fold_expressions 201603L; __cpp_inline_variables 201606L; __cpp_structured_bindings 201606L
  __cpp_static_assert 201411L; __cpp_variadic_templates 200704L; __cpp_rvalue_references 200610L
  __cpp_deduction_guides 201703L; __cpp_range_based_for 201603L; __cpp_binary_literals 201304L`;

export function predefinedMacros(): Macro[] {
  return macrosFromLines(new SourceFile('<built-in>', TARGET.replaceAll(';', '\n'), true));
}

/** The macros of `-D name=value`. */
export function commandLineMacros(defines: Readonly<Record<string, string>>): Macro[] {
  const lines = Object.entries(defines).map(([name, value]) => `${name} ${value.replaceAll('\n', ' ')}`);
  return macrosFromLines(new SourceFile('<command line>', lines.join('\n')));
}

function macrosFromLines(file: SourceFile): Macro[] {
  const lines: Token[][] = [];
  for (const token of lex(file)) {
    if (token.startsLine) lines.push([]);
    lines[lines.length - 1].push(token);
  }
  return lines.map((line) => parseMacro(line, { ...line[0], text: '-D' }));
}

/** Macros whose value depends on where or when they are used. Each unit counts for itself. */
export function computedMacros(): Macro[] {
  let counter = 0;
  const quote = (text: string): string => `"${escapeForString(text)}"`;
  const computers: Record<string, (use: Token) => string> = {
    __FILE__: ({ at }) => quote(at.file.path),
    __FILE_NAME__: ({ at }) => quote(at.file.path.replace(/^.*[/\\]/, '')),
    __LINE__: ({ at }) => String(at.file.position(at.offset).line),
    __COUNTER__: () => String(counter++),
    __DATE__: () => quote(new Date().toDateString().slice(4).replace(' 0', '  ')),
    __TIME__: () => quote(new Date().toTimeString().slice(0, 8)),
  };
  const at = { file: new SourceFile('<built-in>', '', true), offset: 0 };
  return Object.entries(computers).map(([name, compute]) => {
    return { name, at, parameters: undefined, variadic: false, body: [], compute };
  });
}
