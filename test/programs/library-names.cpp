// Names all that the headers below declare in g++, and each public member of their classes. It must build.
#include <cstdio>
#include <algorithm>
#include <any>
#include <array>
#include <atomic>
#include <bitset>
#include <chrono>
#include <complex>
#include <deque>
#include <exception>
#include <forward_list>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <list>
#include <map>
#include <memory>
#include <memory_resource>
#include <new>
#include <numeric>
#include <optional>
#include <queue>
#include <random>
#include <ratio>
#include <scoped_allocator>
#include <set>
#include <stack>
#include <tuple>
#include <type_traits>
#include <typeindex>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <valarray>
#include <variant>
#include <vector>
#include <cmath>

namespace names {
using std::FILE, std::abort, std::abs, std::accumulate, std::acos, std::acosh, std::acoshf, std::acoshl, std::add_const,
    std::add_const_t, std::add_cv, std::add_cv_t, std::add_lvalue_reference, std::add_lvalue_reference_t,
    std::add_pointer, std::add_pointer_t, std::add_rvalue_reference, std::add_rvalue_reference_t, std::add_volatile,
    std::add_volatile_t, std::addressof, std::adjacent_difference, std::adjacent_find, std::adopt_lock,
    std::adopt_lock_t, std::advance, std::align, std::align_val_t, std::aligned_alloc, std::aligned_storage,
    std::aligned_storage_t, std::aligned_union, std::aligned_union_t, std::alignment_of, std::alignment_of_v,
    std::all_of, std::allocate_shared, std::allocator, std::allocator_arg, std::allocator_arg_t, std::allocator_traits,
    std::any, std::any_cast, std::any_of, std::apply, std::arg, std::array, std::as_const, std::asctime, std::asin,
    std::asinh, std::asinhf, std::asinhl, std::assoc_laguerre, std::assoc_laguerref, std::assoc_laguerrel,
    std::assoc_legendre, std::assoc_legendref, std::assoc_legendrel, std::at_quick_exit, std::atan, std::atan2,
    std::atanh, std::atanhf, std::atanhl, std::atexit, std::atof, std::atoi, std::atol, std::atoll, std::atomic,
    std::atomic_bool, std::atomic_char, std::atomic_char16_t, std::atomic_char32_t, std::atomic_compare_exchange_strong,
    std::atomic_compare_exchange_strong_explicit, std::atomic_compare_exchange_weak,
    std::atomic_compare_exchange_weak_explicit, std::atomic_exchange, std::atomic_exchange_explicit,
    std::atomic_fetch_add, std::atomic_fetch_add_explicit, std::atomic_fetch_and, std::atomic_fetch_and_explicit,
    std::atomic_fetch_or, std::atomic_fetch_or_explicit, std::atomic_fetch_sub, std::atomic_fetch_sub_explicit,
    std::atomic_fetch_xor, std::atomic_fetch_xor_explicit, std::atomic_flag, std::atomic_flag_clear,
    std::atomic_flag_clear_explicit, std::atomic_flag_test_and_set, std::atomic_flag_test_and_set_explicit,
    std::atomic_init, std::atomic_int, std::atomic_int16_t, std::atomic_int32_t, std::atomic_int64_t,
    std::atomic_int8_t, std::atomic_int_fast16_t, std::atomic_int_fast32_t, std::atomic_int_fast64_t,
    std::atomic_int_fast8_t, std::atomic_int_least16_t, std::atomic_int_least32_t, std::atomic_int_least64_t,
    std::atomic_int_least8_t, std::atomic_intmax_t, std::atomic_intptr_t, std::atomic_is_lock_free, std::atomic_llong,
    std::atomic_load, std::atomic_load_explicit, std::atomic_long, std::atomic_ptrdiff_t, std::atomic_schar,
    std::atomic_short, std::atomic_signal_fence, std::atomic_size_t, std::atomic_store, std::atomic_store_explicit,
    std::atomic_thread_fence, std::atomic_uchar, std::atomic_uint, std::atomic_uint16_t, std::atomic_uint32_t,
    std::atomic_uint64_t, std::atomic_uint8_t, std::atomic_uint_fast16_t, std::atomic_uint_fast32_t,
    std::atomic_uint_fast64_t, std::atomic_uint_fast8_t, std::atomic_uint_least16_t, std::atomic_uint_least32_t,
    std::atomic_uint_least64_t, std::atomic_uint_least8_t, std::atomic_uintmax_t, std::atomic_uintptr_t,
    std::atomic_ullong, std::atomic_ulong, std::atomic_ushort, std::atomic_wchar_t, std::atto, std::auto_ptr,
    std::back_insert_iterator, std::back_inserter, std::bad_alloc, std::bad_any_cast, std::bad_array_new_length,
    std::bad_cast, std::bad_exception, std::bad_function_call, std::bad_optional_access, std::bad_typeid,
    std::bad_variant_access, std::bad_weak_ptr, std::basic_filebuf, std::basic_fstream, std::basic_ifstream,
    std::basic_ios, std::basic_iostream, std::basic_istream, std::basic_istringstream, std::basic_ofstream,
    std::basic_ostream, std::basic_ostringstream, std::basic_streambuf, std::basic_string, std::basic_string_view,
    std::basic_stringbuf, std::basic_stringstream, std::begin, std::bernoulli_distribution, std::beta, std::betaf,
    std::betal, std::bidirectional_iterator_tag, std::binary_function, std::binary_negate, std::binary_search,
    std::bind, std::bind1st, std::bind2nd, std::binder1st, std::binder2nd, std::binomial_distribution, std::bit_and,
    std::bit_not, std::bit_or, std::bit_xor, std::bitset, std::bool_constant, std::boolalpha,
    std::boyer_moore_horspool_searcher, std::boyer_moore_searcher, std::bsearch, std::btowc, std::byte, std::calloc,
    std::cauchy_distribution, std::cbegin, std::cbrt, std::cbrtf, std::cbrtl, std::ceil, std::cend, std::centi,
    std::char_traits, std::chi_squared_distribution, std::clamp, std::clearerr, std::clock, std::clock_t, std::codecvt,
    std::codecvt_base, std::codecvt_byname, std::collate, std::collate_byname, std::common_type, std::common_type_t,
    std::comp_ellint_1, std::comp_ellint_1f, std::comp_ellint_1l, std::comp_ellint_2, std::comp_ellint_2f,
    std::comp_ellint_2l, std::comp_ellint_3, std::comp_ellint_3f, std::comp_ellint_3l, std::complex, std::conditional,
    std::conditional_t, std::conj, std::conjunction, std::conjunction_v, std::const_mem_fun1_ref_t,
    std::const_mem_fun1_t, std::const_mem_fun_ref_t, std::const_mem_fun_t, std::const_pointer_cast, std::copy,
    std::copy_backward, std::copy_if, std::copy_n, std::copysign, std::copysignf, std::copysignl, std::cos, std::cosh,
    std::count, std::count_if, std::crbegin, std::cref, std::crend, std::ctime, std::ctype, std::ctype_base,
    std::ctype_byname, std::current_exception, std::cyl_bessel_i, std::cyl_bessel_if, std::cyl_bessel_il,
    std::cyl_bessel_j, std::cyl_bessel_jf, std::cyl_bessel_jl, std::cyl_bessel_k, std::cyl_bessel_kf,
    std::cyl_bessel_kl, std::cyl_neumann, std::cyl_neumannf, std::cyl_neumannl, std::data, std::dec, std::deca,
    std::decay, std::decay_t, std::deci, std::declare_no_pointers, std::declare_reachable, std::declval,
    std::default_delete, std::default_random_engine, std::default_searcher, std::defaultfloat, std::defer_lock,
    std::defer_lock_t, std::denorm_absent, std::denorm_indeterminate, std::denorm_present, std::deque, std::destroy,
    std::destroy_at, std::destroy_n, std::difftime, std::discard_block_engine, std::discrete_distribution,
    std::disjunction, std::disjunction_v, std::distance, std::div, std::div_t, std::divides, std::domain_error,
    std::double_t, std::dynamic_pointer_cast, std::ellint_1, std::ellint_1f, std::ellint_1l, std::ellint_2,
    std::ellint_2f, std::ellint_2l, std::ellint_3, std::ellint_3f, std::ellint_3l, std::empty, std::enable_if,
    std::enable_if_t, std::enable_shared_from_this, std::end, std::endl, std::ends, std::equal, std::equal_range,
    std::equal_to, std::erf, std::erfc, std::erfcf, std::erfcl, std::erff, std::erfl, std::errc, std::error_category,
    std::error_code, std::error_condition, std::exa, std::exception, std::exception_ptr, std::exchange,
    std::exclusive_scan, std::exit, std::exp, std::exp2, std::exp2f, std::exp2l, std::expint, std::expintf,
    std::expintl, std::expm1, std::expm1f, std::expm1l, std::exponential_distribution, std::extent, std::extent_v,
    std::extreme_value_distribution, std::fabs, std::false_type, std::fclose, std::fdim, std::fdimf, std::fdiml,
    std::femto, std::feof, std::ferror, std::fflush, std::fgetc, std::fgetpos, std::fgets, std::fgetwc, std::fgetws,
    std::filebuf, std::fill, std::fill_n, std::find, std::find_end, std::find_first_of, std::find_if, std::find_if_not,
    std::fisher_f_distribution, std::fixed, std::float_denorm_style, std::float_round_style, std::float_t, std::floor,
    std::flush, std::fma, std::fmaf, std::fmal, std::fmax, std::fmaxf, std::fmaxl, std::fmin, std::fminf, std::fminl,
    std::fmod, std::fopen, std::for_each, std::for_each_n, std::forward, std::forward_as_tuple,
    std::forward_iterator_tag, std::forward_list, std::fpclassify, std::fpos, std::fpos_t, std::fprintf, std::fputc,
    std::fputs, std::fputwc, std::fputws, std::fread, std::free, std::freopen, std::frexp, std::front_insert_iterator,
    std::front_inserter, std::fscanf, std::fseek, std::fsetpos, std::fstream, std::ftell, std::function, std::fwide,
    std::fwprintf, std::fwrite, std::fwscanf, std::gamma_distribution, std::gcd, std::generate, std::generate_canonical,
    std::generate_n, std::generic_category, std::geometric_distribution, std::get, std::get_deleter, std::get_if,
    std::get_new_handler, std::get_pointer_safety, std::get_temporary_buffer, std::get_terminate, std::getc,
    std::getchar, std::getenv, std::getline, std::getwc, std::getwchar, std::giga, std::gmtime, std::greater,
    std::greater_equal, std::gslice, std::gslice_array, std::hardware_constructive_interference_size,
    std::hardware_destructive_interference_size, std::has_facet, std::has_unique_object_representations,
    std::has_unique_object_representations_v, std::has_virtual_destructor, std::has_virtual_destructor_v, std::hash,
    std::hecto, std::hermite, std::hermitef, std::hermitel, std::hex, std::hexfloat, std::holds_alternative, std::hypot,
    std::hypotf, std::hypotl, std::ifstream, std::ignore, std::ilogb, std::ilogbf, std::ilogbl, std::imag,
    std::in_place, std::in_place_index, std::in_place_index_t, std::in_place_t, std::in_place_type,
    std::in_place_type_t, std::includes, std::inclusive_scan, std::independent_bits_engine, std::index_sequence,
    std::index_sequence_for, std::indirect_array, std::initializer_list, std::inner_product, std::inplace_merge,
    std::input_iterator_tag, std::insert_iterator, std::inserter, std::int16_t, std::int32_t, std::int64_t, std::int8_t,
    std::int_fast16_t, std::int_fast32_t, std::int_fast64_t, std::int_fast8_t, std::int_least16_t, std::int_least32_t,
    std::int_least64_t, std::int_least8_t, std::integer_sequence, std::integral_constant, std::internal, std::intmax_t,
    std::intptr_t, std::invalid_argument, std::invoke, std::invoke_result, std::invoke_result_t, std::io_errc, std::ios,
    std::ios_base, std::iostream, std::iostream_category, std::iota, std::is_abstract, std::is_abstract_v,
    std::is_aggregate, std::is_aggregate_v, std::is_arithmetic, std::is_arithmetic_v, std::is_array, std::is_array_v,
    std::is_assignable, std::is_assignable_v, std::is_base_of, std::is_base_of_v, std::is_bind_expression,
    std::is_bind_expression_v, std::is_class, std::is_class_v, std::is_compound, std::is_compound_v, std::is_const,
    std::is_const_v, std::is_constructible, std::is_constructible_v, std::is_convertible, std::is_convertible_v,
    std::is_copy_assignable, std::is_copy_assignable_v, std::is_copy_constructible, std::is_copy_constructible_v,
    std::is_default_constructible, std::is_default_constructible_v, std::is_destructible, std::is_destructible_v,
    std::is_empty, std::is_empty_v, std::is_enum, std::is_enum_v, std::is_error_code_enum, std::is_error_code_enum_v,
    std::is_error_condition_enum, std::is_error_condition_enum_v, std::is_final, std::is_final_v,
    std::is_floating_point, std::is_floating_point_v, std::is_function, std::is_function_v, std::is_fundamental,
    std::is_fundamental_v, std::is_heap, std::is_heap_until, std::is_integral, std::is_integral_v, std::is_invocable,
    std::is_invocable_r, std::is_invocable_r_v, std::is_invocable_v, std::is_literal_type, std::is_literal_type_v,
    std::is_lvalue_reference, std::is_lvalue_reference_v, std::is_member_function_pointer,
    std::is_member_function_pointer_v, std::is_member_object_pointer, std::is_member_object_pointer_v,
    std::is_member_pointer, std::is_member_pointer_v, std::is_move_assignable, std::is_move_assignable_v,
    std::is_move_constructible, std::is_move_constructible_v, std::is_nothrow_assignable, std::is_nothrow_assignable_v,
    std::is_nothrow_constructible, std::is_nothrow_constructible_v, std::is_nothrow_copy_assignable,
    std::is_nothrow_copy_assignable_v, std::is_nothrow_copy_constructible, std::is_nothrow_copy_constructible_v,
    std::is_nothrow_default_constructible, std::is_nothrow_default_constructible_v, std::is_nothrow_destructible,
    std::is_nothrow_destructible_v, std::is_nothrow_invocable, std::is_nothrow_invocable_r,
    std::is_nothrow_invocable_r_v, std::is_nothrow_invocable_v, std::is_nothrow_move_assignable,
    std::is_nothrow_move_assignable_v, std::is_nothrow_move_constructible, std::is_nothrow_move_constructible_v,
    std::is_nothrow_swappable, std::is_nothrow_swappable_v, std::is_nothrow_swappable_with,
    std::is_nothrow_swappable_with_v, std::is_null_pointer, std::is_null_pointer_v, std::is_object, std::is_object_v,
    std::is_partitioned, std::is_permutation, std::is_placeholder, std::is_placeholder_v, std::is_pod, std::is_pod_v,
    std::is_pointer, std::is_pointer_v, std::is_polymorphic, std::is_polymorphic_v, std::is_reference,
    std::is_reference_v, std::is_rvalue_reference, std::is_rvalue_reference_v, std::is_same, std::is_same_v,
    std::is_scalar, std::is_scalar_v, std::is_signed, std::is_signed_v, std::is_sorted, std::is_sorted_until,
    std::is_standard_layout, std::is_standard_layout_v, std::is_swappable, std::is_swappable_v, std::is_swappable_with,
    std::is_swappable_with_v, std::is_trivial, std::is_trivial_v, std::is_trivially_assignable,
    std::is_trivially_assignable_v, std::is_trivially_constructible, std::is_trivially_constructible_v,
    std::is_trivially_copy_assignable, std::is_trivially_copy_assignable_v, std::is_trivially_copy_constructible,
    std::is_trivially_copy_constructible_v, std::is_trivially_copyable, std::is_trivially_copyable_v,
    std::is_trivially_default_constructible, std::is_trivially_default_constructible_v, std::is_trivially_destructible,
    std::is_trivially_destructible_v, std::is_trivially_move_assignable, std::is_trivially_move_assignable_v,
    std::is_trivially_move_constructible, std::is_trivially_move_constructible_v, std::is_union, std::is_union_v,
    std::is_unsigned, std::is_unsigned_v, std::is_void, std::is_void_v, std::is_volatile, std::is_volatile_v,
    std::isalnum, std::isalpha, std::isblank, std::iscntrl, std::isdigit, std::isfinite, std::isgraph, std::isgreater,
    std::isgreaterequal, std::isinf, std::isless, std::islessequal, std::islessgreater, std::islower, std::isnan,
    std::isnormal, std::isprint, std::ispunct, std::isspace, std::istream, std::istream_iterator,
    std::istreambuf_iterator, std::istringstream, std::isunordered, std::isupper, std::iswalnum, std::iswalpha,
    std::iswblank, std::iswcntrl, std::iswctype, std::iswdigit, std::iswgraph, std::iswlower, std::iswprint,
    std::iswpunct, std::iswspace, std::iswupper, std::iswxdigit, std::isxdigit, std::iter_swap, std::iterator,
    std::iterator_traits, std::kill_dependency, std::kilo, std::knuth_b, std::labs, std::laguerre, std::laguerref,
    std::laguerrel, std::launder, std::lcm, std::lconv, std::ldexp, std::ldiv, std::ldiv_t, std::left, std::legendre,
    std::legendref, std::legendrel, std::length_error, std::less, std::less_equal, std::lexicographical_compare,
    std::lgamma, std::lgammaf, std::lgammal, std::linear_congruential_engine, std::list, std::llabs, std::lldiv,
    std::lldiv_t, std::llrint, std::llrintf, std::llrintl, std::llround, std::llroundf, std::llroundl, std::locale,
    std::localeconv, std::localtime, std::lock_guard, std::log, std::log10, std::log1p, std::log1pf, std::log1pl,
    std::log2, std::log2f, std::log2l, std::logb, std::logbf, std::logbl, std::logic_error, std::logical_and,
    std::logical_not, std::logical_or, std::lognormal_distribution, std::lower_bound, std::lrint, std::lrintf,
    std::lrintl, std::lround, std::lroundf, std::lroundl, std::make_any, std::make_error_code,
    std::make_error_condition, std::make_exception_ptr, std::make_from_tuple, std::make_heap, std::make_index_sequence,
    std::make_integer_sequence, std::make_move_iterator, std::make_optional, std::make_pair, std::make_reverse_iterator,
    std::make_shared, std::make_signed, std::make_signed_t, std::make_tuple, std::make_unique, std::make_unsigned,
    std::make_unsigned_t, std::malloc, std::map, std::mask_array, std::max, std::max_align_t, std::max_element,
    std::mblen, std::mbrlen, std::mbrtowc, std::mbsinit, std::mbsrtowcs, std::mbstate_t, std::mbstowcs, std::mbtowc,
    std::mega, std::mem_fn, std::mem_fun, std::mem_fun1_ref_t, std::mem_fun1_t, std::mem_fun_ref, std::mem_fun_ref_t,
    std::mem_fun_t, std::memory_order, std::memory_order_acq_rel, std::memory_order_acquire, std::memory_order_consume,
    std::memory_order_relaxed, std::memory_order_release, std::memory_order_seq_cst, std::merge,
    std::mersenne_twister_engine, std::messages, std::messages_base, std::messages_byname, std::micro, std::milli,
    std::min, std::min_element, std::minmax, std::minmax_element, std::minstd_rand, std::minstd_rand0, std::minus,
    std::mismatch, std::mktime, std::modf, std::modulus, std::money_base, std::money_get, std::money_put,
    std::moneypunct, std::moneypunct_byname, std::monostate, std::move, std::move_backward, std::move_if_noexcept,
    std::move_iterator, std::mt19937, std::mt19937_64, std::multimap, std::multiplies, std::multiset, std::mutex,
    std::nan, std::nanf, std::nanl, std::nano, std::nearbyint, std::nearbyintf, std::nearbyintl, std::negate,
    std::negation, std::negation_v, std::negative_binomial_distribution, std::nested_exception, std::new_handler,
    std::next, std::next_permutation, std::nextafter, std::nextafterf, std::nextafterl, std::nexttoward,
    std::nexttowardf, std::nexttowardl, std::noboolalpha, std::none_of, std::norm, std::normal_distribution,
    std::noshowbase, std::noshowpoint, std::noshowpos, std::noskipws, std::not1, std::not2, std::not_equal_to,
    std::not_fn, std::nothrow, std::nothrow_t, std::nounitbuf, std::nouppercase, std::nth_element, std::nullopt,
    std::nullopt_t, std::nullptr_t, std::num_get, std::num_put, std::numeric_limits, std::numpunct,
    std::numpunct_byname, std::oct, std::ofstream, std::optional, std::ostream, std::ostream_iterator,
    std::ostreambuf_iterator, std::ostringstream, std::out_of_range, std::output_iterator_tag, std::overflow_error,
    std::owner_less, std::pair, std::partial_sort, std::partial_sort_copy, std::partial_sum, std::partition,
    std::partition_copy, std::partition_point, std::perror, std::peta, std::pico, std::piecewise_constant_distribution,
    std::piecewise_construct, std::piecewise_construct_t, std::piecewise_linear_distribution, std::plus,
    std::pointer_safety, std::pointer_to_binary_function, std::pointer_to_unary_function, std::pointer_traits,
    std::poisson_distribution, std::polar, std::pop_heap, std::pow, std::prev, std::prev_permutation, std::printf,
    std::priority_queue, std::proj, std::ptr_fun, std::ptrdiff_t, std::push_heap, std::putc, std::putchar, std::puts,
    std::putwc, std::putwchar, std::qsort, std::queue, std::quick_exit, std::rand, std::random_access_iterator_tag,
    std::random_device, std::random_shuffle, std::range_error, std::rank, std::rank_v, std::ranlux24,
    std::ranlux24_base, std::ranlux48, std::ranlux48_base, std::ratio, std::ratio_add, std::ratio_divide,
    std::ratio_equal, std::ratio_equal_v, std::ratio_greater, std::ratio_greater_equal, std::ratio_greater_equal_v,
    std::ratio_greater_v, std::ratio_less, std::ratio_less_equal, std::ratio_less_equal_v, std::ratio_less_v,
    std::ratio_multiply, std::ratio_not_equal, std::ratio_not_equal_v, std::ratio_subtract, std::raw_storage_iterator,
    std::rbegin, std::real, std::realloc, std::reduce, std::ref, std::reference_wrapper, std::reinterpret_pointer_cast,
    std::remainder, std::remainderf, std::remainderl, std::remove, std::remove_all_extents, std::remove_all_extents_t,
    std::remove_const, std::remove_const_t, std::remove_copy, std::remove_copy_if, std::remove_cv, std::remove_cv_t,
    std::remove_extent, std::remove_extent_t, std::remove_if, std::remove_pointer, std::remove_pointer_t,
    std::remove_reference, std::remove_reference_t, std::remove_volatile, std::remove_volatile_t, std::remquo,
    std::remquof, std::remquol, std::rename, std::rend, std::replace, std::replace_copy, std::replace_copy_if,
    std::replace_if, std::result_of, std::result_of_t, std::rethrow_exception, std::rethrow_if_nested,
    std::return_temporary_buffer, std::reverse, std::reverse_copy, std::reverse_iterator, std::rewind,
    std::riemann_zeta, std::riemann_zetaf, std::riemann_zetal, std::right, std::rint, std::rintf, std::rintl,
    std::rotate, std::rotate_copy, std::round, std::round_indeterminate, std::round_to_nearest,
    std::round_toward_infinity, std::round_toward_neg_infinity, std::round_toward_zero, std::roundf, std::roundl,
    std::runtime_error, std::sample, std::scalbln, std::scalblnf, std::scalblnl, std::scalbn, std::scalbnf,
    std::scalbnl, std::scanf, std::scientific, std::scoped_allocator_adaptor, std::search, std::search_n, std::seed_seq,
    std::set, std::set_difference, std::set_intersection, std::set_new_handler, std::set_symmetric_difference,
    std::set_terminate, std::set_union, std::setbuf, std::setlocale, std::setvbuf, std::shared_mutex, std::shared_ptr,
    std::shared_timed_mutex, std::showbase, std::showpoint, std::showpos, std::shuffle, std::shuffle_order_engine,
    std::signbit, std::sin, std::sinh, std::size, std::size_t, std::skipws, std::slice, std::slice_array, std::snprintf,
    std::sort, std::sort_heap, std::sph_bessel, std::sph_besself, std::sph_bessell, std::sph_legendre,
    std::sph_legendref, std::sph_legendrel, std::sph_neumann, std::sph_neumannf, std::sph_neumannl, std::sprintf,
    std::sqrt, std::srand, std::sscanf, std::stable_partition, std::stable_sort, std::stack, std::static_pointer_cast,
    std::stod, std::stof, std::stoi, std::stol, std::stold, std::stoll, std::stoul, std::stoull, std::streambuf,
    std::streamoff, std::streampos, std::streamsize, std::strftime, std::string, std::string_view, std::stringbuf,
    std::stringstream, std::strtod, std::strtof, std::strtol, std::strtold, std::strtoll, std::strtoul, std::strtoull,
    std::student_t_distribution, std::subtract_with_carry_engine, std::swap, std::swap_ranges, std::swprintf,
    std::swscanf, std::system, std::system_category, std::system_error, std::tan, std::tanh, std::tera, std::terminate,
    std::terminate_handler, std::tgamma, std::tgammaf, std::tgammal, std::throw_with_nested, std::tie, std::time,
    std::time_base, std::time_get, std::time_get_byname, std::time_put, std::time_put_byname, std::time_t,
    std::timespec, std::timespec_get, std::tm, std::tmpfile, std::tmpnam, std::to_integer, std::to_string,
    std::to_wstring, std::tolower, std::toupper, std::towctrans, std::towlower, std::towupper, std::transform,
    std::transform_exclusive_scan, std::transform_inclusive_scan, std::transform_reduce, std::true_type, std::trunc,
    std::truncf, std::truncl, std::try_to_lock, std::try_to_lock_t, std::tuple, std::tuple_cat, std::tuple_element,
    std::tuple_element_t, std::tuple_size, std::tuple_size_v, std::type_index, std::type_info, std::u16streampos,
    std::u16string, std::u16string_view, std::u32streampos, std::u32string, std::u32string_view, std::uint16_t,
    std::uint32_t, std::uint64_t, std::uint8_t, std::uint_fast16_t, std::uint_fast32_t, std::uint_fast64_t,
    std::uint_fast8_t, std::uint_least16_t, std::uint_least32_t, std::uint_least64_t, std::uint_least8_t,
    std::uintmax_t, std::uintptr_t, std::unary_function, std::unary_negate, std::uncaught_exception,
    std::uncaught_exceptions, std::undeclare_no_pointers, std::undeclare_reachable, std::underflow_error,
    std::underlying_type, std::underlying_type_t, std::ungetc, std::ungetwc, std::uniform_int_distribution,
    std::uniform_real_distribution, std::uninitialized_copy, std::uninitialized_copy_n,
    std::uninitialized_default_construct, std::uninitialized_default_construct_n, std::uninitialized_fill,
    std::uninitialized_fill_n, std::uninitialized_move, std::uninitialized_move_n, std::uninitialized_value_construct,
    std::uninitialized_value_construct_n, std::unique, std::unique_copy, std::unique_ptr, std::unitbuf,
    std::unordered_map, std::unordered_multimap, std::unordered_multiset, std::unordered_set, std::upper_bound,
    std::uppercase, std::use_facet, std::uses_allocator, std::uses_allocator_v, std::valarray, std::variant,
    std::variant_alternative, std::variant_alternative_t, std::variant_npos, std::variant_size, std::variant_size_v,
    std::vector, std::vfprintf, std::vfscanf, std::vfwprintf, std::vfwscanf, std::visit, std::void_t, std::vprintf,
    std::vscanf, std::vsnprintf, std::vsprintf, std::vsscanf, std::vswprintf, std::vswscanf, std::vwprintf,
    std::vwscanf, std::wcrtomb, std::wcscat, std::wcschr, std::wcscmp, std::wcscoll, std::wcscpy, std::wcscspn,
    std::wcsftime, std::wcslen, std::wcsncat, std::wcsncmp, std::wcsncpy, std::wcspbrk, std::wcsrchr, std::wcsrtombs,
    std::wcsspn, std::wcsstr, std::wcstod, std::wcstof, std::wcstok, std::wcstol, std::wcstold, std::wcstoll,
    std::wcstombs, std::wcstoul, std::wcstoull, std::wcsxfrm, std::wctob, std::wctomb, std::wctrans, std::wctrans_t,
    std::wctype, std::wctype_t, std::weak_ptr, std::weibull_distribution, std::wfilebuf, std::wfstream, std::wifstream,
    std::wint_t, std::wios, std::wiostream, std::wistream, std::wistringstream, std::wmemchr, std::wmemcmp,
    std::wmemcpy, std::wmemmove, std::wmemset, std::wofstream, std::wostream, std::wostringstream, std::wprintf,
    std::ws, std::wscanf, std::wstreambuf, std::wstreampos, std::wstring, std::wstring_view, std::wstringbuf,
    std::wstringstream;
}
namespace chronoNames {
using std::chrono::abs, std::chrono::ceil, std::chrono::duration, std::chrono::duration_cast,
    std::chrono::duration_values, std::chrono::floor, std::chrono::high_resolution_clock, std::chrono::hours,
    std::chrono::microseconds, std::chrono::milliseconds, std::chrono::minutes, std::chrono::nanoseconds,
    std::chrono::round, std::chrono::seconds, std::chrono::steady_clock, std::chrono::system_clock,
    std::chrono::time_point, std::chrono::time_point_cast, std::chrono::treat_as_floating_point,
    std::chrono::treat_as_floating_point_v;
}
namespace pmrNames {
using std::pmr::basic_string, std::pmr::deque, std::pmr::forward_list, std::pmr::get_default_resource, std::pmr::list,
    std::pmr::map, std::pmr::memory_resource, std::pmr::monotonic_buffer_resource, std::pmr::multimap,
    std::pmr::multiset, std::pmr::new_delete_resource, std::pmr::null_memory_resource, std::pmr::polymorphic_allocator,
    std::pmr::pool_options, std::pmr::set, std::pmr::set_default_resource, std::pmr::string,
    std::pmr::synchronized_pool_resource, std::pmr::u16string, std::pmr::u32string, std::pmr::unordered_map,
    std::pmr::unordered_multimap, std::pmr::unordered_multiset, std::pmr::unordered_set,
    std::pmr::unsynchronized_pool_resource, std::pmr::vector, std::pmr::wstring;
}

