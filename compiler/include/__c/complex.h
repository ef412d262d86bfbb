// C's macros for complex numbers.
#include <__complex_functions.h>
#include <__complex_number.h>

#define complex _Complex
#define _Complex_I 1.0iF
#define I _Complex_I
#define CMPLXF(real, imaginary) __builtin_complex((float)(real), (float)(imaginary))
#define CMPLX(real, imaginary) __builtin_complex((double)(real), (double)(imaginary))
#define CMPLXL(real, imaginary) __builtin_complex((long double)(real), (long double)(imaginary))
