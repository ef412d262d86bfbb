#pragma once
#include <array>
#include <charconv>
#include <functional>
#include <numeric>
#include <optional>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

namespace vm::isa {
using namespace std::literals;

template <class... Fs> struct overloaded : Fs... { using Fs::operator()...; };
template <class... Fs> overloaded(Fs...) -> overloaded<Fs...>;

template <class T, class Tag> struct Strong {
  T value{};
  friend constexpr bool operator==(Strong a, Strong b) noexcept { return a.value == b.value; }
};
using Address = Strong<std::uint16_t, struct AddressTag>;

template <class Self> struct Named {
  static constexpr std::string_view name() { return Self::mnemonic; }
};
struct Push : Named<Push> { static constexpr auto mnemonic = "push"sv; int operand; };
struct Jnz : Named<Jnz> { static constexpr auto mnemonic = "jnz"sv; int operand; };
struct Pick : Named<Pick> { static constexpr auto mnemonic = "pick"sv; int operand; };
struct Swap : Named<Swap> { static constexpr auto mnemonic = "swap"sv; };
template <class Op, char Sign> struct Binary : Named<Binary<Op, Sign>> {
  static constexpr char text[]{Sign, 0};
  static constexpr std::string_view mnemonic{text};
};
using Instruction = std::variant<Push, Jnz, Pick, Swap, Binary<std::plus<>, '+'>, Binary<std::multiplies<>, '*'>>;
static_assert(std::is_trivially_copyable_v<Instruction> && sizeof(Instruction) == 8);

template <class, class = void> inline constexpr bool has_operand = false;
template <class T> inline constexpr bool has_operand<T, std::void_t<decltype(T::operand)>> = true;

template <std::size_t... I> constexpr auto latencies(std::index_sequence<I...>) {
  return std::array{(1 + int(std::variant_alternative_t<I, Instruction>::name().front() == '*') * 2)...};
}
inline constexpr auto latency = latencies(std::make_index_sequence<std::variant_size_v<Instruction>>{});
inline constexpr std::array<Instruction, 2> prologue{Push{{}, 1}, Push{{}, 5}};
static_assert(std::get<Push>(prologue[1]).operand == 5);

template <std::size_t I = 0> std::optional<Instruction> decode(std::string_view word) {
  if constexpr (I == std::variant_size_v<Instruction>) {
    return std::nullopt;
  } else {
    using T = std::variant_alternative_t<I, Instruction>;
    if (auto colon = word.find(':'); word.substr(0, colon) == T::name()) {
      T made{};
      if constexpr (has_operand<T>)
        if (auto [end, error] = std::from_chars(word.data() + colon + 1, word.data() + word.size(), made.operand);
            error != std::errc{})
          return {};
      return made;
    }
    return decode<I + 1>(word);
  }
}

inline auto assemble(std::string_view text) {
  std::vector<Instruction> code(std::begin(prologue), std::end(prologue));
  while (!text.empty()) {
    auto length = std::min(text.find(' '), text.size());
    if (auto one = decode(text.substr(0, length))) code.push_back(*std::move(one));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return code;
}

template <class... Args> class Signal {
  std::vector<std::function<void(Args...)>> slots;

 public:
  template <class F, std::enable_if_t<std::is_invocable_v<F, Args...>, bool> = true> auto& operator+=(F&& f) {
    return slots.emplace_back(std::forward<F>(f)), *this;
  }
  void operator()(Args... args) const { for (auto&& slot : slots) std::invoke(slot, args...); }
};

template <class... Ts> std::ostream& operator<<(std::ostream& out, const std::tuple<Ts...>& all) {
  std::apply([&out, n = 0](const auto&... each) mutable { ((out << (n++ ? ", " : "(") << each), ...); }, all);
  return out << ')';
}
}  // namespace vm::isa
