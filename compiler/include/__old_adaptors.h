// The function adaptors that C++17 dropped, and that libstdc++ keeps.
#pragma once
#include <__invoke.h>

namespace std {

template <class Argument, class Result> struct unary_function {
  typedef Argument argument_type;
  typedef Result result_type;
};
template <class First, class Second, class Result> struct binary_function {
  typedef First first_argument_type;
  typedef Second second_argument_type;
  typedef Result result_type;
};

// The types that a binary function takes, which the bound value is converted to.
template <class F> struct __operands : F {};
template <template <class> class Operator, class T> struct __operands<Operator<T>> : binary_function<T, T, void> {};
template <class R, class A, class B> struct __operands<R (*)(A, B)> : binary_function<A, B, R> {};

template <class F, class T> auto bind1st(F f, const T& value) {
  return [f, a = decay_t<typename __operands<F>::first_argument_type>(value)](auto&& b) { return f(a, b); };
}
template <class F, class T> auto bind2nd(F f, const T& value) {
  return [f, b = decay_t<typename __operands<F>::second_argument_type>(value)](auto&& a) { return f(a, b); };
}
template <class F> auto not1(F f) {
  return [f](auto&& a) { return !f(a); };
}
template <class F> auto not2(F f) {
  return [f](auto&& a, auto&& b) { return !f(a, b); };
}
template <class A, class R> auto ptr_fun(R (*f)(A)) { return f; }
template <class A, class B, class R> auto ptr_fun(R (*f)(A, B)) { return f; }
template <class Method> auto mem_fun(Method method) {
  return [method](auto&& object, auto&&... args) -> decltype(auto) { return std::__invoke(method, object, args...); };
}
template <class Method> auto mem_fun_ref(Method method) { return std::mem_fun(method); }

}  // namespace std