using namespace std;

template <class C> struct Has0 : C {
  using C::allocator_type, C::assign, C::at, C::back, C::begin, C::capacity, C::cbegin, C::cend, C::clear,
      C::const_iterator, C::const_pointer, C::const_reference, C::const_reverse_iterator, C::crbegin, C::crend, C::data,
      C::difference_type, C::emplace, C::emplace_back, C::empty, C::end, C::erase, C::front, C::get_allocator,
      C::insert, C::iterator, C::max_size, C::pointer, C::pop_back, C::push_back, C::rbegin, C::reference, C::rend,
      C::reserve, C::resize, C::reverse_iterator, C::shrink_to_fit, C::size, C::size_type, C::swap, C::value_type;
};
static_assert(sizeof(Has0<vector<int>>));
template <class C> struct Has1 : C {
  using C::allocator_type, C::assign, C::at, C::back, C::begin, C::capacity, C::cbegin, C::cend, C::clear,
      C::const_iterator, C::const_pointer, C::const_reference, C::const_reverse_iterator, C::crbegin, C::crend,
      C::difference_type, C::emplace, C::emplace_back, C::empty, C::end, C::erase, C::flip, C::front, C::get_allocator,
      C::insert, C::iterator, C::max_size, C::pointer, C::pop_back, C::push_back, C::rbegin, C::reference, C::rend,
      C::reserve, C::resize, C::reverse_iterator, C::shrink_to_fit, C::size, C::size_type, C::swap, C::value_type;
};
static_assert(sizeof(Has1<vector<bool>>));
template <class C> struct Has2 : C {
  using C::flip;
};
static_assert(sizeof(Has2<vector<bool>::reference>));
template <class C> struct Has3 : C {
  using C::allocator_type, C::assign, C::at, C::back, C::begin, C::cbegin, C::cend, C::clear, C::const_iterator,
      C::const_pointer, C::const_reference, C::const_reverse_iterator, C::crbegin, C::crend, C::difference_type,
      C::emplace, C::emplace_back, C::emplace_front, C::empty, C::end, C::erase, C::front, C::get_allocator, C::insert,
      C::iterator, C::max_size, C::pointer, C::pop_back, C::pop_front, C::push_back, C::push_front, C::rbegin,
      C::reference, C::rend, C::resize, C::reverse_iterator, C::shrink_to_fit, C::size, C::size_type, C::swap,
      C::value_type;
};
static_assert(sizeof(Has3<deque<int>>));
template <class C> struct Has4 : C {
  using C::allocator_type, C::assign, C::back, C::begin, C::cbegin, C::cend, C::clear, C::const_iterator,
      C::const_pointer, C::const_reference, C::const_reverse_iterator, C::crbegin, C::crend, C::difference_type,
      C::emplace, C::emplace_back, C::emplace_front, C::empty, C::end, C::erase, C::front, C::get_allocator, C::insert,
      C::iterator, C::max_size, C::merge, C::pointer, C::pop_back, C::pop_front, C::push_back, C::push_front, C::rbegin,
      C::reference, C::remove, C::remove_if, C::rend, C::resize, C::reverse, C::reverse_iterator, C::size, C::size_type,
      C::sort, C::splice, C::swap, C::unique, C::value_type;
};
static_assert(sizeof(Has4<list<int>>));
template <class C> struct Has5 : C {
  using C::allocator_type, C::assign, C::before_begin, C::begin, C::cbefore_begin, C::cbegin, C::cend, C::clear,
      C::const_iterator, C::const_pointer, C::const_reference, C::difference_type, C::emplace_after, C::emplace_front,
      C::empty, C::end, C::erase_after, C::front, C::get_allocator, C::insert_after, C::iterator, C::max_size, C::merge,
      C::pointer, C::pop_front, C::push_front, C::reference, C::remove, C::remove_if, C::resize, C::reverse,
      C::size_type, C::sort, C::splice_after, C::swap, C::unique, C::value_type;
};
static_assert(sizeof(Has5<forward_list<int>>));
template <class C> struct Has6 : C {
  using C::at, C::back, C::begin, C::cbegin, C::cend, C::const_iterator, C::const_pointer, C::const_reference,
      C::const_reverse_iterator, C::crbegin, C::crend, C::data, C::difference_type, C::empty, C::end, C::fill, C::front,
      C::iterator, C::max_size, C::pointer, C::rbegin, C::reference, C::rend, C::reverse_iterator, C::size,
      C::size_type, C::swap, C::value_type;
};
static_assert(sizeof(Has6<array<int, 2>>));
template <class C> struct Has7 : C {
  using C::allocator_type, C::at, C::begin, C::cbegin, C::cend, C::clear, C::const_iterator, C::const_pointer,
      C::const_reference, C::const_reverse_iterator, C::count, C::crbegin, C::crend, C::difference_type, C::emplace,
      C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator, C::insert,
      C::insert_or_assign, C::insert_return_type, C::iterator, C::key_comp, C::key_compare, C::key_type, C::lower_bound,
      C::mapped_type, C::max_size, C::merge, C::node_type, C::pointer, C::rbegin, C::reference, C::rend,
      C::reverse_iterator, C::size, C::size_type, C::swap, C::try_emplace, C::upper_bound, C::value_comp,
      C::value_compare, C::value_type;
};
static_assert(sizeof(Has7<map<int, int>>));
template <class C> struct Has8 : C {
  using C::allocator_type, C::begin, C::cbegin, C::cend, C::clear, C::const_iterator, C::const_pointer,
      C::const_reference, C::const_reverse_iterator, C::count, C::crbegin, C::crend, C::difference_type, C::emplace,
      C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator, C::insert,
      C::iterator, C::key_comp, C::key_compare, C::key_type, C::lower_bound, C::mapped_type, C::max_size, C::merge,
      C::node_type, C::pointer, C::rbegin, C::reference, C::rend, C::reverse_iterator, C::size, C::size_type, C::swap,
      C::upper_bound, C::value_comp, C::value_compare, C::value_type;
};
static_assert(sizeof(Has8<multimap<int, int>>));
template <class C> struct Has9 : C {
  using C::allocator_type, C::begin, C::cbegin, C::cend, C::clear, C::const_iterator, C::const_pointer,
      C::const_reference, C::const_reverse_iterator, C::count, C::crbegin, C::crend, C::difference_type, C::emplace,
      C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator, C::insert,
      C::insert_return_type, C::iterator, C::key_comp, C::key_compare, C::key_type, C::lower_bound, C::max_size,
      C::merge, C::node_type, C::pointer, C::rbegin, C::reference, C::rend, C::reverse_iterator, C::size, C::size_type,
      C::swap, C::upper_bound, C::value_comp, C::value_compare, C::value_type;
};
static_assert(sizeof(Has9<set<int>>));
template <class C> struct Has10 : C {
  using C::allocator_type, C::begin, C::cbegin, C::cend, C::clear, C::const_iterator, C::const_pointer,
      C::const_reference, C::const_reverse_iterator, C::count, C::crbegin, C::crend, C::difference_type, C::emplace,
      C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator, C::insert,
      C::iterator, C::key_comp, C::key_compare, C::key_type, C::lower_bound, C::max_size, C::merge, C::node_type,
      C::pointer, C::rbegin, C::reference, C::rend, C::reverse_iterator, C::size, C::size_type, C::swap, C::upper_bound,
      C::value_comp, C::value_compare, C::value_type;
};
static_assert(sizeof(Has10<multiset<int>>));
template <class C> struct Has11 : C {
  using C::allocator_type, C::at, C::begin, C::bucket, C::bucket_count, C::bucket_size, C::cbegin, C::cend, C::clear,
      C::const_iterator, C::const_local_iterator, C::const_pointer, C::const_reference, C::count, C::difference_type,
      C::emplace, C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator,
      C::hash_function, C::hasher, C::insert, C::insert_or_assign, C::insert_return_type, C::iterator, C::key_eq,
      C::key_equal, C::key_type, C::load_factor, C::local_iterator, C::mapped_type, C::max_bucket_count,
      C::max_load_factor, C::max_size, C::merge, C::node_type, C::pointer, C::reference, C::rehash, C::reserve, C::size,
      C::size_type, C::swap, C::try_emplace, C::value_type;
};
static_assert(sizeof(Has11<unordered_map<int, int>>));
template <class C> struct Has12 : C {
  using C::allocator_type, C::begin, C::bucket, C::bucket_count, C::bucket_size, C::cbegin, C::cend, C::clear,
      C::const_iterator, C::const_local_iterator, C::const_pointer, C::const_reference, C::count, C::difference_type,
      C::emplace, C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator,
      C::hash_function, C::hasher, C::insert, C::iterator, C::key_eq, C::key_equal, C::key_type, C::load_factor,
      C::local_iterator, C::mapped_type, C::max_bucket_count, C::max_load_factor, C::max_size, C::merge, C::node_type,
      C::pointer, C::reference, C::rehash, C::reserve, C::size, C::size_type, C::swap, C::value_type;
};
static_assert(sizeof(Has12<unordered_multimap<int, int>>));
template <class C> struct Has13 : C {
  using C::allocator_type, C::begin, C::bucket, C::bucket_count, C::bucket_size, C::cbegin, C::cend, C::clear,
      C::const_iterator, C::const_local_iterator, C::const_pointer, C::const_reference, C::count, C::difference_type,
      C::emplace, C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator,
      C::hash_function, C::hasher, C::insert, C::insert_return_type, C::iterator, C::key_eq, C::key_equal, C::key_type,
      C::load_factor, C::local_iterator, C::max_bucket_count, C::max_load_factor, C::max_size, C::merge, C::node_type,
      C::pointer, C::reference, C::rehash, C::reserve, C::size, C::size_type, C::swap, C::value_type;
};
static_assert(sizeof(Has13<unordered_set<int>>));
template <class C> struct Has14 : C {
  using C::allocator_type, C::begin, C::bucket, C::bucket_count, C::bucket_size, C::cbegin, C::cend, C::clear,
      C::const_iterator, C::const_local_iterator, C::const_pointer, C::const_reference, C::count, C::difference_type,
      C::emplace, C::emplace_hint, C::empty, C::end, C::equal_range, C::erase, C::extract, C::find, C::get_allocator,
      C::hash_function, C::hasher, C::insert, C::iterator, C::key_eq, C::key_equal, C::key_type, C::load_factor,
      C::local_iterator, C::max_bucket_count, C::max_load_factor, C::max_size, C::merge, C::node_type, C::pointer,
      C::reference, C::rehash, C::reserve, C::size, C::size_type, C::swap, C::value_type;
};
static_assert(sizeof(Has14<unordered_multiset<int>>));
template <class C> struct Has15 : C {
  using C::allocator_type, C::empty, C::get_allocator, C::key, C::key_type, C::mapped, C::mapped_type, C::swap;
};
static_assert(sizeof(Has15<map<int, int>::node_type>));
template <class C> struct Has16 : C {
  using C::allocator_type, C::empty, C::get_allocator, C::swap, C::value, C::value_type;
};
static_assert(sizeof(Has16<set<int>::node_type>));
template <class C> struct Has17 : C {
  using C::comp, C::first_argument_type, C::result_type, C::second_argument_type;
};
static_assert(sizeof(Has17<map<int, int>::value_compare>));
template <class C> struct Has18 : C {
  using C::inserted, C::node, C::position;
};
static_assert(sizeof(Has18<map<int, int>::insert_return_type>));
template <class C> struct Has19 : C {
  using C::back, C::c, C::const_reference, C::container_type, C::emplace, C::empty, C::front, C::pop, C::push,
      C::reference, C::size, C::size_type, C::swap, C::value_type;
};
static_assert(sizeof(Has19<queue<int>>));
template <class C> struct Has20 : C {
  using C::c, C::const_reference, C::container_type, C::emplace, C::empty, C::pop, C::push, C::reference, C::size,
      C::size_type, C::swap, C::top, C::value_type;
};
static_assert(sizeof(Has20<stack<int>>));
template <class C> struct Has21 : C {
  using C::c, C::comp, C::const_reference, C::container_type, C::emplace, C::empty, C::pop, C::push, C::reference,
      C::size, C::size_type, C::swap, C::top, C::value_compare, C::value_type;
};
static_assert(sizeof(Has21<priority_queue<int>>));
template <class C> struct Has22 : C {
  using C::all, C::any, C::count, C::flip, C::none, C::reference, C::reset, C::set, C::size, C::test, C::to_string,
      C::to_ullong, C::to_ulong;
};
static_assert(sizeof(Has22<bitset<8>>));
template <class C> struct Has23 : C {
  using C::first, C::first_type, C::second, C::second_type, C::swap;
};
static_assert(sizeof(Has23<pair<int, int>>));
template <class C> struct Has24 : C {
  using C::swap;
};
static_assert(sizeof(Has24<tuple<int>>));
template <class C> struct Has25 : C {
  using C::emplace, C::has_value, C::reset, C::swap, C::value, C::value_or, C::value_type;
};
static_assert(sizeof(Has25<optional<int>>));
template <class C> struct Has26 : C {
  using C::emplace, C::index, C::swap, C::valueless_by_exception;
};
static_assert(sizeof(Has26<variant<int>>));
template <class C> struct Has27 : C {
  using C::emplace, C::has_value, C::reset, C::swap, C::type;
};
static_assert(sizeof(Has27<any>));
template <class C> struct Has28 : C {
  using C::argument_type, C::result_type, C::swap, C::target, C::target_type;
};
static_assert(sizeof(Has28<function<int(int)>>));
template <class C> struct Has29 : C {
  using C::get, C::type;
};
static_assert(sizeof(Has29<reference_wrapper<int>>));
template <class C> struct Has30 : C {
  using C::first_argument_type, C::result_type, C::second_argument_type;
};
static_assert(sizeof(Has30<less<int>>) && sizeof(Has30<owner_less<shared_ptr<int>>>));
template <class C> struct Has31 : C {
  using C::argument_type, C::result_type;
};
static_assert(sizeof(Has31<negate<int>>) && sizeof(Has31<hash<int>>) && sizeof(Has31<hash<double>>) &&
    sizeof(Has31<hash<int*>>));
