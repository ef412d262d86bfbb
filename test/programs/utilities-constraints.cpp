// pair, tuple, optional, variant, any and function: what they allow, what they refuse, and what they throw.
#include <algorithm>
#include <any>
#include <array>
#include <cmath>
#include <cstdio>
#include <functional>
#include <iterator>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <unordered_map>
#include <variant>
#include <vector>

using namespace std;
using namespace std::placeholders;

template <class... Types> void show(const char* title, Types... answers) {
  printf("%s:", title);
  (printf(" %d", int(answers)), ...);
  printf("\n");
}
template <class F> void showThrow(F f) {
  try {
    f();
  } catch (const exception& error) {
    printf("%s\n", error.what());
  }
}
template <class T> void showMembers(const char* title) {
  show(title, is_default_constructible_v<T>, is_copy_constructible_v<T>, is_move_constructible_v<T>,
       is_copy_assignable_v<T>, is_move_assignable_v<T>, is_nothrow_move_constructible_v<T>,
       is_nothrow_move_assignable_v<T>, is_trivially_destructible_v<T>);
}
#define MEMBERS(...) showMembers<__VA_ARGS__>(#__VA_ARGS__)

template <class A, class B, class = void> constexpr bool hasEquals = false;
template <class A, class B> constexpr bool hasEquals<A, B, void_t<decltype(declval<A>() == declval<B>())>> = true;
template <class T, class = void> constexpr bool isIterator = false;
template <class T> constexpr bool isIterator<T, void_t<typename iterator_traits<T>::value_type>> = true;
template <class T, class = void> constexpr bool hasAt = false;
template <class T> constexpr bool hasAt<T, void_t<decltype(declval<T>().at(0))>> = true;
template <class T> constexpr bool isHashable = is_default_constructible_v<hash<T>>;

typedef unique_ptr<int> Owner;
struct NoDefault { NoDefault(int) {} };
struct HalfIterator { typedef input_iterator_tag iterator_category; };
struct Throws {
  Throws() { throw runtime_error("can't be made"); }
  Throws(const Throws&) {}
  bool operator<(const Throws&) const { return false; }
  bool operator==(const Throws&) const { return true; }
};
struct Anything {
  template <class T> operator T() const { return T(); }
  friend bool operator==(const vector<int>&, Anything) { return true; }
};
int subtract(int a, int b) { return a - b; }
int choose(function<int(int)>) { return 1; }
int choose(function<int(int, int, int)>) { return 3; }
template <int N> struct Nth {};
template <int N> struct std::is_placeholder<Nth<N>> : integral_constant<int, N> {};

void members() {
  MEMBERS(pair<Owner, int>);
  MEMBERS(pair<NoDefault, int>);
  MEMBERS(pair<const int, string>);
  MEMBERS(tuple<Owner, int>);
  MEMBERS(tuple<NoDefault, const int>);
  MEMBERS(tuple<string, int>);
  MEMBERS(optional<int>);
  MEMBERS(optional<string>);
  MEMBERS(optional<Owner>);
  MEMBERS(optional<const string>);
  MEMBERS(optional<mutex>);
  MEMBERS(variant<int, Owner>);
  MEMBERS(variant<NoDefault, string>);
  MEMBERS(variant<int, float>);
  MEMBERS(array<NoDefault, 0>);
  show("hashes", isHashable<int>, isHashable<NoDefault>, isHashable<optional<int>>, isHashable<optional<NoDefault>>,
       isHashable<variant<int, NoDefault>>, isHashable<nullptr_t>, is_invocable_v<hash<NoDefault>, NoDefault>);
  show("detected", hasEquals<optional<int>, string>, hasEquals<optional<int>, long>, isIterator<HalfIterator>,
       hasAt<set<int>>, hasAt<map<int, int>>, is_constructible_v<any, Owner>, is_constructible_v<shared_ptr<int>, char*>,
       is_assignable_v<pair<int, int>&, pair<string, int>>, is_assignable_v<tuple<int>&, tuple<string>>);
  printf("%zu %zu\n", hash<vector<bool>>()(vector<bool>(70, true)), hash<vector<bool>>()({true, false, true}));
}

