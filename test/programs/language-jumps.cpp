// Labels and jumps in unusual but legal places.
#include <cstdio>

int runOfCases(int n) {
  int result = 0;
  switch (n) case 1: case 2: default: case 3: result += 5;
  switch (n) case 1: case 2: result += 10;
  switch (n) {
    case 0:
      if (result > 100) case 1: case 2: result += 100;
      else case 3: again: case 4: result += 1000;
      if (result < 2000 && n == 4) goto again;
  }
  return result;
}

int casesInLoop(int n) {
  int turns = 0, result = 0;
  switch (n) {
    default:
      while (turns++ < 3) case 1: case 2: result += turns;
  }
  return result;
}

template <bool IsOn> int discarded(int n) {
  if constexpr (IsOn) switch (n) case 1: case true ? 2 : 3: { n += 10; }
  else retry: { if (++n < 3) goto retry; }
  if constexpr (IsOn) try { n *= 2; } catch (...) { n = 0; }
  else [[likely]] { n *= 3; }
  return n + 1;
}

struct Name {
  int value = 7;
};

int labelsLikeOtherNames(int n) {
  if (n == 0) goto Name;
  if (n == 1) goto n;
  n += 100;
Name:
  n += Name().value;
n:
  __attribute__((unused));
  return n;
}

int pastDeclarations(int n) {
  switch (n) {
    int scratch;
    static int calls = 40;
    struct Local { int value; };
    typedef long Wide;
    case 0 ... 1:
      scratch = ++calls;
      return scratch;
    case 3:
      [[fallthrough]];
    default:
      Local local;
      local.value = sizeof(Wide);
      return local.value;
  }
}

int sameLabelInLambda(int n) {
  auto count = [](int k) {
  top:
    if (k < 3) { k += 2; goto top; }
    return k;
  };
top:
  if ((n += count(n)) < 9) goto top;
  return n;
}

struct Noisy {
  int id;
  ~Noisy() { std::printf(" ~%d", id); }
};

int lastStatement(int n) {
  return Noisy{1}.id, ({ Noisy inner{2}; Noisy{3}.id + n; });
}

constexpr int constantCases(int n) {
  switch (n) case 1: case 2: return 5;
  return 6;
}
static_assert(constantCases(2) == 5 && constantCases(3) == 6);

int (*volatile functions[])(int) = {runOfCases,           casesInLoop,      discarded<true>,  discarded<false>,
                                    labelsLikeOtherNames, pastDeclarations, sameLabelInLambda, lastStatement};

int main() {
  for (auto function : functions) {
    for (int n = 0; n < 6; n++) std::printf(" %d", function(n));
    std::printf("\n");
  }
}
