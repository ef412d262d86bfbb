// Calls every overload that the standard gives each container, since a template's mistakes show only when it is used.
#include <array>
#include <cstdio>
#include <deque>
#include <forward_list>
#include <iterator>
#include <list>
#include <map>
#include <memory>
#include <queue>
#include <set>
#include <stack>
#include <string>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

using namespace std;

int numberOf(int value) { return value; }
int numberOf(const string& value) { return value.size(); }
template <class A, class B> int numberOf(const pair<A, B>& entry) { return entry.first * 10 + entry.second; }

template <class... C> void show(const C&... containers) {
  auto digest = [](const auto& c) {
    unsigned sum = 0;
    for (const auto& element : c) sum = sum * 7 + numberOf(element) + 1;
    return sum % 1000;
  };
  (printf(" %u", digest(containers)), ...);
}

template <class C, class V = typename C::value_type> void any(const char* name, const V& x, const V& y) {
  printf("\n%s:", name);
  C a{x, y}, empty(a.get_allocator()), b(a, a.get_allocator()), c(C(a), a.get_allocator()), d(a.begin(), a.end());
  show(a, empty, b, c, d);
  b = {y}, c = b, d = move(b), swap(a, c), a.swap(d);
  show(a, c, d);
  printf(" %d%d%d%d", a == c, a != c, a.cbegin() == a.cend(), a.max_size() > 0);
}

template <class C, class V = typename C::value_type> void sequence(const char* name, const V& x, const V& y) {
  any<C>(name, x, y);
  auto from = C().get_allocator();
  C a(2, from), b(2, y, from), c({x, y}, from), d(c.begin(), c.end(), from);
  show(a, b, c, d);
  printf(" %d%d%d%d", a < b, a > b, b <= c, b >= c);
  a.assign(3, x), b.assign({y, x}), c.assign(a.begin(), a.end()), d.resize(4), d.resize(5, y), d.resize(4);
  show(a, b, c, d);
  if constexpr (is_same_v<C, forward_list<V>>) {
    a.insert_after(a.insert_after(a.cbefore_begin(), y), V(x)), a.emplace_after(a.insert_after(a.begin(), 2, y));
    a.insert_after(a.insert_after(a.begin(), {y, y}), b.begin(), b.end());
    a.erase_after(a.erase_after(a.begin()), a.end()), a.push_front(y), a.emplace_front(x), a.pop_front();
    a.splice_after(a.begin(), b), a.splice_after(a.begin(), move(c), c.begin());
    a.splice_after(a.begin(), d, d.begin(), d.end());
  } else {
    a.insert(a.insert(a.cend(), y), V(x)), a.emplace(a.insert(a.begin(), 2, y));
    a.insert(a.insert(next(a.begin()), {y, y}), b.begin(), b.end());
    a.erase(a.begin()), a.erase(a.begin(), next(a.begin(), 2)), a.push_back(y), a.emplace_back(x), a.pop_back();
    printf(" %d", numberOf(*a.crbegin()) + numberOf(*--a.rend()) + numberOf(a.back()));
  }
  show(a);
  if constexpr (is_same_v<C, forward_list<V>> || is_same_v<C, list<V>>) {
    a.sort(greater<>()), a.reverse(), a.merge(C{x, y}), a.merge(b, less<>()), show(a), a.unique(), a.remove(x), show(a);
  }
}

template <class C, class V = typename C::value_type> void associative(const char* name, const V& x, const V& y) {
  any<C>(name, x, y);
  C a, b{x, y};
  a.insert(x), a.insert(V(x)), a.insert(a.cend(), y), a.insert(a.cend(), V(y)), a.insert({x}), a.emplace(y);
  a.insert(b.begin(), b.end()), a.emplace_hint(a.begin(), x);
  printf(" %zu %zu %td", a.size(), a.count(1), distance(as_const(a).equal_range(2).first, as_const(a).equal_range(2).second));
  typename C::node_type handle = b.extract(b.find(1)), none = b.extract(9);
  swap(handle, none), handle.swap(none);
  a.insert(move(handle)), a.insert(a.end(), b.extract(2)), a.insert(move(none)), a.merge(C{x}), b.merge(a);
  show(a, b);
  a.erase(1), b.erase(b.find(2)), b.erase(b.cbegin(), b.cend());
  show(a, b);
}