template <class C> struct Has32 : C {
  using C::deleter_type, C::element_type, C::get, C::get_deleter, C::pointer, C::release, C::reset, C::swap;
};
static_assert(sizeof(Has32<unique_ptr<int>>) && sizeof(Has32<unique_ptr<int[]>>));
template <class C> struct Has33 : C {
  using C::element_type, C::get, C::owner_before, C::reset, C::swap, C::unique, C::use_count, C::weak_type;
};
static_assert(sizeof(Has33<shared_ptr<int>>));
template <class C> struct Has34 : C {
  using C::element_type, C::expired, C::lock, C::owner_before, C::reset, C::swap, C::use_count;
};
static_assert(sizeof(Has34<weak_ptr<int>>));
template <class C> struct Has35 : C {
  using C::shared_from_this, C::weak_from_this;
};
static_assert(sizeof(Has35<enable_shared_from_this<int>>));
template <class C> struct Has36 : C {
  using C::address, C::allocate, C::const_pointer, C::const_reference, C::construct, C::deallocate, C::destroy,
      C::difference_type, C::is_always_equal, C::max_size, C::pointer, C::propagate_on_container_move_assignment,
      C::rebind, C::reference, C::size_type, C::value_type;
};
static_assert(sizeof(Has36<allocator<int>>));
template <class C> struct Has37 : C {
  using C::allocate, C::allocator_type, C::const_pointer, C::const_void_pointer, C::construct, C::deallocate,
      C::destroy, C::difference_type, C::is_always_equal, C::max_size, C::pointer,
      C::propagate_on_container_copy_assignment, C::propagate_on_container_move_assignment,
      C::propagate_on_container_swap, C::rebind_alloc, C::rebind_traits, C::select_on_container_copy_construction,
      C::size_type, C::value_type, C::void_pointer;
};
static_assert(sizeof(Has37<allocator_traits<allocator<int>>>));
template <class C> struct Has38 : C {
  using C::difference_type, C::element_type, C::pointer, C::pointer_to, C::rebind;
};
static_assert(sizeof(Has38<pointer_traits<int*>>));
template <class C> struct Has39 : C {
  using C::address, C::allocate, C::const_pointer, C::const_reference, C::const_void_pointer, C::construct,
      C::deallocate, C::destroy, C::difference_type, C::inner_allocator, C::inner_allocator_type, C::is_always_equal,
      C::max_size, C::outer_allocator, C::outer_allocator_type, C::pointer, C::propagate_on_container_copy_assignment,
      C::propagate_on_container_move_assignment, C::propagate_on_container_swap, C::rebind, C::reference,
      C::select_on_container_copy_construction, C::size_type, C::value_type, C::void_pointer;
};
static_assert(sizeof(Has39<scoped_allocator_adaptor<allocator<int>>>));
template <class C> struct Has40 : C {
  using C::allocate, C::construct, C::deallocate, C::destroy, C::resource, C::select_on_container_copy_construction,
      C::value_type;
};
static_assert(sizeof(Has40<pmr::polymorphic_allocator<int>>));
template <class C> struct Has41 : C {
  using C::allocate, C::deallocate, C::do_allocate, C::do_deallocate, C::do_is_equal, C::is_equal, C::memory_resource,
      C::release, C::upstream_resource;
};
static_assert(sizeof(Has41<pmr::monotonic_buffer_resource>));
template <class C> struct Has42 : C {
  using C::allocate, C::deallocate, C::do_allocate, C::do_deallocate, C::do_is_equal, C::is_equal, C::memory_resource,
      C::options, C::release, C::upstream_resource;
};
static_assert(sizeof(Has42<pmr::synchronized_pool_resource>));
template <class C> struct Has43 : C {
  using C::largest_required_pool_block, C::max_blocks_per_chunk;
};
static_assert(sizeof(Has43<pmr::pool_options>));
template <class C> struct Has44 : C {
  using C::base, C::current, C::difference_type, C::iterator_category, C::iterator_type, C::pointer, C::reference,
      C::value_type;
};
static_assert(sizeof(Has44<reverse_iterator<int*>>));
template <class C> struct Has45 : C {
  using C::base, C::difference_type, C::iterator_category, C::iterator_type, C::pointer, C::reference, C::value_type;
};
static_assert(sizeof(Has45<move_iterator<int*>>));
template <class C> struct Has46 : C {
  using C::container, C::container_type, C::difference_type, C::iter, C::iterator, C::iterator_category, C::pointer,
      C::reference, C::value_type;
};
static_assert(sizeof(Has46<insert_iterator<set<int>>>));
template <class C> struct Has47 : C {
  using C::container, C::container_type, C::difference_type, C::iterator, C::iterator_category, C::pointer,
      C::reference, C::value_type;
};
static_assert(sizeof(Has47<back_insert_iterator<vector<int>>>) && sizeof(Has47<front_insert_iterator<list<int>>>));
template <class C> struct Has48 : C {
  using C::base, C::difference_type, C::iterator, C::iterator_category, C::pointer, C::reference, C::value_type;
};
static_assert(sizeof(Has48<raw_storage_iterator<int*, int>>));
template <class C> struct Has49 : C {
  using C::compare_exchange_strong, C::compare_exchange_weak, C::difference_type, C::exchange, C::fetch_add,
      C::fetch_and, C::fetch_or, C::fetch_sub, C::fetch_xor, C::is_always_lock_free, C::is_lock_free, C::load, C::store,
      C::value_type;
};
static_assert(sizeof(Has49<atomic<int>>));
template <class C> struct Has50 : C {
  using C::compare_exchange_strong, C::compare_exchange_weak, C::difference_type, C::exchange, C::fetch_add,
      C::fetch_sub, C::is_always_lock_free, C::is_lock_free, C::load, C::store, C::value_type;
};
static_assert(sizeof(Has50<atomic<int*>>));
template <class C> struct Has51 : C {
  using C::compare_exchange_strong, C::compare_exchange_weak, C::exchange, C::is_always_lock_free, C::is_lock_free,
      C::load, C::store, C::value_type;
};
static_assert(sizeof(Has51<atomic<bool>>));
template <class C> struct Has52 : C {
  using C::clear, C::test_and_set;
};
static_assert(sizeof(Has52<atomic_flag>));
template <class C> struct Has53 : C {
  using C::imag, C::real, C::value_type;
};
static_assert(sizeof(Has53<complex<double>>));
template <class C> struct Has54 : C {
  using C::apply, C::cshift, C::max, C::min, C::resize, C::shift, C::size, C::sum, C::swap, C::value_type;
};
static_assert(sizeof(Has54<valarray<int>>));
template <class C> struct Has55 : C {
  using C::size, C::start;
};
static_assert(sizeof(Has55<slice>) && sizeof(Has55<gslice>));
template <class C> struct Has56 : C {
  using C::value_type;
};
static_assert(sizeof(Has56<slice_array<int>>) && sizeof(Has56<gslice_array<int>>) && sizeof(Has56<mask_array<int>>) &&
    sizeof(Has56<indirect_array<int>>));
