#include <cstdint>
#include <cstdio>
#include <limits>
#include <type_traits>
#include <utility>

using namespace std;

enum class Small : uint8_t { one };
struct Plain {
  int field;
  long method(int) const;
};
struct Base {
  virtual ~Base() {}
};
struct Derived : Base {
  explicit Derived(int);
  Derived(const Derived&) = delete;
};

template <class... Answers> void show(const char* label, Answers... answers) {
  printf("%s ", label);
  (printf("%d", int(answers)), ...);
  printf("\n");
}

template <class T> void classify(const char* name) {
  show(name, is_integral_v<T>, is_floating_point_v<T>, is_signed_v<T>, is_unsigned<T>::value, is_enum_v<T>,
       is_class_v<T>, is_pointer_v<T>, is_array_v<T>, is_reference_v<T>, is_const_v<T>, is_function_v<T>,
       is_member_function_pointer_v<T>, is_scalar_v<T>, is_default_constructible_v<T>, is_copy_constructible_v<T>,
       is_move_assignable_v<T>, is_convertible_v<T, long>, is_convertible_v<int, T>, is_destructible_v<T>);
}

template <class T> void limitsOf(const char* name) {
  typedef numeric_limits<T> L;
  printf("%s %.17g %.17g %.17g %g %g %g %d %d %d %d%d%d\n", name, double(L::min()), double(L::max()),
         double(L::lowest()), double(L::epsilon()), double(L::infinity()), double(L::denorm_min()), L::digits,
         L::digits10, L::max_digits10, L::is_signed, L::is_integer, L::is_modulo);
}

template <size_t... I> size_t weighted(index_sequence<I...>) { return (0 + ... + (I * I)); }

#define EACH(f)                                                                                                  \
  f<bool>("bool"), f<char>("char"), f<uint16_t>("uint16"), f<const int>("const int"), f<long long>("long long"), \
      f<size_t>("size_t"), f<float>("float"), f<double>("double")

int main() {
  EACH(classify);
  classify<void>("void");
  classify<Small>("enum");
  classify<Plain>("struct");
  classify<Derived>("derived");
  classify<Plain* const>("pointer");
  classify<int[3]>("array");
  classify<const int&>("reference");
  classify<int(char)>("function");
  classify<decltype(&Plain::method)>("method");
  EACH(limitsOf);
  show("transformations", is_same_v<decay_t<const int (&)[2]>, const int*>,
       is_same_v<decay_t<int(char)>, int (*)(char)>, is_same_v<make_unsigned_t<long long>, unsigned long long>,
       is_same_v<make_signed_t<size_t>, long>, is_same_v<make_signed_t<char>, char>,
       is_same_v<underlying_type_t<Small>, unsigned char>, is_same_v<common_type_t<char, unsigned, float>, float>,
       is_same_v<remove_pointer_t<int* const>, int>, is_same_v<conditional_t<false, int, long>, int>, rank_v<int[2][3]>,
       extent_v<int[2][3], 1>);
  show("relations", is_base_of_v<Base, Derived>, is_convertible_v<Derived*, Base*>, is_convertible_v<Base*, Derived*>,
       is_constructible_v<Derived, int>, is_invocable_v<int (*)(int), Plain>,
       is_invocable_r_v<long, int (*)(int), char>,
       is_same_v<invoke_result_t<decltype(&Plain::method), Plain*, int>, long>,
       is_same_v<invoke_result_t<int Plain::*, Plain&>, int&>, conjunction_v<true_type, false_type>,
       disjunction_v<false_type, true_type>);
  printf("%zu %zu\n", weighted(make_index_sequence<13>()), weighted(index_sequence_for<>()));
  return 0;
}
