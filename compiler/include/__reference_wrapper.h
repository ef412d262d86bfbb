// reference_wrapper, for <functional>.
#pragma once
#include <__invoke.h>

namespace std {

template <class T> class reference_wrapper {
  T* target;

  static T& bind(T& value) noexcept { return value; }
  static void bind(T&&) = delete;

 public:
  typedef T type;

  template <class U, class = enable_if_t<!__is_same(__bare<U>, reference_wrapper)>,
            class = decltype(bind(declval<U>()))>
  reference_wrapper(U&& value) noexcept(noexcept(bind(declval<U>())))
      : target(__builtin_addressof(bind(static_cast<U&&>(value)))) {}
  operator T&() const noexcept { return *target; }
  T& get() const noexcept { return *target; }
  template <class... Args> invoke_result_t<T&, Args...> operator()(Args&&... args) const
      noexcept(is_nothrow_invocable_v<T&, Args...>) {
    return std::__invoke(*target, static_cast<Args&&>(args)...);
  }
};
template <class T> reference_wrapper(T&) -> reference_wrapper<T>;

template <class T> reference_wrapper<T> ref(T& value) noexcept { return reference_wrapper<T>(value); }
template <class T> reference_wrapper<T> ref(reference_wrapper<T> wrapper) noexcept { return wrapper; }
template <class T> reference_wrapper<const T> cref(const T& value) noexcept {
  return reference_wrapper<const T>(value);
}
template <class T> reference_wrapper<const T> cref(reference_wrapper<T> wrapper) noexcept {
  return reference_wrapper<const T>(wrapper.get());
}

}  // namespace std