template <class C> struct Has57 : C {
  using C::denorm_min, C::digits, C::digits10, C::epsilon, C::has_denorm, C::has_denorm_loss, C::has_infinity,
      C::has_quiet_NaN, C::has_signaling_NaN, C::infinity, C::is_bounded, C::is_exact, C::is_iec559, C::is_integer,
      C::is_modulo, C::is_signed, C::is_specialized, C::lowest, C::max, C::max_digits10, C::max_exponent,
      C::max_exponent10, C::min, C::min_exponent, C::min_exponent10, C::quiet_NaN, C::radix, C::round_error,
      C::round_style, C::signaling_NaN, C::tinyness_before, C::traps;
};
static_assert(sizeof(Has57<numeric_limits<int>>) && sizeof(Has57<numeric_limits<double>>));
template <class C> struct Has58 : C {
  using C::den, C::num, C::type;
};
static_assert(sizeof(Has58<ratio<1, 2>>));
template <class C> struct Has59 : C {
  using C::count, C::duration, C::max, C::min, C::period, C::rep, C::zero;
};
static_assert(sizeof(Has59<chrono::seconds>));
template <class C> struct Has60 : C {
  using C::duration, C::from_time_t, C::is_steady, C::now, C::period, C::rep, C::time_point, C::to_time_t;
};
static_assert(sizeof(Has60<chrono::system_clock>));
template <class C> struct Has61 : C {
  using C::duration, C::is_steady, C::now, C::period, C::rep, C::time_point;
};
static_assert(sizeof(Has61<chrono::steady_clock>));
template <class C> struct Has62 : C {
  using C::clock, C::duration, C::max, C::min, C::period, C::rep, C::time_since_epoch;
};
static_assert(sizeof(Has62<chrono::system_clock::time_point>));
template <class C> struct Has63 : C {
  using C::max, C::min, C::zero;
};
static_assert(sizeof(Has63<chrono::duration_values<int>>));
template <class C> struct Has64 : C {
  using C::hash_code, C::name;
};
static_assert(sizeof(Has64<type_index>));
template <class C> struct Has65 : C {
  using C::size, C::value_type;
};
static_assert(sizeof(Has65<integer_sequence<int, 1>>));
template <class C> struct Has66 : C {
  using C::default_seed, C::discard, C::initialization_multiplier, C::mask_bits, C::max, C::mersenne_twister_engine,
      C::min, C::result_type, C::seed, C::shift_size, C::state_size, C::tempering_b, C::tempering_c, C::tempering_d,
      C::tempering_l, C::tempering_s, C::tempering_t, C::tempering_u, C::word_size, C::xor_mask;
};
static_assert(sizeof(Has66<mt19937>));
template <class C> struct Has67 : C {
  using C::default_seed, C::discard, C::increment, C::linear_congruential_engine, C::max, C::min, C::modulus,
      C::multiplier, C::result_type, C::seed;
};
static_assert(sizeof(Has67<minstd_rand>));
template <class C> struct Has68 : C {
  using C::default_seed, C::discard, C::long_lag, C::max, C::min, C::result_type, C::seed, C::short_lag,
      C::subtract_with_carry_engine, C::word_size;
};
static_assert(sizeof(Has68<ranlux24_base>));
template <class C> struct Has69 : C {
  using C::base, C::block_size, C::discard, C::discard_block_engine, C::max, C::min, C::result_type, C::seed,
      C::used_block;
};
static_assert(sizeof(Has69<ranlux24>));
template <class C> struct Has70 : C {
  using C::base, C::discard, C::max, C::min, C::result_type, C::seed, C::shuffle_order_engine, C::table_size;
};
static_assert(sizeof(Has70<knuth_b>));
template <class C> struct Has71 : C {
  using C::base, C::discard, C::max, C::min, C::result_type, C::seed;
};
static_assert(sizeof(Has71<independent_bits_engine<mt19937, 4, unsigned>>));
template <class C> struct Has72 : C {
  using C::generate, C::param, C::result_type, C::size;
};
static_assert(sizeof(Has72<seed_seq>));
template <class C> struct Has73 : C {
  using C::entropy, C::max, C::min, C::result_type;
};
static_assert(sizeof(Has73<random_device>));
template <class C> struct Has74 : C {
  using C::max, C::min, C::p, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has74<bernoulli_distribution>) && sizeof(Has74<geometric_distribution<>>));