struct Length {
  template <class T> explicit(sizeof(T) > 4) Length(T) {}
};
int pick(optional<string>) { return 1; }
int pick(optional<string_view>) { return 2; }
int pickPair(pair<vector<int>, int>) { return 1; }
int pickPair(pair<long, int>) { return 2; }

void explicitness() {
  typedef vector<int> Sized;
  show("explicit", is_convertible_v<pair<int, int>, pair<Sized, int>>, is_constructible_v<pair<Sized, int>, pair<int, int>>,
       is_convertible_v<pair<int, int>, pair<long, int>>, is_convertible_v<int, tuple<Sized>>,
       is_convertible_v<tuple<int*>, tuple<Owner>>, is_convertible_v<int, optional<Sized>>,
       is_convertible_v<optional<int>, optional<Sized>>, is_convertible_v<const char*, optional<string>>,
       is_convertible_v<int, Length>, is_convertible_v<long, Length>, pick(string_view("a")), pickPair(pair(1, 2)));
}

void values() {
  int a = 1, b = 2, c = 3, d = 4;
  pair<int&, int&> left(a, b), right(c, d);
  left = right;
  tuple<any> boxed(tuple<int>(5));
  optional<long> wide = optional<int>(6);
  wide = optional<short>();
  optional<vector<int>> listed = make_optional<vector<int>>({1, 2}), none;
  swap(listed, none);
  variant<int, vector<int>> either(in_place_index<1>, {1, 2, 3});
  any held = make_any<vector<int>>({1, 2}, allocator<int>());
  variant<double> odd(NAN);
  show("values", a, b, get<0>(boxed).type() == typeid(tuple<int>), wide.has_value(), none->size(), listed.has_value(),
       get<1>(either).size(), any_cast<vector<int>&>(held).size(), odd <= odd, vector<int>{1} == Anything());
  map deduced({pair{1, 'a'}}, greater<int>());
  unordered_map hashed(deduced.begin(), deduced.end());
  set ordered({1, 2}, greater<>());
  show("deduced", hashed.at(1), *ordered.begin(), *rbegin({1, 2, 3}), size(deduced), empty({1}));
}

void functions() {
  function<int(int, int)> f = subtract;
  show("targets", f.target_type() == typeid(&subtract), (*f.target<int (*)(int, int)>())(5, 2), f.target<int>() != nullptr);
  show("bind", choose(bind(subtract, _1, _3)), bind(subtract, Nth<2>(), bind(subtract, _1, 1))(4, 10),
       is_placeholder_v<decltype(_12)>, is_bind_expression_v<decltype(bind(subtract, 1, 2))>,
       is_invocable_v<decltype(bind(subtract, _1, 2)), string>, is_invocable_v<decltype(not_fn(subtract)), int>);
  string text = "to be or not to be", word = "not";
  show("searchers", search(text.begin(), text.end(), boyer_moore_searcher(word.begin(), word.end())) - text.begin(),
       default_searcher(word.begin(), word.end())(text.begin(), text.end()).second - text.begin());
  binder2nd<less<int>> small = bind2nd(less<int>(), 3);
  show("adaptors", not1(small)(4), bind1st(ptr_fun(subtract), 9)(2), mem_fun_ref(&string::size)(word));
}

int main() {
  members();
  explicitness();
  values();
  functions();
  variant<string, Throws> lost, other;
  showThrow([&] { lost.emplace<1>(); });
  show("valueless", lost.valueless_by_exception(), lost.index() == variant_npos, lost < other, lost == decltype(lost)(lost));
  showThrow([&] { get<0>(lost); });
  showThrow([&] { visit([](auto&) {}, lost); });
  showThrow([&] { get<1>(other); });
  other = lost;
  lost = "back";
  show("again", other.valueless_by_exception(), lost.index());
  showThrow([] { optional<int>().value(); });
  showThrow([] { any_cast<int>(any()); });
  showThrow([] { function<void()>()(); });
}
