#include <algorithm>
#include <cstdio>
#include <functional>
#include <iterator>
#include <list>
#include <numeric>
#include <set>
#include <sstream>
#include <string>
#include <vector>

typedef std::vector<int> Numbers;
#define ALL(c) std::begin(c), std::end(c)
#define VALUE(...) printf("%s = %ld\n", #__VA_ARGS__, long(__VA_ARGS__))
#define INDEX(...) printf("%s at %ld\n", #__VA_ARGS__, (__VA_ARGS__) - v.begin())
#define OUTPUT(...) result.clear(), (__VA_ARGS__), show(#__VA_ARGS__, result)
#define CHANGE(...) result = v, (__VA_ARGS__), show(#__VA_ARGS__, result)

static void show(const char* label, const Numbers& numbers) {
  printf("%s:", label);
  std::for_each(ALL(numbers), [](int value) { printf(" %d", value); });
  printf("\n");
}
static bool even(int value) { return value % 2 == 0; }

int main() {
  const Numbers v{3, 1, 4, 4, 1, 5, 9, 9, 9, 1, 4};
  const int pattern[] = {1, 4};
  const std::list<int> a{1, 2, 2, 4, 7}, b{2, 3, 4, 4, 9};
  Numbers result;
  auto out = std::back_inserter(result);

  INDEX(std::find(ALL(v), 5));
  INDEX(std::find_if(ALL(v), even));
  INDEX(std::search(ALL(v), ALL(pattern)));
  INDEX(std::find_end(ALL(v), ALL(pattern)));
  INDEX(std::search_n(ALL(v), 3, 9));
  INDEX(std::search_n(ALL(v), 3, 4));
  INDEX(std::find_first_of(ALL(v), ALL(a)));
  INDEX(std::adjacent_find(ALL(v), std::less<>()));
  INDEX(std::mismatch(ALL(v), ALL(a)).first);
  INDEX(std::is_sorted_until(v.begin() + 1, v.end()));
  INDEX(std::is_heap_until(ALL(v)));
  VALUE(std::count(ALL(v), 9) * 10 + std::count_if(ALL(v), even));
  VALUE(std::all_of(ALL(v), even) + 2 * std::any_of(ALL(v), even) + 4 * std::none_of(ALL(v), even));
  VALUE(*std::lower_bound(ALL(a), 3) * 10 + *std::upper_bound(ALL(a), 4));
  VALUE(std::binary_search(ALL(b), 4) + 2 * std::binary_search(ALL(b), 5));
  VALUE(std::distance(b.begin(), std::equal_range(ALL(b), 4).second));
  VALUE(*std::partition_point(ALL(b), [](int value) { return value < 4; }));
  VALUE(std::includes(ALL(a), ALL(pattern)) + 2 * std::includes(ALL(b), ALL(pattern)));
  VALUE(std::is_permutation(ALL(v), v.rbegin()) + 2 * std::is_permutation(ALL(a), ALL(b)));
  VALUE(std::equal(ALL(a), ALL(b)) + 2 * std::equal(ALL(a), b.begin(), std::less_equal<int>()));
  VALUE(std::max({1, 8, 3}) * 100 + std::clamp(12, 0, 9) * 10 + std::minmax({5, 2, 7}).first);
  VALUE(std::accumulate(ALL(a), 1L, std::multiplies<long>()));
  VALUE(std::inner_product(ALL(a), b.begin(), 0));
  VALUE(std::reduce(ALL(v)) + std::transform_reduce(ALL(v), v.begin(), 0));
  VALUE(std::gcd(-12, 18L) * 100 + std::lcm(4, 6u));

  OUTPUT(std::copy_if(ALL(v), out, even));
  OUTPUT(std::copy_n(v.rbegin(), 3, out));
  OUTPUT(std::transform(ALL(a), b.begin(), out, std::minus<>()));
  OUTPUT(std::unique_copy(ALL(v), out));
  OUTPUT(std::remove_copy(ALL(v), out, 9));
  OUTPUT(std::replace_copy_if(ALL(v), out, even, 0));
  OUTPUT(std::rotate_copy(v.begin(), v.begin() + 3, v.end(), out));
  OUTPUT(std::merge(ALL(a), ALL(b), out));
  OUTPUT(std::set_union(ALL(a), ALL(b), out));
  OUTPUT(std::set_intersection(ALL(a), ALL(b), out));
  OUTPUT(std::set_difference(ALL(a), ALL(b), out));
  OUTPUT(std::set_symmetric_difference(ALL(a), ALL(b), out));
  OUTPUT(std::partial_sum(ALL(v), out));
  OUTPUT(std::exclusive_scan(ALL(v), out, 100));
  OUTPUT(std::adjacent_difference(ALL(v), out));
  OUTPUT(std::generate_n(out, 4, [n = 1]() mutable { return n *= 3; }));
  CHANGE(result.erase(std::remove_if(ALL(result), even), result.end()));
  CHANGE(result.erase(std::unique(ALL(result)), result.end()));
  CHANGE(std::replace(ALL(result), 1, 0));
  CHANGE(std::reverse(ALL(result)));
  CHANGE(std::iota(ALL(result), -2));
  CHANGE(std::next_permutation(ALL(result)));
  CHANGE(std::prev_permutation(ALL(result)));
  CHANGE(std::copy(ALL(a), std::inserter(result, result.begin() + 1)));

  std::string letters = "aabc";
  do printf("%s ", letters.c_str());
  while (std::next_permutation(ALL(letters)));

  std::istringstream in("5 3 8 3"), text("raw text");
  std::ostringstream joined;
  std::set<int> read{std::istream_iterator<int>(in), std::istream_iterator<int>()};
  std::copy(ALL(read), std::ostream_iterator<int>(joined, ", "));
  std::string whole((std::istreambuf_iterator<char>(text)), std::istreambuf_iterator<char>());
  printf("%s%s\n", joined.str().c_str(), whole.c_str());
  return 0;
}