template <class C, class V = typename C::value_type> void ordered(const char* name, const V& x, const V& y) {
  associative<C>(name, x, y);
  C a({y, x}, C().get_allocator());
  auto from = a.get_allocator();
  show(C(a.key_comp(), from), C(a.begin(), a.end(), from), C(a.begin(), a.end(), a.key_comp(), from), C({x}, a.key_comp()));
  printf(" %d%d%d", a.value_comp()(x, y), a < C{y}, a.lower_bound(2) == a.upper_bound(1));
}

template <class C, class V = typename C::value_type> void hashed(const char* name, const V& x, const V& y) {
  associative<C>(name, x, y);
  C a({y, x}, 20, C().get_allocator());
  auto from = a.get_allocator();
  auto hashing = a.hash_function();
  show(C(9, from), C(9, hashing, from), C(9, hashing, a.key_eq(), from), C(a.begin(), a.end(), 9, from),
       C(a.begin(), a.end(), 9, hashing, from), C({x}, 9, hashing, from));
  printf(" %zu %td %d", a.bucket_count(), distance(a.cbegin(a.bucket(1)), a.cend(a.bucket(1))), a.max_bucket_count() > 0);
}

template <class C> void mapping() {
  C a;
  const int key = 1;
  a.try_emplace(key, 2), a.try_emplace(2), a.try_emplace(a.end(), key, 5), a.try_emplace(a.end(), 3, 4);
  a.insert_or_assign(key, 6), a.insert_or_assign(4, 1), a.insert_or_assign(a.end(), key, 7), a.insert_or_assign(a.end(), 5, 1);
  a.insert(pair<long, char>(6, 1)), a.insert(a.end(), pair<int, int>(7, 1)), a[8] = a[key] + as_const(a).at(3);
  auto [position, inserted, node] = a.insert(C{{1, 9}}.extract(1));
  show(a);
  printf(" %d%d%d", position->second, inserted, node.mapped());
}

template <class A> void adaptor(A made, const typename A::container_type& c) {
  auto from = c.get_allocator();
  A a(made, from), b(move(made), from), none(from);
  a.emplace(4), swap(a, b), a.swap(none);
  printf(" %zu%zu%zu", a.size(), b.size(), none.size());
}

int main() {
  sequence<vector<string>>("vector", string("a"), string("bc"));
  sequence<vector<bool>>("vector<bool>", false, true);
  sequence<deque<int>>("deque", 1, 2);
  sequence<list<int>>("list", 1, 2);
  sequence<forward_list<int>>("forward_list", 1, 2);
  ordered<set<int>>("set", 1, 2);
  ordered<multimap<int, int>>("multimap", {1, 1}, {2, 3});
  ordered<map<int, int>>("map", {1, 1}, {2, 3});
  mapping<map<int, int>>();
  hashed<unordered_multiset<int>>("unordered_multiset", 1, 2);
  hashed<unordered_map<int, int>>("unordered_map", {1, 1}, {2, 3});
  mapping<unordered_map<int, int>>();

  printf("\nadaptors:");
  deque<int> line{1, 2};
  vector<int> row{1, 2};
  allocator<int> from;
  adaptor(queue(line, from), line), adaptor(stack<int>(deque<int>(line), from), line);
  adaptor(priority_queue<int>(less<int>(), row, from), row), adaptor(priority_queue(row.begin(), row.end()), row);

  printf("\ndeduced:");
  vector<pair<int, int>> entries{{1, 2}};
  show(vector(row.begin(), row.end(), from), list{5}, forward_list(row.begin(), row.end()));
  show(set(row.begin(), row.end(), greater<>()), multiset({1, 1}, from), multimap(entries.begin(), entries.end()),
       unordered_set({1, 2}, 30), unordered_multimap(entries.begin(), entries.end(), 5), deque(line, from));
  tuple<int, vector<int>> made(allocator_arg, from), given(allocator_arg, from, 1, row), copied(allocator_arg, from, given),
      paired(allocator_arg, from, pair(1, row));
  show(get<1>(made), get<1>(given), get<1>(copied), get<1>(paired));
  printf("\n");
}
