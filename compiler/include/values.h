// Old names for the limits of numbers.
#pragma once
#include <cfloat>
#include <climits>

#define MAXINT INT_MAX
#define MININT INT_MIN
#define MAXLONG LONG_MAX
#define MAXDOUBLE DBL_MAX
#define MINDOUBLE DBL_MIN
