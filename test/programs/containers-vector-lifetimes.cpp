// What a class sees of vector: capacities, and each construction, assignment and destruction.
#include <cstdio>
#include <map>
#include <vector>

template <bool SafeMove> struct Traced {
  int id;
  Traced(int value = 0) : id(value) { printf(" +%d", id); }
  Traced(const Traced& other) : id(other.id) { printf(" c%d", id); }
  Traced(Traced&& other) noexcept(SafeMove) : id(other.id) {
    other.id = -1;
    printf(" m%d", id);
  }
  Traced& operator=(const Traced& other) {
    printf(" %d=c%d", id, other.id);
    id = other.id;
    return *this;
  }
  Traced& operator=(Traced&& other) {
    printf(" %d=m%d", id, other.id);
    id = other.id;
    other.id = -1;
    return *this;
  }
  ~Traced() { printf(" ~%d", id); }
};

#define STEP(...) printf("\n%s:", #__VA_ARGS__), (__VA_ARGS__), printf(" [%zu/%zu]", v.size(), v.capacity())

template <class T> void trace() {
  T x(9);
  T three[] = {6, 7, 8};
  std::vector<T> v, w;
  STEP(v.push_back(x));
  STEP(v.push_back(T(1)));
  STEP(v.emplace_back(2));
  STEP(v.insert(v.begin(), x));
  STEP(v.insert(v.begin() + 1, T(3)));
  STEP(v.insert(v.begin() + 1, T(4)));
  STEP(v.emplace(v.begin() + 4, 5));
  STEP(v.erase(v.begin() + 1, v.begin() + 5));
  STEP(v.insert(v.end() - 1, three, three + 3));
  STEP(v.insert(v.begin() + 1, 2, x));
  STEP(v.resize(2));
  STEP(v.shrink_to_fit());
  STEP(v.insert(v.begin() + 1, three, three + 3));
  STEP(v.resize(6, x));
  STEP(v.resize(11));
  STEP(v.assign(2, x));
  STEP(v.reserve(30));
  STEP(w = v);
  STEP(v.assign(three, three + 3));
  STEP(v = w);
  STEP(v = std::move(w));
  STEP(v.pop_back());
  printf("\nend:");
}

int main() {
  trace<Traced<true>>();
  trace<Traced<false>>();
  {
    printf("\nmap:");
    std::map<int, Traced<true>> m;
    for (int i = 1; i < 7; ++i) m.try_emplace(i * 5 % 7, i);
    m[9];
    m.emplace(9, 20);
    m.insert({10, 10});
    m.insert(std::make_pair(11, 11));
    m.insert_or_assign(11, 12);
    auto copy = m;
  }
  printf("\n");
  return 0;
}
