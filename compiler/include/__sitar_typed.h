// Ports and nets that are declared with `type`. Each is the plain one of that type's size, so its tokens are ordinary
// tokens. Only a model that has one includes this header. Its builtins are in cpp/check/calls/payload-builtins.ts.
#pragma once
#include <__sitar_mapping.h>
#include <__sitar_transfer.h>
#include <utility>

namespace sitar {

template <class Payload> class [[sitar::effect("typed")]] typed_inport : public inport<sizeof(Payload)> {};
template <class Payload> class [[sitar::effect("typed")]] typed_outport : public outport<sizeof(Payload)> {};
template <class Payload> class [[sitar::effect("typed")]] typed_net : public net<sizeof(Payload)> {};
template <class Payload> class [[sitar::effect("typed")]] __mapped_typed_inport : public __mapped_inport<sizeof(Payload)> {};
template <class Payload> class [[sitar::effect("typed")]] __mapped_typed_outport : public __mapped_outport<sizeof(Payload)> {};

// What a port or net carries, or what is sent. An end that is declared with `width` has no types.
template <unsigned Width, class... Types>
struct __carried {};

template <class Payload>
using __carried_as = __carried<sizeof(Payload), Payload>;

template <class Untyped> __carried<sizeof(__width_tag(std::declval<Untyped&>())) - 1> __carried_by(const Untyped&);
template <class Payload> __carried_as<Payload> __carried_by(const typed_inport<Payload>&);
template <class Payload> __carried_as<Payload> __carried_by(const typed_outport<Payload>&);
template <class Payload> __carried_as<Payload> __carried_by(const typed_net<Payload>&);
template <class Payload> __carried_as<Payload> __carried_by(const __mapped_typed_inport<Payload>&);
template <class Payload> __carried_as<Payload> __carried_by(const __mapped_typed_outport<Payload>&);

template <class First, class Second>
struct __may_join : std::is_same<First, Second> {};
template <unsigned Width, class Payload>
struct __may_join<__carried<Width>, __carried<Width, Payload>> : std::true_type {};
template <unsigned Width, class Payload>
struct __may_join<__carried<Width, Payload>, __carried<Width>> : std::true_type {};

// The type in a declaration, once it is checked.
template <class Declared>
struct __payload {
  static_assert(std::is_object<Declared>::value && __is_payload<Declared>,
                __builtin_sitar_carried("a port or net can't have {}: a payload holds numbers, and arrays and plain structs "
                                        "of them, but no string or container",
                                        __carried<0, Declared>()));
  typedef std::remove_cv_t<Declared> type;
};

template <class Payload>
struct __port_kind<typed_inport<Payload>> : __port_kind<inport<sizeof(Payload)>> {};
template <class Payload>
struct __port_kind<typed_outport<Payload>> : __port_kind<outport<sizeof(Payload)>> {};

// A transfer takes one value of the port's type, or a whole token.
template <class Payload, class... Values>
constexpr bool __suits = (false || ... || __is_token<Values>) ||
                         (sizeof...(Values) == 1 && (true && ... && std::is_same<std::remove_cv_t<Values>, Payload>::value));

template <class Payload, class... Values>
bool __send(typed_outport<Payload>& port, const Values&... values) {
  static_assert(__suits<Payload, Values...>,
                __builtin_sitar_carried("this port has {}, but what is sent has {}", __carried_as<Payload>(),
                                        __carried<(0 + ... + sizeof(Values)), Values...>()));
  return __send(static_cast<outport<sizeof(Payload)>&>(port), values...);
}

template <class Payload, class... Values>
bool __receive(typed_inport<Payload>& port, Values&&... values) {
  static_assert(sizeof...(Values) == 0 || __suits<Payload, std::remove_reference_t<Values>...>,
                __builtin_sitar_carried("this port has {}, but what receives from it has {}", __carried_as<Payload>(),
                                        __carried<(0 + ... + sizeof(Values)), std::remove_reference_t<Values>...>()));
  return __receive(static_cast<inport<sizeof(Payload)>&>(port), static_cast<Values&&>(values)...);
}

template <class Value, size_t Index>
void __clear_gap(uint8_t* bytes) {
  constexpr unsigned long gap = __builtin_sitar_gap(static_cast<Value*>(nullptr), Index);
  constexpr unsigned offset = gap >> 32, count = gap >> 8 & 0xffffff, keptBits = gap & 0xff;
  if constexpr (keptBits != 0) bytes[offset] &= keptBits;
  else __builtin_memset(bytes + offset, 0, count);
}

template <class Value, size_t... Indices>
void __clear_padding(uint8_t* bytes, std::index_sequence<Indices...>) {
  (__clear_gap<Value, Indices>(bytes), ...);
}

// A struct's padding holds whatever was in that memory before, so a token gets zeros in its place.
template <unsigned Width, class Value,
          size_t Gaps = __builtin_sitar_gap_count(static_cast<Value*>(nullptr)),
          std::enable_if_t<(Gaps > 0 && sizeof(Value) == Width && __is_payload<Value>), int> = 0>
[[sitar::effect("pack")]] void pack(token<Width>& target, const Value& value) {
  __builtin_memcpy(target.data(), __builtin_addressof(value), Width);
  __clear_padding<Value>(target.data(), std::make_index_sequence<Gaps>());
}

}  // namespace sitar
