// pair, tuple, optional, variant, bitset and complex.
#include <algorithm>
#include <any>
#include <charconv>
#include <chrono>
#include <map>
#include <valarray>
#include <array>
#include <bitset>
#include <complex>
#include <cstdio>
#include <functional>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

using std::string;

struct Version {
  int major, minor;
  bool operator<(const Version& other) const { return std::tie(major, minor) < std::tie(other.major, other.minor); }
};
template <class... Fs> struct Overloaded : Fs... {
  using Fs::operator()...;
};
template <class... Fs> Overloaded(Fs...) -> Overloaded<Fs...>;

static std::tuple<int, string, double> record() { return {1, "two", 3.5}; }
static std::optional<string> nameOf(int id) {
  if (id == 0) return std::nullopt;
  return "unit" + std::to_string(id);
}

static void tuples() {
  auto [number, text, real] = record();
  int a = 0, b = 1;
  std::tie(a, text) = std::make_pair(7, "seven");
  std::tie(std::ignore, std::ignore, real) = std::make_tuple(0, 0, 2);
  std::tie(a, b) = std::make_tuple(b, a + b);
  std::get<0>(std::make_tuple(std::ref(number))) += 10;
  printf("%d %s %g %d %d\n", number, text.c_str(), real, a, b);
  const Version version{1, 2};
  const auto& [major, minor] = version;
  auto joined = std::tuple_cat(record(), std::make_pair('x', major), std::array<int, 1>{minor});
  printf("%zu %c %d %d\n", std::tuple_size_v<decltype(joined)>, std::get<char>(joined), std::get<5>(joined),
         version < Version{1, 3});
  std::vector<std::tuple<string, std::unique_ptr<int>>> rows;
  for (int i = 0; i < 3; ++i) rows.emplace_back("row", std::make_unique<int>(i));
  std::tuple<long> single(4), copy(single);
  std::tuple<long, double> widened = std::tuple(1, 2);
  printf("%d %ld %g %zu\n", *std::get<1>(rows[2]), std::get<0>(copy), std::apply(std::plus<>(), widened),
         sizeof(std::tuple<char, int, char>));
}

static void optionals() {
  std::optional<int> none, five = 5;
  printf("%d%d%d%d%d%d %d\n", none<five, none == std::nullopt, five == 5, 4 >= five, none != 0, five> none,
         none.value_or(-1));
  std::optional<long> wide = five;
  five = {};
  auto name = nameOf(3), empty = nameOf(0);
  name.swap(empty);
  name = "renamed";
  printf("%d %ld %s %zu %zu\n", five.has_value(), *wide, name.value().c_str(), empty->size(), sizeof five);
  std::vector<std::optional<std::unique_ptr<int>>> slots(1);
  slots[0].emplace(new int(6));
  slots.resize(4);
  std::optional<Version> version;
  version = {2, 5};
  printf("%d %d %d\n", **slots[0], bool(slots[3]), version->minor);
}

static void variants() {
  typedef std::variant<std::monostate, int, double, string, Version> Value;
  std::vector<Value> values{Value(), 1, 2.5, "text", Version{3, 4}, 'c'};
  values[0] = values[3];
  values[3].emplace<int>(9);
  for (const Value& value : values) {
    std::visit(Overloaded{[](int n) { printf("int %d", n); }, [](const string& s) { printf("string %s", s.c_str()); },
                          [](const auto& other) { printf("%zu bytes", sizeof other); }},
               value);
    printf(" %zu %d %d\n", value.index(), std::holds_alternative<double>(value), std::get_if<int>(&value) != nullptr);
  }
  std::variant<int, double> x = 2, y = 0.25;
  printf("%g %d %d %d\n", std::visit([](auto p, auto q) { return double(p * q); }, x, y), x < y, x == y,
         std::get<0>(x));
}

static void bitsets() {
  std::bitset<130> wide(0xf00000000000000fULL);
  wide = wide << 64 | wide >> 3 | wide << 69;
  wide.flip(70).set(129).reset(0)[1] = wide[129];
  printf("%s %zu %zu\n", wide.to_string().c_str(), wide.count(), (~wide).count());
  std::bitset<6> narrow("1011"), zero(0), read;
  std::stringstream stream;
  stream << (narrow ^ std::bitset<6>(255)) << " rest";
  stream >> read;
  printf("%lu %d%d%d %s\n", read.to_ulong(), zero.none(), (~zero).all(), narrow.test(2), stream.str().c_str());
}

static void complexNumbers() {
  std::complex<double> z(3, -4), w = std::polar(2.0, 0.5);
  std::ostringstream out;
  out << z * w << z / w << 1.0 / z << 2.0 - z << std::sqrt(-z) << std::exp(w) << std::pow(z, -3) << std::pow(z, w);
  out << std::tan(w) << std::abs(z) << std::conj(z) << std::complex<int>(7, 5) / std::complex<int>(1, 1);
  printf("%s\n", out.str().c_str());
}

void smallerParts() {
  using namespace std;
  char text[] = "-129,2.5e1x";
  signed char small = 1;
  double real = 0;
  printf("%d ", from_chars(text, text + 4, small).ec == errc::result_out_of_range);
  printf("%s ", from_chars(text + 5, text + 11, real).ptr);
  *to_chars(text, text + 9, -255, 16).ptr = 0;
  printf("%d %g %s\n", small, real, text);
  valarray<int> w{1, 2, 3, 4};
  printf("%d %d %d %d\n", w.cshift(-1)[0], w.shift(1)[3], valarray<int>(w[slice(1, 2, 2)]).sum(), (w * w + 1).max());
  constexpr variant<int, double> fixed = 2.5;
  static_assert(get<1>(fixed) == 2.5 && is_trivially_copyable_v<variant<int, double>>);
  map deduced{pair{1, 2.5}};
  string word = "a b";
  word.insert(--word.end(), {'c', 'd'});
  printf("%zu %g %s %ld ", hash<variant<int, long>>()(5L), get<double>(*deduced.begin()), word.c_str(),
         count_if(word.begin(), word.end(), not1(bind2nd(less<char>(), 'b'))));
  printf("%s %ld\n", any_cast<string>(any(in_place_type<string>, 2, 'x')).c_str(),
         chrono::round<chrono::seconds>(chrono::milliseconds(2500)).count());
}

int main() {
  smallerParts();
  tuples();
  optionals();
  variants();
  bitsets();
  complexNumbers();
  return 0;
}
