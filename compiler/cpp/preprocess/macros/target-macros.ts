// The macros that g++ 12 predefines on x86-64 Linux, but for those of features that we lack: intrinsics, threads, ELF's
// sections, and the decimal and `_FloatN` types. A definition ends at a semicolon or with its line. `__extension__` is
// a keyword in g++, but it only silences warnings, so it is an empty macro here.

const SYSTEM = `
  __STDC__ 1; __STDC_HOSTED__ 1; __STDC_UTF_16__ 1; __STDC_UTF_32__ 1; __STDC_ISO_10646__ 201706L; __STDC_IEC_559__ 1
  __GNUC__ 12; __GNUC_MINOR__ 2; __GNUC_PATCHLEVEL__ 0; __VERSION__ "12.2.0"; __GNUC_STDC_INLINE__ 1; __OPTIMIZE__ 1
  __GNUC_EXECUTION_CHARSET_NAME "UTF-8"; __GNUC_WIDE_EXECUTION_CHARSET_NAME "UTF-32LE"; __GXX_ABI_VERSION 1017
  __SITAR_WASM__ 1; __linux__ 1; __linux 1; __gnu_linux__ 1; __unix__ 1; __unix 1; __LP64__ 1; _LP64 1
  __x86_64__ 1; __x86_64 1; __amd64__ 1; __amd64 1; __USER_LABEL_PREFIX__; __REGISTER_PREFIX__; __extension__
  __ORDER_LITTLE_ENDIAN__ 1234; __ORDER_BIG_ENDIAN__ 4321; __ORDER_PDP_ENDIAN__ 3412
  __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__; __FLOAT_WORD_ORDER__ __ORDER_LITTLE_ENDIAN__; __CHAR_BIT__ 8
  __BIGGEST_ALIGNMENT__ 16; __GCC_CONSTRUCTIVE_SIZE 64; __GCC_DESTRUCTIVE_SIZE 64
  __SIZEOF_SHORT__ 2; __SIZEOF_INT__ 4; __SIZEOF_LONG__ 8; __SIZEOF_LONG_LONG__ 8; __SIZEOF_POINTER__ 8
  __SIZEOF_SIZE_T__ 8; __SIZEOF_PTRDIFF_T__ 8; __SIZEOF_FLOAT__ 4; __SIZEOF_DOUBLE__ 8; __SIZEOF_WCHAR_T__ 4
  __SIZEOF_WINT_T__ 4; __SIZEOF_INT128__ 16; __SIZEOF_LONG_DOUBLE__ 16; __SIZEOF_FLOAT80__ 16; __SIZEOF_FLOAT128__ 16
  __ATOMIC_RELAXED 0; __ATOMIC_CONSUME 1; __ATOMIC_ACQUIRE 2; __ATOMIC_RELEASE 3; __ATOMIC_ACQ_REL 4; __ATOMIC_SEQ_CST 5
  __CHAR16_TYPE__ short unsigned int; __CHAR32_TYPE__ unsigned int; __WINT_MIN__ 0U
  __WCHAR_MIN__ (-__WCHAR_MAX__ - 1); __SIG_ATOMIC_MIN__ (-__SIG_ATOMIC_MAX__ - 1)
  __SCHAR_MAX__ 0x7f; __SHRT_MAX__ 0x7fff; __INT_MAX__ 0x7fffffff; __LONG_MAX__ 0x7fffffffffffffffL
  __LONG_LONG_MAX__ 0x7fffffffffffffffLL
  __SCHAR_WIDTH__ 8; __SHRT_WIDTH__ 16; __INT_WIDTH__ 32; __LONG_WIDTH__ 64; __LONG_LONG_WIDTH__ 64
  __INT8_C(c) c; __INT16_C(c) c; __INT32_C(c) c; __INT64_C(c) c ## L; __INTMAX_C(c) c ## L
  __UINT8_C(c) c; __UINT16_C(c) c; __UINT32_C(c) c ## U; __UINT64_C(c) c ## UL; __UINTMAX_C(c) c ## UL
  __FLT_RADIX__ 2; __FLT_EVAL_METHOD__ 0; __DECIMAL_DIG__ 21; __FINITE_MATH_ONLY__ 0; __GCC_IEC_559 2
  __FLT_MAX__ 3.4028234663852886e+38F; __FLT_MIN__ 1.1754943508222875e-38F; __FLT_EPSILON__ 1.1920928955078125e-7F
  __DBL_MAX__ 1.7976931348623157e+308; __DBL_MIN__ 2.2250738585072014e-308; __DBL_EPSILON__ 2.220446049250313e-16
  __LDBL_MAX__ 0xf.fffffffffffffffp+16380L; __LDBL_MIN__ 0x1p-16382L; __LDBL_EPSILON__ 0x1p-63L
  __FLT_DENORM_MIN__ 0x1p-149F; __DBL_DENORM_MIN__ 0x1p-1074; __LDBL_DENORM_MIN__ 0x1p-16445L`;

