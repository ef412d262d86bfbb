// A base that deletes the copies and moves that a wrapper's contents don't allow.
#pragma once
#include <type_traits>

namespace std {

// A move is deleted only along with its copy, which serves in its place otherwise.
template <bool Copies, bool Moves> struct __construction {};
template <> struct __construction<false, true> {
  __construction() = default;
  __construction(__construction&&) = default;
  __construction& operator=(const __construction&) = default;
};
template <> struct __construction<false, false> {
  __construction() = default;
  __construction(const __construction&) = delete;
  __construction& operator=(const __construction&) = default;
};

template <bool Copies, bool Moves> struct __assignment {};
template <> struct __assignment<false, true> {
  __assignment() = default;
  __assignment(const __assignment&) = default;
  __assignment& operator=(__assignment&&) = default;
};
template <> struct __assignment<false, false> {
  __assignment() = default;
  __assignment(const __assignment&) = default;
  __assignment& operator=(const __assignment&) = delete;
};

template <class... Types>
struct __special_members
    : __construction<(is_copy_constructible_v<Types> && ...), (is_move_constructible_v<Types> && ...)>,
      __assignment<((is_copy_constructible_v<Types> && is_copy_assignable_v<Types>) && ...),
                   ((is_move_constructible_v<Types> && is_move_assignable_v<Types>) && ...)> {};

// Plain data has what it allows already, and must stay plain.
struct __plain_members {};
template <class... Types>
using __members_like = conditional_t<(__is_trivially_copyable(Types) && ...), __plain_members, __special_members<Types...>>;

}  // namespace std
