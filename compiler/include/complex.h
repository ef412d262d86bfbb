// C's `_Complex` isn't supported, so this has only what g++'s has for C++.
#pragma once
#include <complex>
