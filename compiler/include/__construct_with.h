// The arguments with which an allocator that passes itself on makes an object. Both members of a pair are given it.
#pragma once
#include <__uses_allocator.h>
#include <tuple>

namespace std {

template <class T> struct __arguments_for {
  template <class Allocator, class... Args> static auto with(const Allocator& allocator, Args&&... args) {
    if constexpr (!uses_allocator_v<remove_cv_t<T>, Allocator>) return tuple<Args&&...>(static_cast<Args&&>(args)...);
    else if constexpr (__is_constructible(T, allocator_arg_t, const Allocator&, Args...))
      return tuple<allocator_arg_t, const Allocator&, Args&&...>(allocator_arg, allocator, static_cast<Args&&>(args)...);
    else return tuple<Args&&..., const Allocator&>(static_cast<Args&&>(args)..., allocator);
  }
};

template <class First, class Second> struct __arguments_for<pair<First, Second>> {
  template <class Allocator, class A, class B>
  static auto with(const Allocator& allocator, piecewise_construct_t, A&& a, B&& b) {
    return std::make_tuple(piecewise_construct, unpacked<First>(allocator, std::move(a)),
                           unpacked<Second>(allocator, std::move(b)));
  }
  template <class Allocator> static auto with(const Allocator& allocator) {
    return with(allocator, piecewise_construct, tuple<>(), tuple<>());
  }
  template <class Allocator, class A, class B> static auto with(const Allocator& allocator, A&& a, B&& b) {
    return with(allocator, piecewise_construct, std::forward_as_tuple(static_cast<A&&>(a)),
                std::forward_as_tuple(static_cast<B&&>(b)));
  }
  template <class Allocator, class Pair> static auto with(const Allocator& allocator, Pair&& other) {
    return with(allocator, std::get<0>(static_cast<Pair&&>(other)), std::get<1>(static_cast<Pair&&>(other)));
  }

  template <class T, class Allocator, class Tuple> static auto unpacked(const Allocator& allocator, Tuple&& arguments) {
    auto withAllocator = [&](auto&&... args) {
      return __arguments_for<T>::with(allocator, static_cast<decltype(args)>(args)...);
    };
    return std::apply(withAllocator, static_cast<Tuple&&>(arguments));
  }
};

}  // namespace std