/** Each of these names has a macro for its type, its greatest value and its width. */
const INTEGERS: [type: string, greatest: string, width: number, names: string][] = [
  ['signed char', '0x7f', 8, 'INT8 INT_LEAST8 INT_FAST8'],
  ['unsigned char', '0xff', 8, 'UINT8 UINT_LEAST8 UINT_FAST8'],
  ['short int', '0x7fff', 16, 'INT16 INT_LEAST16'],
  ['short unsigned int', '0xffff', 16, 'UINT16 UINT_LEAST16'],
  ['int', '0x7fffffff', 32, 'INT32 INT_LEAST32 WCHAR SIG_ATOMIC'],
  ['unsigned int', '0xffffffffU', 32, 'UINT32 UINT_LEAST32 WINT'],
  ['long int', '0x7fffffffffffffffL', 64, 'INT64 INT_LEAST64 INT_FAST16 INT_FAST32 INT_FAST64 INTMAX INTPTR PTRDIFF'],
  [
    'long unsigned int',
    '0xffffffffffffffffUL',
    64,
    'UINT64 UINT_LEAST64 UINT_FAST16 UINT_FAST32 UINT_FAST64 UINTMAX UINTPTR SIZE',
  ],
];

/** The values for `float`, `double` and `long double`. */
const FLOATS: Record<string, (number | string)[]> = {
  MANT_DIG: [24, 53, 64],
  DIG: [6, 15, 18],
  DECIMAL_DIG: [9, 17, 21],
  MAX_EXP: [128, 1024, 16384],
  MIN_EXP: ['(-125)', '(-1021)', '(-16381)'],
  MAX_10_EXP: [38, 308, 4932],
  MIN_10_EXP: ['(-37)', '(-307)', '(-4931)'],
  NORM_MAX: ['__FLT_MAX__', '__DBL_MAX__', '__LDBL_MAX__'],
  HAS_DENORM: [1, 1, 1],
  HAS_INFINITY: [1, 1, 1],
  HAS_QUIET_NAN: [1, 1, 1],
  IS_IEC_60559: [2, 2, 2],
};

/** For C and C++ alike. */
export const TARGET_MACROS = [
  SYSTEM,
  ...INTEGERS.flatMap(([type, greatest, width, names]) =>
    names.split(' ').map((name) => `__${name}_TYPE__ ${type}; __${name}_MAX__ ${greatest}; __${name}_WIDTH__ ${width}`),
  ),
  ...Object.entries(FLOATS).flatMap(([name, values]) =>
    ['FLT', 'DBL', 'LDBL'].map((type, index) => `__${type}_${name}__ ${values[index]}`),
  ),
].join('\n');

