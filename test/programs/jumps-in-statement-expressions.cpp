// Jumps in and out of statement expressions, with objects to destroy on the way.
#include <cstdio>
struct Noisy {
  int id;
  ~Noisy() { std::printf("~%d\n", id); }
};

// A jump out of ({ }) must destroy the temporaries that the full expression around it has made so far.
int leaves(int n) {
  for (int i = 0; i < 1; i++)
    n += (Noisy{1}.id, ({ if (n == 0) return 0; if (n == 1) break; if (n == 2) continue; if (n == 3) goto out; 5; }));
out:
  return n;
}

// A goto forwards within ({ }) must destroy nothing outside it.
int staysInside(int n) {
  Noisy outer{2};
  n += (Noisy{3}.id, ({ Noisy inner{4}; if (n == 0) goto skip; n++; skip: std::printf("at skip\n"); 1; }));
  return n;
}

int main() {
  for (int n = 0; n < 5; n++) std::printf("leaves %d\n", leaves(n));
  for (int n = 0; n < 2; n++) std::printf("stays %d\n", staysInside(n));
}
