// Called by pair.sitar. The tests name its lines.
#include <vector>
#include <map>
#include <algorithm>
#include <cstdio>
#include <csetjmp>
#include <cassert>
namespace mem { int table[4]; static long unused = 7; struct C { static int n; int a; C(int x) : a(x) {} ~C() { n++; } }; int C::n; }
jmp_buf env;
void thrower(int n) {
  if (n == 0) throw 5;
  mem::C c(n);
  thrower(n - 1);
}
void jump() { longjmp(env, 1); }
void empty() {}
template <class T> T twice(T x) { return x + x; }
int never(int q) {
  return q;
}
void tour() {
  std::vector<int> v{3, 1};
  int k = 4;
  std::sort(v.begin(), v.end(), [&, z = 2](int a, int b) {
    return a + k < b + k + z - 2;
  });
  for (int x : v)
    k += twice(x);
  std::map<int,int> m{{1,2}};
  for (auto& [key, value] : m) {
    k += value;
  }
  try {
    thrower(1);
  } catch (int e) {
    k += e;
  }
  if (!setjmp(env))
    jump();
  switch (k) {
    int skipped;
    case 1: k++; break;
    default:
      skipped = 9;
      static int s = 8;
      empty();
  }
  int i = 0;
  do {
    assert(i < 5);
  } while (++i < 2);
  printf("%d\n", k);
}
int triple(int x) {
  return 3 * x;
}
