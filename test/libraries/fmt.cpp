// fmt, as headers alone: specifications, arguments, buffers, formatters of our own, ranges, streams, printf, times, errors.
#define FMT_HEADER_ONLY
#include <fmt/args.h>
#include <fmt/chrono.h>
#include <fmt/color.h>
#include <fmt/compile.h>
#include <fmt/core.h>
#include <fmt/format.h>
#include <fmt/ostream.h>
#include <fmt/printf.h>
#include <fmt/ranges.h>

#include <array>
#include <climits>
#include <iostream>
#include <limits>
#include <map>
#include <set>
#include <sstream>
#include <vector>

using namespace fmt::literals;
using namespace std::chrono_literals;

struct Flit {
  int source, target;
};
template <> struct fmt::formatter<Flit> {
  bool isShort = false;
  constexpr auto parse(format_parse_context& context) {
    auto next = context.begin();
    if (next != context.end() && *next == 's') isShort = true, ++next;
    return next;
  }
  template <class Context> auto format(const Flit& flit, Context& context) const {
    if (isShort) return fmt::format_to(context.out(), "{}>{}", flit.source, flit.target);
    return fmt::format_to(context.out(), "from {} to {}", flit.source, flit.target);
  }
};

enum class State { Idle, Busy };
template <> struct fmt::formatter<State> : formatter<string_view> {
  template <class Context> auto format(State state, Context& context) const {
    return formatter<string_view>::format(state == State::Idle ? "idle" : "busy", context);
  }
};

struct Address {
  unsigned value;
};
std::ostream& operator<<(std::ostream& out, Address address) { return out << '@' << std::hex << address.value; }
template <> struct fmt::formatter<Address> : ostream_formatter {};

void numbers() {
  fmt::print("{} {:+} {:#x} {:#010b} {:o} {:>6} {:*^7} {:c}\n", 42, 7, 255u, 5, 8, -3, 12L, 65);
  fmt::print("{} {} {} {:d} {}\n", LLONG_MIN, ULLONG_MAX, true, true, static_cast<__int128>(1) << 100);
  fmt::print("{} {} {} {} {} {}\n", 0.1, 1e21, 1.5f, 5e-324, 1.7976931348623157e308, -0.0);
  fmt::print("{:.3f} {:10.2e} {:g} {:#.0f} {:a} {:+08.2f} {:.30f}\n", 3.14159, 12345.678, 1e-5, 2.0, 1.5, 2.5, 0.1);
  fmt::print("{} {:F} {:.4f} {:L}\n", std::numeric_limits<double>::infinity(), std::numeric_limits<double>::quiet_NaN(), 1.25L, 1234567);
  fmt::print("{} {} {}\n", fmt::format_int(-981).c_str(), fmt::to_string(2.5), fmt::group_digits(1234567));
}

void arguments() {
  std::string text = "cycle";
  fmt::print("{1} {0} {1:.3} {{{2:>{3}.{4}f}}}\n", std::string_view("view"), text, 2.71828, 8, 2);
  fmt::print("{name}={value:04}\n", fmt::arg("name", "pc"), "value"_a = 12);
  fmt::print("{} {} {:é^9} {:?}\n", nullptr, fmt::ptr(reinterpret_cast<int*>(0x1000)), "ü", "a\tb");
  fmt::print("{} {:s} [{:>6}]\n", Flit{1, 2}, Flit{3, 4}, State::Busy);
  fmt::dynamic_format_arg_store<fmt::format_context> store;
  store.push_back(1);
  store.push_back(text);
  store.push_back(fmt::arg("flit", Flit{5, 6}));
  fmt::print("{}\n", fmt::vformat("{} {} {flit:s}", store));
  fmt::print(FMT_STRING("{:>5d} {:.1f} {:s}\n"), 1, 2.25, Flit{7, 8});
  fmt::print("{}\n", fmt::format(FMT_COMPILE("{}:{:04x}:{}"), text, 255, 1.5));
  fmt::print(fmt::fg(fmt::color::red) | fmt::emphasis::bold, "{}\n", "alarm");
}

void buffers() {
  fmt::memory_buffer buffer;
  for (int index = 0; index < 300; index++) fmt::format_to(std::back_inserter(buffer), "{},", index);
  char small[8];
  auto cut = fmt::format_to_n(small, sizeof small, "{}", 123456789012);
  std::string text;
  std::vector<char> bytes;
  fmt::format_to(std::back_inserter(text), "{:<4}|", 'x');
  fmt::format_to(std::back_inserter(bytes), "{}", 1.0);
  fmt::print(stdout, "{} {} {} {} {} {}\n", buffer.size(), fmt::string_view(small, 8), cut.size, text, bytes.size(),
             fmt::formatted_size("{:10}", 1));
}

void ranges() {
  std::vector<int> list{1, 2, 3};
  std::map<std::string, std::vector<double>> table{{"a", {0.5}}, {"b\n", {}}};
  int plain[] = {10, 11};
  fmt::print("{} {} {} {} {::#x}\n", list, table, std::set<char>{'b', 'a'}, std::array<Flit, 1>{{{1, 2}}}, plain);
  fmt::print("{} {} {:02} {}\n", std::make_tuple(1, "two", 3.0), std::make_pair('k', State::Idle), fmt::join(list, "-"),
             fmt::join(std::make_tuple(1, 'c'), "+"));
}

void streamsAndPrintf() {
  std::ostringstream out;
  fmt::print(out, "{:>8} {}", Address{0xbeef}, fmt::streamed(Address{16}));
  fmt::printf("%s|%5d|%-6.2f|%#x|%c|%10.3s|%lld|%%\n", out.str(), 42, 1.005, 255, 'z', "abcdef", 1LL << 40);
  fmt::printf("%s\n", fmt::sprintf("%2$s %1$+05d %3$e", 7, "first", 1e10));
}

void times() {
  fmt::print("{} {} {} {:%H:%M:%S} {:.1} {:%Q %q}\n", 42s, 100ms, 3min, 3725s, std::chrono::duration<double, std::micro>(1.25), 5ns);
  std::tm date = fmt::gmtime(std::time_t(1000000000));
  fmt::print("{:%Y-%m-%d %H:%M:%S} {:%a %b %j %U %D %I%p}\n", date, date);
}

template <class... Arguments> void failing(const char* format, Arguments... arguments) {
  try {
    fmt::print("{}\n", fmt::format(fmt::runtime(format), arguments...));
  } catch (const fmt::format_error& error) {
    fmt::print("error: {}\n", error.what());
  }
}

int main() {
  numbers();
  arguments();
  buffers();
  ranges();
  streamsAndPrintf();
  times();
  failing("{:d}", "text");
  failing("{} {}", 1);
  failing("{", 1);
  failing("{:{}}", 1, -1);
}
