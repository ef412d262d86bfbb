// The function adaptors that C++17 deprecated or dropped, and that libstdc++ keeps. They also take function objects that
// don't name their arguments' types.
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
template <class R, class A, class B> struct __operands<R (*)(A, B)> : binary_function<A, B, R> {};

template <class F> class binder1st {
 protected:
  F op;
  decay_t<typename __operands<F>::first_argument_type> value;

 public:
  typedef typename __operands<F>::second_argument_type argument_type;
  binder1st(const F& f, const decltype(value)& bound) : op(f), value(bound) {}
  template <class B> decltype(auto) operator()(B&& b) const { return op(value, b); }
};
template <class F> class binder2nd {
 protected:
  F op;
  decay_t<typename __operands<F>::second_argument_type> value;

 public:
  typedef typename __operands<F>::first_argument_type argument_type;
  binder2nd(const F& f, const decltype(value)& bound) : op(f), value(bound) {}
  template <class A> decltype(auto) operator()(A&& a) const { return op(a, value); }
};
template <class F, class T> binder1st<F> bind1st(F f, const T& value) {
  return {f, decay_t<typename __operands<F>::first_argument_type>(value)};
}
template <class F, class T> binder2nd<F> bind2nd(F f, const T& value) {
  return {f, decay_t<typename __operands<F>::second_argument_type>(value)};
}

template <class F, class = void> struct __negated_types {};
template <class F>
struct __negated_types<F, void_t<typename F::argument_type>> : unary_function<typename F::argument_type, bool> {};
template <class F>
struct __negated_types<F, void_t<typename F::second_argument_type>>
    : binary_function<typename F::first_argument_type, typename F::second_argument_type, bool> {};
template <class F> class unary_negate : public __negated_types<F> {
  F test;

 public:
  constexpr explicit unary_negate(const F& f) : test(f) {}
  template <class A> constexpr bool operator()(A&& a) const { return !test(a); }
};
template <class F> class binary_negate : public __negated_types<F> {
  F test;

 public:
  constexpr explicit binary_negate(const F& f) : test(f) {}
  template <class A, class B> constexpr bool operator()(A&& a, B&& b) const { return !test(a, b); }
};
template <class F> constexpr unary_negate<F> not1(F f) { return unary_negate<F>(f); }
template <class F> constexpr binary_negate<F> not2(F f) { return binary_negate<F>(f); }

template <class R, class... Args> struct __function_types;
template <class R, class A> struct __function_types<R, A> : unary_function<A, R> {};
template <class R, class A, class B> struct __function_types<R, A, B> : binary_function<A, B, R> {};
template <class Target, class R, class... Args> struct __adapted : __function_types<R, Args...> {
  Target __target;

  explicit __adapted(Target target) : __target(target) {}
  R operator()(Args... args) const { return std::__invoke(__target, args...); }
};

template <class A, class R> using pointer_to_unary_function = __adapted<R (*)(A), R, A>;
template <class A, class B, class R> using pointer_to_binary_function = __adapted<R (*)(A, B), R, A, B>;
template <class R, class... Args> __adapted<R (*)(Args...), R, Args...> ptr_fun(R (*f)(Args...)) {
  return __adapted<R (*)(Args...), R, Args...>(f);
}

template <class R, class T> using mem_fun_t = __adapted<R (T::*)(), R, T*>;
template <class R, class T, class A> using mem_fun1_t = __adapted<R (T::*)(A), R, T*, A>;
template <class R, class T, class... A> auto mem_fun(R (T::*method)(A...)) {
  return __adapted<decltype(method), R, T*, A...>(method);
}
template <class R, class T> using mem_fun_ref_t = __adapted<R (T::*)(), R, T&>;
template <class R, class T, class A> using mem_fun1_ref_t = __adapted<R (T::*)(A), R, T&, A>;
template <class R, class T, class... A> auto mem_fun_ref(R (T::*method)(A...)) {
  return __adapted<decltype(method), R, T&, A...>(method);
}
template <class R, class T> using const_mem_fun_t = __adapted<R (T::*)() const, R, const T*>;
template <class R, class T, class A> using const_mem_fun1_t = __adapted<R (T::*)(A) const, R, const T*, A>;
template <class R, class T, class... A> auto mem_fun(R (T::*method)(A...) const) {
  return __adapted<decltype(method), R, const T*, A...>(method);
}
template <class R, class T> using const_mem_fun_ref_t = __adapted<R (T::*)() const, R, const T&>;
template <class R, class T, class A> using const_mem_fun1_ref_t = __adapted<R (T::*)(A) const, R, const T&, A>;
template <class R, class T, class... A> auto mem_fun_ref(R (T::*method)(A...) const) {
  return __adapted<decltype(method), R, const T&, A...>(method);
}

}  // namespace std
