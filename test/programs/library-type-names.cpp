// The names that g++ gives to types and functions: typeid's, their demangled form, and __PRETTY_FUNCTION__.
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <cxxabi.h>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <typeinfo>
#include <unordered_map>
#include <vector>

#define HERE std::puts(__PRETTY_FUNCTION__)

void demangle(const char* name) {
  int status = 1;
  char* text = abi::__cxa_demangle(name, nullptr, nullptr, &status);
  std::printf("%s = %s (%d)\n", name, text ? text : "null", status);
  std::free(text);
}
template <class T> void show() {
  demangle(typeid(T).name());
  HERE;
}
template <class... T> void showAll() { (show<T>(), ...); }

namespace cpu {
struct Fetch {
  enum class Stage { early, late };
  struct Queue {};
  int width;
  Fetch() { HERE; }
  ~Fetch() { HERE; }
  static const char* kind(unsigned, long, short = 0, ...) { return HERE, ""; }
  virtual void tick(unsigned long long&, const Queue* const*) const { HERE; }
  operator bool() const { return HERE, true; }
  void operator()(int (*)(char), int (&)[2]) && { HERE; }
  constexpr static const char* constant() { return __PRETTY_FUNCTION__; }
};
inline namespace v2 {
enum Mode { fast, slow = 5 };
}
template <class T, int Ways = 4> struct Cache {
  struct Line {};
  template <class U> struct Port {};
  Cache() { HERE; }
  void fill(const T&, Line*) { HERE; }
  template <class U, bool Dirty> static U* find(T, const std::vector<U>&) { return HERE, nullptr; }
};
}  // namespace cpu
namespace {
struct Hidden {
  static void run() { HERE; }
};
}  // namespace
typedef struct {
  int x;
} Plain;
template <class... T> struct List {};
template <auto... V> struct Values {};
template <template <class...> class C> struct Holder {};
template <auto V> void value() { HERE; }
template <class T, unsigned N> T first(const T (&items)[N]) { return HERE, items[0]; }
template <class... T> void forward(T&&...) { HERE; }
template <class T> constexpr auto deduced() { return __PRETTY_FUNCTION__; }
int global;

void locals(int, cpu::Fetch*) {
  struct Local {};
  showAll<Local, List<Local, Local>>();
}

int main() {
  using cpu::Cache;
  using cpu::Fetch;
  showAll<unsigned, unsigned long, short, long long, signed char, __int128, unsigned __int128, wchar_t, char16_t, long double,
          decltype(nullptr), const volatile int*, char* const*, int[2][3], const char (*)[4], int*[2], void(), int (*)(char, ...),
          void (*(*)(int))(long), void (*)() noexcept, int Fetch::*, void (Fetch::*)(Fetch&, Fetch&&) const&,
          List<const int&, int (&)[2], void (&)(int)>>();
  showAll<Fetch, Fetch::Stage, Fetch::Queue, cpu::Mode, Hidden, Plain, Cache<int>, Cache<Fetch, -2>::Line,
          Cache<Cache<Fetch*>>::Port<Fetch*>, List<>, List<Fetch, List<Fetch>>, Holder<List>, Holder<std::vector>,
          Values<1u, 'a', true, -3L, cpu::slow, Fetch::Stage::late, (short)2, 4ull>, Values<&global>>();
  showAll<std::vector<int>, std::pair<const int, std::vector<Fetch>>, std::map<int, char>, std::unique_ptr<Fetch>,
          std::shared_ptr<Fetch>, std::array<int, 3>, std::tuple<int, char>, std::function<int(int)>, std::runtime_error,
          std::list<int>, std::unordered_map<int, int>, std::chrono::milliseconds, std::string, std::string_view,
          std::vector<std::string>, std::ostream, std::ostringstream>();
  locals(0, nullptr);
  struct InMain {};
  auto one = [] { HERE; };
  auto two = [](int, const char*) { HERE; };
  showAll<InMain, decltype(one), decltype(two)>();
  one(), two(0, "");

  int pair[2] = {};
  unsigned long long cycle = 0;
  Fetch::kind(0, 0);
  std::puts(Fetch::constant());
  {
    Fetch fetch;
    fetch.tick(cycle, nullptr);
    if (fetch) std::move(fetch)(nullptr, pair);
  }
  Hidden::run();
  Cache<char, 8>().fill('a', nullptr);
  Cache<long>::find<Plain, true>(0, {});
  value<cpu::slow>(), value<Fetch::Stage::late>(), value<cpu::Mode(3)>(), value<'x'>(), value<7u>();
  first(pair);
  forward(), forward(1, pair, cycle);
  std::puts(deduced<Fetch*>());

  for (auto name : {"_Z4stepv", "_ZN3cpu5FetchC2ERKS0_", "_ZNK3cpu5Fetch4tickERyPKPKNS0_5QueueE", "_Z3maxIiET_S0_S0_",
                    "_ZN5CacheIiEplERKS0_", "_ZN5CacheIiED1Ev", "_ZN3cpu5countE", "_ZTV5Fetch", "_ZNSt6vectorIiSaIiEE9push_backEOi",
                    "_Z4nameB5cxx11v", "_ZL5localv", "_ZN5FetchcviEv", "_Z3logIJicEEvDpOT_", "main", "", "N3cpu", "9short", "PS_", "ii",
                    "RR", "_ZNSoD2Ev"})
    demangle(name);
  size_t length = 4;
  int status;
  char* buffer = abi::__cxa_demangle("N3cpu5FetchE", (char*)std::malloc(length), &length, &status);
  std::printf("%s %d %d\n", buffer, status, length > std::strlen(buffer));
  std::printf("%d", abi::__cxa_demangle("i", buffer, &length, nullptr) == buffer);
  std::printf("%d", !abi::__cxa_demangle(nullptr, nullptr, nullptr, &status));
  std::printf(" %s %d\n", buffer, status);
}