template <class C> struct Has75 : C {
  using C::distribution_type, C::p;
};
static_assert(sizeof(Has75<bernoulli_distribution::param_type>) && sizeof(Has75<geometric_distribution<>::param_type>));
template <class C> struct Has76 : C {
  using C::max, C::min, C::p, C::param, C::param_type, C::reset, C::result_type, C::t;
};
static_assert(sizeof(Has76<binomial_distribution<>>));
template <class C> struct Has77 : C {
  using C::distribution_type, C::p, C::t;
};
static_assert(sizeof(Has77<binomial_distribution<>::param_type>));
template <class C> struct Has78 : C {
  using C::a, C::b, C::max, C::min, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has78<cauchy_distribution<>>) && sizeof(Has78<extreme_value_distribution<>>) &&
    sizeof(Has78<uniform_int_distribution<>>) && sizeof(Has78<uniform_real_distribution<>>) &&
    sizeof(Has78<weibull_distribution<>>));
template <class C> struct Has79 : C {
  using C::a, C::b, C::distribution_type;
};
static_assert(sizeof(Has79<cauchy_distribution<>::param_type>) &&
    sizeof(Has79<extreme_value_distribution<>::param_type>) && sizeof(Has79<uniform_int_distribution<>::param_type>) &&
    sizeof(Has79<uniform_real_distribution<>::param_type>) && sizeof(Has79<weibull_distribution<>::param_type>));
