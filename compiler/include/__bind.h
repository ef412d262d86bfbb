// bind and its placeholders, for <functional>.
#pragma once
#include <__reference_wrapper.h>
#include <tuple>

namespace std {

template <int N> struct _Placeholder {};
namespace placeholders {
#define __FIVE(a, b, c, d, e)                                                     \
  inline constexpr _Placeholder<a> _##a{}; inline constexpr _Placeholder<b> _##b{}; \
  inline constexpr _Placeholder<c> _##c{}; inline constexpr _Placeholder<d> _##d{}; \
  inline constexpr _Placeholder<e> _##e{};
__FIVE(1, 2, 3, 4, 5)
__FIVE(6, 7, 8, 9, 10)
__FIVE(11, 12, 13, 14, 15)
__FIVE(16, 17, 18, 19, 20)
__FIVE(21, 22, 23, 24, 25)
__FIVE(26, 27, 28, 29, 30)
#undef __FIVE
}  // namespace placeholders

template <class T> struct is_placeholder : integral_constant<int, 0> {};
template <int N> struct is_placeholder<_Placeholder<N>> : integral_constant<int, N> {};
template <int N> struct is_placeholder<const _Placeholder<N>> : integral_constant<int, N> {};
template <class T> inline constexpr int is_placeholder_v = is_placeholder<T>::value;

template <class R, class F, class... Bound> struct __binder;
template <class T> struct is_bind_expression : false_type {};
template <class R, class F, class... Bound> struct is_bind_expression<__binder<R, F, Bound...>> : true_type {};
template <class R, class F, class... Bound> struct is_bind_expression<const __binder<R, F, Bound...>> : true_type {};
template <class T> inline constexpr bool is_bind_expression_v = is_bind_expression<T>::value;

// What a bound argument stands for in a call with `args`.
template <class T, class... Args, enable_if_t<!is_placeholder_v<T> && !is_bind_expression_v<T>, int> = 0>
typename __unwrapped<T>::type& __resolve(T& value, Args&&...) {
  return value;
}
template <class T, class... Args, int N = is_placeholder_v<T>, enable_if_t<(N > 0 && N <= sizeof...(Args)), int> = 0>
typename __type_at<N - 1, Args...>::type&& __resolve(T&, Args&&... args) {
  return std::get<N - 1>(tuple<Args&&...>(static_cast<Args&&>(args)...));
}
template <class T, class... Args, enable_if_t<is_bind_expression_v<T>, int> = 0>
auto __resolve(T& inner, Args&&... args) -> decltype(inner(static_cast<Args&&>(args)...)) {
  return inner(static_cast<Args&&>(args)...);
}
template <class T, class... Args> using __resolved = decltype(std::__resolve(declval<T&>(), declval<Args>()...));

struct __deduced_result {};

template <class R, class F, class... Bound> struct __binder {
  mutable F target;
  mutable tuple<Bound...> bound;

  template <size_t... I, class... Args> decltype(auto) call(index_sequence<I...>, Args&&... args) const {
    return std::__invoke(target, std::__resolve(std::get<I>(bound), static_cast<Args&&>(args)...)...);
  }
  template <class... Args, class Deduced = invoke_result_t<F&, __resolved<Bound, Args...>...>,
            class Result = conditional_t<__is_same(R, __deduced_result), Deduced, R>>
  Result operator()(Args&&... args) const {
    if constexpr (is_void_v<Result>) call(index_sequence_for<Bound...>(), static_cast<Args&&>(args)...);
    else return call(index_sequence_for<Bound...>(), static_cast<Args&&>(args)...);
  }
};

template <class R = __deduced_result, class F, class... Args>
__binder<R, decay_t<F>, decay_t<Args>...> bind(F&& f, Args&&... args) {
  return {static_cast<F&&>(f), tuple<decay_t<Args>...>(static_cast<Args&&>(args)...)};
}

}  // namespace std