const LANGUAGE_FEATURES = `
  aggregate_bases 201603; aggregate_nsdmi 201304; alias_templates 200704; aligned_new 201606; attributes 200809
  binary_literals 201304; capture_star_this 201603; constexpr 201603; decltype 200707; decltype_auto 201304
  deduction_guides 201703; delegating_constructors 200604; digit_separators 201309; enumerator_attributes 201411
  exceptions 199711; fold_expressions 201603; generic_lambdas 201304; guaranteed_copy_elision 201606; hex_float 201603
  if_constexpr 201606; inheriting_constructors 201511; init_captures 201304; initializer_lists 200806
  inline_variables 201606; lambdas 200907; namespace_attributes 201411; nested_namespace_definitions 201411
  noexcept_function_type 201510; nontype_template_args 201411; nontype_template_parameter_auto 201606; nsdmi 200809
  range_based_for 201603; raw_strings 200710; ref_qualifiers 200710; return_type_deduction 201304; rtti 199711
  runtime_arrays 198712; rvalue_reference 200610; rvalue_references 200610; sized_deallocation 201309
  static_assert 201411; structured_bindings 201606; template_auto 201606; template_template_args 201611
  threadsafe_static_init 200806; unicode_characters 201411; unicode_literals 200710; user_defined_literals 200809
  variable_templates 201304; variadic_templates 200704; variadic_using 201611`;

/** libstdc++ defines each in its own header. Here they are always defined, as their names are always found. */
const LIBRARY_FEATURES = `
  addressof_constexpr 201603; allocator_traits_is_always_equal 201411; any 201606; apply 201603; array_constexpr 201803
  as_const 201510; atomic_is_always_lock_free 201603; bool_constant 201505; boyer_moore_searcher 201603; byte 201603
  chrono 201611; chrono_udls 201304; clamp 201603; complex_udls 201309; constexpr_char_traits 201611
  enable_shared_from_this 201603; exchange_function 201304; filesystem 201703; gcd 201606; gcd_lcm 201606
  generic_associative_lookup 201304; has_unique_object_representations 201606; hypot 201603
  incomplete_container_elements 201505; integer_sequence 201304; integral_constant_callable 201304; invoke 201411
  is_aggregate 201703; is_final 201402; is_invocable 201703; is_null_pointer 201309; is_swappable 201603
  launder 201606; lcm 201606; logical_traits 201510; make_from_tuple 201606; make_reverse_iterator 201402
  make_unique 201304; map_try_emplace 201411; node_extract 201606; nonmember_container_access 201411; not_fn 201603
  null_iterators 201304; optional 201606; quoted_string_io 201304; raw_memory_algorithms 201606
  result_of_sfinae 201210; robust_nonmodifying_seq_ops 201304; sample 201603; scoped_lock 201703; shared_mutex 201505
  shared_ptr_arrays 201611; shared_ptr_weak_type 201606; shared_timed_mutex 201402; string_udls 201304
  string_view 201803; to_chars 201611; transformation_trait_aliases 201304; transparent_operators 201510
  tuple_element_t 201402; tuples_by_type 201304; type_trait_variable_templates 201510; uncaught_exceptions 201411
  unordered_map_try_emplace 201411; variant 202102; void_t 201411; math_special_functions 201603
  memory_resource 201603; hardware_interference_size 201703; execution 201902; parallel_algorithm 201603`;

/** For C++ only. */
export const CPP_MACROS = `
  __cplusplus 201703L; __GNUG__ 12; __STDCPP_DEFAULT_NEW_ALIGNMENT__ 16; __EXCEPTIONS 1; __GXX_RTTI 1
  __GXX_EXPERIMENTAL_CXX0X__ 1; __DEPRECATED 1; _GNU_SOURCE 1
  ${LANGUAGE_FEATURES.replace(/\w+ \d+/g, '__cpp_$&L')}
  ${LIBRARY_FEATURES.replace(/\w+ \d+/g, '__cpp_lib_$&L')}`;

/** For C only. */
export const C_MACROS = '__STDC_VERSION__ 201710L; __STDC_NO_THREADS__ 1; linux 1; unix 1';
