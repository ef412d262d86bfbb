// One attempt of a `send` or `receive` statement, which is made only in the port's phase.
#pragma once
#include <sitar_inport.h>
#include <sitar_outport.h>
#include <sitar_token_utils.h>
#include <type_traits>

namespace sitar {

template <class Port>
struct __port_kind {
  static constexpr bool canSend = false, canReceive = false;
};
template <unsigned Width>
struct __port_kind<outport<Width>> {
  static constexpr bool canSend = true, canReceive = false;
};
template <unsigned Width>
struct __port_kind<inport<Width>> {
  static constexpr bool canSend = false, canReceive = true;
};

template <class Port>
auto& __port_to_send(Port&& port) {
  static_assert(__port_kind<std::remove_reference_t<Port>>::canSend,
                "'send' needs an outport that isn't mapped; for a pointer to one, write $*pointer$");
  return port;
}

template <class Port>
auto& __port_to_receive(Port&& port) {
  static_assert(__port_kind<std::remove_reference_t<Port>>::canReceive,
                "'receive' needs an inport that isn't mapped; for a pointer to one, write $*pointer$");
  return port;
}

// Whether a transfer must wait. A full outport is pushed to anyway, so that the statistics count the stall.
template <unsigned Width>
bool __is_blocked(outport<Width>& port) {
  return port.full() && !port.push(token<Width>());
}

template <unsigned Width>
bool __is_blocked(inport<Width>& port) {
  return port.empty();
}

template <class Value>
constexpr bool __is_token = std::is_base_of<base_token, Value>::value;

// Its bytes make a copy of it. That holds for a statistic too, although that has an assignment of its own.
template <class Value, class Element = std::remove_all_extents_t<Value>>
constexpr bool __is_payload = __is_trivially_constructible(Element, const Element&);

// Checks a transfer's operands. Returns true if they are one token, and false if they are the contents of a payload.
template <unsigned Width, class... Values>
constexpr bool __is_whole_token() {
  constexpr bool hasToken = (false || ... || __is_token<Values>);
  if constexpr (hasToken) {
    static_assert(sizeof...(Values) == 1, "a token is sent or received alone, without other values");
    static_assert((std::is_base_of<token<Width>, Values>::value && ...), "this token and its port must have the same width");
  } else {
    static_assert((true && ... && __is_payload<Values>),
                  "a payload holds numbers, and arrays and plain structs of them, but no string or container");
    static_assert((0 + ... + sizeof(Values)) == Width,
                  "the sizes of these values must add up to the port's width; declare it with 'width sizeof(Type)'");
  }
  return hasToken;
}

template <unsigned Width, class... Values>
bool __send(outport<Width>& port, const Values&... values) {
  if constexpr (__is_whole_token<Width, Values...>()) {
    return port.push(values...);
  } else {
    token<Width> item;
    if constexpr (Width > 0) pack(item, values...);
    return port.push(item);
  }
}

template <unsigned Width, class... Values>
bool __receive(inport<Width>& port, Values&&... values) {
  static_assert((true && ... && (std::is_lvalue_reference<Values>::value &&
                                 !std::is_const<std::remove_reference_t<Values>>::value)),
                "'receive' needs a token or a variable to fill, and one that isn't const");
  if constexpr (sizeof...(Values) == 0) {
    token<Width> dropped;
    return port.pull(dropped);
  } else if constexpr (__is_whole_token<Width, std::remove_reference_t<Values>...>()) {
    return port.pull(values...);
  } else {
    token<Width> item;
    if (!port.pull(item)) return false;
    unpack(item, values...);
    return true;
  }
}

// Clamps a timeout, so that it isn't negative and the time of its end can't overflow.
template <class Count>
unsigned long __timeout_cycles(const Count& count) {
  static_assert(!std::is_floating_point<Count>::value, "a timeout is a whole number of cycles; round it first");
  constexpr unsigned long LONGEST = 1UL << 60;
  if (!(count > 0)) return 0;
  return static_cast<unsigned long>(count) < LONGEST ? static_cast<unsigned long>(count) : LONGEST;
}

}  // namespace sitar