template <class C> struct Has80 : C {
  using C::max, C::min, C::n, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has80<chi_squared_distribution<>>) && sizeof(Has80<student_t_distribution<>>));
template <class C> struct Has81 : C {
  using C::distribution_type, C::n;
};
static_assert(sizeof(Has81<chi_squared_distribution<>::param_type>) &&
    sizeof(Has81<student_t_distribution<>::param_type>));
template <class C> struct Has82 : C {
  using C::max, C::min, C::param, C::param_type, C::probabilities, C::reset, C::result_type;
};
static_assert(sizeof(Has82<discrete_distribution<>>));
template <class C> struct Has83 : C {
  using C::distribution_type, C::probabilities;
};
static_assert(sizeof(Has83<discrete_distribution<>::param_type>));
template <class C> struct Has84 : C {
  using C::lambda, C::max, C::min, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has84<exponential_distribution<>>));
template <class C> struct Has85 : C {
  using C::distribution_type, C::lambda;
};
static_assert(sizeof(Has85<exponential_distribution<>::param_type>));
template <class C> struct Has86 : C {
  using C::m, C::max, C::min, C::n, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has86<fisher_f_distribution<>>));
template <class C> struct Has87 : C {
  using C::distribution_type, C::m, C::n;
};
static_assert(sizeof(Has87<fisher_f_distribution<>::param_type>));
template <class C> struct Has88 : C {
  using C::alpha, C::beta, C::max, C::min, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has88<gamma_distribution<>>));
