// The standard's INVOKE, and the traits of <type_traits> that ask about it.
#pragma once
#include <type_traits>

namespace std {

template <class T> class reference_wrapper;
template <class T> inline constexpr bool __wraps_reference = false;
template <class T> inline constexpr bool __wraps_reference<reference_wrapper<T>> = true;

// The object that a pointer to a member of Class is applied to.
template <class Class, class T> inline constexpr bool __is_receiver = __is_same(Class, T) || __is_base_of(Class, T);
template <class Class, class T, enable_if_t<__is_receiver<Class, __bare<T>>, int> = 0>
constexpr T&& __receiver(T&& object) noexcept {
  return static_cast<T&&>(object);
}
template <class Class, class T> constexpr T& __receiver(reference_wrapper<T> wrapper) noexcept { return wrapper.get(); }
template <class Class, class T, enable_if_t<!__is_receiver<Class, __bare<T>> && !__wraps_reference<__bare<T>>, int> = 0>
constexpr auto __receiver(T&& pointer) noexcept(noexcept(*declval<T>())) -> decltype(*declval<T>()) {
  return *static_cast<T&&>(pointer);
}

#define __GIVES(...) \
  noexcept(noexcept(__VA_ARGS__))->decltype(__VA_ARGS__) { return __VA_ARGS__; }

template <class F, class... Args>
constexpr auto __invoke(F&& f, Args&&... args) __GIVES(static_cast<F&&>(f)(static_cast<Args&&>(args)...));
template <class Member, class Class, class T, class... Args, enable_if_t<is_function_v<Member>, int> = 0>
constexpr auto __invoke(Member Class::* method, T&& object, Args&&... args)
    __GIVES((std::__receiver<Class>(static_cast<T&&>(object)).*method)(static_cast<Args&&>(args)...));
template <class Member, class Class, class T, enable_if_t<!is_function_v<Member>, int> = 0>
constexpr auto __invoke(Member Class::* field, T&& object)
    __GIVES((std::__receiver<Class>(static_cast<T&&>(object)).*field));

template <class F, class... Args> using invoke_result_t = decltype(std::__invoke(declval<F>(), declval<Args>()...));
template <class Void, class F, class... Args> struct __call {
  static constexpr bool __valid = false;
  template <class R> static constexpr bool __gives = false;
  template <class R> static constexpr bool __gives_quietly = false;
};
template <class From, class To, bool = __converts<From, To>> inline constexpr bool __converts_quietly = false;
template <class From, class To>
inline constexpr bool __converts_quietly<From, To, true> = noexcept(std::__accept<To>(declval<From>()));
template <class F, class... Args> struct __call<void_t<invoke_result_t<F, Args...>>, F, Args...> {
  typedef invoke_result_t<F, Args...> type;
  static constexpr bool __valid = true;
  template <class R> static constexpr bool __gives = is_void_v<R> || __is_same(type, R) || __converts<type, R>;
  template <class R>
  static constexpr bool __gives_quietly = noexcept(std::__invoke(declval<F>(), declval<Args>()...)) &&
                                          (is_void_v<R> || __is_same(type, R) || __converts_quietly<type, R>);
};
template <class F, class... Args> struct invoke_result : __call<void, F, Args...> {};
template <class Signature> struct result_of {};
template <class F, class... Args> struct result_of<F(Args...)> : __call<void, F, Args...> {};
template <class Signature> using result_of_t = typename result_of<Signature>::type;

template <class F, class... Args> inline constexpr bool is_invocable_v = __call<void, F, Args...>::__valid;
template <class R, class F, class... Args>
inline constexpr bool is_invocable_r_v = __call<void, F, Args...>::template __gives<R>;
template <class R, class F, class... Args>
inline constexpr bool is_nothrow_invocable_r_v = __call<void, F, Args...>::template __gives_quietly<R>;
template <class F, class... Args>
inline constexpr bool is_nothrow_invocable_v = is_nothrow_invocable_r_v<void, F, Args...>;

template <class F, class... Args> struct is_invocable : bool_constant<is_invocable_v<F, Args...>> {};
template <class R, class F, class... Args> struct is_invocable_r : bool_constant<is_invocable_r_v<R, F, Args...>> {};
template <class F, class... Args> struct is_nothrow_invocable : bool_constant<is_nothrow_invocable_v<F, Args...>> {};
template <class R, class F, class... Args>
struct is_nothrow_invocable_r : bool_constant<is_nothrow_invocable_r_v<R, F, Args...>> {};

}  // namespace std
