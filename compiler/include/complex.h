// In C++ this is <complex>. C's part is in __c/complex.h.
#pragma once
#include <complex>