template <class C> struct Has89 : C {
  using C::alpha, C::beta, C::distribution_type;
};
static_assert(sizeof(Has89<gamma_distribution<>::param_type>));
template <class C> struct Has90 : C {
  using C::m, C::max, C::min, C::param, C::param_type, C::reset, C::result_type, C::s;
};
static_assert(sizeof(Has90<lognormal_distribution<>>));
template <class C> struct Has91 : C {
  using C::distribution_type, C::m, C::s;
};
static_assert(sizeof(Has91<lognormal_distribution<>::param_type>));
template <class C> struct Has92 : C {
  using C::k, C::max, C::min, C::p, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has92<negative_binomial_distribution<>>));
template <class C> struct Has93 : C {
  using C::distribution_type, C::k, C::p;
};
static_assert(sizeof(Has93<negative_binomial_distribution<>::param_type>));
template <class C> struct Has94 : C {
  using C::max, C::mean, C::min, C::param, C::param_type, C::reset, C::result_type, C::stddev;
};
static_assert(sizeof(Has94<normal_distribution<>>));
template <class C> struct Has95 : C {
  using C::distribution_type, C::mean, C::stddev;
};
static_assert(sizeof(Has95<normal_distribution<>::param_type>));
template <class C> struct Has96 : C {
  using C::densities, C::intervals, C::max, C::min, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has96<piecewise_constant_distribution<>>) && sizeof(Has96<piecewise_linear_distribution<>>));
template <class C> struct Has97 : C {
  using C::densities, C::distribution_type, C::intervals;
};
static_assert(sizeof(Has97<piecewise_constant_distribution<>::param_type>) &&
    sizeof(Has97<piecewise_linear_distribution<>::param_type>));
template <class C> struct Has98 : C {
  using C::max, C::mean, C::min, C::param, C::param_type, C::reset, C::result_type;
};
static_assert(sizeof(Has98<poisson_distribution<>>));
template <class C> struct Has99 : C {
  using C::distribution_type, C::mean;
};
static_assert(sizeof(Has99<poisson_distribution<>::param_type>));

int main() { puts("all are declared"); }
