// The less used parts of <atomic>, <bitset>, <chrono>, <complex>, <execution>, <limits>, <numeric> and <valarray>.
#include <atomic>
#include <bitset>
#include <chrono>
#include <complex>
#include <execution>
#include <iostream>
#include <limits>
#include <memory>
#include <numeric>
#include <queue>
#include <valarray>
#include <vector>

using namespace std;

template <class... Types> void show(const char* title, const Types&... values) {
  cout << title << ':';
  ((cout << ' ' << values), ...);
  cout << '\n';
}
template <class Range> void showAll(const char* title, const Range& range) {
  cout << title << ':';
  for (const auto& value : range) cout << ' ' << value;
  cout << '\n';
}
template <class F> void showThrow(F f) {
  try {
    f();
  } catch (const exception& error) {
    cout << error.what() << '\n';
  }
}

void atomics() {
  volatile atomic_uint_fast8_t count{6};
  atomic<int> number(1);
  int expected = 2;
  bool first = atomic_compare_exchange_strong(&number, &expected, 5);
  bool second = atomic_compare_exchange_weak_explicit(&number, &expected, 5, memory_order_acquire, memory_order_relaxed);
  atomic_fetch_xor_explicit(&count, 3, memory_order_relaxed);
  number = number + 1;
  atomic_flag flag = ATOMIC_FLAG_INIT;
  atomic_flag_test_and_set(&flag);
  auto shared = make_shared<int>(1);
  atomic_store(&shared, make_shared<int>(8));
  show("atomic", first, second, number.load(), +count, flag.test_and_set(), *atomic_load(&shared), ATOMIC_INT_LOCK_FREE);
}

void times() {
  using namespace chrono;
  time_point<system_clock, milliseconds> moment(2500ms);
  auto span = 17s;
  span %= 5s;
  show("chrono", floor<seconds>(moment).time_since_epoch().count(), round<seconds>(1s + moment).time_since_epoch().count(),
       ceil<seconds>(duration<unsigned, milli>(1001)).count(), span.count(), common_type_t<minutes, duration<int, ratio<40>>>::period::num,
       treat_as_floating_point_v<double>, duration_values<short>::max(), (2.5 * 2s).count(), 7s / 2s,
       is_convertible_v<decltype(moment), time_point<system_clock, seconds>>, sizeof(duration<short>(1) + duration<short>(1)));
}

void complexes() {
  typedef complex<double> Z;
  cout.precision(12);
  for (Z z : {Z(0.3, -0.4), Z(2, 0), Z(2, -0.0), Z(-3, 1e-3), Z(0, 2)})
    show("inverses", asin(z), acos(z), atan(z), asinh(z), acosh(z), atanh(z), tan(z), tanh(z), log(z), pow(z, 1.5f));
  const double inf = INFINITY;
  show("infinities", Z(1, 1) / Z(0, 0), Z(1, 1) / Z(inf, inf), isinf((Z(inf, inf) * Z(0, 1)).real()), exp(Z(inf, 0)),
       sqrt(Z(1, -inf)), sqrt(Z(-inf, 1)), proj(Z(1, -inf)), tanh(Z(1000, 1)));
  cout.precision(9);
  show("kinds", (1.f + 2if) / (3.f - 0.7if), sizeof 1il, arg(-1), conj(2), norm(3), pow(2, Z(1, 1)), complex<int>(7, 2) / complex<int>(1, 1));
}

void valarrays() {
  valarray<int> v(24);
  iota(begin(v), end(v), 0);
  showAll("gslice", valarray<int>(v[gslice(1, {2, 3}, {12, 2})]));
  v[slice(0, 3, 2)] = 9;
  v[slice(1, 2, 2)] = v[slice(22, 2, 1)];
  v[v > 20] -= valarray<int>(20, 5);
  v[valarray<size_t>{10, 11}] = valarray<int>{-1, -2};
  v[gslice(12, {2, 2}, {4, 1})] *= valarray<int>{1, 2, 3, 4};
  showAll("selections", v);
}

int main() {
  atomics();
  times();
  complexes();
  valarrays();
  vector<int> numbers{3, 1, 2}, out(3);
  auto square = [](int x) { return x * x; };
  sort(execution::seq, numbers.begin(), numbers.end());
  for_each(execution::seq, numbers.begin(), numbers.end(), [](int& x) { x++; });
  transform_inclusive_scan(execution::seq, numbers.begin(), numbers.end(), out.begin(), plus<>(), square);
  showAll("inclusive", out);
  transform_exclusive_scan(numbers.begin(), numbers.end(), out.begin(), 1, plus<>(), square);
  showAll("exclusive", out);
  priority_queue<int> heap(numbers.begin(), numbers.end(), less<int>(), out);
  show("others", reduce(execution::seq, out.begin(), out.end()), heap.size(), heap.top(), numeric_limits<float>::has_denorm,
       numeric_limits<int>::traps, +numeric_limits<char16_t>::max(), bitset<4>(L"xyx", 3, L'y', L'x').to_string('.', '#'));
  showThrow([] { bitset<4>().set(4); });
  showThrow([] { bitset<4>("12"); });
  showThrow([] { bitset<4>(string("1"), 2); });
  showThrow([] { bitset<70>().flip().to_ullong(); });
}
