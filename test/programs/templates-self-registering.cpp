// A template's static variable is initialised before main, though the code that names it never reads it.
#include <cstdio>

int enrolled;
template <int Bit> struct Unit {
  static int enrol() { return enrolled |= Bit; }
  static int byCall;
  static int& byReference;
  struct Entry {
    Entry() { enrol(); }
  };
  static inline Entry byConstructor;
};
template <int Bit> int Unit<Bit>::byCall = enrol();
template <int Bit> int& Unit<Bit>::byReference = (enrol(), enrolled);

void neverCalled() { (void)Unit<8>::byCall; }

int main() {
  std::printf("%d\n", enrolled);
  (void)Unit<1>::byCall;
  (void)Unit<2>::byReference;
  (void)&Unit<4>::byConstructor;
  (void)sizeof Unit<16>::byCall;
}
