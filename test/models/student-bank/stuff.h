#ifndef stuff
#define stuff
#include <math.h>
#include <unistd.h>
#include <algorithm>
#include <queue>
using namespace std;

#define N 12
#define T 1000
#define ll long long
#define MOD 1000000007
#define rep(i, n) for (int i = 0; i < n; i++)
#define all(x) x.begin(), x.end()
#include <numeric>
#include <set>

typedef struct customer {
  int id;
  int need;
  int came;
};

struct cmp {
  bool operator()(customer& a, customer& b) { return a.need > b.need; };
};
#endif
