// long double and __float128 throughout the library, in a program that leaves <cfenv> alone.
#include <math.h>
#include <quadmath.h>

#include <cfloat>
#include <charconv>
#include <chrono>
#include <complex>
#include <cstdio>
#include <cstring>
#include <iomanip>
#include <iostream>
#include <limits>
#include <numeric>
#include <random>
#include <sstream>
#include <unordered_set>
#include <valarray>
#include <vector>

using Limits = std::numeric_limits<long double>;
template <class A, class B> constexpr bool same = std::is_same_v<A, B>;

static_assert(same<decltype(std::sqrt(2.0L)), long double> && same<decltype(std::sqrt(2)), double>);
static_assert(same<decltype(std::pow(2, 0.5L)), long double> && same<decltype(std::pow(2.0f, 2)), double>);
static_assert(same<decltype(std::fma(1.0f, 2, 3.0L)), long double> && same<decltype(std::fmod(1.0f, 2.0f)), float>);
static_assert(same<decltype(fabs(1.0L)), long double> && same<decltype(std::hypot(1.0f, 2.0f, 2.0f)), float>);
static_assert(std::is_floating_point_v<__float128> && Limits::is_iec559 && Limits::max() == LDBL_MAX);
static_assert(std::sqrt(2.0L) == M_SQRT2l && std::log(2.0L) == M_LN2l && std::acos(-1.0L) == M_PIl);
static_assert(std::pow(3.0L, 40) == 12157665459056928801.0L && std::floor(-0x1.8p62L - 0.5L) == -0x1.8p62L - 1);
constexpr long double euler = std::exp(1.0L);

volatile long double third = 1.0L / 3, huge = 1e4000L;

void limits() {
  printf("%d %d %d %d %d\n", Limits::digits, Limits::digits10, Limits::max_digits10, LDBL_MIN_10_EXP, DECIMAL_DIG);
  printf("%La %La %La %La %La\n", Limits::min(), Limits::lowest(), Limits::epsilon(), LDBL_TRUE_MIN, euler);
  printf("%Lg %Lg %llg\n", Limits::infinity(), Limits::quiet_NaN(), HUGE_VALL);
  for (long double x : {0.0L, -0.0L, 1.0L, -2.5L, 1e-4940L, 1e4000L, Limits::infinity(), Limits::quiet_NaN()})
    printf("%d%d%d%d%d%d ", std::fpclassify(x), isnan(x), isinf(x), isfinite(x), signbit(x), isnormal(x));
  printf("%d %d ", std::isgreater(1 + LDBL_EPSILON, 1), std::islessgreater(huge, 2 * huge));
  printf("%d %d\n", __builtin_isinf(huge), __builtin_isfinite((__float128)huge));
  for (long double x : {0.0L, 1.0L, -1.0L, 0.1L, -1e-4940L, 1e4000L}) printf("%zx ", std::hash<long double>()(x));
  for (long double x : std::unordered_set<long double>{0.1L, 0.2L, 0.3L, 5, -7}) printf("%Lg ", x);
  printf("\n");
}

void text() {
  std::cout << third << ' ' << std::setprecision(25) << third << ' ' << huge << ' ' << std::hexfloat << third
            << std::defaultfloat << std::setprecision(6) << ' ' << std::to_string(third * 1e15L) << '\n';
  printf("%d %Lf %s %.0La %.0Lf %.0Lf %+#012.3Le\n", 1, 0.5L, "x", 15.9L, 0.5L, 1.5L, third);
  size_t used = 0;
  printf("%La", std::stold("3.36210314311209350626e-4932 least", &used));
  printf(" %zu %La\n", used, strtold("0x1.00000000000000011p0", nullptr));
  long double first = 0, second = 0;
  std::istringstream in("0.1 1e5000");
  in >> first >> second;
  printf("%La %La %d\n", first, second, in.fail());
  char buffer[80];
  *std::to_chars(buffer, buffer + 80, first, std::chars_format::scientific, 22).ptr = 0;
  std::from_chars(buffer, buffer + strlen(buffer), second);
  printf("%s %d\n", buffer, first == second);
  quadmath_snprintf(buffer, sizeof buffer, "%+-*.33Qe", 46, M_PIq);
  printf("[%s] %d\n", buffer, strtoflt128(buffer, nullptr) == M_PIq);
  printf("%d %d %d %d\n", isinfq(-HUGE_VALQ), isnanq(nanq("")), finiteq(FLT128_MAX), signbitq(-FLT128_DENORM_MIN) != 0);
}

void functions() {
  int quotient = 0, exponent = 0;
  long double whole = 0, rest = std::remquo(29.0L, 3, &quotient), fraction = std::modf(third + 1e10L, &whole);
  long double mantissa = std::frexp(huge, &exponent);
  printf("%Lg %d %La %Lg %La %d\n", rest, quotient % 8, fraction, whole, mantissa, exponent);
  printf("%La %La %a %ld\n", std::abs(-third), std::scalbln(third, -16400L), std::nexttoward(1.0, 1 + LDBL_EPSILON),
         std::lround(0x1p62L + 1.5L));
  printf("%Lg %Lg %Lg %Lg\n", cbrtl(27 * third * 3) - 3, log10l(huge), tgammal(21 * third * 3), powl(huge, 0.25L));
  volatile double tiny = 0x1.0000000000001p-520, large = 0x1.8p1023;
  volatile float odd = 0x1.000002p0f;
  printf("%a %a %a\n", fma(tiny, tiny, -0x1p-1040), fma(large, 2, -large), fmaf(odd, 0x1.fffffcp-25f, odd));
}

void templates() {
  using namespace std::chrono_literals;
  printf("%ld %zu\n", (long)std::chrono::duration_cast<std::chrono::milliseconds>(4.35s).count(), sizeof 1.5ms);
  std::complex<long double> z(third, 2);
  std::cout << std::setprecision(17) << z * z / (z + 1.0L) << ' ' << std::abs(z) << ' ' << std::pow(z, 2.0L) << '\n';
  std::mt19937 engine(5);
  std::cout << std::uniform_real_distribution<long double>(0, 3)(engine) << ' ';
  std::cout << std::normal_distribution<long double>()(engine) << ' ';
  std::cout << std::exponential_distribution<long double>(2)(engine) << '\n';
  std::vector<long double> tenths(10, 0.1L);
  std::valarray<long double> squares = {4, 9};
  printf("%La %Lg\n", std::accumulate(tenths.begin(), tenths.end(), 0.0L), std::sqrt(squares).sum());
}

int main() {
  limits();
  text();
  functions();
  templates();
}
