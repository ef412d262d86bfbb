// The traits that libraries use to choose among overloads, and that must answer instead of failing.
#include <cstdio>
#include <functional>
#include <string>
#include <type_traits>

using namespace std;

template <class... Types> void show(const char* title, Types... answers) {
  printf("%s:", title);
  (printf(" %d", int(answers)), ...);
  printf("\n");
}

template <class T, class = void> constexpr bool hasType = false;
template <class T> constexpr bool hasType<T, void_t<typename T::type>> = true;

struct Plain { int a, b; };
struct Padded { char a; int b; };
struct OwnCopy {
  OwnCopy(const OwnCopy&) {}
  OwnCopy(OwnCopy&&) = default;
  OwnCopy& operator=(const OwnCopy&) { return *this; }
  OwnCopy& operator=(OwnCopy&&) = default;
};
struct Virtual { virtual ~Virtual(); };
struct Pinned { Pinned(Pinned&&) = delete; };
struct Swapped { Swapped(Swapped&&) = delete; };
void swap(Swapped&, Swapped&);
void swap(Swapped&, int&) noexcept;
void swap(int&, Swapped&) noexcept;
struct Loud { ~Loud() noexcept(false); };
struct Counter {
  int count;
  int next() { return ++count; }
};
struct Quiet { int operator()(int) const noexcept; };
struct Metres {};
struct Feet {};
template <> struct std::common_type<Metres, Feet> { typedef Metres type; };
struct Incomplete;
template <class T> struct Explodes { static constexpr bool value = T::missing; };

int main() {
  show("trivially", is_trivially_constructible_v<Plain>, is_trivially_constructible_v<long, int>,
       is_trivially_constructible_v<string, const char*>, is_trivially_copy_constructible_v<OwnCopy>,
       is_trivially_move_constructible_v<OwnCopy>, is_trivially_assignable_v<int&, double>,
       is_trivially_copy_assignable_v<OwnCopy>, is_trivially_move_assignable_v<OwnCopy>,
       is_trivially_default_constructible_v<Virtual>, is_trivially_copy_constructible_v<int&>);
  show("destructible", is_destructible_v<void>, is_destructible_v<int[]>, is_destructible_v<int[2]>,
       is_destructible_v<int()>, is_trivially_destructible_v<void>, is_nothrow_destructible_v<string>,
       is_nothrow_destructible_v<Loud>, has_virtual_destructor_v<Virtual>, has_virtual_destructor_v<Plain>);
  show("representations", has_unique_object_representations_v<Plain>, has_unique_object_representations_v<Padded>,
       has_unique_object_representations_v<float>, has_unique_object_representations_v<int* [2]>,
       has_unique_object_representations_v<Metres>);
  show("swappable", is_swappable_v<int>, is_swappable_v<const int>, is_swappable_v<Pinned>, is_swappable_v<Swapped>,
       is_nothrow_swappable_v<Swapped>, is_swappable_v<Pinned[2]>, is_nothrow_swappable_v<int[2][3]>,
       is_nothrow_swappable_with_v<Swapped&, int&>, is_swappable_with_v<int&, long&>, is_swappable_v<void>);
  show("convertible", is_convertible_v<int*, int[2]>, is_convertible_v<int(), int()>, is_convertible_v<void, void>,
       is_convertible_v<int, void>, is_convertible_v<int(), int (*)()>);
  typedef decltype(&Counter::next) Method;
  show("invocable", is_invocable_v<Method, Counter&>, is_invocable_v<Method, int>, is_invocable_v<Method, const Counter*>,
       is_invocable_v<Method, reference_wrapper<Counter>>, is_invocable_v<int Counter::*, Plain>,
       is_same_v<invoke_result_t<int Counter::*, Counter>, int&&>, is_nothrow_invocable_v<Quiet, int>,
       is_nothrow_invocable_v<Method, Counter&>, is_nothrow_invocable_r_v<long, Quiet, int>,
       is_nothrow_invocable_r_v<string, Quiet, int>, hasType<invoke_result<Quiet, string>>);
  show("operators", is_invocable_v<less<>, string, int>, is_invocable_v<less<>, string, const char*>,
       is_invocable_v<plus<>, Plain, int>, is_invocable_v<negate<>, string>, is_nothrow_invocable_v<plus<>, int, int>);
  show("common", hasType<common_type<int, string>>, hasType<common_type<int, string, int>>,
       is_same_v<common_type_t<const Metres&, Feet>, Metres>, is_same_v<common_type_t<char, short, double>, double>,
       is_void_v<common_type_t<void, void>>, is_same_v<common_type_t<const int&>, int>);
  show("logic", conjunction<true_type, integral_constant<int, 7>>::value, disjunction_v<true_type, Explodes<int>>,
       conjunction_v<false_type, Explodes<int>>);
  show("references", is_constructible_v<reference_wrapper<const int>, int>, is_constructible_v<reference_wrapper<int>, int&>);
  show("storage", sizeof(aligned_union_t<3, short, Padded>), aligned_union<0, char, double>::alignment_value);
}
