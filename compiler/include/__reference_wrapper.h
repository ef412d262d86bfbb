#pragma once
#include <type_traits>

namespace std {

template <class T> class reference_wrapper {
  T* target;

 public:
  typedef T type;

  reference_wrapper(T& value) noexcept : target(__builtin_addressof(value)) {}
  operator T&() const noexcept { return *target; }
  T& get() const noexcept { return *target; }
  template <class... Args> invoke_result_t<T&, Args...> operator()(Args&&... args) const {
    return std::__invoke(*target, static_cast<Args&&>(args)...);
  }
};
template <class T> reference_wrapper<T> ref(T& value) noexcept { return reference_wrapper<T>(value); }
template <class T> reference_wrapper<T> ref(reference_wrapper<T> wrapper) noexcept { return wrapper; }
template <class T> reference_wrapper<const T> cref(const T& value) noexcept {
  return reference_wrapper<const T>(value);
}
template <class T> reference_wrapper<const T> cref(reference_wrapper<T> wrapper) noexcept {
  return reference_wrapper<const T>(wrapper.get());
}

}  // namespace std
